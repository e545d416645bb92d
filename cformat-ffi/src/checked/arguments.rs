//! Converts each argument to the C type that its directive reads.
//!
//! Each function asks for a trait whose message is the error for a wrong type. `N` is the number of the argument, counted
//! from the format.

use core::ffi::{CStr, c_int, c_longlong, c_void};
use core::ptr::{self, NonNull};

use crate::common::sizes::Long;
use crate::common::wide::Unit;
use crate::common::widths::{Bits, CInt, CLong, CLongLong, CSize, Compare, Integer};

/// Holds for the verdict that an integer is no wider than the type that is read.
pub trait IsNoWider {}
impl IsNoWider for () {}

/// Holds if two widths are equal.
pub trait IsEqual<Other> {}
impl<Width> IsEqual<Width> for Width {}

macro_rules! integers {
    ($($function:ident $trait:ident $width:ty => $type:ty, $message:literal $advice:literal)*) => {$(
        #[diagnostic::on_unimplemented(
            message = $message,
            label = $advice,
            note = "if it is no integer, write `%p` for a pointer or `%f` for a float, cast a `char` or an enum with `as`, or put `*` before a reference"
        )]
        pub trait $trait<const N: usize> {
            fn bits(self) -> i64;
        }

        #[diagnostic::do_not_recommend]
        impl<T: Integer<Width: Compare<$width, Verdict: IsNoWider>>, const N: usize> $trait<N> for T {
            #[inline(always)]
            fn bits(self) -> i64 {
                self.low_bits()
            }
        }

        #[inline(always)]
        #[allow(clippy::unnecessary_cast)]
        pub fn $function<const N: usize>(value: impl $trait<N>) -> $type {
            value.bits() as $type
        }
    )*};
}

integers! {
    pass_int FitsInt CInt => c_int,
        "the directive reads an `int`, but argument {N} after the format is `{Self}`"
        "pass an integer that is no wider, or bits would be lost: write `%lld` for 64 bits or `%zu` for a `usize`, or cast it with `as c_int`"
    pass_star FitsStar CInt => c_int,
        "the `*` reads an `int`, but argument {N} after the format is `{Self}`"
        "pass an integer that is no wider, or bits would be lost: cast it with `as c_int`"
    pass_long FitsLong CLong => Long,
        "the directive reads a `long`, but argument {N} after the format is `{Self}`"
        "pass an integer that is no wider, or bits would be lost: a `long` has 32 bits on Windows and on 32-bit targets, so write `%lld` for 64 bits or `%zu` for a `usize`, or cast it with `as c_long`"
    pass_long_long FitsLongLong CLongLong => c_longlong,
        "the directive reads a `long long`, but argument {N} after the format is `{Self}`"
        "pass an integer that is no wider, or bits would be lost: cast it with `as i64`"
    pass_size FitsSize CSize => isize,
        "the directive reads a `size_t`, but argument {N} after the format is `{Self}`"
        "pass an integer that is no wider, or bits would be lost: write `%lld` for 64 bits, or cast it with `as usize`"
}

#[diagnostic::on_unimplemented(
    message = "the directive reads a `double`, but argument {N} after the format is `{Self}`",
    label = "pass an `f64` or an `f32`; cast an integer with `as f64`"
)]
pub trait FitsDouble<const N: usize> {
    fn double(self) -> f64;
}

macro_rules! floats {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: usize> FitsDouble<N> for $type {
            #[inline(always)]
            fn double(self) -> f64 {
                self.into()
            }
        }
    )*};
}
floats!(f32 f64);

#[inline(always)]
pub fn pass_double<const N: usize>(value: impl FitsDouble<N>) -> f64 {
    value.double()
}

/// A raw pointer, a `NonNull` or a reference.
pub trait AnyPointer {
    fn address(self) -> *const c_void;
}

/// A raw pointer or a `NonNull`. A reference is none, since it lends only one element and no string.
pub trait RawPointer: AnyPointer {
    type Pointee;
}

/// A pointer through which C may write.
pub trait MutPointer: AnyPointer {
    type Pointee;
}

