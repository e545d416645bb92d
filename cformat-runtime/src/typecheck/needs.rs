//! The error for a wrong type, for each set of types and each conversion.
//!
//! A macro cannot see types, so it cannot print this error itself. The call coerces the argument to
//! a trait that its type lacks, and the error is that trait's `on_unimplemented` attribute. An
//! attribute takes only a whole literal, so each conversion needs a line and a trait of its own.
//!
//! The compiler prints the path of the trait, and writes a type to a file if it is long. So
//! `lib.rs` declares this module at the top of the crate, and the traits have short names.

use crate::typecheck::attempts::InArgs;
use crate::typecheck::families::{Sequence, Time, UserType, Wrapped};
use crate::typecheck::lists::{ByteList, IntegerLists};
use crate::typecheck::messages::{Advised, Name, Needs, Nth, Refused, Warns, letter};
use crate::typecheck::sets::*;

/// Declares the errors of a set. An entry has these parts, in order:
///
/// - the set, and after `as` the name of its traits;
/// - after `bytes`, the family of lists that the set takes if their items turn out to be `u8`;
/// - the advice, and after `for` other advice for some types;
/// - in braces, the headline for each conversion. The one after `_` is for a named argument.
macro_rules! messages {
    (
        $set:ident as $name:ident $(, bytes $lists:ty)?;
        $advice:tt $(for $for:ident $other:tt)* { $($headlines:tt)* }
    ) => {
        messages!(@advice $set, $name [$($lists)?] $advice { $($headlines)* });
        messages!(@others $set, $name [$($for $other)*] { $($headlines)* });
    };
    (@others $set:ty, $name:ident [$($for:ident $advice:tt)*] $headlines:tt) => {
        $(messages!(@advice Advised<$set, $for>, $name [] $advice $headlines);)*
    };
    (@advice $set:ty, $name:ident $lists:tt $advice:tt { $($letter:tt $headline:tt)* }) => {
        $(messages!(@one $set, $name $lists $advice $letter $headline);)*
    };
    (@one $set:ty, $name:ident [$($lists:ty)?] $advice:tt _ $headline:tt) => {
        const _: () = {
            #[diagnostic::on_unimplemented(message = $headline, label = $advice)]
            pub trait $name<T: ?Sized, N>: Refused<T> {}

            impl<'r, T: ?Sized, L, N> Needs<'r, T, L, Name<N>> for $set {
                type Object = dyn $name<T, N> + 'r;
            }
            $(
                #[diagnostic::do_not_recommend]
                impl<T: ByteList<$lists> + ?Sized, N> $name<T, N> for &T {}
            )?
        };
    };
    (@one $set:ty, $name:ident [$($lists:ty)?] $advice:tt $letter:ident $headline:tt) => {
        const _: () = {
            #[diagnostic::on_unimplemented(message = $headline, label = $advice)]
            pub trait $name<T: ?Sized, const N: usize>: Refused<T> {}

            impl<'r, T: ?Sized, const N: usize> Needs<'r, T, letter::$letter, Nth<N>> for $set {
                type Object = dyn $name<T, N> + 'r;
            }
            $(
                #[diagnostic::do_not_recommend]
                impl<T: ByteList<$lists> + ?Sized, const N: usize> $name<T, N> for &T {}
            )?
        };
    };
}

