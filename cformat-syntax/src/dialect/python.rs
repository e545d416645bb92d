//! The `%` operator of Python's `str`.

use crate::grammar::{Grammar, Row, Stars};
use crate::spec::Conversion::{self, *};
use crate::spec::Length;
use crate::type_set::TypeSet;

/// Python's integers have no fixed size, so length modifiers have no effect on them.
const fn integer(letters: &'static str, conversion: Conversion, set: TypeSet, heeds: &str) -> Row {
    Row::new(letters, conversion, set, heeds).lengths(&[])
}

/// The grammar.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        integer("diu", Conversion::Signed, TypeSet::PythonNumbers, "-+ 0w."),
        integer("o", Octal, TypeSet::PythonIntegers, "-+ #0w."),
        integer("xX", Hex, TypeSet::PythonIntegers, "-+ #0w."),
        Row::new("fF", Fixed, TypeSet::PythonNumbers, "-+ #0w."),
        Row::new("eE", Exponent, TypeSet::PythonNumbers, "-+ #0w."),
        Row::new("gG", General, TypeSet::PythonNumbers, "-+ #0w."),
        Row::new("c", Char, TypeSet::PythonChars, "-w"),
        Row::new("s", Conversion::Text, TypeSet::PythonValues, "-w."),
        Row::new("r", Source, TypeSet::PythonValues, "-w."),
        Row::new("a", AsciiSource, TypeSet::PythonValues, "-w."),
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
