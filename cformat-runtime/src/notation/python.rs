//! Python's `repr` and `ascii`: `{'k': [1e+16, None, True], 2: "it's"}`.

use super::json;
use super::number::Style;
use super::printable::is_printable;
use super::string::{Quoting, hex};
use super::table::{BareKeys, Notation, RawJson};
use crate::digits::{AnyFloat, Ties};
use crate::sink::{Ascii, Chunk, Out, Word};

const DELETE: u8 = 0x7f;

const QUOTING: Quoting = Quoting {
    quotes: b"'\"",
    high_controls: false,
    control: |code| match code {
        b'\t' => Word::new("\\t"),
        b'\n' => Word::new("\\n"),
        b'\r' => Word::new("\\r"),
        _ => Word::new("\\x").then(hex(code, 2, false)),
    },
    rest: |out, text| escape_unless(out, text, is_printable),
};

/// `repr(value)`, except that the caller writes the `b` before a byte string.
pub(crate) const REPR: Notation = Notation {
    gap: Word::new(" "),
    null: "None",
    truths: [Word::new("False"), Word::new("True")],
    float,
    quoting: &QUOTING,
    keys: BareKeys::Scalars,
    bytes_are_text: true,
    raw_json: RawJson::Parsed,
    ..json::INDENTED
};

/// `ascii(value)`
pub(crate) const ASCII: Notation = Notation {
    quoting: &Quoting { rest: |out, text| escape_unless(out, text, |_| false), ..QUOTING },
    ..REPR
};

#[inline]
fn float(out: &mut Out, float: AnyFloat) {
    Style {
        positional: -4..16,
        exponent_digits: 2,
        marks_whole: true,
        ties: Ties::Even,
        nan: "nan",
        infinity: "inf",
    }
    .write(out, float);
}

/// Writes `text`, escaping each character from U+007F up for which `kept` is false. In a byte
/// string, it escapes every byte from 0x7f up.
#[inline]
fn escape_unless(out: &mut Out, text: Chunk<'_>, kept: fn(char) -> bool) {
    let mut done = 0;
    let mut replace = |at: usize, len: usize, code: u32| {
        out.chunk(text.slice(done..at));
        escape(out, code);
        done = at + len;
    };
    match text {
        Chunk::Text(text) => (text.char_indices())
            .filter(|&(_, char)| char >= DELETE.into() && !kept(char))
            .for_each(|(at, char)| replace(at, char.len_utf8(), char.into())),
        Chunk::Bytes(bytes) => (bytes.iter().enumerate())
            .filter(|&(_, &byte)| byte >= DELETE)
            .for_each(|(at, &byte)| replace(at, 1, byte.into())),
    }
    out.chunk(text.slice(done..text.len()));
}

#[inline]
fn escape(out: &mut Out, code: u32) {
    let (start, len) = match code {
        ..0x100 => ("\\x", 1),
        0x100..0x1_0000 => ("\\u", 2),
        _ => ("\\U", 4),
    };
    out.text(start);
    code.to_be_bytes()[4 - len..].iter().for_each(|&byte| out.word(hex(byte, 2, false)));
}
