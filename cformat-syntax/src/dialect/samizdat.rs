//! The `format` of Samizdat.

use crate::grammar::{Grammar, Row};
use crate::spec::Conversion;
use crate::type_set::TypeSet;

const fn row(letter: &'static str, conversion: Conversion, set: TypeSet) -> Row {
    Row::new(letter, conversion, set, "").forbids("-+ #0'w.")
}

/// The grammar.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        row("s", Conversion::Text, TypeSet::StrictTexts),
        row("x", Conversion::Hex, TypeSet::SamizdatIntegers),
        row("q", Conversion::Source, TypeSet::SerializableOrText),
        row("Q", Conversion::Unadorned, TypeSet::SerializableOrText),
        row("%", Conversion::Percent, TypeSet::Anything),
    ],
    ..Grammar::BASE
}
.indexed();
