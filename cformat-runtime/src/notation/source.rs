//! Source notation, which comes from Samizdat: `[1, "a\x1b;"]`, `[k: 1]`, `[:]`.

use super::string::{Quoting, hex};
use super::table::{BareKeys, Brackets, Notation, RawJson};
use super::{json, number};
use crate::sink::Word;

const QUOTING: Quoting = Quoting {
    quotes: b"\"",
    high_controls: true,
    control: |code| match code {
        0 => Word::new("\\0"),
        b'\n' => Word::new("\\n"),
        _ => Word::new("\\x")
            .then(hex(code, 1 + usize::from(code > 0xf), false))
            .then(Word::new(";")),
    },
    ..json::QUOTING
};

/// `%q`
pub(crate) const SOURCE: Notation = Notation {
    map: Brackets::new("[", ":", "]"),
    gap: Word::new(" "),
    float: number::literal,
    quoting: &QUOTING,
    keys: BareKeys::IdentifiersAndScalars,
    raw_json: RawJson::ParsedButNumber,
    ..json::INDENTED
};

/// `%Q`
pub(crate) const UNADORNED: Notation = Notation { unadorned: true, ..SOURCE };
