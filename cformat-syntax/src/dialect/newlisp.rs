//! The `format` of newLISP.

use crate::grammar::{FlagOrder, Grammar, Row};
use crate::spec::Conversion::{self, *};
use crate::spec::{Flags, Length};
use crate::type_set::TypeSet;

const fn integer(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    Row::new(letters, conversion, TypeSet::NewLispNumbers, heeds).forbids(" #.")
}

const fn float(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    Row::new(letters, conversion, TypeSet::NewLispNumbers, heeds).forbids(" #")
}

const LONG: &str = "diuxX";

/// The grammar.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        integer("di", Conversion::Signed, "'-+0w"),
        integer("u", Unsigned, "'-0w"),
        integer("o", Octal, "'-0w"),
        integer("xX", Hex, "'-0w"),
        float("f", Fixed, "'-+0w."),
        float("eE", Exponent, "-+0w."),
        float("gG", General, "'-+0w."),
        Row::new("c", Char, TypeSet::NewLispChars, "-w").forbids(" #.").adds(Flags::C_STRING),
        Row::new("s", Conversion::Text, TypeSet::StrictTexts, "-w.")
            .forbids(" #")
            .adds(Flags::C_STRING),
        Row::PERCENT.forbids("'-+ #0w."),
    ],
    // Every row forbids the space and `#`. They are listed only so that the error can name them as
    // flags.
    flags: " #'-+0",
    flag_order: FlagOrder::AsListed,
    lengths: &[
        ("ll", Length::LongLong, LONG),
        ("l", Length::Long, LONG),
        ("I64", Length::Bits64, LONG),
    ],
    spreads_list: true,
    ..Grammar::BASE
}
.indexed();
