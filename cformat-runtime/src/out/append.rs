//! The ways to append that are the same with and without a buffer.

use core::fmt;

use super::{Buffer, Chunk, Put, Sink};

impl<S: Sink + ?Sized> Buffer<S> {
    /// Appends text, out of line.
    #[inline(never)]
    pub fn text(&mut self, text: &str) {
        self.str(text);
    }

    #[inline(always)]
    pub(crate) fn chunk(&mut self, chunk: Chunk<'_>) {
        match chunk {
            Chunk::Text(text) => self.str(text),
            Chunk::Bytes(bytes) => self.bytes(bytes),
        }
    }

    /// Clears an error that only echoes the sink's, and so is not the value's fault.
    #[inline]
    pub(crate) fn excuse(&self, done: crate::fault::Done) -> crate::fault::Done {
        if self.is_stopped() { Ok(()) } else { done }
    }

    /// Appends one byte, or for a text sink the Latin-1 character of that number.
    #[inline]
    pub(crate) fn byte(&mut self, byte: u8) {
        if byte.is_ascii() {
            self.ascii(byte);
        } else if self.is_text() {
            self.char(byte.into());
        } else {
            self.bytes(&[byte]);
        }
    }

    #[inline]
    pub(crate) fn char(&mut self, char: char) {
        self.text(char.encode_utf8(&mut [0; 4]));
    }

    /// Appends bytes as text, with U+FFFD in place of each invalid sequence.
    pub(super) fn lossy(&mut self, bytes: &[u8]) {
        let _: fmt::Result = Chunk::Bytes(bytes).lossy(|text| {
            self.text(text);
            Ok(())
        });
    }
}

impl<S: Sink + ?Sized> fmt::Write for Buffer<S> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.str(text);
        if self.is_stopped() { Err(fmt::Error) } else { Ok(()) }
    }
}
