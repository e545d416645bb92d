//! Converts a number to the C type that its directive reads.

use core::ffi::{c_int, c_longlong};

use crate::widths::{CInt, CLong, CLongLong, CSize, Integer, Long, NoWiderThan};

macro_rules! integers {
    ($($function:ident $trait:ident $width:ty => $type:ty, [$($diagnostic:tt)*])*) => {$(
        #[diagnostic::on_unimplemented($($diagnostic)*)]
        pub trait $trait<const N: usize> {
            fn bits(&self) -> i64;
        }

        #[diagnostic::do_not_recommend]
        impl<T: Integer<Width: NoWiderThan<$width>>, const N: usize> $trait<N> for T {
            #[inline]
            fn bits(&self) -> i64 {
                self.low_bits()
            }
        }

        /// The argument as the integer type that C reads.
        #[inline]
        #[allow(clippy::unnecessary_cast)]
        pub fn $function<const N: usize>(value: &dyn $trait<N>) -> $type {
            value.bits() as $type
        }
    )*};
}

integers! {
    pass_int IntArgument CInt => c_int, [
        message = "the directive reads an `int`, but argument {N} after the format is `{Self}`",
        label = "pass an integer that is no wider, or bits would be lost: write a directive for 64 bits, such as `%lld`, or cast it with `as c_int`",
        note = "if it is no integer, write `%p` for a pointer or `%f` for a float, cast a `char` or an enum with `as`, or put `*` before a reference"
    ]
    pass_star StarArgument CInt => c_int, [
        message = "the `*` reads an `int`, but argument {N} after the format is `{Self}`",
        label = "pass an integer that is no wider, or bits would be lost: cast it with `as c_int`",
        note = "`%.*s` also takes one `&str` or `&[u8]` in place of its length and its pointer"
    ]
    pass_long LongArgument CLong => Long, [
        message = "the directive reads a `long`, but argument {N} after the format is `{Self}`",
        label = "pass an integer that is no wider, or bits would be lost: a `long` has 32 bits on Windows and on 32-bit targets, so write `%lld` for 64 bits, or cast it with `as c_long`",
        note = "if it is no integer, write `%p` for a pointer or `%f` for a float, cast a `char` or an enum with `as`, or put `*` before a reference"
    ]
    pass_long_long LongLongArgument CLongLong => c_longlong, [
        message = "the directive reads a `long long`, but argument {N} after the format is `{Self}`",
        label = "pass an integer that is no wider, or bits would be lost: cast it with `as i64`",
        note = "if it is no integer, write `%p` for a pointer or `%f` for a float, cast a `char` or an enum with `as`, or put `*` before a reference"
    ]
    pass_size SizeArgument CSize => isize, [
        message = "the directive reads a `size_t`, but argument {N} after the format is `{Self}`",
        label = "pass an integer that is no wider, or bits would be lost: write `%lld` for 64 bits, or cast it with `as usize`",
        note = "if it is no integer, write `%p` for a pointer or `%f` for a float, cast a `char` or an enum with `as`, or put `*` before a reference"
    ]
    pass_byte ByteArgument CInt => c_int, [
        message = "`%c` prints one byte, but argument {N} after the format is `{Self}`",
        label = "pass a `u8`, such as `b'a'`, or cast an ASCII `char` with `as u8`",
        note = "for any other `char`, write `%.*s` and pass `letter.encode_utf8(&mut [0; 4])`"
    ]
    pass_code_point CharacterArgument CInt => c_int, [
        message = "the directive reads a character as an `int`, but argument {N} after the format is `{Self}`",
        label = "pass a `char`, or its code as an integer that is no wider than an `int`"
    ]
    pass_long_code_point LongCharacterArgument CLong => Long, [
        message = "the directive reads a character as a `long`, but argument {N} after the format is `{Self}`",
        label = "pass a `char`, or its code as an integer that is no wider than a `long`"
    ]
}

macro_rules! characters {
    ($($trait:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: usize> $trait<N> for char {
            #[inline]
            fn bits(&self) -> i64 {
                u32::from(*self).into()
            }
        }
    )*};
}
characters!(CharacterArgument LongCharacterArgument);

#[diagnostic::on_unimplemented(
    message = "the directive reads a `double`, but argument {N} after the format is `{Self}`",
    label = "pass an `f64` or an `f32`; cast an integer with `as f64`"
)]
pub trait DoubleArgument<const N: usize> {
    fn double(&self) -> f64;
}

macro_rules! floats {
    ($($type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: usize> DoubleArgument<N> for $type {
            #[inline]
            fn double(&self) -> f64 {
                (*self).into()
            }
        }
    )*};
}
floats!(f32 f64);

/// The argument as a `double`.
#[inline]
pub fn pass_double<const N: usize>(value: &dyn DoubleArgument<N>) -> f64 {
    value.double()
}
