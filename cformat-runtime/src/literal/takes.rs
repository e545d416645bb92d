//! For each [`Takes`](cformat_syntax::Takes), the steps that its probe tries.
//!
//! The compiler takes the first step that *may* apply, which for an untyped literal is more than do.
//! So such literals are settled early, by their [`Primitive`](super::route::Primitive) family.

use core::marker::PhantomData;

use super::messages::row;
use super::probe::{Copied, End, Primitives, Probe, Refuse, Try, Unfold, probe};
use super::route::{
    Accepts, Addressed, Behind, CString, Failure, Integers, MaybeAddressed, MaybeShown, OfKind,
    Only, Own, OwnData, OwnShown, Pointee, Shown, ShownData,
};
use crate::value::kind;

macro_rules! rows {
    ($($row:ident: $($kind:ident)*;)*) => {$(
        impl Accepts<kind::Dynamic> for row::$row {}
        $(impl Accepts<kind::$kind> for row::$row {})*
    )*};
}

rows! {
    Integer: Integer Bool Char Decimal;
    Count: Integer;
    OnlyInteger: Integer Data;
    Number: Integer Float Decimal;
    OnlyNumber: Integer Float Data Decimal;
    Whole: Integer Bool Data Decimal;
    Real: Integer Float Bool Data Decimal;
    CharOrText: Integer Bool Char Text Data;
    Char: Integer Char;
    CharOrNumber: Integer Float Char Data;
    Truth: Integer Bool;
    Text: Integer Float Bool Char Text Data Decimal;
    OnlyText: Char Text Data Decimal;
    Pointer: Pointer;
    Counter: Counter;
}

impl<K> Accepts<kind::Optional<K>> for row::Text where Self: Accepts<K> {}

type NoFloat<Row, Next> = Refuse<Primitives<kind::Float>, Row, Next>;
type NoNumber<Row, Next> = Refuse<Primitives<kind::Integer>, Row, NoFloat<Row, Next>>;
type Integral<Row, Next> = Try<Only<kind::Integer, OfKind<Row>>, OtherIntegers<Row, Next>>;
type Numeric<Row, Next> = Try<OfKind<Row>, Try<Behind<Row>, Next>>;
type NoCString<Next> = Refuse<Primitives<CString>, row::CString, Next>;
type Serialized<Next> = Try<super::route::Data, Next>;
type Displayed<Next> = Try<Shown, Try<MaybeShown, Next>>;

/// The steps for an integer that is not of a standard type.
pub struct OtherIntegers<Row, Next>(PhantomData<(Row, Next)>);
/// The steps for text that is not both an `Argument` and `Display`.
pub struct OtherText<Next>(PhantomData<Next>);

impl<Row, Next> Unfold for OtherIntegers<Row, Next> {
    type Steps = NoFloat<Row, Numeric<Row, Next>>;
}

impl<Next> Unfold for OtherText<Next> {
    type Steps = Try<OfKind<row::Text>, Displayed<NoCString<Next>>>;
}

#[cfg(feature = "json")]
type Lists<Next> = Try<Integers, Next>;
/// Without `json`, a list must not pass for bytes.
#[cfg(not(feature = "json"))]
type Lists<Next> = Refuse<Primitives<kind::Data>, row::Data, Next>;

macro_rules! takes {
    ($($name:ident for $row:ident = $steps:ty;)*) => {$(
        #[doc = concat!("The steps for `Takes::", stringify!($name), "`.")]
        pub type $name<Next = End<row::$row>> = $steps;

        /// `probe` for these steps. Without a turbofish, a call is quicker to compile.
        #[allow(non_snake_case)]
        #[inline(always)]
        pub fn $name<V>(value: V) -> Probe<V, $name> {
            probe(value)
        }
    )*};
}

takes! {
    Integer for Integer = Integral<row::Integer, Next>;
    Count for Count = Integral<row::Count, Next>;
    OnlyInteger for OnlyInteger = Integral<row::OnlyInteger, Next>;
    Whole for Whole = Integral<row::Whole, Next>;
    Real for Real = Numeric<row::Real, Next>;
    CharOrText for CharOrText = Integral<row::CharOrText, Next>;
    Object for Anything = Lists<Anything<Next>>;
    Char for Char = Integral<row::Char, Next>;
    Truth for Truth = Integral<row::Truth, Next>;
    Number for Number = Numeric<row::Number, Next>;
    OnlyNumber for OnlyNumber = Numeric<row::OnlyNumber, Next>;
    CharOrNumber for CharOrNumber = Numeric<row::CharOrNumber, Next>;
    Text for Text = Try<OwnShown, OtherText<Next>>;
    OnlyText for OnlyText =
        Try<Only<kind::Text, Own>, NoNumber<row::OnlyText, Try<OwnShown, Try<OfKind<row::OnlyText>, Try<Shown, NoCString<Next>>>>>>;
    Pointer for Pointer =
        Try<Pointee, NoNumber<row::Pointer, Try<OfKind<row::Pointer>, Try<Addressed, Try<MaybeAddressed, Next>>>>>;
    Counter for Counter = Try<Only<kind::Counter, Own>, NoNumber<row::Counter, Try<OfKind<row::Counter>, Next>>>;
    Data for Data = Lists<Try<OwnData, Serialized<Try<Own, Next>>>>;
    DataOrText for Data = Data<Try<Failure, Displayed<Next>>>;
    Anything for Anything =
        Try<Integers, Try<OwnShown, Try<Own, Try<ShownData, Try<Failure, Displayed<Serialized<Next>>>>>>>;
}

/// A list that stands for all the arguments. Anything else is refused with the words for `Row`.
pub type List<Row> = NoNumber<Row, Refuse<Primitives<kind::Text>, Row, Serialized<End<Row>>>>;

/// For `args!`.
pub type Args = Copied<Anything<()>>;
