//! The settings that make up a notation.

use super::string::Quoting;
use crate::digits::AnyFloat;
use crate::sink::{Out, Word};

/// How a notation writes each kind of value.
pub struct Notation {
    pub(crate) list: Brackets,
    pub(crate) map: Brackets,
    /// Written between two items, before `gap`.
    pub(crate) comma: Word,
    /// Written after `comma`, unless the items are on indented lines.
    pub(crate) gap: Word,
    /// Written just inside each bracket, unless the items are on indented lines.
    pub(crate) margin: Word,
    pub(crate) colon: Word,
    /// Whether an empty list or map has a margin, or a line break, inside.
    pub(crate) opens_empty: bool,
    pub(crate) null: &'static str,
    /// The words for false and true, in that order.
    pub(crate) truths: [Word; 2],
    pub(crate) float: fn(&mut Out, AnyFloat),
    pub(crate) quoting: &'static Quoting,
    pub(crate) keys: BareKeys,
    /// Whether a byte string is written as a string. If not, it is written as a list of numbers.
    pub(crate) bytes_are_text: bool,
    /// Whether the outermost brackets or quotes are left out.
    pub(crate) unadorned: bool,
    pub(crate) raw_json: RawJson,
    /// What is left out of large values.
    pub(crate) elision: Option<&'static Elision>,
}

/// How to write JSON that a value supplies as text, as a `RawValue` does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RawJson {
    Copied,
    /// The text is parsed, and written as the resulting `serde_json::Value` would be.
    Parsed,
    /// Like `Parsed`, but if the whole value is one number, its digits are copied.
    ParsedButNumber,
}

/// The brackets of a list or a map.
#[derive(Clone, Copy)]
pub(crate) struct Brackets {
    pub(crate) open: Word,
    pub(crate) close: Word,
    /// Written between `open` and `close` if there are no items, like the `:` in `[:]`.
    pub(crate) empty: Word,
}

impl Brackets {
    pub(crate) const fn new(open: &str, empty: &str, close: &str) -> Self {
        Self { open: Word::new(open), close: Word::new(close), empty: Word::new(empty) }
    }
}

/// Which keys of a map go without quotes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BareKeys {
    None,
    Identifiers,
    /// Keys that are not text: numbers and booleans.
    Scalars,
    /// Identifiers, and keys that are not text.
    IdentifiersAndScalars,
}

impl BareKeys {
    pub(crate) fn has_bare_identifiers(self) -> bool {
        matches!(self, Self::Identifiers | Self::IdentifiersAndScalars)
    }

    pub(crate) fn has_bare_scalars(self) -> bool {
        matches!(self, Self::Scalars | Self::IdentifiersAndScalars)
    }
}

/// How a notation abbreviates deep or long values.
pub(crate) struct Elision {
    /// The nesting depth from which a list is replaced by a placeholder such as `[Array]`, and that
    /// placeholder.
    pub(crate) list: (usize, &'static str),
    pub(crate) map: (usize, &'static str),
    /// Whether an empty list or map is replaced by the placeholder too.
    pub(crate) names_empty: bool,
    /// How many items of a list are written. The rest are summed up as `... 5 more items`.
    pub(crate) max_items: usize,
}
