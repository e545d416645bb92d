//! Lets output through only once the whole call has succeeded.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::Call;
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::out::{Buffer, Chunk, Sink, sink};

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

impl Call<'_> {
    /// Returns the number of bytes written.
    #[inline(always)]
    fn deliver(&self, sink: &mut impl Sink) -> Result<usize, Error> {
        let mut held = Buffer::new(Hold {
            is_text: sink.is_text(),
            left: self.options.max_output,
            #[cfg(feature = "alloc")]
            kept: Some(Vec::new()),
        });
        (self.options.engine.run)(&mut held, self)?;
        let Some((whole, _)) = held.whole() else {
            return self.deliver_long(&mut held, sink);
        };
        sink.write(whole).map(|()| whole.len()).map_err(refused)
    }

    #[inline(never)]
    fn deliver_long(&self, held: &mut Buffer<Hold>, sink: &mut dyn Sink) -> Result<usize, Error> {
        let limit = Cause::Limit(Fault::OutputLimit, self.options.max_output);
        held.finish_spilled().map_err(|_| Error::general(limit))?;
        #[cfg(feature = "alloc")]
        if let Some(kept) = &held.flush().kept {
            return sink.write(Chunk::Bytes(kept)).map(|()| kept.len()).map_err(refused);
        }
        let mut out = Buffer::new(Borrowed(sink));
        (self.options.engine.run)(&mut out, self)?;
        out.finish_spilled().map(|()| out.written()).map_err(refused)
    }

    #[cfg(feature = "alloc")]
    pub(super) fn format(&self) -> Result<String, Error> {
        let mut text = String::new();
        self.deliver(&mut text).map(|_| text)
    }

    #[cfg(feature = "alloc")]
    pub(super) fn format_bytes(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.deliver(&mut bytes).map(|_| bytes)
    }

    #[inline(always)]
    pub(super) fn write<W: fmt::Write + ?Sized>(&self, writer: &mut W) -> Result<(), Error> {
        self.deliver(&mut sink::Text(writer)).map(drop)
    }

    #[cfg(feature = "std")]
    #[inline(always)]
    pub(super) fn write_io<W: std::io::Write + ?Sized>(
        &self,
        writer: &mut W,
    ) -> Result<usize, Error> {
        let mut sink = sink::Io { writer, error: None };
        self.deliver(&mut sink)
            .map_err(|error| sink.error.map_or(error, |io| Error::general(Cause::Io(io.into()))))
    }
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
