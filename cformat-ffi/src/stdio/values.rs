//! How Rust's types become C's arguments.
//!
//! In a literal, numbers and addresses are checked by the runtime's probes, and so get the errors of `cprintf!`.

use alloc::{ffi::CString, string::String, vec::Vec};
use core::ffi::{CStr, c_void};
use core::ops::Deref;
use core::ptr::NonNull;

use cformat_runtime::Arg;
use cformat_runtime::for_ffi::{Addressed, MaybeAddressed, Route, bits_of, float_of};

/// An argument, as far as C tells them apart.
#[derive(Clone, Copy)]
pub enum CValue<'a> {
    /// Extended by its own sign.
    Integer(u64),
    Double(f64),
    /// A pointer to bytes or to `void`.
    String(*const u8),
    /// It ends at its first NUL, if it has one.
    Text(&'a [u8]),
    /// A pointer to integers of so many bytes, such as a wide string or the place for `%n`.
    Integers(*mut u8, u8),
    /// Any other pointer.
    Address(u64),
    /// What no directive takes.
    Nothing,
}

#[inline(always)]
pub fn integer_value(arg: Arg<'_>) -> CValue<'static> {
    bits_of(arg).map_or(CValue::Nothing, CValue::Integer)
}

#[inline(always)]
pub fn double_value(arg: Arg<'_>) -> CValue<'static> {
    float_of(arg).map_or(CValue::Nothing, CValue::Double)
}

#[inline(always)]
pub fn address_value(arg: Arg<'_>) -> CValue<'static> {
    bits_of(arg).map_or(CValue::Nothing, CValue::Address)
}

/// A type that a variadic function can be passed, or text.
pub trait CArgument {
    fn value(&self) -> CValue<'_>;
}

/// Declares a trait whose message is the error for a wrong type, and the function that asks for it.
macro_rules! checks {
    ($($function:ident $name:ident $message:literal $label:literal)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = $label)]
        pub trait $name<const N: usize>: CArgument {}

        #[inline(always)]
        pub fn $function<const N: usize>(value: &impl $name<N>) -> CValue<'_> {
            value.value()
        }
    )*};
}

checks! {
    format_value IsFormat "a format must be a C string or text, but this is `{Self}`" "not a format"
    text_value IsText "`%s` needs a C string or text, but argument {N} is `{Self}`"
        "pass a pointer to `c_char`, a `&CStr`, a `&str` or a `&[u8]`"
    wide_value IsWide "`%ls` needs a wide string, but argument {N} is `{Self}`" "pass a pointer to `wchar_t`"
    counter_value IsCounter "`%n` needs a pointer to an integer, but argument {N} is `{Self}`"
        "pass `&raw mut count`, or write `\\n` for a new line"
}

macro_rules! arguments {
    (|$it:ident| $value:expr, $traits:tt for $($type:ty),*) => {$(
        impl CArgument for $type {
            #[inline(always)]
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
        impl<const N: usize> $name<N> for $type {}
    )*};
}

arguments!(|it| CValue::Integer(*it as u64), [] for i8, i16, i32, i64, i128, isize, bool, char);
arguments!(|it| CValue::Integer(*it as u64), [] for u8, u16, u32, u64, u128, usize);
arguments!(|it| CValue::Double(*it as f64), [] for f32, f64);
arguments!(|it| CValue::String(*it as _), [IsText IsFormat] for *const i8, *const u8, *const c_void, *mut c_void);
arguments!(|it| CValue::String(*it as _), [IsText IsFormat IsCounter] for *mut i8, *mut u8);
arguments!(|it| CValue::String(it.as_ptr() as _), [IsText IsFormat] for NonNull<i8>, NonNull<u8>, &CStr, &CString);
arguments!(|it| CValue::String(it.map_or(core::ptr::null(), CStr::as_ptr) as _), [IsText IsFormat] for Option<&CStr>);
arguments!(|it| CValue::Text(it.as_bytes()), [IsText IsFormat] for &str, &String);
arguments!(|it| CValue::Text(it), [IsText IsFormat] for &[u8], &Vec<u8>);
arguments!(|it| integers(*it), [] for *const i16, *const i64, *const u64);
arguments!(|it| integers(*it), [IsWide] for *const u16, *const i32, *const u32);
arguments!(|it| integers(*it), [IsWide IsCounter] for *mut u16, *mut i32, *mut u32);
arguments!(|it| integers(*it), [IsCounter] for *mut i16, *mut i64, *mut u64, *mut isize, *mut usize);

#[inline(always)]
fn integers<T>(pointer: *const T) -> CValue<'static> {
    CValue::Integers(pointer.cast_mut().cast(), size_of::<T>() as u8)
}

impl<const LEN: usize> CArgument for &[u8; LEN] {
    #[inline(always)]
    fn value(&self) -> CValue<'_> {
        CValue::Text(&self[..])
    }
}

impl<const N: usize, const LEN: usize> IsText<N> for &[u8; LEN] {}
impl<const N: usize, const LEN: usize> IsFormat<N> for &[u8; LEN] {}

/// An argument of a format that is read at run time. Each step derefs to the next, and the compiler calls the
/// method of the first that takes the type.
pub struct AnyArgument<'a, T>(AnyPointer<'a, T>);
pub struct AnyPointer<'a, T>(AnyOptionalPointer<'a, T>);
pub struct AnyOptionalPointer<'a, T>(&'a T);

#[inline(always)]
pub fn any<T>(value: &T) -> AnyArgument<'_, T> {
    AnyArgument(AnyPointer(AnyOptionalPointer(value)))
}

macro_rules! steps {
    ($($step:ident $next:ident)*) => {$(
        impl<'a, T> Deref for $step<'a, T> {
            type Target = $next<'a, T>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    )*};
}
steps!(AnyArgument AnyPointer AnyPointer AnyOptionalPointer);

impl<'a, T: CArgument> AnyArgument<'a, T> {
    #[inline(always)]
    pub fn c_value(&self, _: &T) -> CValue<'a> {
        self.0.0.0.value()
    }
}

impl<T: core::fmt::Pointer> AnyPointer<'_, T> {
    #[inline]
    pub fn c_value(&self, pointer: &T) -> CValue<'static> {
        address_value(Addressed::arg(&pointer))
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the argument of a C format",
    label = "pass a number, a pointer or text",
    note = "a `long double` cannot be passed from Rust: keep such a call in libc"
)]
pub trait OptionalPointer {
    fn address(&self) -> CValue<'static>;
}

#[diagnostic::do_not_recommend]
impl<T: core::fmt::Pointer> OptionalPointer for Option<T> {
    fn address(&self) -> CValue<'static> {
        address_value(MaybeAddressed::arg(&self))
    }
}

impl<T> AnyOptionalPointer<'_, T> {
    #[inline]
    pub fn c_value(&self, pointer: &impl OptionalPointer) -> CValue<'static> {
        pointer.address()
    }
}
