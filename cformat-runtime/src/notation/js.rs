//! JavaScript's ways of writing a value: `String`, `JSON.stringify` and Node's `inspect`.

use super::json;
use super::number::Style;
use super::string::{Quoting, hex, short_escape};
use super::table::{BareKeys, Brackets, Elision, Notation, RawJson};
use crate::digits::AnyFloat;
use crate::digits::Ties;
use crate::sink::{Out, Word};

/// ECMAScript's `Number::toString`, except that it keeps the sign of zero.
#[inline]
fn signed_number(out: &mut Out, float: AnyFloat) {
    Style {
        positional: -6..21,
        exponent_digits: 1,
        marks_whole: false,
        ties: Ties::Even,
        nan: "NaN",
        infinity: "Infinity",
    }
    .write(out, float);
}

#[inline]
fn number(out: &mut Out, float: AnyFloat) {
    signed_number(out, if float.get() == 0.0 { AnyFloat::Double(0.0) } else { float });
}

/// `JSON.stringify(value)`
pub(crate) const STRINGIFY: Notation = Notation {
    float: |out, float| if float.get().is_finite() { number(out, float) } else { out.text("null") },
    bytes_are_text: true,
    ..json::COMPACT
};

/// `String(value)`, except that `null` is written as empty text, as JavaScript does inside an
/// array.
pub(crate) const STRING: Notation = Notation {
    list: Brackets::new("", "", ""),
    null: "",
    float: number,
    quoting: &Quoting { quotes: b"", ..json::QUOTING },
    raw_json: RawJson::ParsedButNumber,
    elision: Some(&Elision {
        list: (usize::MAX, ""),
        map: (0, "[object Object]"),
        names_empty: true,
        max_items: usize::MAX,
    }),
    ..STRINGIFY
};

/// `util.inspect(value)`, on one line.
pub(crate) const INSPECT: Notation = Notation {
    opens_empty: false,
    float: signed_number,
    quoting: &Quoting {
        quotes: b"'\"`",
        high_controls: true,
        control: |code| short_escape(code).unwrap_or(Word::new("\\x").then(hex(code, 2, true))),
        ..json::QUOTING
    },
    keys: BareKeys::Identifiers,
    bytes_are_text: true,
    raw_json: RawJson::Parsed,
    elision: Some(&Elision {
        list: (3, "[Array]"),
        map: (3, "[Object]"),
        names_empty: false,
        max_items: 100,
    }),
    ..json::SPACED
};
