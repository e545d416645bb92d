//! The table of the types that directives take, with an entry for each `TypeSet` of the syntax.
//!
//! An entry has the kinds of `Argument` that fit, the steps of the probe, the warning for a format that is
//! read at run time, and the errors with their cure. After `as` stands a set whose errors it shares.

use cformat_syntax::TypeSet;

use super::families::{CharPointers, Family, Primitives};
use super::probe::{End, Probe, Refuse, Try, probe};
use super::routes::*;
use super::steps::*;
use super::warning::Lint;
use super::words::{Fits, Name, Nth, part, words};
use crate::value::kind;

/// A set by its number, which a constant format can work out.
pub struct Numbered<const SET: u8>;

/// The probes of a set.
pub trait Probed {
    /// Its steps.
    type Steps;
    /// The same where the argument may be a list of all the arguments.
    type OrList;
}

macro_rules! set {
    ($set:ident as $words:ident [$($kind:ident)*] $steps:ty; $($rest:tt)*) => {
        set!($set; $($rest)*);
        impl Accepts<kind::Dynamic> for $set {}
        $(impl Accepts<kind::$kind> for $set {})*

        const _: () = {
            type Before<Next> = $steps;
            impl Probed for Numbered<{ TypeSet::$set as u8 }> {
                type Steps = Before<End<$words>>;
                type OrList = Before<ArgumentList<$words>>;
            }
        };

        /// Starts its probe. Without a turbofish, a call is quicker to compile.
        #[allow(non_snake_case)]
        #[inline(always)]
        pub fn $set<V>(value: V) -> Probe<V, <Numbered<{ TypeSet::$set as u8 }> as Probed>::Steps> {
            probe(value)
        }
    };
    ($set:ident [$($kind:ident)*] $($rest:tt)*) => { set!($set as $set [$($kind)*] $($rest)*); };
    ($set:ident; $(warns $warning:literal;)? $($(#[$cfg:meta])? $cure:literal { $($messages:tt)* })*) => {
        /// A set of types.
        pub enum $set {}
        $($(#[$cfg])? words!($set: $cure $($messages)*);)*

        $(impl<T: ?Sized, F: Family<T>, Next> Lint<&T, Refuse<F, $set, Next>> {
            /// The type does not fit.
            #[deprecated = $warning]
            #[inline]
            pub fn check_type(&self) {}
        })?
    };
}

set! {
    Integers [Integer Bool Char Decimal] Integral<Integers, Next>;
    warns "the directive for this argument needs an integer";
    "cast it, or use `%.0f` for a float or `%s` for text" {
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
    Numbers [Integer Float Decimal] Numeric<Numbers, Next>;
    warns "the directive for this argument needs a number";
    "convert it to a float or an integer, or use `%s`; if it displays a number, pass `cformat::decimal(&value)`" {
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
    Texts [Integer Float Bool Char Text Data Decimal] Try<OwnShown, OtherText<Texts, NoCString<Next>>>;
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
    Anything [] AnyValue<Next>;
    "implement `Display`, `cformat::Argument` or, with the `json` feature, `Serialize`" {
        _ "the directive needs a value that can be printed, but `{N}` is `{T}`"
        format "the format needs a value that can be printed, but argument {N} is `{T}`"
        s "`%s` needs a value that can be printed, but argument {N} is `{T}`"
        r "`%r` needs a value that can be printed, but argument {N} is `{T}`"
        a "`%a` needs a value that can be printed, but argument {N} is `{T}`"
    }
}
set! {
    StrictTexts [Char Text Data Decimal] Try<Only<kind::Text, Own>, NoNumber<StrictTexts, Try<OwnShown, Try<OfKind<StrictTexts>, Try<Shown, NoCString<Next>>>>>>;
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
    PythonChars [Integer Bool Char Text Data] Integral<PythonChars, Next>;
    warns "the directive for this argument needs a `char` or an integer";
    "use `%s`, or `%.1s` for its first character" {
        _ "the directive needs a character or an integer, but `{N}` is `{T}`"
        c "`%c` needs a character or an integer, but argument {N} is `{T}`"
    }
}
set! {
    PythonValues as Anything [] Lists<Serializable, AnyValue<Next>>;
}

impl<K> Accepts<kind::Optional<K>> for Texts where Self: Accepts<K> {}

// These two only have words, for types that other sets refuse.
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

type NoCString<Next> = Refuse<Primitives<CharPointers>, CStrings, Next>;

/// The steps of `%s` that warn. Those of a literal would make bytes of a list of untyped numbers.
#[inline]
pub fn no_c_string<V>(value: V) -> Probe<V, Try<OwnShown, NoCString<Try<Unused, ()>>>> {
    probe(value)
}

/// The number for an argument that a constant does not take in a further way.
pub const UNUSED: u8 = u8::MAX;
/// The number for an argument that has to be a list of all the arguments.
pub const LIST: u8 = u8::MAX - 1;

impl Probed for Numbered<UNUSED> {
    type Steps = Try<Unused, ()>;
    type OrList = Self::Steps;
}

impl Probed for Numbered<LIST> {
    type Steps = ArgumentList<ArgumentLists>;
    type OrList = Self::Steps;
}
