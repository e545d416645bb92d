//! The table of the types that directives take, with an entry for each `TypeSet` of the syntax.
//!
//! An entry has these parts, in order:
//!
//! - the name of the set, and after `as` another set whose errors it shares;
//! - in brackets, the kinds of `Argument` that fit;
//! - the attempts of its probe.
//!
//! The errors and the warning of each set are in `needs.rs`.

use core::marker::PhantomData;

use cformat_syntax::TypeSet;

use super::attempts::*;
use super::families::{CharPointers, Primitives};
use super::probe::{End, Probe, Refuse, Try, probe};
use super::routes::*;
use crate::value::kind;

/// A set by its number, `TypeSet as u8`, which the compiler can compute for a constant format.
pub struct Numbered<const SET: u8>;

/// The probes of a set.
pub trait Probed {
    /// Its attempts.
    type Attempts;
    /// Its attempts where the argument may also be a list of all the arguments.
    type OrList;
}

/// The probe of the set with this number.
#[inline]
pub fn numbered<const SET: u8, V>(_: V) -> Probe<V, <Numbered<SET> as Probed>::Attempts>
where
    Numbered<SET>: Probed,
{
    Probe(PhantomData)
}

/// Like [`numbered`], where the argument may also be a list of all the arguments.
#[inline]
pub fn numbered_or_list<const SET: u8, V>(_: V) -> Probe<V, <Numbered<SET> as Probed>::OrList>
where
    Numbered<SET>: Probed,
{
    Probe(PhantomData)
}

macro_rules! set {
    ($set:ident as $messages:ident [$($kind:ident)*] $attempts:ty) => {
        /// A set of types.
        pub enum $set {}

        impl Accepts<kind::Dynamic> for $set {}
        $(impl Accepts<kind::$kind> for $set {})*

        const _: () = {
            type Before<Next> = $attempts;
            impl Probed for Numbered<{ TypeSet::$set as u8 }> {
                type Attempts = Before<End<$messages>>;
                type OrList = Before<ArgumentList<$messages>>;
            }
        };

        /// The probe of this set. Calling this is quicker to compile than `probe` with a turbofish.
        #[allow(non_snake_case)]
        #[inline]
        pub fn $set<V>(_: V) -> Probe<V, <Numbered<{ TypeSet::$set as u8 }> as Probed>::Attempts> {
            Probe(PhantomData)
        }
    };
    ($set:ident [$($kind:ident)*] $($rest:tt)*) => { set!($set as $set [$($kind)*] $($rest)*); };
}

set!(Integers [Integer Bool Char Decimal] Integral<Integers, AdviseByType<Integers, Next>>);
set!(StarCounts [Integer] Integral<StarCounts, Next>);
set!(Numbers [Integer Float Decimal] Numeric<Numbers, AdviseByType<Numbers, Next>>);
set!(Chars [Integer Char] Integral<Chars, Next>);
set!(Truths [Integer Bool] Integral<Truths, Next>);
set!(Texts [Integer Float Bool Char Text Data Decimal] TextAttempts<OwnShown, Next>);
set!(Pointers [Pointer] Try<Pointee, NoNumber<Pointers, Try<OfKind<Pointers>, Try<Addressed, Try<MaybeAddressed, Next>>>>>);
set!(Counters [Counter] Try<Only<kind::Counter, Own>, NoNumber<Counters, Try<OfKind<Counters>, Next>>>);
set!(Serializable [] AnyData<Serializable, Next>);
set!(SerializableOrText as Serializable [] AnyData<Serializable, Try<AsError, Displayed<Next>>>);
set!(Anything [] AnyValue<Anything, Next>);
set!(StrictTexts [Char Text Data Decimal] Try<Only<kind::Text, Own>, NoNumber<StrictTexts, Try<OwnShown, BytesOnly<StrictTexts, false, Try<OfKind<StrictTexts>, Try<Shown, NoCString<Next>>>>>>>);
set!(SamizdatIntegers [Integer Data] Integral<SamizdatIntegers, Next>);
set!(NewLispNumbers [Integer Float Data Decimal] Numeric<NewLispNumbers, Next>);
set!(NewLispChars [Integer Float Char Data] Numeric<NewLispChars, Next>);
set!(PythonIntegers [Integer Bool Data Decimal] Integral<PythonIntegers, Next>);
set!(PythonNumbers [Integer Float Bool Data Decimal] Numeric<PythonNumbers, Next>);
set!(PythonChars [Integer Bool Char Text Data] Try<Only<kind::Integer, Own>, BytesOnly<PythonChars, false, OtherIntegers<PythonChars, Next>>>);
set!(PythonValues as Anything [] Lists<Serializable, AnyValue<Anything, Next>>);

impl<K> Accepts<kind::Optional<K>> for Texts where Self: Accepts<K> {}

/// Has no probe, and only selects the errors for a C string that `%s` refuses.
pub enum CStrings {}
/// Has no probe, and only selects the error for an argument that had to be a list.
pub enum ArgumentLists {}

/// The probe of `%s` for an argument that may be a closure parameter. `_choice` is an untyped
/// integer literal.
#[inline]
pub fn texts_or_later<V, Choice>(
    value: V,
    _choice: Choice,
) -> Probe<V, TextAttempts<EitherShown<Choice>, End<Texts>>> {
    probe(value)
}

type TextAttempts<First, Next> = Try<First, OtherText<Texts, NoCString<Next>>>;
type NoCString<Next> = Refuse<Primitives<CharPointers>, CStrings, Next>;

/// The probe of `%s` for the warning. A run-time format prints any value, so this refuses only C
/// strings.
#[inline]
pub fn no_c_string<V>(value: V) -> Probe<V, Try<OwnShown, NoCString<Try<Unused, ()>>>> {
    probe(value)
}

/// The number of the set for an argument that a constant takes in fewer ways than it is passed.
pub const UNUSED: u8 = u8::MAX;
/// The number of the set for an argument that has to be a list of all the arguments.
pub const LIST: u8 = u8::MAX - 1;

impl Probed for Numbered<UNUSED> {
    type Attempts = Try<Unused, ()>;
    type OrList = Self::Attempts;
}

impl Probed for Numbered<LIST> {
    type Attempts = ArgumentList<ArgumentLists>;
    type OrList = Self::Attempts;
}
