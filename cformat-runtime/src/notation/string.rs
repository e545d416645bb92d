//! Quoted strings.

use core::fmt::{self, Write};
use core::mem::replace;

use crate::fault::{Done, Fault};
use crate::sink::{Ascii, Buffer, Chunk, Out, Sink, Word, storage};

/// How a notation writes a string.
pub(crate) struct Quoting {
    /// The quotes, best first. With none, strings are written as they are.
    pub(crate) quotes: &'static [u8],
    /// Whether U+007F to U+009F are control characters too.
    pub(crate) high_controls: bool,
    /// The escape of a control character.
    pub(crate) control: fn(u8) -> Word,
    /// Writes what lies between the quotes, backslashes and control characters.
    pub(crate) rest: fn(&mut Out, Chunk<'_>),
}

/// The one-letter escapes that JSON and JavaScript share.
pub(super) fn short_escape(control: u8) -> Option<Word> {
    Some(Word::new(match control {
        0x08 => "\\b",
        b'\t' => "\\t",
        b'\n' => "\\n",
        0x0c => "\\f",
        b'\r' => "\\r",
        _ => return None,
    }))
}

/// The last `len` hexadecimal digits of `code`.
pub(super) fn hex(code: u8, len: usize, upper: bool) -> Word {
    Word { bits: crate::digits::eight_hex(code.into(), upper) >> (64 - 8 * len), len }
}

/// Sets the top bit of a byte if the eight have what JSON escapes: a control character, `"` or `\`.
#[inline]
pub(crate) fn json_escapes(eight: u64) -> u64 {
    const ONES: u64 = 0x0101_0101_0101_0101;
    // A borrow sets the top bit of a byte that is below `limit`, and of no byte before the first such.
    let below = |eight: u64, limit: u8| eight.wrapping_sub(ONES * u64::from(limit));
    // With its second bit flipped, `"` is the byte after the control characters.
    (below(eight ^ (ONES * 2), b' ' + 1) | below(eight ^ (ONES * u64::from(b'\\')), 1)) & !eight
}

/// Whether `text` has any of those.
#[inline]
pub(crate) fn has_json_escape(text: &str) -> bool {
    let Some(&last) = text.as_bytes().last_chunk() else {
        return text.bytes().any(|byte| json_escapes(byte.into()) & 0x80 != 0);
    };
    let words = text.as_bytes().as_chunks().0.iter().chain([&last]);
    let marks = words.fold(0, |marks, &word| marks | json_escapes(u64::from_le_bytes(word)));
    marks & 0x8080_8080_8080_8080 != 0
}

impl Quoting {
    /// Whether it quotes and escapes just what JSON does.
    pub(crate) fn is_like_json(&self) -> bool {
        self.quotes == b"\"" && !self.high_controls
    }

    /// The quote for a string that contains none.
    pub(crate) fn usual(&self) -> u8 {
        self.quotes.first().copied().unwrap_or(b'"')
    }

    /// Writes a string. Without `quoted` it is still escaped.
    #[inline(never)]
    pub(crate) fn chunk(&self, out: &mut Out, text: Chunk<'_>, quoted: bool) {
        let bytes = text.as_bytes();
        let quote = match *self.quotes {
            [] => return out.chunk(text),
            [only] => only,
            // The first that needs no escape. In backticks, `${` would.
            _ => (self.quotes.iter().copied())
                .filter(|&quote| quote != b'`' || !bytes.windows(2).any(|pair| pair == b"${"))
                .find(|quote| !bytes.contains(quote))
                .unwrap_or(self.usual()),
        };
        out.word(Word::when(quoted, quote));
        self.escape(out, text, quote);
        out.word(Word::when(quoted, quote));
    }

    /// Writes what `value` displays as a string. It runs once, so text that is longer than a buffer
    /// gets the usual quote whatever it holds.
    #[inline(never)]
    pub(crate) fn display(&self, out: &mut Out, value: &dyn fmt::Display, quoted: bool) -> Done {
        struct Escaper<'a, 'o> {
            quoting: &'a Quoting,
            out: &'a mut Out<'o>,
            /// The opening quote, until it is written.
            open: Word,
        }

        impl Sink for Escaper<'_, '_> {
            fn write(&mut self, text: Chunk<'_>) -> fmt::Result {
                self.out.word(replace(&mut self.open, Word::EMPTY));
                match self.quoting.quotes {
                    [] => self.out.chunk(text),
                    _ => self.quoting.escape(self.out, text, self.quoting.usual()),
                }
                if self.out.is_stopped() { Err(fmt::Error) } else { Ok(()) }
            }
        }

        let (mut storage, quote) =
            (storage(), Word::when(quoted && !self.quotes.is_empty(), self.usual()));
        let mut held = Buffer::new(&mut storage, true, Escaper { quoting: self, out, open: quote });
        let shown: &mut Out = &mut held;
        write!(shown, "{value}").map_err(|_| Fault::DisplayFailed)?;
        if let Some((text, escaper)) = held.whole() {
            self.chunk(escaper.out, text, quoted);
        } else if held.flush().is_ok() {
            held.sink.out.word(quote);
        }
        Ok(())
    }

    #[inline(never)]
    fn escape(&self, out: &mut Out, text: Chunk<'_>, quote: u8) {
        let bytes = text.as_bytes();
        let mut done = 0;
        for at in 0..bytes.len() {
            let (escape, len) = match bytes[at..] {
                [byte @ ..b' ', ..] => ((self.control)(byte), 1),
                [0x7f, ..] if self.high_controls => ((self.control)(0x7f), 1),
                [0xc2, code @ 0x80..0xa0, ..] if self.high_controls => ((self.control)(code), 2),
                [byte, ..] if byte == quote || byte == b'\\' => {
                    (Word::new("\\").then(Word::when(true, byte)), 1)
                }
                _ => continue,
            };
            (self.rest)(out, text.slice(done..at));
            out.word(escape);
            done = at + len;
        }
        (self.rest)(out, text.slice(done..bytes.len()));
    }
}
