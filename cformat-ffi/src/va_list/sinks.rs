//! The sinks that the output of a `va_list` goes to.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use cformat_runtime::for_ffi::{Chunk, Sink};

use crate::common::string::copy_line;

/// C's buffer, which takes what fits. It cannot be a slice, since callers pass `SIZE_MAX` for
/// `vsprintf`.
pub(crate) struct CBuffer {
    /// Where the next byte goes. At the end, the NUL goes there.
    next: *mut u8,
    free: usize,
}

impl CBuffer {
    /// # Safety
    /// `start` can be written for `free` bytes, or for the output if that is less.
    #[inline]
    pub(crate) unsafe fn new(start: *mut u8, free: usize) -> Self {
        Self { next: start, free }
    }

    /// Where the output so far ends.
    #[inline]
    pub(crate) fn end(&self) -> *mut u8 {
        self.next
    }

    /// The place for `len` bytes, and how many of them fit.
    #[inline]
    fn advance(&mut self, len: usize) -> (*mut u8, usize) {
        let place = self.next;
        let len = len.min(self.free);
        self.next = place.wrapping_add(len);
        self.free -= len;
        (place, len)
    }
}

impl Sink for CBuffer {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let (to, len) = self.advance(chunk.as_bytes().len());
        // SAFETY: `to` has `len` bytes, and by the contract of the crate they do not overlap the
        // chunk.
        unsafe { copy_line(chunk.as_bytes().get(..len).unwrap_or_default(), to) };
        Ok(())
    }

    fn pad(&mut self, ascii: u8, count: usize) -> bool {
        let (to, len) = self.advance(count);
        // SAFETY: `len` bytes fit.
        (0..len).for_each(|at| unsafe { to.add(at).write_volatile(ascii) });
        true
    }
}

/// Appends to a `Vec`. Running out of memory is an error.
#[cfg(feature = "alloc")]
pub(crate) struct Growing(pub(crate) Vec<u8>);

#[cfg(feature = "alloc")]
impl Sink for Growing {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.0.try_reserve(chunk.as_bytes().len()).map_err(|_| fmt::Error)?;
        self.0.extend_from_slice(chunk.as_bytes());
        Ok(())
    }
}

/// Writes bytes as text, with U+FFFD for what is not UTF-8. A character may arrive in pieces.
pub(crate) struct Lossy<'a> {
    writer: &'a mut dyn fmt::Write,
    /// The first `len` bytes of a character whose end has not come yet.
    held: [u8; 4],
    len: usize,
}

impl<'a> Lossy<'a> {
    pub(crate) fn new(writer: &'a mut dyn fmt::Write) -> Self {
        Self { writer, held: [0; 4], len: 0 }
    }

    /// Writes U+FFFD for a character that is not complete.
    pub(crate) fn finish(&mut self) -> fmt::Result {
        if core::mem::take(&mut self.len) > 0 { self.writer.write_str("\u{fffd}") } else { Ok(()) }
    }
}

impl Sink for Lossy<'_> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let mut rest = chunk.as_bytes();
        while let (1..4, [byte, after @ ..]) = (self.len, rest) {
            self.held[self.len] = *byte;
            match str::from_utf8(&self.held[..=self.len]) {
                Ok(char) => {
                    self.len = 0;
                    rest = after;
                    self.writer.write_str(char)?;
                }
                Err(error) if error.error_len().is_none() => {
                    self.len += 1;
                    rest = after;
                }
                Err(_) => self.finish()?,
            }
        }
        for part in rest.utf8_chunks() {
            self.finish()?;
            self.writer.write_str(part.valid())?;
            // An invalid sequence has at most three bytes. At the end of the chunk, it may be the
            // start of a character.
            self.held.iter_mut().zip(part.invalid()).for_each(|(to, &from)| *to = from);
            self.len = part.invalid().len();
        }
        Ok(())
    }
}