macro_rules! pointers {
    ($($type:ty, |$pointer:ident| $raw:expr, [$($trait:ident)*];)*) => {$(
        impl<T: ?Sized> AnyPointer for $type {
            #[inline(always)]
            fn address(self) -> *const c_void {
                let $pointer = self;
                $raw as *const c_void
            }
        }
        $(impl<T> $trait for $type { type Pointee = T; })*
    )*};
}

pointers! {
    *const T, |pointer| pointer, [RawPointer];
    *mut T, |pointer| pointer, [RawPointer MutPointer];
    NonNull<T>, |pointer| pointer.as_ptr(), [RawPointer MutPointer];
    &T, |pointer| ptr::from_ref(pointer), [];
    &mut T, |pointer| ptr::from_mut(pointer), [MutPointer];
}

/// What a C string can be declared to consist of.
pub trait StringUnit {}

impl StringUnit for i8 {}
impl StringUnit for u8 {}
impl StringUnit for c_void {}

/// A C string: a pointer to `i8`, `u8` or `c_void`, or a reference to a `CStr` or to one of its owners.
pub trait CStringLike {
    fn start(self) -> *const c_void;
}

macro_rules! strings {
    ($($type:ty),*) => {$(
        impl<T: StringUnit> CStringLike for $type {
            #[inline(always)]
            fn start(self) -> *const c_void {
                self.address()
            }
        }
    )*};
}
strings!(*const T, *mut T, NonNull<T>);

impl<T: AsRef<CStr> + ?Sized> CStringLike for &T {
    #[inline(always)]
    fn start(self) -> *const c_void {
        self.as_ref().as_ptr().cast()
    }
}

macro_rules! addresses {
    ($($function:ident $trait:ident<$($parameter:ident)?> [$($bounds:tt)*] $method:ident, $message:literal $advice:literal)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = $advice)]
        pub trait $trait<const N: usize $(, $parameter)?> {
            fn passed(self) -> *const c_void;
        }

        #[diagnostic::do_not_recommend]
        impl<T: $($bounds)*, const N: usize $(, $parameter)?> $trait<N $(, $parameter)?> for T {
            #[inline(always)]
            fn passed(self) -> *const c_void {
                self.$method()
            }
        }

        #[inline(always)]
        pub fn $function<const N: usize $(, $parameter)?>(value: impl $trait<N $(, $parameter)?>) -> *const c_void {
            value.passed()
        }
    )*};
}

addresses! {
    pass_string FitsString<> [CStringLike] start,
        "`%s` reads a C string, but argument {N} after the format is `{Self}`"
        "pass a pointer to `c_char`, a `&CStr` or a `&CString`; a `&str` has no NUL, so write `c\"text\"`, or `%.*s` with its length and its pointer"
    pass_wide_string FitsWideString<> [RawPointer<Pointee: Integer<Width: IsEqual<Bits<{ Unit::BITS }>>>>] address,
        "the directive reads a wide string, but argument {N} after the format is `{Self}`"
        "pass a pointer to `wchar_t`"
    pass_pointer FitsPointer<> [AnyPointer] address,
        "`%p` reads a pointer, but argument {N} after the format is `{Self}`"
        "pass a pointer or a reference, cast a function (`as *const ()`), or write `%#x` for a number"
    pass_counter FitsCounter<Width> [MutPointer<Pointee: Counter<Width>>] address,
        "the directive writes through a pointer to an integer, but argument {N} after the format is `{Self}`"
        "pass `&raw mut count`, where `count` has the size that the length names: a `c_int` for `%n`"
}

/// An integer of exactly this width. `Shl` rules out `bool`, of which C could write an invalid value.
pub trait Counter<Width> {}

impl<T: Integer<Width: IsEqual<Width>> + core::ops::Shl<u32>, Width> Counter<Width> for T {}

#[diagnostic::on_unimplemented(
    message = "the format must be a C string, but this is `{Self}`",
    label = "C needs a pointer to `c_char`, a `&CStr` or a `&CString`, which end in a NUL"
)]
pub trait FitsFormat {
    fn passed(self) -> *const c_void;
}

#[diagnostic::do_not_recommend]
impl<T: CStringLike> FitsFormat for T {
    #[inline(always)]
    fn passed(self) -> *const c_void {
        self.start()
    }
}

#[inline(always)]
pub fn pass_format(format: impl FitsFormat) -> *const c_void {
    format.passed()
}
