//! The runs of attempts that several sets share.
//!
//! The compiler takes the first attempt that *may* apply, and for an untyped literal more attempts
//! may apply than really do. So such literals are dealt with early, by their family.

use core::marker::PhantomData;

use super::families::{ListsWithoutJson, Misfits, Primitives, UserType};
use super::lists::IntegerLists;
use super::messages::Advised;
use super::probe::{Copied, End, Refuse, Try, Unfold};
use super::routes::*;
use crate::value::kind;

type NoFloat<Set, Next> = Refuse<Primitives<kind::Float>, Set, Next>;
pub(super) type NoNumber<Set, Next> = Refuse<Primitives<kind::Integer>, Set, NoFloat<Set, Next>>;
pub(super) type Integral<Set, Next> =
    Try<Only<kind::Integer, OfKind<Set>>, OtherIntegers<Set, Next>>;
pub(super) type Numeric<Set, Next> = Try<OfKind<Set>, Try<Behind<Set>, Next>>;
pub(super) type Displayed<Next> = Try<Shown, Try<MaybeShown, Next>>;
pub(super) type AnyData<Set, Next> = Lists<Set, Try<OwnData, Try<AsData, Try<Own, Next>>>>;
pub(super) type AnyValue<Set, Next> = Try<
    AsIntegerList,
    Try<
        OwnShown,
        BytesOnly<Set, true, Try<Own, Try<ShownData, Try<AsError, Displayed<Try<AsData, Next>>>>>>,
    >,
>;

/// Takes a list of `u8`, and refuses any other list of integers with the messages of `Set`. It must
/// come before each attempt that takes bytes as an `Argument`, which would make `u8`s of untyped
/// numbers.
pub(super) type BytesOnly<Set, const OPTIONAL: bool, Next> =
    Refuse<IntegerLists<OPTIONAL>, Set, Next>;

/// Takes a list of integers as data. Without `json` it refuses every list, which a later attempt
/// would take for bytes.
pub(super) type Lists<Set, Next> =
    Try<AsIntegerList, Refuse<Primitives<ListsWithoutJson>, Set, Next>>;

/// A list that stands for all the arguments. Anything else is refused with the messages of `Set`.
pub type ArgumentList<Set> =
    NoNumber<Set, Refuse<Primitives<kind::Text>, Set, Try<AsData, End<Set>>>>;

/// The attempts of `args!`. With `MAY_BE_BYTES`, a list of untyped numbers becomes bytes.
pub type Args<const MAY_BE_BYTES: bool> =
    Copied<Try<OwnIf<MAY_BE_BYTES>, AnyValue<InArgs, End<InArgs>>>>;

/// Selects the message of `args!`.
pub enum InArgs {}

/// The attempts for an integer that is not of a standard type.
pub struct OtherIntegers<Set, Next>(PhantomData<(Set, Next)>);
/// The attempts for text that is not both an `Argument` and `Display`.
pub struct OtherText<Set, Next>(PhantomData<(Set, Next)>);

impl<Set, Next> Unfold for OtherIntegers<Set, Next> {
    type Attempts = NoFloat<Set, Numeric<Set, Next>>;
}

impl<Set, Next> Unfold for OtherText<Set, Next> {
    type Attempts = BytesOnly<Set, true, Try<OfKind<Set>, Displayed<Next>>>;
}

/// The last attempts for a number. They refuse every argument, with the advice that suits its type.
pub struct AdviseByType<Set, Next>(PhantomData<(Set, Next)>);

impl<Set, Next> Unfold for AdviseByType<Set, Next> {
    type Attempts = Refuse<Misfits, Set, End<Advised<Set, UserType>>>;
}
