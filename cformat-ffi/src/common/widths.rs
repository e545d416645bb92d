//! The widths of Rust's and C's integers as types, so that the compiler can compare them for the target.
#![allow(missing_docs)]

use core::ffi::{c_char, c_int, c_longlong, c_short};

use super::sizes::LONG;

pub struct Bits<const COUNT: u32>;

pub type CChar = Bits<{ c_char::BITS }>;
pub type CShort = Bits<{ c_short::BITS }>;
pub type CInt = Bits<{ c_int::BITS }>;
pub type CLong = Bits<{ LONG as u32 }>;
pub type CLongLong = Bits<{ c_longlong::BITS }>;
pub type CSize = Bits<{ usize::BITS }>;

/// A primitive integer type. There is an `impl` for each, so asking for this leaves an untyped literal untyped.
pub trait Integer: Copy {
    type Width;

    /// The low 64 bits, after the value is extended by its own sign.
    fn low_bits(self) -> i64;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Integer for $type {
            type Width = Bits<{ 8 * size_of::<$type>() as u32 }>;

            #[inline(always)]
            #[allow(clippy::unnecessary_cast)]
            fn low_bits(self) -> i64 {
                self as i64
            }
        }
    )*};
}
integers!(bool i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Compares the width of an argument with `Read`, the width of the type that its directive reads.
pub trait Compare<Read> {
    /// `()` if the argument is no wider, and else [`WiderThanItsDirective`].
    type Verdict: Default;
}

#[derive(Default)]
#[must_use = "this integer is wider than the type that its directive reads, so only its low bits are printed; give the directive a length, as in `%ld`, `%lld` or `%zu`, or cast the argument"]
pub struct WiderThanItsDirective;

macro_rules! verdicts {
    () => {};
    ($first:literal $($wider:literal)*) => {
        impl Compare<Bits<$first>> for Bits<$first> { type Verdict = (); }
        $(
            impl Compare<Bits<$wider>> for Bits<$first> { type Verdict = (); }
            impl Compare<Bits<$first>> for Bits<$wider> { type Verdict = WiderThanItsDirective; }
        )*
        verdicts!($($wider)*);
    };
}
verdicts!(8 16 32 64 128);
