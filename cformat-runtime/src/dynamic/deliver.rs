//! Lets output through only once the whole call has succeeded.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::destination::{Destination, refused};
use super::hold::Hold;
use super::{Call, engine, spread};
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::out::sink::Tally;
use crate::out::{Buffer, Out, sink};
use crate::value::Arg;

/// A format with its options, parsed or not.
pub(super) trait Source {
    fn call<'a>(&'a self, args: &'a [Arg<'a>]) -> Call<'a>;

    /// Returns the number of bytes written.
    #[inline(always)]
    fn deliver(&self, sink: &mut impl Destination, args: &[Arg<'_>]) -> Result<usize, Error> {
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
        let walk = |out: &mut Out| engine::walk(out, call, &mut |out, _, _, write| write(out));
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
    let chunk = if sink.is_text() {
        crate::out::Chunk::Bytes(whole).validated()
    } else {
        crate::out::Chunk::Bytes(whole)
    };
    sink.write(chunk).map(|()| whole.len()).map_err(refused)
}
