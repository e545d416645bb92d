//! The runs of steps that several sets share.
//!
//! The compiler takes the first step that *may* apply, which for an untyped literal is more than do.
//! So such literals are settled early, by their family.

use core::marker::PhantomData;

use super::families::{ListsWithoutJson, Primitives};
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
pub(super) type AnyValue<Next> = Try<
    AsIntegerList,
    Try<OwnShown, Try<Own, Try<ShownData, Try<AsError, Displayed<Try<AsData, Next>>>>>>,
>;

/// Without `json`, a list must not pass for bytes.
pub(super) type Lists<Set, Next> =
    Try<AsIntegerList, Refuse<Primitives<ListsWithoutJson>, Set, Next>>;

/// A list that stands for all the arguments. Anything else is refused with the words for `Set`.
pub type ArgumentList<Set> =
    NoNumber<Set, Refuse<Primitives<kind::Text>, Set, Try<AsData, End<Set>>>>;

/// For `args!`.
pub type Args = Copied<AnyValue<()>>;

/// The steps for an integer that is not of a standard type.
pub struct OtherIntegers<Set, Next>(PhantomData<(Set, Next)>);
/// The steps for text that is not both an `Argument` and `Display`.
pub struct OtherText<Set, Next>(PhantomData<(Set, Next)>);

impl<Set, Next> Unfold for OtherIntegers<Set, Next> {
    type Steps = NoFloat<Set, Numeric<Set, Next>>;
}

impl<Set, Next> Unfold for OtherText<Set, Next> {
    type Steps = Try<OfKind<Set>, Displayed<Next>>;
}
