//! The `sprintf` of ucode, OpenWrt's scripting language.

use crate::grammar::{Grammar, Numbering, Row};
use crate::spec::Conversion::{self, *};
use crate::spec::Flags;
use crate::type_set::TypeSet;

const fn row(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    Row::new(letters, conversion, TypeSet::Anything, heeds)
}

/// The grammar.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        row("di", Conversion::Signed, "-+ 0w"),
        row("u", Unsigned, "-0w"),
        row("o", Octal, "-#0w"),
        row("xX", Hex, "-#0w"),
        row("fF", Fixed, "-+ #0w."),
        row("eE", Exponent, "-+ #0w."),
        row("gG", General, "-+ #0w."),
        row("c", Char, "-w"),
        row("s", Conversion::Text, "-w.").adds(Flags::C_STRING),
        Row::new("J", Json, TypeSet::SerializableOrText, "-w.").adds(Flags::C_STRING),
        Row::PERCENT,
    ],
    flags: "-+ #0",
    numbering: Numbering::Advances,
    lax_numbers: true,
    ..Grammar::BASE
}
.indexed();
