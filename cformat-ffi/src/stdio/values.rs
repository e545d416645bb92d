//! How Rust's types become C's arguments.

use alloc::{ffi::CString, string::String, vec::Vec};
use core::ffi::{CStr, c_void};
use core::ptr::NonNull;

use cformat_runtime::Arg;
use cformat_runtime::for_ffi::{ByteElement, IntegerList, bits_of, float_of};

/// An argument, with as much of its type as C's directives tell apart.
#[derive(Clone, Copy)]
pub enum CValue<'a> {
    /// An integer, extended to 64 bits by its own sign.
    Integer(u64),
    Double(f64),
    /// A pointer to bytes or to `void`.
    String(*const u8),
    /// Rust's text or bytes. They end at their first NUL, if they have one.
    Text(&'a [u8]),
    /// A pointer to integers, and the size of each in bytes. It is a wide string or the place for
    /// `%n`.
    Integers(*mut u8, u8),
    /// Any other pointer.
    Address(u64),
    /// A value that no directive takes.
    Nothing,
}

#[inline]
pub fn integer_value(arg: Arg<'_>) -> CValue<'static> {
    bits_of(arg).map_or(CValue::Nothing, CValue::Integer)
}

#[inline]
pub fn double_value(arg: Arg<'_>) -> CValue<'static> {
    float_of(arg).map_or(CValue::Nothing, CValue::Double)
}

#[inline]
pub fn address_value(arg: Arg<'_>) -> CValue<'static> {
    bits_of(arg).map_or(CValue::Nothing, CValue::Address)
}

/// A type that a variadic function can be passed, or text.
pub trait CArgument {
    fn value(&self) -> CValue<'_>;
}

/// The types that a pointer for `Purpose` can have. Its message shows only if the type was not yet
/// known at the call.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the string or the pointer that its directive needs",
    label = "for `%s`, pass a pointer to `c_char`, a `&CStr`, a `&str` or a `&[u8]`"
)]
pub trait Serves<Purpose>: CArgument {}

/// The purpose of the argument of a `%s`.
pub enum ForString {}
/// The purpose of the argument of a `%ls`.
pub enum ForWideString {}
/// The purpose of the argument of a `%n`.
pub enum ForCounter {}

macro_rules! arguments {
    (|$it:ident| $value:expr, $traits:tt for $($type:ty),*) => {$(
        impl CArgument for $type {
            #[inline]
            #[allow(clippy::unnecessary_cast)]
            fn value(&self) -> CValue<'_> {
                let $it = self;
                $value
            }
        }
        arguments!($traits $type);
    )*};
    ([$($name:ident)*] $type:ty) => {$(
        #[diagnostic::do_not_recommend]
        impl Serves<$name> for $type {}
    )*};
}

arguments!(|it| CValue::Integer(*it as u64), [] for i8, i16, i32, i64, i128, isize, bool, char);
arguments!(|it| CValue::Integer(*it as u64), [] for u8, u16, u32, u64, u128, usize);
arguments!(|it| CValue::Double(*it as f64), [] for f32, f64);
arguments!(|it| CValue::String(*it as _), [ForString] for *const i8, *const u8, *const c_void, *mut c_void);
arguments!(|it| CValue::String(*it as _), [ForString ForCounter] for *mut i8, *mut u8);
arguments!(|it| CValue::String(it.as_ptr() as _), [ForString] for NonNull<i8>, NonNull<u8>, &CStr, &CString);
arguments!(|it| CValue::String(it.map_or(core::ptr::null(), CStr::as_ptr) as _), [ForString] for Option<&CStr>);
arguments!(|it| CValue::Text(it.as_bytes()), [ForString] for &str, &String);
arguments!(|it| integers(*it), [] for *const i16, *const i64, *const u64);
arguments!(|it| integers(*it), [ForWideString] for *const u16, *const i32, *const u32);
arguments!(|it| integers(*it), [ForWideString ForCounter] for *mut u16, *mut i32, *mut u32);
arguments!(|it| integers(*it), [ForCounter] for *mut i16, *mut i64, *mut u64, *mut isize, *mut usize);

#[inline]
fn integers<T>(pointer: *const T) -> CValue<'static> {
    CValue::Integers(pointer.cast_mut().cast(), size_of::<T>() as u8)
}

/// Holds for the element of a list of `u8`.
pub trait IsByte {}

impl IsByte for ByteElement {}

/// An `impl` for `&[u8]` itself would make the compiler choose `u8` for a list of untyped numbers.
macro_rules! byte_lists {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> CArgument for &$type where [T]: IntegerList<Element: IsByte> {
            #[inline]
            fn value(&self) -> CValue<'_> {
                CValue::Text(self[..].bytes().unwrap_or_default())
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Serves<ForString> for &$type where [T]: IntegerList<Element: IsByte> {}
    )*};
}
byte_lists!([T] [T], [T] Vec<T>, [T, const LEN: usize] [T; LEN]);
