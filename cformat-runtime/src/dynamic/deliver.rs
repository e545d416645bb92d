//! Lets output through only once the whole call has succeeded.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::{Call, Options};
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::out::sink::Discard;
use crate::out::{Buffer, Chunk, Out, Sink, sink};
use crate::value::Arg;

/// Output up to this length is kept on the heap. Longer output is only counted, and made again once it
/// is known to be within the limit, so that no memory is taken for output that is then refused.
#[cfg(feature = "alloc")]
const MAX_KEPT: usize = 1 << 20;

/// Takes the output that overflows the buffer.
struct Hold {
    is_text: bool,
    /// How much more the limit allows.
    left: usize,
    /// All of it so far, or `None` if it has grown too long.
    #[cfg(feature = "alloc")]
    kept: Option<Vec<u8>>,
}

impl Sink for Hold {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.left = self.left.checked_sub(chunk.len()).ok_or(fmt::Error)?;
        #[cfg(feature = "alloc")]
        match &mut self.kept {
            Some(kept) if kept.len() + chunk.len() <= MAX_KEPT => kept.write(chunk)?,
            _ => self.kept = None,
        }
        Ok(())
    }

    fn is_text(&self) -> bool {
        self.is_text
    }

    fn take_back(&mut self, count: usize) -> bool {
        self.left = self.left.saturating_add(count);
        #[cfg(feature = "alloc")]
        if let Some(kept) = &mut self.kept {
            kept.take_back(count);
        }
        true
    }
}

/// A format with its options, parsed or not.
pub(super) trait Source {
    fn options(&self) -> &Options;

    /// Tries the [shortcut](super::shortcut).
    fn shortcut(&self, out: &mut Out, args: &[Arg<'_>]) -> bool;

    fn call<'a>(&'a self, args: &'a [Arg<'a>]) -> Call<'a>;

    /// Returns the number of bytes written.
    #[inline(always)]
    fn deliver(&self, sink: &mut impl Sink, args: &[Arg<'_>]) -> Result<usize, Error> {
        // Bytes that are not text leave the shortcut, as only the sink knows what they become.
        let mut out = Buffer::new(Discard { patient: false });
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
        let mut sink = sink::Io { writer, error: None };
        self.deliver(&mut sink, args)
            .map_err(|error| sink.error.map_or(error, |io| Error::general(Cause::Io(io.into()))))
    }
}

#[inline(never)]
fn deliver(call: &Call<'_>, sink: &mut dyn Sink) -> Result<usize, Error> {
    let (run, limit) = (call.options.engine.run, call.options.max_output);
    let mut held = Buffer::new(Hold {
        is_text: sink.is_text(),
        left: limit,
        #[cfg(feature = "alloc")]
        kept: Some(Vec::new()),
    });
    run(&mut held, call)?;
    if let Some((whole, _)) = held.whole() {
        return sink.write(whole).map(|()| whole.len()).map_err(refused);
    }
    held.finish_spilled().map_err(|_| Error::general(Cause::Limit(Fault::OutputLimit, limit)))?;
    #[cfg(feature = "alloc")]
    if let Some(kept) = &held.flush().kept {
        return sink.write(Chunk::Bytes(kept)).map(|()| kept.len()).map_err(refused);
    }
    let mut out = Buffer::new(Borrowed(sink));
    run(&mut out, call)?;
    out.finish_spilled().map(|()| out.written()).map_err(refused)
}

fn refused(_: fmt::Error) -> Error {
    Error::general(Cause::Write)
}

/// A sink that stays with its owner.
struct Borrowed<'a>(&'a mut dyn Sink);

impl Sink for Borrowed<'_> {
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
