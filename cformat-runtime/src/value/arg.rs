//! The argument of a run-time format.

use core::error::Error;
use core::fmt;

#[cfg(feature = "unicode-width")]
use super::columns::Columns;
use super::variants::Value;
use crate::digits::AnyFloat;

/// An argument whose type is known only at run time. It borrows its value, and is `Copy`.
///
/// `args!` makes an array of `Arg`s. `Arg::from` takes every integer and float type, `bool`,
/// `char`, raw pointers, a reference to any [`Argument`](super::Argument) (`&str`, `&[u8]`,
/// `&CStr`, `&Cell<usize>`, `&serde_json::Value` and more), and an `Option` of these.
///
/// # Examples
/// ```
/// use cformat::{Arg, format_dyn};
/// use std::net::Ipv4Addr;
///
/// let args = [Arg::display(&Ipv4Addr::LOCALHOST), Arg::from(80), Arg::NULL];
/// assert_eq!(format_dyn("%s:%d %s", &args)?, "127.0.0.1:80 (null)");
/// # Ok::<(), cformat::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Arg<'a>(pub(crate) Value<'a>);

impl<'a> Arg<'a> {
    /// No value: C's null pointer, JSON's `null`, Rust's `None`.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Arg, format_dyn};
    ///
    /// assert_eq!(format_dyn("%1$s %1$p %1$J", &[Arg::NULL])?, "(null) (nil) null");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub const NULL: Self = Self(Value::Null);

    /// An argument that is text: the `Display` output of `value`.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Arg, format_dyn};
    ///
    /// assert_eq!(format_dyn("%6s", &[Arg::display(&format_args!("{:?}", [1]))])?, "   [1]");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn display(value: &'a dyn fmt::Display) -> Self {
        Self(Value::Display(value))
    }

    /// An argument that is whatever `value` serializes to. If that is a scalar, such as a number,
    /// it behaves as if the scalar had been passed directly.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Arg, format_dyn};
    ///
    /// assert_eq!(format_dyn("%J", &[Arg::json(&(1, "a"))])?, r#"[1,"a"]"#);
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[cfg(feature = "json")]
    #[inline]
    pub fn json<T: serde_core::Serialize>(value: &'a T) -> Self {
        Self(Value::Data(value))
    }

    /// An error, for printj's `%#m`. The other dialects treat it as the text of its message.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Arg, cformat};
    ///
    /// let error = std::io::Error::other("no route");
    /// assert_eq!(cformat!(dialect = printj, "%#m", Arg::error(&error)), "no route");
    /// ```
    #[inline]
    pub fn error(error: &'a dyn Error) -> Self {
        Self(Value::Error(error))
    }

    /// Text or bytes that are already formatted. Every conversion of every dialect prints them
    /// unchanged, and ignores its flags, width and precision.
    ///
    /// The output limit still applies. Where the output is text, bytes that are not UTF-8 become
    /// U+FFFD. As the argument of a `*`, a verbatim value has the wrong type.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Arg, format_dyn};
    ///
    /// let args = [Arg::verbatim("n/a"), Arg::verbatim(b"whole")];
    /// assert_eq!(format_dyn("%+8.2f|%.1s", &args)?, "n/a|whole");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn verbatim<T: AsRef<[u8]> + ?Sized>(field: &'a T) -> Self {
        Self(Value::Verbatim(field.as_ref()))
    }
}

macro_rules! from {
    ($variant:expr, $($type:ty)*) => {$(
        impl From<$type> for Arg<'_> {
            #[inline]
            fn from(value: $type) -> Self {
                Self($variant(value.into()))
            }
        }
    )*};
}
from!(Value::Int, i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
from!(|value| Value::Float(AnyFloat::Single(value)), f32);
from!(|value| Value::Float(AnyFloat::Double(value)), f64);
from!(Value::Bool, bool);
from!(Value::Char, char);

impl<T: ?Sized> From<*const T> for Arg<'_> {
    #[inline]
    fn from(pointer: *const T) -> Self {
        Self(Value::Pointer(pointer.addr()))
    }
}

impl<T: ?Sized> From<*mut T> for Arg<'_> {
    #[inline]
    fn from(pointer: *mut T) -> Self {
        pointer.cast_const().into()
    }
}

#[cfg(feature = "unicode-width")]
impl<'a> From<Columns<'a>> for Arg<'a> {
    #[inline]
    fn from(text: Columns<'a>) -> Self {
        Self(Value::Columns(text))
    }
}

impl<'a, T: Into<Arg<'a>>> From<Option<T>> for Arg<'a> {
    #[inline]
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::NULL, T::into)
    }
}
