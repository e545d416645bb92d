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
    #[inline]
    pub(crate) fn as_bytes(self) -> &'a [u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// Its text, for a chunk that is known to be text.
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
    #[inline]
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

    /// Whether `mark`, given eight bytes at a time, sets the top bit of any. Some bytes are seen
    /// twice, where a plain loop would mispredict the end of a short word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn any(self, mark: impl Fn(u64) -> u64) -> bool {
        let (bytes, len) = (self.as_bytes(), self.len());
        let marks = if let (17.., Some(&last)) = (len, bytes.last_chunk()) {
            let words = bytes.as_chunks().0.iter().chain([&last]);
            words.fold(0, |marks, &word| marks | mark(u64::from_le_bytes(word)))
        } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            // The second four and the last four but one, where there are eight.
            let step = len / 8 * 4;
            let second = *bytes[step.min(len)..].first_chunk().unwrap_or(&first);
            let third = *bytes[..len.saturating_sub(step)].last_chunk().unwrap_or(&last);
            let pair = |low, high| {
                u64::from(u32::from_le_bytes(low)) | u64::from(u32::from_le_bytes(high)) << 32
            };
            mark(pair(first, second)) | mark(pair(third, last))
        } else if len > 0 {
            mark(u32::from_le_bytes([bytes[0], bytes[len / 2], bytes[len - 1], 0]).into())
                & 0xff_ffff
        } else {
            0
        };
        marks & 0x8080_8080_8080_8080 != 0
    }

    /// The number of characters, taking every byte that continues none to start one.
    pub(crate) fn chars(self) -> usize {
        match self {
            Self::Text(text) if !crate::SMALL => text.chars().count(),
            _ => self.as_bytes().iter().filter(|&&byte| Self::starts_char(byte)).count(),
        }
    }

    #[inline]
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
