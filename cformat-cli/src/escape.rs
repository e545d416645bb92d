//! C's backslash escapes.

use std::ops::Range;

use cformat::{Error, Format, Options};

use crate::bad_word::BadWord;

/// Text with its escapes replaced, and a map from each byte back to its place in the source.
pub struct Unescaped<'a> {
    pub source: &'a [u8],
    pub bytes: Vec<u8>,
    /// The offset in `source` of each byte of `bytes`, followed by the length of `source`.
    origins: Vec<usize>,
}

impl<'a> Unescaped<'a> {
    /// Replaces the escapes in `source`. If `forgiving`, a backslash that starts no valid escape is
    /// kept as text.
    pub fn new(source: &'a [u8], forgiving: bool) -> Result<Self, BadWord> {
        let mut bytes = Vec::new();
        let mut origins = Vec::new();
        let mut at = 0;
        while let Some(&byte) = source.get(at) {
            let mut len = 1;
            match (byte == b'\\').then(|| escape(&source[at..])) {
                Some(Ok((Meaning::Byte(byte), taken))) => {
                    bytes.push(byte);
                    len = taken;
                }
                Some(Ok((Meaning::Char(char), taken))) => {
                    bytes.extend(char.encode_utf8(&mut [0; 4]).bytes());
                    len = taken;
                }
                Some(Err(bad)) if !forgiving => return Err(bad.after(at)),
                _ => bytes.push(byte),
            }
            origins.resize(bytes.len(), at);
            at += len;
        }
        origins.push(at);
        Ok(Self { source, bytes, origins })
    }

    /// Where a part of `bytes` stands in `source`.
    pub fn origin(&self, span: Range<usize>) -> Range<usize> {
        self.origins[span.start]..self.origins[span.end]
    }

    /// Parses the text as a format. A `Format` must be UTF-8, so each invalid byte is replaced by
    /// `?`, which keeps the spans right.
    pub fn parse(&self, options: Options) -> Result<Format, Error> {
        let parts = self.bytes.utf8_chunks();
        let parts = parts.map(|part| part.valid().to_owned() + &"?".repeat(part.invalid().len()));
        options.parse(&parts.collect::<String>())
    }
}

/// What an escape stands for.
pub enum Meaning {
    Byte(u8),
    Char(char),
}

/// Reads the escape at the start of `text`, and returns its length too.
pub fn escape(text: &[u8]) -> Result<(Meaning, usize), BadWord> {
    // Reads at most `max` digits from `start` on. Returns their value and the offset after them.
    let number = |start: usize, max: usize, radix: u32| {
        let digits =
            text[start..].iter().take(max).map_while(|&byte| char::from(byte).to_digit(radix));
        digits.fold((0, start), |(number, end), digit| (number * radix + digit, end + 1))
    };
    let byte = match text.get(1) {
        Some(b'a') => 0x07,
        Some(b'b') => 0x08,
        Some(b'e') => 0x1b,
        Some(b'f') => 0x0c,
        Some(b'n') => b'\n',
        Some(b'r') => b'\r',
        Some(b't') => b'\t',
        Some(b'v') => 0x0b,
        Some(&byte @ (b'\\' | b'\'' | b'"' | b'?')) => byte,
        Some(b'0'..=b'7') => {
            let (code, end) = number(1, 3, 8);
            let byte =
                u8::try_from(code).map_err(|_| BadWord::new(0..end, r"a byte is at most `\377`"));
            return Ok((Meaning::Byte(byte?), end));
        }
        Some(b'x') => {
            return match number(2, 2, 16) {
                (_, 2) => Err(BadWord::new(0..2, r"`\x` needs a hexadecimal digit")),
                (code, end) => Ok((Meaning::Byte(code as u8), end)),
            };
        }
        Some(&letter @ (b'u' | b'U')) => {
            let needed = if letter == b'u' { 4 } else { 8 };
            let (code, end) = number(2, needed, 16);
            let why = match char::from_u32(code) {
                _ if end < 2 + needed => {
                    format!(r"`\{}` needs {needed} hexadecimal digits", char::from(letter))
                }
                Some(char) => return Ok((Meaning::Char(char), end)),
                None => format!("U+{code:04X} is not a Unicode scalar value"),
            };
            return Err(BadWord::new(0..end, why));
        }
        _ => {
            let why = r"this is not an escape; to print a backslash, write `\\`";
            return Err(BadWord::new(0..text.len().min(2), why));
        }
    };
    Ok((Meaning::Byte(byte), 2))
}
