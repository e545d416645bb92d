//! What a notation decides.

use super::string::Quoting;
use crate::digits::AnyFloat;
use crate::sink::{Out, Word};

/// How values are spelled.
pub struct Notation {
    pub(crate) list: Brackets,
    pub(crate) map: Brackets,
    /// Between two items, before `gap`.
    pub(crate) comma: Word,
    /// Between items, unless they are indented.
    pub(crate) gap: Word,
    /// Inside the brackets, unless the items are indented.
    pub(crate) margin: Word,
    pub(crate) colon: Word,
    /// Whether an empty list or map has a margin, or a line break, inside.
    pub(crate) opens_empty: bool,
    pub(crate) null: &'static str,
    /// False and true.
    pub(crate) truths: [Word; 2],
    pub(crate) float: fn(&mut Out, AnyFloat),
    pub(crate) quoting: &'static Quoting,
    pub(crate) keys: BareKeys,
    /// Whether a byte string is a string, or else a list of numbers.
    pub(crate) bytes_are_text: bool,
    /// Whether the outermost brackets or quotes are left out.
    pub(crate) unadorned: bool,
    pub(crate) raw_json: RawJson,
    /// What is left out of large values.
    pub(crate) elision: Option<&'static Elision>,
}

/// What becomes of JSON that a value brings as text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RawJson {
    Copied,
    /// It is written as the same `serde_json::Value` is.
    Parsed,
    /// The same, but a number that is the whole value keeps its digits.
    ParsedButNumber,
}

/// The spelling of a list or a map.
#[derive(Clone, Copy)]
pub(crate) struct Brackets {
    pub(crate) open: Word,
    pub(crate) close: Word,
    /// What stands between the two when it is empty.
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
    /// BareKeys that are not text.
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

/// What a notation shortens.
pub(crate) struct Elision {
    /// The depth from which a list is only named, and the name.
    pub(crate) list: (usize, &'static str),
    pub(crate) map: (usize, &'static str),
    /// Whether an empty one is named too.
    pub(crate) names_empty: bool,
    /// The items of a list after these are only counted.
    pub(crate) max_items: usize,
}
