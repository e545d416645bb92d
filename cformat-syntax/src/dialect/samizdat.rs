//! The `format` of Samizdat.

use crate::grammar::{Grammar, Row};
use crate::kind::Takes;
use crate::spec::Conversion;

const fn row(letter: &'static str, conversion: Conversion, takes: Takes) -> Row {
    Row::new(letter, conversion, takes, "").forbids("-+ #0'w.")
}

/// The grammar.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        row("s", Conversion::Text, Takes::OnlyText),
        row("x", Conversion::Hex, Takes::OnlyInteger),
        row("q", Conversion::Source, Takes::DataOrText),
        row("Q", Conversion::Unadorned, Takes::DataOrText),
        row("%", Conversion::Percent, Takes::Anything),
    ],
    ..Grammar::BASE
}
.indexed();
