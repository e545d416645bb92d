//! The `%` operator of Python's `str`.

use crate::grammar::{Grammar, Row, Stars};
use crate::kind::Takes;
use crate::spec::Conversion::{self, *};
use crate::spec::Length;

/// An integer has no size, so no length cuts it.
const fn integer(letters: &'static str, conversion: Conversion, takes: Takes, heeds: &str) -> Row {
    Row::new(letters, conversion, takes, heeds).lengths(&[])
}

/// The grammar.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        integer("diu", Conversion::Signed, Takes::Real, "-+ 0w."),
        integer("o", Octal, Takes::Whole, "-+ #0w."),
        integer("xX", Hex, Takes::Whole, "-+ #0w."),
        Row::new("fF", Fixed, Takes::Real, "-+ #0w."),
        Row::new("eE", Exponent, Takes::Real, "-+ #0w."),
        Row::new("gG", General, Takes::Real, "-+ #0w."),
        Row::new("c", Char, Takes::CharOrText, "-w"),
        Row::new("s", Conversion::Text, Takes::Object, "-w."),
        Row::new("r", Source, Takes::Object, "-w."),
        Row::new("a", AsciiSource, Takes::Object, "-w."),
        Row::PERCENT.forbids("-+ #0w.l"),
    ],
    flags: "-+ #0",
    lengths: &[("h", Length::Short, ""), ("l", Length::Long, ""), ("L", Length::LongDouble, "")],
    stars: Stars::Consume,
    has_names: true,
    zero_beside_precision: true,
    ..Grammar::BASE
}
.indexed();
