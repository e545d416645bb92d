//! Lets output through only once the whole call has succeeded.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::hold::Hold;
use super::{Call, Options, spread};
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::out::sink::{Discard, Tally};
use crate::out::{Buffer, Chunk, Out, Sink, sink};
use crate::value::Arg;

/// A format with its options, parsed or not.
pub(super) trait Source {
    fn options(&self) -> &Options;

    /// Tries the [shortcut](super::shortcut).
    fn shortcut(&self, out: &mut Out, args: &[Arg<'_>]) -> bool;

    fn call<'a>(&'a self, args: &'a [Arg<'a>]) -> Call<'a>;

    /// Returns the number of bytes written.
    #[inline(always)]
    fn deliver(&self, sink: &mut impl Destination, args: &[Arg<'_>]) -> Result<usize, Error> {
        // Bytes that are not text leave the shortcut, as only the sink knows what they become.
        let mut out = Buffer::new(Discard);
        if self.shortcut(&mut out, args)
            && let Some((whole @ Chunk::Text(_), _)) = out.whole()
            && whole.len() <= self.options().max_output
        {
            return sink.write(whole).map(|()| whole.len()).map_err(refused);
        }
        deliver(&self.call(args), sink)
    }

    #[cfg(feature = "alloc")]
    fn format(&self, args: &[Arg<'_>]) -> Result<String, Error> {
        let mut text = String::new();
        self.deliver(&mut text, args).map(|_| text)
    }

    #[cfg(feature = "alloc")]
    fn format_bytes(&self, args: &[Arg<'_>]) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.deliver(&mut bytes, args).map(|_| bytes)
    }

    #[inline(always)]
    fn write<W: fmt::Write + ?Sized>(&self, writer: &mut W, args: &[Arg<'_>]) -> Result<(), Error> {
        self.deliver(&mut sink::Text(writer), args).map(drop)
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    fn write_io<W: std::io::Write + ?Sized>(
        &self,
        writer: &mut W,
        args: &[Arg<'_>],
    ) -> Result<usize, Error> {
        let mut sink = sink::Io::new(writer, ());
        self.deliver(&mut sink, args)
            .map_err(|error| sink.error.map_or(error, |io| Error::general(Cause::Io(io.into()))))
    }
}

#[inline(never)]
fn deliver(call: &Call<'_>, sink: &mut dyn Destination) -> Result<usize, Error> {
    spread(&Call { format: call.format.validated(), ..*call }, |call| {
        let limit = call.options.max_output;
        let walk = |out: &mut Out| {
            (call.options.engine.walk)(out, call, &mut |out, _, _, write| write(out))
        };
        let mut held = Buffer::new(Hold::new(Tally { is_text: sink.is_text(), left: limit }));
        walk(&mut held)?;
        if let Some((whole, _)) = held.whole() {
            return sink.write(whole).map(|()| whole.len()).map_err(refused);
        }
        (held.finish_spilled())
            .map_err(|_| Error::general(Cause::Limit(Fault::OutputLimit, limit)))?;
        sink.expect(held.written());
        let hold = held.flush();
        #[cfg(feature = "alloc")]
        if let Some(kept) = &hold.kept {
            return match kept.whole() {
                Some(whole) => write_whole(sink, whole),
                None => sink.write_pieces(hold.only_text, &|out| {
                    kept.replay(out);
                    Ok(())
                }),
            };
        }
        sink.write_pieces(hold.only_text, &walk)
    })
}

#[cfg(feature = "alloc")]
fn write_whole(sink: &mut dyn Destination, whole: &[u8]) -> Result<usize, Error> {
    let chunk = if sink.is_text() { Chunk::Bytes(whole).validated() } else { Chunk::Bytes(whole) };
    sink.write(chunk).map(|()| whole.len()).map_err(refused)
}

type Pieces<'a> = &'a dyn Fn(&mut Out) -> Result<(), Error>;

/// A sink that the run-time API writes to.
pub(super) trait Destination: Sink {
    /// Hears how long the output is, before it comes.
    fn expect(&mut self, _len: usize) {}

    /// Takes output that is too long for one piece, and returns its length.
    fn write_pieces(&mut self, _only_text: bool, pieces: Pieces<'_>) -> Result<usize, Error> {
        pour(Borrowed(self), pieces)
    }
}

#[cfg(feature = "alloc")]
impl Destination for String {
    fn expect(&mut self, len: usize) {
        self.reserve_exact(len);
    }
}

#[cfg(feature = "alloc")]
impl Destination for Vec<u8> {
    fn expect(&mut self, len: usize) {
        self.reserve_exact(len);
    }
}

impl<W: fmt::Write + ?Sized> Destination for sink::Text<'_, W> {}

#[cfg(feature = "std")]
impl<W: std::io::Write + ?Sized> Destination for sink::Io<'_, W> {
    /// Text goes through one `write_fmt`, during which a shared stream such as `Stdout` stays locked.
    fn write_pieces(&mut self, only_text: bool, pieces: Pieces<'_>) -> Result<usize, Error> {
        struct Poured<'a>(Pieces<'a>, core::cell::Cell<Option<Result<usize, Error>>>);

        impl fmt::Display for Poured<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let done = pour(sink::Formatted(f), self.0);
                let refused = done
                    .as_ref()
                    .is_err_and(|error| error.kind() == crate::error::ErrorKind::Write);
                self.1.set(Some(done));
                if refused { Err(fmt::Error) } else { Ok(()) }
            }
        }

        let poured = Poured(pieces, None.into());
        if only_text && let Err(error) = write!(self.writer, "{poured}") {
            self.error = Some(error);
            return Err(refused(fmt::Error));
        }
        // The `write_fmt` of `io::Sink` formats nothing.
        poured.1.into_inner().unwrap_or_else(|| pour(Borrowed(self), pieces))
    }
}

fn pour(sink: impl Sink, pieces: Pieces<'_>) -> Result<usize, Error> {
    let mut out = Buffer::new(sink);
    pieces(&mut out)?;
    out.finish_spilled().map(|()| out.written()).map_err(refused)
}

fn refused(_: fmt::Error) -> Error {
    Error::general(Cause::Write)
}

/// A sink that stays with its owner.
struct Borrowed<'a, S: ?Sized>(&'a mut S);

impl<S: Sink + ?Sized> Sink for Borrowed<'_, S> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.0.write(chunk)
    }

    fn is_text(&self) -> bool {
        self.0.is_text()
    }

    fn take_back(&mut self, count: usize) -> bool {
        self.0.take_back(count)
    }
}
