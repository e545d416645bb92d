//! A string builder that works in a `const fn`, so that the error for a `const` format reads like
//! any other.

use crate::scan::{first_char, rest};

/// A string of up to `N` bytes. Once a piece does not fit, it and all later pieces are dropped.
pub struct Words<const N: usize> {
    bytes: [u8; N],
    len: usize,
    is_full: bool,
}

impl<const N: usize> Words<N> {
    /// No text yet.
    pub const EMPTY: Self = Self { bytes: [0; N], len: 0, is_full: false };

    /// All that has been added.
    pub const fn as_str(&self) -> &str {
        match self.bytes.split_at_checked(self.len) {
            Some((bytes, _)) => match str::from_utf8(bytes) {
                Ok(text) => text,
                Err(_) => "",
            },
            None => "",
        }
    }

    /// Adds `text`.
    pub const fn text(&mut self, text: &str) -> &mut Self {
        self.is_full |= text.len() > N - self.len;
        let mut bytes = text.as_bytes();
        while let [byte, others @ ..] = bytes
            && !self.is_full
            && self.len < N
        {
            self.bytes[self.len] = *byte;
            self.len += 1;
            bytes = others;
        }
        self
    }

    /// Adds a number in decimal.
    pub const fn number(&mut self, number: usize) -> &mut Self {
        if number >= 10 {
            self.number(number / 10);
        }
        self.char((b'0' + (number % 10) as u8) as char)
    }

    /// Adds a character. A control or invisible character is added as a Rust escape, such as `\n`
    /// or `\u{a0}`.
    pub const fn visible(&mut self, char: char) -> &mut Self {
        match char {
            '\n' => self.text("\\n"),
            '\r' => self.text("\\r"),
            '\t' => self.text("\\t"),
            _ if is_control(char) || is_invisible(char) => {
                self.text("\\u{").hex(char as u32, 1, b'a').text("}")
            }
            _ => self.char(char),
        }
    }

    /// Adds a directive in backticks. A long one is cut short with `...`.
    pub const fn directive(&mut self, mut written: &[u8]) -> &mut Self {
        let end = self.text("`").len + 40;
        while let Some(char) = first_char(written)
            && self.len < end
        {
            self.visible(char);
            written = rest(written, char.len_utf8());
        }
        self.text(if written.is_empty() { "`" } else { "...`" })
    }

    /// Adds the code point of `char`, in the form `U+00A0`.
    pub(crate) const fn code_point(&mut self, char: char) -> &mut Self {
        self.text("U+").hex(char as u32, 4, b'A')
    }

    const fn char(&mut self, char: char) -> &mut Self {
        self.text(char.encode_utf8(&mut [0; 4]))
    }

    /// Adds `number` in at least `digits` hex digits. `ten` is `a` or `A`, and so chooses the case.
    const fn hex(&mut self, number: u32, digits: u32, ten: u8) -> &mut Self {
        if number >= 16 || digits > 1 {
            self.hex(number / 16, digits.saturating_sub(1), ten);
        }
        let digit = (number % 16) as u8;
        self.char(if digit < 10 { b'0' + digit } else { ten + digit - 10 } as char)
    }
}

const fn is_control(char: char) -> bool {
    matches!(char, '\0'..='\x1f' | '\x7f'..='\u{9f}')
}

/// Whether `char` shows as a blank or as nothing, leaving aside ASCII and the control characters.
/// This covers Unicode's `White_Space` and `Default_Ignorable_Code_Point`, the annotation marks,
/// and the empty Braille cell.
pub const fn is_invisible(char: char) -> bool {
    matches!(
        char as u32,
        0xa0 | 0xad
            | 0x34f
            | 0x61c
            | 0x115f..=0x1160
            | 0x1680
            | 0x17b4..=0x17b5
            | 0x180b..=0x180f
            | 0x2000..=0x200f
            | 0x2028..=0x202f
            | 0x205f..=0x206f
            | 0x2800
            | 0x3000
            | 0x3164
            | 0xfe00..=0xfe0f
            | 0xfeff
            | 0xffa0
            | 0xfff0..=0xfffb
            | 0x1bca0..=0x1bca3
            | 0x1d173..=0x1d17a
            | 0xe0000..=0xe0fff
    )
}

/// Displays a character as [`Words::visible`] adds it.
pub struct Visible(pub char);

impl core::fmt::Display for Visible {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut words = Words::<{ "\\u{10ffff}".len() }>::EMPTY;
        f.write_str(words.visible(self.0).as_str())
    }
}
