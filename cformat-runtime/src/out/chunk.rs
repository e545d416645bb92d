//! Text or bytes.

use core::ops::Range;

/// A run of output or of a format. The text form is known to be UTF-8, and is not checked again.
#[derive(Clone, Copy, Debug)]
pub enum Chunk<'a> {
    /// Valid UTF-8.
    Text(&'a str),
    /// Anything.
    Bytes(&'a [u8]),
}

impl<'a> Chunk<'a> {
    #[inline(always)]
    pub(crate) fn as_bytes(self) -> &'a [u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.as_bytes().len()
    }

    /// The part in `range`. Text that is cut inside a character becomes bytes.
    #[inline(always)]
    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        if let Self::Text(text) = self
            && let Some(part) = text.get(range.clone())
        {
            return Self::Text(part);
        }
        Self::Bytes(self.as_bytes().get(range).unwrap_or_default())
    }

    /// Hands over the chunk as text, with U+FFFD for each invalid sequence.
    #[inline]
    pub(crate) fn lossy<E>(self, mut each: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
        match self {
            Self::Text(text) => each(text),
            Self::Bytes(bytes) => bytes.utf8_chunks().try_for_each(|part| {
                each(part.valid())?;
                if part.invalid().is_empty() { Ok(()) } else { each("\u{fffd}") }
            }),
        }
    }

    /// The number of characters, taking every byte that continues none to start one.
    pub(crate) fn chars(self) -> usize {
        match self {
            Self::Text(text) => text.chars().count(),
            Self::Bytes(bytes) => bytes.iter().filter(|&&byte| Self::starts_char(byte)).count(),
        }
    }

    #[inline(always)]
    pub(crate) fn starts_char(byte: u8) -> bool {
        byte & 0xc0 != 0x80
    }

    /// The first character, or the first byte if no character starts there.
    pub(crate) fn first_char(self) -> Self {
        let head = &self.as_bytes()[..self.len().min(4)];
        let first = head.utf8_chunks().next().and_then(|part| part.valid().chars().next());
        self.slice(0..first.map_or(head.len().min(1), char::len_utf8))
    }
}
