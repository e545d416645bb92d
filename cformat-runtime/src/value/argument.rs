//! `Argument`, the trait that lets directives print a type, and its implementations.

#[cfg(feature = "alloc")]
use alloc::{ffi::CString, string::String, vec::Vec};
use core::cell::Cell;
use core::ffi::CStr;
use core::fmt::Display;
use core::num::{NonZero, Saturating, Wrapping};
use core::ptr::NonNull;

use super::arg::Arg;
use super::variants::{DisplayedArgument, Value};

/// The kinds of [`Argument`]. A type's kind decides which directives of a literal take it.
///
/// # Examples
/// ```
/// use cformat::{Arg, Argument, cformat, kind};
///
/// struct Mode(u16);
///
/// impl Argument for Mode {
///     type Kind = kind::Integer;
///
///     fn to_arg(&self) -> Arg<'_> {
///         self.0.into()
///     }
/// }
///
/// assert_eq!(cformat!("%04o", Mode(0o644)), "0644");
/// ```
pub mod kind {
    use core::marker::PhantomData;

    macro_rules! kinds {
        ($($(#[$doc:meta])* $name:ident,)*) => {$(
            $(#[$doc])*
            #[derive(Debug)]
            pub enum $name {}
        )*};
    }

    kinds! {
        /// For `%d` and the other integer conversions, the float conversions, `%c`, `%y`, `%s` and
        /// `*`.
        Integer,
        /// For the float conversions and `%s`.
        Float,
        /// For the integer conversions, the float conversions and `%s`. This is the kind of a
        /// [`decimal`](crate::decimal()).
        Decimal,
        /// For `%s`.
        Text,
        /// For `%c`, the integer conversions and `%s`.
        Char,
        /// For `%y`, the integer conversions and `%s`.
        Bool,
        /// For `%p`.
        Pointer,
        /// For `%n`.
        Counter,
        /// For `%s`. Like every other kind, it also works with `%J`, `%q`, `%Q`, `%T` and `%V`.
        Data,
        /// For every directive. The value is coerced at run time, forgivingly.
        Dynamic,
    }

    /// An optional value of kind `K`, for `%s`.
    #[derive(Debug)]
    pub struct Optional<K>(PhantomData<K>);
}

/// A type that directives can print.
///
/// Every `Display` type already works with `%s`, and every `Serialize` type with `%J`. Implement
/// this to let a type of yours stand for a number, a character or a pointer. `args!` uses the
/// implementation too.
///
/// # Examples
/// ```
/// use cformat::{Arg, Argument, cformat, kind};
///
/// struct Celsius(f64);
///
/// impl Argument for Celsius {
///     type Kind = kind::Float;
///
///     fn to_arg(&self) -> Arg<'_> {
///         self.0.into()
///     }
/// }
///
/// assert_eq!(cformat!("%+.1f", Celsius(21.25)), "+21.2");
/// ```
pub trait Argument {
    /// One of the types in [`kind`].
    type Kind;

    /// Whether `%s` prints the result of `to_arg` even though the type has a `Display`.
    #[doc(hidden)]
    const BUILT_IN: bool = false;

    /// The value to print.
    fn to_arg(&self) -> Arg<'_>;
}

impl<'a, T: Argument + ?Sized> From<&'a T> for Arg<'a> {
    #[inline]
    fn from(value: &'a T) -> Self {
        value.to_arg()
    }
}

impl<T: Argument + Display> DisplayedArgument for T {
    fn value(&self) -> Value<'_> {
        self.to_arg().0
    }
}

macro_rules! argument {
    ($kind:ty, |$value:ident| $arg:expr, $([$($generics:tt)*] $type:ty),+ $(,)?) => {$(
        impl<$($generics)*> Argument for $type {
            type Kind = $kind;
            const BUILT_IN: bool = true;

            #[inline]
            fn to_arg(&self) -> Arg<'_> {
                let $value = self;
                $arg
            }
        }
    )+};
}

macro_rules! integers {
    ($($type:ty)*) => {
        argument!(kind::Integer, |value| (*value).into(), $([] $type),*);
        argument!(kind::Integer, |value| value.get().into(), $([] NonZero<$type>),*);
        argument!(kind::Integer, |value| value.0.into(), $([] Wrapping<$type>, [] Saturating<$type>),*);
    };
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

argument!(kind::Float, |value| (*value).into(), [] f32, [] f64);
argument!(kind::Bool, |value| (*value).into(), [] bool);
argument!(kind::Char, |value| (*value).into(), [] char);
argument!(kind::Text, |text| Arg(Value::Str(text)), [] str);
argument!(kind::Text, |bytes| Arg(Value::Bytes(bytes)), [] [u8], [const N: usize] [u8; N]);
argument!(kind::Text, |text| text.to_bytes().into(), [] CStr);
argument!(kind::Pointer, |pointer| (*pointer).into(), [T: ?Sized] *const T, [T: ?Sized] *mut T);
argument!(kind::Pointer, |pointer| pointer.as_ptr().into(), [T: ?Sized] NonNull<T>);
argument!(kind::Counter, |cell| Arg(Value::Counter(cell)), [] Cell<usize>);
argument!(kind::Dynamic, |arg| *arg, [] Arg<'_>);

#[cfg(feature = "alloc")]
argument!(kind::Text, |owner| (**owner).to_arg(), [] String, [] Vec<u8>, [] CString);

#[cfg(feature = "std")]
argument!(
    kind::Text,
    |name| {
        let name = std::ffi::OsStr::new(name);
        match name.to_str() {
            Some(text) => text.into(),
            // Unit tests take the Windows branch on every system.
            #[cfg(any(windows, test))]
            None => Arg(Value::IllFormed(name)),
            #[cfg(not(any(windows, test)))]
            None => name.as_encoded_bytes().into(),
        }
    },
    [] std::ffi::OsStr,
    [] std::ffi::OsString,
    [] std::path::Path,
    [] std::path::PathBuf,
);

#[cfg(feature = "unicode-width")]
argument!(kind::Text, |text| (*text).into(), [] super::columns::Columns<'_>);

#[cfg(feature = "json")]
argument!(
    kind::Data,
    |value| match value {
        serde_json::Value::Null => Arg::NULL,
        serde_json::Value::Bool(value) => value.into(),
        serde_json::Value::String(text) => text.into(),
        // With serde_json's `arbitrary_precision`, a number is stored as text, which only
        // serializing it reveals.
        serde_json::Value::Number(number) if super::raw_json::KEEPS_NUMBERS => {
            Arg::json(number)
        }
        serde_json::Value::Number(number) => (number.as_i64().map(Arg::from))
            .or_else(|| number.as_u64().map(Arg::from))
            .or_else(|| number.as_f64().map(Arg::from))
            .unwrap_or(Arg::json(number)),
        serde_json::Value::Array(_) | serde_json::Value::Object(_) => Arg::json(value),
    },
    [] serde_json::Value,
);

impl<T: Argument> Argument for Option<T> {
    type Kind = kind::Optional<T::Kind>;
    const BUILT_IN: bool = T::BUILT_IN;

    #[inline]
    fn to_arg(&self) -> Arg<'_> {
        self.as_ref().into()
    }
}

through_pointers!([] Argument {
    type Kind = T::Kind;
    const BUILT_IN: bool = T::BUILT_IN;

    #[inline]
    fn to_arg(&self) -> Arg<'_> {
        T::to_arg(self)
    }
});
