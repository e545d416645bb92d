//! The table of the types that directives take, with an entry for each `TypeSet` of the syntax.
//!
//! An entry has these parts, in order:
//!
//! - the name of the set, and after `as` another set whose messages it shares;
//! - in brackets, the kinds of `Argument` that fit;
//! - the steps of its probe;
//! - after `warns`, the warning for a run-time format whose text the macro can see;
//! - the advice, then after `for` other advice for some types, and in braces the headlines of its errors.

use cformat_syntax::TypeSet;

use super::families::{CharPointers, Family, Primitives, Time, UserType, Wrapped};
use super::lists::{ByteElement, CharElement, IntegerList, NumberElement};
use super::messages::{Advised, Fits, Name, Nth, OwnMessage, OwnTakes, messages, part};
use super::probe::{End, Probe, Refuse, Try, probe};
use super::routes::*;
use super::steps::*;
use super::warning::Lint;
use crate::value::kind;

/// A set by its number, `TypeSet as u8`, which the compiler can compute for a constant format.
pub struct Numbered<const SET: u8>;

/// The probes of a set.
pub trait Probed {
    /// Its steps.
    type Steps;
    /// Its steps where the argument may also be a list of all the arguments.
    type OrList;
}

macro_rules! set {
    ($set:ident as $messages:ident [$($kind:ident)*] $steps:ty; $($rest:tt)*) => {
        set!($set; $($rest)*);
        impl Accepts<kind::Dynamic> for $set {}
        $(impl Accepts<kind::$kind> for $set {})*

        const _: () = {
            type Before<Next> = $steps;
            impl Probed for Numbered<{ TypeSet::$set as u8 }> {
                type Steps = Before<End<$messages>>;
                type OrList = Before<ArgumentList<$messages>>;
            }
        };

        /// The probe of this set. Calling this is quicker to compile than `probe` with a turbofish.
        #[allow(non_snake_case)]
        #[inline]
        pub fn $set<V>(value: V) -> Probe<V, <Numbered<{ TypeSet::$set as u8 }> as Probed>::Steps> {
            probe(value)
        }
    };
    ($set:ident [$($kind:ident)*] $($rest:tt)*) => { set!($set as $set [$($kind)*] $($rest)*); };
    ($set:ident; warns $warning:literal; $($rest:tt)*) => {
        set!($set; $($rest)*);
        set!(@warn $warning [] $set);
        set!(@warn $warning [For] Advised<$set, For>);
        set!(@warn $warning [] ByType<$set>);
    };
    ($set:ident; $($(#[$cfg:meta])? $advice:literal $(for $for:ident $other:literal)* { $($headlines:tt)* })*) => {
        /// A set of types.
        pub enum $set {}
        $($(#[$cfg])? messages!($set: $advice $(, Advised<$set, $for>: $other)* => { $($headlines)* });)*
    };
    (@warn $warning:literal [$($generic:ident)?] $messages:ty) => {
        impl<T: ?Sized, F: Family<T>, Next, $($generic)?> Lint<&T, Refuse<F, $messages, Next>> {
            /// The type does not fit.
            #[deprecated = $warning]
            #[inline]
            pub fn check_type(&self) {}
        }
    };
}

set! {
    Integers [Integer Bool Char Decimal] Integral<Integers, AdviseByType<Integers, Next>>;
    warns "the directive for this argument needs an integer";
    "cast it, or use `%.0f` for a float or `%s` for text"
    for Wrapped "unwrap it, for instance with `.unwrap_or(0)`"
    for Time "pass `.as_secs()` or `.as_millis()`, or use `%f` and `.as_secs_f64()`"
    for UserType "pass the integer inside it, as in `value.0`; cast an enum with `as`; or implement `cformat::Argument` for it"
    {
        _ "the directive needs an integer, but `{N}` is `{T}`"
        d "`%d` needs an integer, but argument {N} is `{T}`"
        i "`%i` needs an integer, but argument {N} is `{T}`"
        u "`%u` needs an integer, but argument {N} is `{T}`"
        o "`%o` needs an integer, but argument {N} is `{T}`"
        x "`%x` needs an integer, but argument {N} is `{T}`"
        X "`%X` needs an integer, but argument {N} is `{T}`"
        b "`%b` needs an integer, but argument {N} is `{T}`"
        B "`%B` needs an integer, but argument {N} is `{T}`"
        D "`%D` needs an integer, but argument {N} is `{T}`"
        U "`%U` needs an integer, but argument {N} is `{T}`"
        O "`%O` needs an integer, but argument {N} is `{T}`"
    }
}
set! {
    StarCounts [Integer] Integral<StarCounts, Next>;
    warns "the `*` for this argument needs an integer";
    "cast it (`as i32`); a `*` takes its argument before the value" {
        width "the width `*` needs an integer, but argument {N} is `{T}`"
        precision "the precision `.*` needs an integer, but argument {N} is `{T}`"
    }
}
set! {
    Numbers [Integer Float Decimal] Numeric<Numbers, AdviseByType<Numbers, Next>>;
    warns "the directive for this argument needs a number";
    "convert it to a float or an integer, or use `%s`; if it displays a number, pass `cformat::decimal(&value)`"
    for Wrapped "unwrap it, for instance with `.unwrap_or_default()`"
    for Time "pass `.as_secs_f64()`"
    for UserType "pass the number inside it, as in `value.0`, or implement `cformat::Argument` for it; if it displays a number, pass `cformat::decimal(&value)`"
    {
        _ "the directive needs a number, but `{N}` is `{T}`"
        f "`%f` needs a number, but argument {N} is `{T}`"
        F "`%F` needs a number, but argument {N} is `{T}`"
        e "`%e` needs a number, but argument {N} is `{T}`"
        E "`%E` needs a number, but argument {N} is `{T}`"
        g "`%g` needs a number, but argument {N} is `{T}`"
        G "`%G` needs a number, but argument {N} is `{T}`"
        a "`%a` needs a number, but argument {N} is `{T}`"
        A "`%A` needs a number, but argument {N} is `{T}`"
    }
}
set! {
    Chars [Integer Char] Integral<Chars, Next>;
    warns "the directive for this argument needs a `char` or an integer";
    "use `%s` for text, or `%.1s` for its first character" {
        _ "the directive needs a `char` or an integer, but `{N}` is `{T}`"
        c "`%c` needs a `char` or an integer, but argument {N} is `{T}`"
        C "`%C` needs a `char` or an integer, but argument {N} is `{T}`"
    }
}
set! {
    Truths [Integer Bool] Integral<Truths, Next>;
    warns "the directive for this argument needs a `bool` or an integer";
    "compare it with something, or use `%s`" {
        _ "the directive needs a `bool` or an integer, but `{N}` is `{T}`"
        y "`%y` needs a `bool` or an integer, but argument {N} is `{T}`"
        Y "`%Y` needs a `bool` or an integer, but argument {N} is `{T}`"
    }
}
set! {
    Texts [Integer Float Bool Char Text Data Decimal] TextSteps<OwnShown, Next>;
    #[cfg(feature = "json")]
    "implement `Display`, use `%J` if it is `Serialize`, or pass `format_args!(\"{{:?}}\", value)`" {
        _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
        s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
        S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
    }
    #[cfg(not(feature = "json"))]
    "implement `Display`, or pass `format_args!(\"{{:?}}\", value)`" {
        _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
        s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
        S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
    }
}
set! {
    Pointers [Pointer] Try<Pointee, NoNumber<Pointers, Try<OfKind<Pointers>, Try<Addressed, Try<MaybeAddressed, Next>>>>>;
    warns "the directive for this argument needs a pointer";
    "write `&` before a variable for its address, cast a function (`as *const ()`), or use `%#x` for a number" {
        _ "the directive needs a pointer or a reference, but `{N}` is `{T}`"
        p "`%p` needs a pointer or a reference, but argument {N} is `{T}`"
    }
}
set! {
    Counters [Counter] Try<Only<kind::Counter, Own>, NoNumber<Counters, Try<OfKind<Counters>, Next>>>;
    warns "the directive for this argument needs a `&Cell<usize>`";
    "pass a `Cell` for the length so far, or write `\\n` for a new line" {
        _ "the directive needs a `&Cell<usize>`, but `{N}` is `{T}`"
        n "`%n` needs a `&Cell<usize>`, but argument {N} is `{T}`"
    }
}
set! {
    Serializable [] AnyData<Serializable, Next>;
    #[cfg(feature = "json")]
    "derive `serde::Serialize` for it, or use `%s` if it is `Display`" {
        _ "the directive needs a `Serialize` value, but `{N}` is `{T}`"
        J "`%J` needs a `Serialize` value, but argument {N} is `{T}`"
        q "`%q` needs a `Serialize` value, but argument {N} is `{T}`"
        Q "`%Q` needs a `Serialize` value, but argument {N} is `{T}`"
        T "`%T` needs a `Serialize` value, but argument {N} is `{T}`"
        V "`%V` needs a `Serialize` value, but argument {N} is `{T}`"
    }
    #[cfg(not(feature = "json"))]
    "lists and structs need the `json` feature of `cformat-rs`, and `serde::Serialize`" {
        _ "the directive needs a scalar, or else the `json` feature, but `{N}` is `{T}`"
        J "`%J` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
        q "`%q` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
        Q "`%Q` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
        T "`%T` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
        V "`%V` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
        s "`%s` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
        r "`%r` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
        a "`%a` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
    }
}
set! {
    SerializableOrText as Serializable [] AnyData<Serializable, Try<AsError, Displayed<Next>>>;
}
set! {
    Anything [] AnyValue<Anything, Next>;
    "implement `Display`, `cformat::Argument` or, with the `json` feature, `Serialize`" {
        _ "the directive needs a value that can be printed, but `{N}` is `{T}`"
        format "the format needs a value that can be printed, but argument {N} is `{T}`"
        s "`%s` needs a value that can be printed, but argument {N} is `{T}`"
        r "`%r` needs a value that can be printed, but argument {N} is `{T}`"
        a "`%a` needs a value that can be printed, but argument {N} is `{T}`"
    }
}
set! {
    StrictTexts [Char Text Data Decimal] Try<Only<kind::Text, Own>, NoNumber<StrictTexts, Try<OwnShown, BytesOnly<StrictTexts, false, Try<OfKind<StrictTexts>, Try<Shown, NoCString<Next>>>>>>>;
    warns "the directive for this argument needs text";
    "this dialect does not coerce it: call `.to_string()`, or use another conversion" {
        _ "the directive needs text, but `{N}` is `{T}`"
        s "`%s` needs text, but argument {N} is `{T}`"
    }
}
set! {
    SamizdatIntegers [Integer Data] Integral<SamizdatIntegers, Next>;
    warns "the directive for this argument needs an integer";
    "cast it (`as i64`), or use `%q`" {
        _ "the directive needs an integer, but `{N}` is `{T}`"
        x "`%x` needs an integer, but argument {N} is `{T}`"
    }
}
set! {
    NewLispNumbers [Integer Float Data Decimal] Numeric<NewLispNumbers, Next>;
    warns "the directive for this argument needs a number";
    "convert it to a float or an integer, or use `%s`" {
        _ "the directive needs a number, but `{N}` is `{T}`"
        d "`%d` needs a number, but argument {N} is `{T}`"
        i "`%i` needs a number, but argument {N} is `{T}`"
        u "`%u` needs a number, but argument {N} is `{T}`"
        o "`%o` needs a number, but argument {N} is `{T}`"
        x "`%x` needs a number, but argument {N} is `{T}`"
        X "`%X` needs a number, but argument {N} is `{T}`"
        f "`%f` needs a number, but argument {N} is `{T}`"
        e "`%e` needs a number, but argument {N} is `{T}`"
        E "`%E` needs a number, but argument {N} is `{T}`"
        g "`%g` needs a number, but argument {N} is `{T}`"
        G "`%G` needs a number, but argument {N} is `{T}`"
    }
}
set! {
    NewLispChars [Integer Float Char Data] Numeric<NewLispChars, Next>;
    warns "the directive for this argument needs a `char` or an integer";
    "use `%s` for text, or `%.1s` for its first character" {
        _ "the directive needs a `char` or an integer, but `{N}` is `{T}`"
        c "`%c` needs a `char` or an integer, but argument {N} is `{T}`"
    }
}
set! {
    PythonIntegers [Integer Bool Data Decimal] Integral<PythonIntegers, Next>;
    warns "the directive for this argument needs an integer";
    "cast it (`as i64`), or use `%s`" {
        _ "the directive needs an integer, but `{N}` is `{T}`"
        o "`%o` needs an integer, but argument {N} is `{T}`"
        x "`%x` needs an integer, but argument {N} is `{T}`"
        X "`%X` needs an integer, but argument {N} is `{T}`"
    }
}
set! {
    PythonNumbers [Integer Float Bool Data Decimal] Numeric<PythonNumbers, Next>;
    warns "the directive for this argument needs a number";
    "convert it to a float or an integer, or use `%s`" {
        _ "the directive needs a number, but `{N}` is `{T}`"
        d "`%d` needs a number, but argument {N} is `{T}`"
        i "`%i` needs a number, but argument {N} is `{T}`"
        u "`%u` needs a number, but argument {N} is `{T}`"
        f "`%f` needs a number, but argument {N} is `{T}`"
        F "`%F` needs a number, but argument {N} is `{T}`"
        e "`%e` needs a number, but argument {N} is `{T}`"
        E "`%E` needs a number, but argument {N} is `{T}`"
        g "`%g` needs a number, but argument {N} is `{T}`"
        G "`%G` needs a number, but argument {N} is `{T}`"
    }
}
set! {
    PythonChars [Integer Bool Char Text Data] Try<Only<kind::Integer, Own>, BytesOnly<PythonChars, false, OtherIntegers<PythonChars, Next>>>;
    warns "the directive for this argument needs a `char` or an integer";
    "use `%s`, or `%.1s` for its first character" {
        _ "the directive needs a character or an integer, but `{N}` is `{T}`"
        c "`%c` needs a character or an integer, but argument {N} is `{T}`"
    }
}
set! {
    PythonValues as Anything [] Lists<Serializable, AnyValue<Anything, Next>>;
}

impl<K> Accepts<kind::Optional<K>> for Texts where Self: Accepts<K> {}

// The next two sets have no `TypeSet` variant. They only hold messages, for types that other sets refuse.
set! {
    CStrings;
    warns "`%s` does not read this as a C string: pass `c_str(&array)`, or `unsafe { CStr::from_ptr(pointer) }`";
    "for a C string, pass `cformat::c_str(&array)`, or `unsafe {{ CStr::from_ptr(pointer) }}`" {
        _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
        s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
        S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
    }
}
set! {
    ArgumentLists;
    #[cfg(feature = "json")]
    "`{T}` is no list of arguments: add the others after it" {
        format "argument 2 is missing: the format takes {N}, but the call has 1 argument"
    }
    #[cfg(not(feature = "json"))]
    "add the others after it; a list of arguments needs the `json` feature of `cformat-rs`" {
        format "argument 2 is missing: the format takes {N}, but the call has 1 argument"
    }
}

impl<T: IntegerList + ?Sized, Set, Part, N> Fits<UnlessBytes<Set>, Part, N> for T
where
    T::Element: ElementFits<T, Set, Part, N>,
{
    #[inline(always)]
    fn bytes(&self) -> Option<&[u8]> {
        IntegerList::bytes(self)
    }
}

/// Holds if the list `T` has bytes. For another element, it fails with the message that suits the element.
pub trait ElementFits<T: ?Sized, Set, Part, N> {}

impl<T: ?Sized, Set, Part, N> ElementFits<T, Set, Part, N> for ByteElement {}
impl<T: Fits<Set, Part, N> + ?Sized, Set, Part, N> ElementFits<T, Set, Part, N> for NumberElement {}

macro_rules! lists_of_chars {
    ($($set:ty => $messages:ty),*) => {
        $(impl<T: Fits<$messages, Part, N> + ?Sized, Part, N> ElementFits<T, $set, Part, N> for CharElement {})*
    };
}
lists_of_chars!(Texts => CStrings, StrictTexts => CStrings, PythonChars => PythonChars, Anything => Anything, InArgs => InArgs);

/// The probe of `%s` for an argument that may be a closure parameter. `_choice` is an untyped integer literal.
#[inline]
pub fn texts_or_later<V, Choice>(
    value: V,
    _choice: Choice,
) -> Probe<V, TextSteps<EitherShown<Choice>, End<Texts>>> {
    probe(value)
}

type TextSteps<First, Next> = Try<First, OtherText<Texts, NoCString<Next>>>;
type NoCString<Next> = Refuse<Primitives<CharPointers>, CStrings, Next>;

/// The probe of `%s` for the warning. A run-time format prints any value, so this refuses only C strings.
#[inline]
pub fn no_c_string<V>(value: V) -> Probe<V, Try<OwnShown, NoCString<Try<Unused, ()>>>> {
    probe(value)
}

/// The number of the set for an argument that a constant takes in fewer ways than it is passed.
pub const UNUSED: u8 = u8::MAX;
/// The number of the set for an argument that has to be a list of all the arguments.
pub const LIST: u8 = u8::MAX - 1;

impl Probed for Numbered<UNUSED> {
    type Steps = Try<Unused, ()>;
    type OrList = Self::Steps;
}

impl Probed for Numbered<LIST> {
    type Steps = ArgumentList<ArgumentLists>;
    type OrList = Self::Steps;
}
