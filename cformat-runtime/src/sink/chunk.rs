//! Text or bytes.

use core::ops::Range;

/// A run of output or of a format. The text form is known to be UTF-8, and is not checked again.
#[derive(Clone, Copy, Debug)]
pub enum Chunk<'a> {
    /// Valid UTF-8.
    Text(&'a str),
    /// Bytes that need not be UTF-8.
    Bytes(&'a [u8]),
}

impl<'a> Chunk<'a> {
    /// The bytes of either variant.
    #[inline]
    pub fn as_bytes(self) -> &'a [u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The text of a `Text` chunk. A `Bytes` chunk gives the empty string.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn as_text(self) -> &'a str {
        if let Self::Text(text) = self { text } else { "" }
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.as_bytes().len()
    }

    /// The part in `range`. Text that is cut inside a character becomes bytes.
    #[cfg_attr(feature = "small", inline(never))]
    #[cfg_attr(not(feature = "small"), inline)]
    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        if let Self::Text(text) = self
            && let Some(part) = text.get(range.clone())
        {
            return Self::Text(part);
        }
        Self::Bytes(self.as_bytes().get(range).unwrap_or_default())
    }

    /// The chunk as text, with U+FFFD for each invalid sequence.
    pub(crate) fn lossy(self) -> impl Iterator<Item = &'a str> {
        let mark = |invalid: &[u8]| if invalid.is_empty() { "" } else { "\u{fffd}" };
        self.as_bytes().utf8_chunks().flat_map(move |part| [part.valid(), mark(part.invalid())])
    }

    /// The number of characters. Every byte that is not a UTF-8 continuation byte counts as one.
    pub(crate) fn chars(self) -> usize {
        match self {
            Self::Text(text) if !crate::SMALL => text.chars().count(),
            _ => self.as_bytes().iter().filter(|&&byte| Self::starts_char(byte)).count(),
        }
    }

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
