//! The JavaScript library printj.

use crate::grammar::{Consumes, Grammar, Numbering, Row, Stars};
use crate::spec::Conversion::{self, *};
use crate::spec::{Flags, Length};
use crate::type_set::TypeSet;

const fn row(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    Row::new(letters, conversion, TypeSet::Anything, heeds)
}

// printj reads a `.` without digits as a precision of NaN, whose effect depends on the conversion:
// see `bare_dot`.
const fn integer(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    row(letters, conversion, heeds).bare_dot(Some(1))
}

const fn text(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    row(letters, conversion, heeds).bare_dot(None).adds(Flags::COUNTS_CHARS)
}

const fn float(letters: &'static str, conversion: Conversion) -> Row {
    row(letters, conversion, "-+ #0w.")
        .adds(Flags::TIES_AWAY)
        .lengths(&[Length::Long, Length::LongDouble])
}

const WIDE: &[Length] = &[Length::Long, Length::LongLong];

/// The grammar.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        integer("di", Conversion::Signed, "-+ 0w."),
        integer("u", Unsigned, "-0w."),
        integer("o", Octal, "-#0w."),
        integer("xX", Hex, "-#0w."),
        integer("b", Binary, "-#0w."),
        integer("D", Conversion::Signed, "-+ 0w.").implies(Length::Long),
        integer("U", Unsigned, "-0w.").implies(Length::Long),
        integer("O", Octal, "-#0w.").implies(Length::Long),
        integer("B", Binary, "-#0w.").implies(Length::Long).adds(Flags::SMALL_PREFIX),
        float("fF", Fixed),
        float("eE", Exponent),
        float("gG", General),
        float("aA", HexFloat).adds(Flags::NORMALIZE).bare_dot(None),
        text("c", Char, "-0w").lengths(WIDE),
        text("C", Char, "-0w").implies(Length::Long),
        text("sS", Conversion::Text, "-0w.").lengths(WIDE),
        text("yY", Truth, "-#0w."),
        text("n", Count, "").lengths(&[]),
        row("p", Pointer, "#"),
        row("m", Error, "#").consumes(Consumes::WhenAsked),
        Row::new("J", Json, TypeSet::SerializableOrText, "#"),
        row("T", Type, "#"),
        row("V", Primitive, ""),
        Row::PERCENT,
    ],
    lengths: &[
        ("hh", Length::Char, ""),
        ("h", Length::Short, ""),
        ("ll", Length::LongLong, ""),
        ("l", Length::Long, ""),
        ("L", Length::LongDouble, ""),
        ("q", Length::Bits64, ""),
        ("j", Length::Bits64, ""),
        ("z", Length::Size, ""),
        ("Z", Length::Size, ""),
        ("t", Length::Size, ""),
        ("I", Length::Size, ""),
        ("w", Length::Wide, ""),
    ],
    numbering: Numbering::Apart,
    stars: Stars::ConsumeWithValue,
    ..Grammar::BASE
}
.indexed();
