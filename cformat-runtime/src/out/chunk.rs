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

    /// Whether any byte passes `test`. It tests sixteen at a time, some twice, where a plain loop
    /// would mispredict the end of a short word.
    #[inline(always)]
    pub(crate) fn any(self, test: impl Fn(u8) -> bool) -> bool {
        let (bytes, len) = (self.as_bytes(), self.len());
        let among = |block: &[u8]| block.iter().fold(false, |found, &byte| found | test(byte));
        if let Some(last) = bytes.last_chunk::<16>() {
            return among(last) || bytes.as_chunks::<16>().0.iter().any(|block| among(block));
        }
        if len < 4 {
            return len > 0 && among(&[bytes[0], bytes[len / 2], bytes[len - 1]]);
        }
        let step = len / 8 * 4;
        let four = |at: usize| bytes[at..].first_chunk::<4>().copied().unwrap_or_default();
        among([four(0), four(step), four(len - 4 - step), four(len - 4)].as_flattened())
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
