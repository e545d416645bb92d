//! The sinks for the destinations that callers name.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;
#[cfg(feature = "alloc")]
use core::mem::{self, ManuallyDrop};
#[cfg(feature = "std")]
use std::io;

use super::chunk::Chunk;
use super::interface::Sink;
use crate::fault::Fault;

/// Any `fmt::Write`. Without `CAN_FAIL`, only the writer's own errors are returned. `cformat_args!` needs that, since
/// `to_string` panics on any other error.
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

/// The `Formatter` of a `Display` that calls `cwrite!`.
pub struct Nested<'a, 'f>(pub(crate) &'a mut fmt::Formatter<'f>);

impl Sink for Nested<'_, '_> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        FmtWriter::<_, true>(self.0).write(chunk)
    }

    #[inline]
    fn fail(&mut self, _: Fault) -> bool {
        true
    }

    #[inline]
    fn is_formatter(&self) -> bool {
        true
    }

    #[inline(always)]
    fn display(&mut self, value: &dyn fmt::Display) -> fmt::Result {
        // `write!` gives the value a `Formatter` without the width and the flags of this one.
        write!(self.0, "{value}")
    }
}

/// Any `io::Write`, with a lock that keeps other threads from writing to it during the call.
#[cfg(feature = "std")]
pub struct IoWriter<'a, W: ?Sized, Lock = ()> {
    writer: &'a mut W,
    pub(crate) error: Option<io::Error>,
    _lock: Lock,
}

#[cfg(feature = "std")]
impl<'a, W: ?Sized, Lock> IoWriter<'a, W, Lock> {
    pub(crate) fn new(writer: &'a mut W, lock: Lock) -> Self {
        Self { writer, error: None, _lock: lock }
    }
}

#[cfg(feature = "std")]
impl<W: io::Write + ?Sized, Lock> Sink for IoWriter<'_, W, Lock> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.writer.write_all(chunk.as_bytes()).map_err(|error| {
            self.error = Some(error);
            fmt::Error
        })
    }

    fn fail(&mut self, fault: Fault) -> bool {
        self.error.get_or_insert_with(|| fault.into());
        true
    }
}

/// The sink of a buffer that writes straight into a `String` or a `Vec`. It gets no output, and only keeps the error.
#[cfg(feature = "alloc")]
pub struct InPlace<E>(pub(crate) Option<E>);

#[cfg(feature = "alloc")]
impl<E: From<Fault>> Sink for InPlace<E> {
    fn write(&mut self, _: Chunk<'_>) -> fmt::Result {
        Err(fmt::Error)
    }

    fn fail(&mut self, fault: Fault) -> bool {
        self.0.get_or_insert_with(|| fault.into());
        true
    }
}

impl From<Fault> for fmt::Error {
    fn from(_: Fault) -> Self {
        Self
    }
}

/// A new `String`, which is first allocated when the buffer runs over.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct NewString(ManuallyDrop<String>);

#[cfg(feature = "alloc")]
impl NewString {
    #[inline]
    pub(crate) fn take(&mut self) -> String {
        mem::take(&mut self.0)
    }
}

#[cfg(feature = "alloc")]
impl Sink for NewString {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        FmtWriter::<String, true>(&mut self.0).write(chunk)
    }

    fn take_back(&mut self, count: usize) -> bool {
        let len = self.0.len().saturating_sub(count);
        // Free the `String` now. If all output is taken back, `Buffer::finish` may return without taking the `String`,
        // and `ManuallyDrop` would leak it.
        if len == 0 {
            self.release();
        }
        self.0.is_char_boundary(len).then(|| self.0.truncate(len)).is_some()
    }

    fn release(&mut self) {
        self.take();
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
        let (start, end) = (self.len, self.slice.len().saturating_sub(1));
        self.len = start.saturating_add(len);
        self.slice.get_mut(start..end.min(self.len)).unwrap_or_default()
    }

    /// Writes all the output of a call and its NUL, if they fit. The output cannot be rendered straight into the
    /// slice, since renderers store whole words and the bytes after the NUL must stay as they are.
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
