//! The widths of Rust's and C's integers as types, so that the compiler compares them for the
//! target. For example, `%ld` takes an `i64` if `Bits<64>: NoWiderThan<CLong>`.

#[cfg(not(target_os = "uefi"))]
pub(crate) use core::ffi::c_long as Long;
use core::ffi::{c_char, c_int, c_longlong, c_short};
// On UEFI, Rust's `c_long` has 64 bits, but the C compiler follows Windows.
#[cfg(target_os = "uefi")]
pub(crate) use core::primitive::i32 as Long;

/// A width in bits.
pub struct Bits<const COUNT: u32>;

impl<const COUNT: u32> Bits<COUNT> {
    /// The width as a number, which reads better than this type in an error.
    pub const COUNT: u32 = COUNT;
}

/// The width of `char`.
pub type CChar = Bits<{ c_char::BITS }>;
/// The width of `short`.
pub type CShort = Bits<{ c_short::BITS }>;
/// The width of `int`.
pub type CInt = Bits<{ c_int::BITS }>;
/// The width of `long`.
pub type CLong = Bits<{ Long::BITS }>;
/// The width of `long long`.
pub type CLongLong = Bits<{ c_longlong::BITS }>;
/// The width of `size_t`.
pub type CSize = Bits<{ usize::BITS }>;
/// The width of `wchar_t`.
pub type CWide =
    Bits<{ if cfg!(any(windows, target_os = "uefi", target_arch = "xtensa")) { 16 } else { 32 } }>;

/// A primitive integer or a `bool`. Each has an `impl`, so this bound leaves the type of a number
/// such as `1` open.
pub trait Integer: Copy {
    /// The type's [`Bits`].
    type Width;

    /// The low 64 bits, after the value is extended by its own sign.
    fn low_bits(self) -> i64;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Integer for $type {
            type Width = Bits<{ 8 * size_of::<$type>() as u32 }>;

            #[inline]
            #[allow(clippy::unnecessary_cast)]
            fn low_bits(self) -> i64 {
                self as i64
            }
        }
    )*};
}
integers!(bool i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

pub trait NoWiderThan<Other> {}

macro_rules! ascending {
    () => {};
    ($first:literal $($wider:literal)*) => {
        impl NoWiderThan<Bits<$first>> for Bits<$first> {}
        $(impl NoWiderThan<Bits<$wider>> for Bits<$first> {})*
        ascending!($($wider)*);
    };
}
ascending!(8 16 32 64 128);

pub trait SameAs<Other> {}

impl<Width> SameAs<Width> for Width {}

/// An integer of exactly this width. `Shl` rules out `bool`, to which C could write any byte.
pub trait IntegerOf<Width> {}

impl<T: Integer<Width: SameAs<Width>> + core::ops::Shl<u32>, Width> IntegerOf<Width> for T {}
