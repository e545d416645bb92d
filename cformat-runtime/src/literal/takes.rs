//! For each [`Takes`](crate::syntax::Takes), the steps that its probe tries.
//!
//! The compiler takes the first step that *may* apply, which for an untyped literal is more than do.
//! So such literals are settled early, by their [`Primitive`](super::route::Primitive) family.

use super::probe::{Copied, End, Primitives, Probe, Refuse, Try, probe};
use super::route::{
    Accepts, Failure, Integers, MaybeShown, OfKind, Only, Own, OwnData, OwnShown, Pointee, Shown,
    ShownData,
};
use crate::value::kind;

macro_rules! rows {
    ($($row:ident: $($kind:ident)*;)*) => {
        mod row {
            $(pub enum $row {})*
        }
        $(
            impl Accepts<kind::Dynamic> for row::$row {}
            $(impl Accepts<kind::$kind> for row::$row {})*
        )*
    };
}

rows! {
    Integer: Integer Bool Char;
    Star: Integer;
    OnlyInteger: Integer Data;
    Number: Integer Float;
    OnlyNumber: Integer Float Data;
    Char: Integer Char;
    CharOrNumber: Integer Float Char Data;
    Truth: Integer Bool;
    Text: Integer Float Bool Char Text Data;
    OnlyText: Char Text Data;
    Pointer: Pointer;
    Counter: Counter;
}

impl<K> Accepts<kind::Optional<K>> for row::Text where Self: Accepts<K> {}

type NoFloat<Next> = Refuse<Primitives<kind::Float>, Next>;
type NoNumber<Next> = Refuse<Primitives<kind::Integer>, NoFloat<Next>>;
type Integral<Row, Next> = Try<Only<kind::Integer, OfKind<Row>>, NoFloat<Try<OfKind<Row>, Next>>>;
type Serialized<Next> = Try<super::route::Data, Next>;
type Displayed<Next> = Try<Shown, Try<MaybeShown, Next>>;

#[cfg(feature = "json")]
type Lists<Next> = Try<Integers, Next>;
/// Without `json`, a list must not pass for bytes.
#[cfg(not(feature = "json"))]
type Lists<Next> = Refuse<Primitives<kind::Data>, Next>;

macro_rules! takes {
    ($($name:ident = $steps:ty;)*) => {$(
        #[doc = concat!("The steps for `Takes::", stringify!($name), "`.")]
        pub type $name<Next = End> = $steps;

        /// `probe` for these steps. Without a turbofish, a call is quicker to compile.
        #[allow(non_snake_case)]
        #[inline(always)]
        pub fn $name<V>(value: V) -> Probe<V, $name> {
            probe(value)
        }
    )*};
}

takes! {
    Integer = Integral<row::Integer, Next>;
    Star = Integral<row::Star, Next>;
    OnlyInteger = Integral<row::OnlyInteger, Next>;
    Char = Integral<row::Char, Next>;
    Truth = Integral<row::Truth, Next>;
    Number = Try<OfKind<row::Number>, Next>;
    OnlyNumber = Try<OfKind<row::OnlyNumber>, Next>;
    CharOrNumber = Try<OfKind<row::CharOrNumber>, Next>;
    Text = Try<OwnShown, Try<OfKind<row::Text>, Displayed<Next>>>;
    OnlyText = Try<Only<kind::Text, Own>, NoNumber<Try<OwnShown, Try<OfKind<row::OnlyText>, Try<Shown, Next>>>>>;
    Pointer = Try<Pointee, NoNumber<Try<OfKind<row::Pointer>, Next>>>;
    Counter = Try<Only<kind::Counter, Own>, NoNumber<Try<OfKind<row::Counter>, Next>>>;
    Data = Lists<Try<OwnData, Serialized<Try<Own, Next>>>>;
    DataOrText = Data<Try<Failure, Displayed<Next>>>;
    Anything = Try<Integers, Try<OwnShown, Try<Own, Try<ShownData, Try<Failure, Displayed<Serialized<Next>>>>>>>;
}

/// A list that stands for all the arguments.
pub type List = NoNumber<Refuse<Primitives<kind::Text>, Serialized<End>>>;

/// For `args!`.
pub type Args = Copied<Anything>;
