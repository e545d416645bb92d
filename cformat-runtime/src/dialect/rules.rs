//! What a dialect decides.

use super::c;
use crate::coerce::{Address, Target, Text};
use crate::fault::Fault;
use crate::int::{Int, Signed};
use crate::notation::Notation;
use crate::syntax::{DataModel, Grammar, Spec};
use crate::value::Value;

/// What a directive gets when its argument is not there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Missing {
    /// An error, or null when forgiving.
    Error,
    /// JavaScript's `undefined`.
    Undefined,
}

/// The table of one dialect. It only decides: the renderers do the writing.
///
/// Whatever a dialect leaves out is as in C.
pub trait Rules {
    /// The syntax, and which parts of a directive have an effect.
    const GRAMMAR: &'static Grammar;
    /// Whether it never reports an error.
    const ALWAYS_FORGIVING: bool = false;
    const MISSING: Missing = Missing::Error;
    /// Whether an argument that no directive takes is an error.
    const REFUSES_EXTRA: bool = false;
    /// Whether a list as the first argument is the list of arguments.
    const SPREADS_LIST: bool = false;
    /// Whether `%n` counts characters, which the buffer must then keep track of.
    const COUNTS_CHARS: bool = false;
    /// What `%n` makes of an argument that is no counter.
    const NO_COUNTER: Result<(), Fault> = Err(Fault::NoCounter);
    /// Whether `%m` prints the OS error.
    const READS_ERRNO: bool = false;
    /// Whether run-time formats get code of their own for the commonest directives: speed for size.
    const HAS_LANES: bool = false;
    /// The bits that an integer conversion keeps when it has no length. `None` keeps them all.
    const INTEGER_BITS: Option<u32> = None;
    /// The data model, unless the caller names one.
    const MODEL: DataModel = DataModel::TARGET;

    /// What a value that is no integer becomes in an integer conversion. `None` if it is no number.
    fn coerce(value: Value<'_>, target: Target) -> Option<Int>;

    /// What an integer conversion prints for an integer.
    fn cast(int: Int, target: Target) -> Option<Signed>;

    /// The two together.
    #[inline(always)]
    fn integer(value: Value<'_>, target: Target) -> Option<Signed> {
        Self::cast(value.int().or_else(|| Self::coerce(value, target))?, target)
    }

    /// The value for a float conversion. `None` if it is no number.
    #[inline(always)]
    fn float(value: Value<'_>) -> Option<f64> {
        c::Table::float(value)
    }

    /// The value for `%s`.
    fn text(value: Value<'_>, spec: Spec) -> Result<Text, Fault>;

    /// The value for `%c`, or for `%lc` if `wide`.
    #[inline(always)]
    fn character(value: Value<'_>, wide: bool) -> Result<Text, Fault> {
        c::Table::character(value, wide)
    }

    /// The value for `%p`.
    #[inline(always)]
    fn pointer(value: Value<'_>, spec: Spec) -> Result<Address, Fault> {
        c::Table::pointer(value, spec)
    }

    /// The value for `%m`, unless that prints the OS error.
    #[inline(always)]
    fn error(_: Value<'_>) -> Text {
        Text::Itself
    }

    /// The value for `%J`.
    #[inline(always)]
    fn json(value: Value<'_>, spec: Spec) -> Text {
        c::Table::json(value, spec)
    }

    /// The notation for `%q`, or for `%Q` if `unadorned`.
    #[inline(always)]
    fn source(unadorned: bool) -> &'static Notation {
        c::Table::source(unadorned)
    }
}
