//! The sinks for the destinations that callers name.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
#[cfg(feature = "std")]
use std::io;

use super::chunk::Chunk;
use super::interface::Sink;
use crate::fault::Fault;

/// Any `fmt::Write`. Without `CAN_FAIL`, only the writer's own errors are returned. `cformat_args!`
/// needs that, since `to_string` panics on any other error.
pub struct FmtWriter<'a, W: ?Sized, const CAN_FAIL: bool>(pub(crate) &'a mut W);

impl<W: fmt::Write + ?Sized, const CAN_FAIL: bool> Sink for FmtWriter<'_, W, CAN_FAIL> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        match chunk {
            Chunk::Text(text) => self.0.write_str(text),
            Chunk::Bytes(_) => Err(fmt::Error),
        }
    }

    fn fail(&mut self, _: Fault) -> bool {
        CAN_FAIL
    }
}

/// Any `io::Write`.
#[cfg(feature = "std")]
pub struct IoWriter<'a, W: ?Sized> {
    writer: &'a mut W,
    /// The writer's own error.
    pub(crate) error: Option<io::Error>,
    /// The first fault of the call.
    pub(crate) fault: Option<Fault>,
}

#[cfg(feature = "std")]
impl<'a, W: ?Sized> IoWriter<'a, W> {
    pub(crate) fn new(writer: &'a mut W) -> Self {
        Self { writer, error: None, fault: None }
    }
}

#[cfg(feature = "std")]
impl<W: io::Write + ?Sized> Sink for IoWriter<'_, W> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.writer.write_all(chunk.as_bytes()).map_err(|error| {
            self.error = Some(error);
            fmt::Error
        })
    }

    fn fail(&mut self, fault: Fault) -> bool {
        self.fault.get_or_insert(fault);
        true
    }
}

/// The sink of a buffer that writes straight into a `String`. It gets no output.
#[cfg(feature = "alloc")]
pub struct InString;

#[cfg(feature = "alloc")]
impl Sink for InString {
    fn write(&mut self, _: Chunk<'_>) -> fmt::Result {
        Err(fmt::Error)
    }

    fn fail(&mut self, _: Fault) -> bool {
        true
    }
}

/// Like [`InString`], for a `Vec`. It keeps the first fault of the call.
#[cfg(feature = "std")]
pub struct InVec(pub(crate) Option<Fault>);

#[cfg(feature = "std")]
impl Sink for InVec {
    fn write(&mut self, _: Chunk<'_>) -> fmt::Result {
        Err(fmt::Error)
    }

    fn fail(&mut self, fault: Fault) -> bool {
        self.0.get_or_insert(fault);
        true
    }
}

/// A new `String`, which is first allocated when the buffer runs over.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct NewString(pub(crate) String);

#[cfg(feature = "alloc")]
impl Sink for NewString {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        FmtWriter::<String, true>(&mut self.0).write(chunk)
    }

    fn take_back(&mut self, count: usize) -> bool {
        let len = self.0.len().saturating_sub(count);
        self.0.is_char_boundary(len).then(|| self.0.truncate(len)).is_some()
    }
}

/// A byte slice, of which the last byte is kept for a NUL.
pub struct Truncating<'a> {
    slice: &'a mut [u8],
    /// The length that the output has, whether or not it fitted.
    len: usize,
}

impl<'a> Truncating<'a> {
    pub(crate) fn new(slice: &'a mut [u8]) -> Self {
        Self { slice, len: 0 }
    }

    /// Counts `len` bytes, and returns the place for those of them that fit.
    #[inline]
    fn advance(&mut self, len: usize) -> &mut [u8] {
        let start = self.len;
        let end = self.slice.len().saturating_sub(1);
        self.len = start.saturating_add(len);
        self.slice.get_mut(start..end.min(self.len)).unwrap_or_default()
    }

    /// Writes all the output of a call and its NUL, if they fit. The output cannot be rendered
    /// straight into the slice, since renderers store whole words and the bytes after the NUL must
    /// stay as they are.
    #[inline(always)]
    pub(crate) fn write_whole(&mut self, whole: Chunk<'_>) -> bool {
        let Some((text, [nul, ..])) = self.slice.split_at_mut_checked(whole.len()) else {
            return false;
        };
        *nul = 0;
        text.copy_from_slice(whole.as_bytes());
        true
    }

    /// Writes the NUL, and returns the length of the whole output.
    #[inline]
    pub(crate) fn terminate(&mut self) -> usize {
        if let Some(last) = self.slice.len().checked_sub(1) {
            self.slice[last.min(self.len)] = 0;
        }
        self.len
    }
}

impl Sink for Truncating<'_> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let free = self.advance(chunk.len());
        if let Some(part) = chunk.as_bytes().get(..free.len()) {
            free.copy_from_slice(part);
        }
        Ok(())
    }

    fn pad(&mut self, ascii: u8, count: usize) -> bool {
        self.advance(count).fill(ascii);
        true
    }

    fn take_back(&mut self, count: usize) -> bool {
        self.len = self.len.saturating_sub(count);
        true
    }
}