messages! {
    Integers as Integer;
    "cast it, or use `%.0f` for a float or `%s` for text"
    for Wrapped "unwrap it, for instance with `.unwrap_or(0)`"
    for Time "pass `.as_secs()` or `.as_millis()`, or use `%f` and `.as_secs_f64()`"
    for Sequence "print the items in a loop, as in `for byte in bytes {{ cprintf!(\"%02x\", byte) }}`"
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
messages! {
    StarCounts as Integer;
    "cast it (`as i32`); a `*` takes its argument before the value" {
        width "the width `*` needs an integer, but argument {N} is `{T}`"
        precision "the precision `.*` needs an integer, but argument {N} is `{T}`"
    }
}
messages! {
    Numbers as Number;
    "convert it to a float or an integer, or use `%s`; if it displays a number, pass `cformat::decimal(&value)`"
    for Wrapped "unwrap it, for instance with `.unwrap_or_default()`"
    for Time "pass `.as_secs_f64()`"
    for Sequence "print the items in a loop, as in `for item in list {{ cprintf!(\"%g \", item) }}`"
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
messages! {
    Chars as Char;
    "use `%s` for text, or `%.1s` for its first character" {
        _ "the directive needs a `char` or an integer, but `{N}` is `{T}`"
        c "`%c` needs a `char` or an integer, but argument {N} is `{T}`"
        C "`%C` needs a `char` or an integer, but argument {N} is `{T}`"
    }
}
messages! {
    Truths as Truth;
    "compare it with something, or use `%s`" {
        _ "the directive needs a `bool` or an integer, but `{N}` is `{T}`"
        y "`%y` needs a `bool` or an integer, but argument {N} is `{T}`"
        Y "`%Y` needs a `bool` or an integer, but argument {N} is `{T}`"
    }
}
#[cfg(feature = "json")]
messages! {
    Texts as Text, bytes IntegerLists<true>;
    "implement `Display`, use `%J` if it is `Serialize`, or pass `format_args!(\"{{:?}}\", value)`" {
        _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
        s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
        S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
    }
}
#[cfg(not(feature = "json"))]
messages! {
    Texts as Text, bytes IntegerLists<true>;
    "implement `Display`, or pass `format_args!(\"{{:?}}\", value)`" {
        _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
        s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
        S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
    }
}
messages! {
    Pointers as Pointer;
    "write `&` before a variable for its address, cast a function (`as *const ()`), or use `%#x` for a number" {
        _ "the directive needs a pointer or a reference, but `{N}` is `{T}`"
        p "`%p` needs a pointer or a reference, but argument {N} is `{T}`"
    }
}
messages! {
    Counters as Counter;
    "pass a `Cell` for the length so far, or write `\\n` for a new line" {
        _ "the directive needs a `&Cell<usize>`, but `{N}` is `{T}`"
        n "`%n` needs a `&Cell<usize>`, but argument {N} is `{T}`"
    }
}
#[cfg(feature = "json")]
messages! {
    Serializable as Data;
    "derive `serde::Serialize` for it, or use `%s` if it is `Display`" {
        _ "the directive needs a `Serialize` value, but `{N}` is `{T}`"
        J "`%J` needs a `Serialize` value, but argument {N} is `{T}`"
        q "`%q` needs a `Serialize` value, but argument {N} is `{T}`"
        Q "`%Q` needs a `Serialize` value, but argument {N} is `{T}`"
        T "`%T` needs a `Serialize` value, but argument {N} is `{T}`"
        V "`%V` needs a `Serialize` value, but argument {N} is `{T}`"
    }
}
#[cfg(not(feature = "json"))]
messages! {
    Serializable as Data;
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
messages! {
    Anything as Value, bytes IntegerLists<true>;
    "implement `Display`, `cformat::Argument` or, with the `json` feature, `Serialize`" {
        _ "the directive needs a value that can be printed, but `{N}` is `{T}`"
        format "the format needs a value that can be printed, but argument {N} is `{T}`"
        s "`%s` needs a value that can be printed, but argument {N} is `{T}`"
        r "`%r` needs a value that can be printed, but argument {N} is `{T}`"
        a "`%a` needs a value that can be printed, but argument {N} is `{T}`"
    }
}
messages! {
    StrictTexts as Text, bytes IntegerLists<false>;
    "this dialect does not coerce it: call `.to_string()`, or use another conversion" {
        _ "the directive needs text, but `{N}` is `{T}`"
        s "`%s` needs text, but argument {N} is `{T}`"
    }
}
messages! {
    SamizdatIntegers as Integer;
    "cast it (`as i64`), or use `%q`" {
        _ "the directive needs an integer, but `{N}` is `{T}`"
        x "`%x` needs an integer, but argument {N} is `{T}`"
    }
}
messages! {
    NewLispNumbers as Number;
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
messages! {
    NewLispChars as Char;
    "use `%s` for text, or `%.1s` for its first character" {
        _ "the directive needs a `char` or an integer, but `{N}` is `{T}`"
        c "`%c` needs a `char` or an integer, but argument {N} is `{T}`"
    }
}
messages! {
    PythonIntegers as Integer;
    "cast it (`as i64`), or use `%s`" {
        _ "the directive needs an integer, but `{N}` is `{T}`"
        o "`%o` needs an integer, but argument {N} is `{T}`"
        x "`%x` needs an integer, but argument {N} is `{T}`"
        X "`%X` needs an integer, but argument {N} is `{T}`"
    }
}
messages! {
    PythonNumbers as Number;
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
messages! {
    PythonChars as Char, bytes IntegerLists<false>;
    "use `%s`, or `%.1s` for its first character" {
        _ "the directive needs a character or an integer, but `{N}` is `{T}`"
        c "`%c` needs a character or an integer, but argument {N} is `{T}`"
    }
}
messages! {
    CStrings as Text;
    "for a C string, pass `cformat::c_str(&array)`, or `unsafe {{ CStr::from_ptr(pointer) }}`" {
        _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
        s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
        S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
    }
}
#[cfg(feature = "json")]
messages! {
    ArgumentLists as List;
    "`{T}` is no list of arguments: add the others after it" {
        format "argument 2 is missing: the format takes {N}, but the call has 1 argument"
    }
}
#[cfg(not(feature = "json"))]
messages! {
    ArgumentLists as List;
    "add the others after it; a list of arguments needs the `json` feature of `cformat-rs`" {
        format "argument 2 is missing: the format takes {N}, but the call has 1 argument"
    }
}

/// The error for an argument that `args!` cannot take.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be the argument of a format",
    label = "cannot be printed",
    note = "an argument implements `Display`, `cformat::Argument` or, with the `json` feature, `Serialize`"
)]
pub trait Printable<T: ?Sized>: Refused<T> {}

#[diagnostic::do_not_recommend]
impl<T: ByteList<IntegerLists<true>> + ?Sized> Printable<T> for &T {}

impl<'r, T: ?Sized> Needs<'r, T, (), ()> for InArgs {
    type Object = dyn Printable<T> + 'r;
}

/// Declares the warning of each set, for a run-time format whose text the macro can see, such as an
/// `if` between literals. A deprecated method is the only warning that can depend on a type.
macro_rules! warnings {
    ($($set:ident $warning:literal)*) => {$(
        const _: () = {
            #[derive(Default)]
            pub struct WrongType;

            impl WrongType {
                #[deprecated = $warning]
                #[inline]
                pub fn in_format(self) {}
            }

            impl Warns for $set {
                type Warning = WrongType;
            }
        };
    )*};
}

warnings! {
    Integers "the directive for this argument needs an integer"
    StarCounts "the `*` for this argument needs an integer"
    Numbers "the directive for this argument needs a number"
    Chars "the directive for this argument needs a `char` or an integer"
    Truths "the directive for this argument needs a `bool` or an integer"
    Pointers "the directive for this argument needs a pointer"
    Counters "the directive for this argument needs a `&Cell<usize>`"
    StrictTexts "the directive for this argument needs text"
    SamizdatIntegers "the directive for this argument needs an integer"
    NewLispNumbers "the directive for this argument needs a number"
    NewLispChars "the directive for this argument needs a `char` or an integer"
    PythonIntegers "the directive for this argument needs an integer"
    PythonNumbers "the directive for this argument needs a number"
    PythonChars "the directive for this argument needs a `char` or an integer"
    CStrings "`%s` does not read this as a C string: pass `c_str(&array)`, or `unsafe { CStr::from_ptr(pointer) }`"
}
