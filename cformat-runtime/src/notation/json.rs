//! JSON: compact, spaced and indented.

use super::number;
use super::string::{Quoting, hex, short_escape};
use super::table::{BareKeys, Brackets, Notation, RawJson};
use crate::sink::Word;

pub(super) const QUOTING: Quoting = Quoting {
    quotes: b"\"",
    high_controls: false,
    control: |code| short_escape(code).unwrap_or(Word::new("\\u00").then(hex(code, 2, false))),
    rest: |out, text| out.chunk(text),
};

/// `{"a":[1,2]}`, byte for byte as serde_json writes it.
pub(crate) const COMPACT: Notation = Notation {
    list: Brackets::new("[", "", "]"),
    map: Brackets::new("{", "", "}"),
    comma: Word::new(","),
    gap: Word::EMPTY,
    margin: Word::EMPTY,
    colon: Word::new(":"),
    opens_empty: false,
    null: "null",
    truths: [Word::new("false"), Word::new("true")],
    float: |out, float| {
        if float.get().is_finite() { number::literal(out, float) } else { out.text("null") }
    },
    quoting: &QUOTING,
    keys: BareKeys::None,
    bytes_are_text: false,
    unadorned: false,
    raw_json: RawJson::Copied,
    elision: None,
};

/// For use with an indent: serde_json's pretty form.
pub(crate) const INDENTED: Notation = Notation { colon: Word::new(": "), ..COMPACT };

/// `{ "a": [ 1, 2 ], "b": [ ] }`
pub(crate) const SPACED: Notation =
    Notation { gap: Word::new(" "), margin: Word::new(" "), opens_empty: true, ..INDENTED };
