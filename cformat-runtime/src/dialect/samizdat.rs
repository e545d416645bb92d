//! The `format` of Samizdat.

use super::Rules;
use crate::coerce::{Target, Text};
use crate::fault::Fault;
use crate::int::{Int, Signed};
use crate::notation::{Notation, source};
use crate::syntax::{Conversion, Grammar, Row, Spec, Takes};
use crate::value::Value;

/// The rules.
pub enum Table {}

const fn row(letter: &'static str, conversion: Conversion, takes: Takes) -> Row {
    Row::new(letter, conversion, takes, "").forbids("-+ #0'w.")
}

const GRAMMAR: Grammar = Grammar {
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

const SOURCE: Notation = Notation { bytes_are_text: true, ..source::SOURCE };
const UNADORNED: Notation = Notation { unadorned: true, ..SOURCE };

impl Rules for Table {
    const GRAMMAR: &'static Grammar = &GRAMMAR;

    #[inline(always)]
    fn coerce(_: Value<'_>, _: Target) -> Option<Int> {
        None
    }

    #[inline(always)]
    fn cast(int: Int, _: Target) -> Option<Signed> {
        // Sign and magnitude, in any base.
        Some(int.get())
    }

    #[inline(always)]
    fn text(value: Value<'_>, _: Spec) -> Result<Text, Fault> {
        Text::only(value)
    }

    #[inline(always)]
    fn source(unadorned: bool) -> &'static Notation {
        if unadorned { &UNADORNED } else { &SOURCE }
    }
}
