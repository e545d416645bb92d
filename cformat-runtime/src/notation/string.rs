//! Quoted strings.

use core::fmt::{self, Write};
use core::mem::replace;

use crate::fault::{Done, Fault};
use crate::sink::{Ascii, Buffer, Chunk, Out, Sink, Word, storage};

/// How a notation writes a string.
pub(crate) struct Quoting {
    /// The quote characters, in order of preference. If there are none, strings are neither quoted
    /// nor escaped.
    pub(crate) quotes: &'static [u8],
    /// Whether U+007F to U+009F are control characters too.
    pub(crate) high_controls: bool,
    /// The escape of a control character.
    pub(crate) control: fn(u8) -> Word,
    /// Writes a run of text that contains no quote, backslash or control character to escape.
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

/// Tests eight bytes at once (SWAR) for those that JSON escapes: control characters, `"` and `\`.
/// If there is one, some byte of the result has its top bit set. The lower bits mean nothing.
#[inline]
pub(crate) fn json_escapes(eight: u64) -> u64 {
    const ONES: u64 = 0x0101_0101_0101_0101;
    // Subtracting `limit` sets the top bit of the first byte that is below `limit`, and of no ASCII
    // byte before it.
    let below = |eight: u64, limit: u8| eight.wrapping_sub(ONES * u64::from(limit));
    // XOR with 2 maps `"` to 0x20 and keeps the control characters below 0x20, so one comparison
    // finds both.
    (below(eight ^ (ONES * 2), b' ' + 1) | below(eight ^ (ONES * u64::from(b'\\')), 1)) & !eight
}

/// Whether `text` contains a byte that JSON escapes.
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
    /// Whether this uses JSON's quote and escapes the same control characters as JSON.
    pub(crate) fn is_like_json(&self) -> bool {
        self.quotes == b"\"" && !self.high_controls
    }

    /// The preferred quote, which a string gets if it contains no quotes itself.
    pub(crate) fn usual(&self) -> u8 {
        self.quotes.first().copied().unwrap_or(b'"')
    }

    /// Writes a string with its escapes, and with quotes around it if `quoted`.
    #[inline(never)]
    pub(crate) fn chunk(&self, out: &mut Out, text: Chunk<'_>, quoted: bool) {
        let bytes = text.as_bytes();
        let quote = match *self.quotes {
            [] => return out.chunk(text),
            [only] => only,
            // Take the first quote that needs no escape in this text. In backticks, `${` would need
            // one too.
            _ => (self.quotes.iter().copied())
                .filter(|&quote| quote != b'`' || !bytes.windows(2).any(|pair| pair == b"${"))
                .find(|quote| !bytes.contains(quote))
                .unwrap_or(self.usual()),
        };
        out.word(Word::when(quoted, quote));
        self.escape(out, text, quote);
        out.word(Word::when(quoted, quote));
    }

    /// Like `chunk`, for the `Display` output of `value`. `Display` runs only once, so output that
    /// is longer than a buffer cannot be searched for quotes first, and always gets the `usual`
    /// quote.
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

        let mut storage = storage();
        let quote = Word::when(quoted && !self.quotes.is_empty(), self.usual());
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
