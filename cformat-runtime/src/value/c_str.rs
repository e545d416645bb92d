//! NUL-terminated text in a C array.
//!
//! This module has `unsafe` code, which views an array of `i8` as bytes.
#![allow(unsafe_code)]

use super::arg::Arg;
use super::argument::{Argument, kind};
use super::variants::Value;

/// The bytes of a C string, without its NUL. Made by [`c_str`].
///
/// # Examples
/// ```
/// use cformat::{CText, c_str, cformat};
///
/// let name: CText<'_> = c_str(b"eth0\0\0\0\0");
/// assert_eq!(cformat!("%-6s|", name), "eth0  |");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct CText<'a>(&'a [u8]);

/// Makes `%s` print an array or slice of `c_char`, `u8` or `i8` up to its first NUL, or whole if it
/// has none. The width and the precision count bytes, as in C.
///
/// # Examples
/// ```
/// use cformat::{c_str, cformat};
/// use std::ffi::c_char;
///
/// let sysname: [c_char; 6] = [79, 83, 0, 63, 63, 63];
/// assert_eq!(cformat!("[%s]", c_str(&sysname)), "[OS]");
/// ```
#[must_use]
pub fn c_str<C: CChar>(array: &[C]) -> CText<'_> {
    CText(C::bytes(array).split(|&byte| byte == 0).next().unwrap_or_default())
}

impl<'a> From<CText<'a>> for Arg<'a> {
    #[inline]
    fn from(text: CText<'a>) -> Self {
        Self(Value::Bytes(text.0))
    }
}

impl Argument for CText<'_> {
    type Kind = kind::Text;

    fn to_arg(&self) -> Arg<'_> {
        (*self).into()
    }
}

/// `u8` and `i8`, the two types that `c_char` can be.
#[diagnostic::on_unimplemented(
    message = "a C string consists of `c_char`, `u8` or `i8`, but this has `{Self}`",
    label = "not an array of bytes"
)]
pub trait CChar: Sized {
    /// Views `array` as bytes.
    fn bytes(array: &[Self]) -> &[u8];
    /// Views `array` as mutable bytes.
    fn bytes_mut(array: &mut [Self]) -> &mut [u8];
}

impl CChar for u8 {
    fn bytes(array: &[u8]) -> &[u8] {
        array
    }

    fn bytes_mut(array: &mut [u8]) -> &mut [u8] {
        array
    }
}

impl CChar for i8 {
    #[inline]
    fn bytes(array: &[i8]) -> &[u8] {
        // SAFETY: `i8` and `u8` have the same layout, and every bit pattern is valid for both.
        unsafe { &*(core::ptr::from_ref(array) as *const [u8]) }
    }

    #[inline]
    fn bytes_mut(array: &mut [i8]) -> &mut [u8] {
        // SAFETY: `i8` and `u8` have the same layout, and every bit pattern is valid for both. The
        // result takes over the exclusive borrow of `array`.
        unsafe { &mut *(core::ptr::from_mut(array) as *mut [u8]) }
    }
}
