//! The C type that a directive reads.

use cformat_runtime::for_ffi::SMALL;
use cformat_syntax::{Conversion, Flags, Length, Spec};

use crate::abi::{Class, FLOATS, Floats};

/// The bits of `long`. Rust's `c_long` has 64 on UEFI, where its compiler follows Windows.
const LONG: u8 = if cfg!(target_os = "uefi") { 32 } else { core::ffi::c_long::BITS as u8 };

/// The bits of `int_fast8_t`, `int_fast16_t` and `int_fast32_t`. `None` where they depend on the C
/// compiler, as on bare metal: the first two are `int` to gcc, and as short as can be to clang.
const FAST: Option<[u8; 3]> = if cfg!(any(
    all(any(target_os = "linux", target_os = "hurd"), target_env = "gnu"),
    target_env = "uclibc",
    target_os = "android",
)) {
    Some([8, LONG, LONG])
} else if cfg!(any(target_vendor = "apple", all(windows, target_env = "gnu"), target_os = "wasi")) {
    Some([8, 16, 32])
} else if cfg!(any(
    all(any(target_env = "musl", target_env = "ohos"), not(target_arch = "wasm32")),
    all(windows, target_env = "msvc"),
)) {
    Some([8, 32, 32])
} else if cfg!(any(target_os = "freebsd", target_os = "openbsd")) {
    Some([32, 32, 32])
} else {
    None
};

/// Two directives can share an argument if they agree in this.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Type {
    Int32,
    Int64,
    Double,
    LongDouble,
    /// `char *` or `void *`, which C lets a callee take for each other.
    Pointer,
    WideText,
    /// A pointer to an integer of so many bits.
    Counter8,
    Counter16,
    Counter32,
    Counter64,
}

/// What decides the type: the length, the case and the conversion, as they stand in a shape.
#[inline(always)]
const fn key(spec: Spec) -> usize {
    let [.., conversion, length, _, _, _] = spec.shape().to_le_bytes();
    (length as usize & 15) << 6 | (spec.has(Flags::UPPER) as usize) << 5 | conversion as usize & 31
}

/// [`Type::derive`] for each [`key`]. Its `match` is an indirect jump, which is often mispredicted.
static TYPES: [Option<Type>; 1 << 10] = {
    let (mut types, mut at) = ([None; 1 << 10], 0);
    while at < types.len() {
        let spec = Spec::from_shape((at as u64 >> 6) << 32 | (at as u64 & 31) << 24);
        let spec = if at & 32 == 0 { spec } else { spec.with(Flags::UPPER) };
        types[key(spec)] = Type::derive(spec);
        at += 1;
    }
    types
};

impl Type {
    /// For a directive that prints an argument. `None` if C libraries disagree on what it reads.
    #[inline(always)]
    pub(crate) fn of(spec: Spec) -> Option<Self> {
        if SMALL { Self::derive(spec) } else { TYPES[key(spec)] }
    }

    #[inline(never)]
    const fn derive(spec: Spec) -> Option<Self> {
        let (conversion, length) = (spec.conversion(), spec.length());
        Some(match conversion {
            Conversion::Text | Conversion::Char if is_disputed(spec) => return None,
            Conversion::Count
                if FAST.is_none() && matches!(length, Length::Fast8 | Length::Fast16) =>
            {
                return None;
            }
            Conversion::Text if is_wide(spec) => Self::WideText,
            Conversion::Text | Conversion::Pointer => Self::Pointer,
            Conversion::Char => Self::Int32,
            // A directive that is forgiven, whose length says what it passes over.
            Conversion::Percent if matches!(length, Length::None) => Self::Int32,
            Conversion::Percent => Self::Pointer,
            Conversion::Count => match bits(spec) {
                8 => Self::Counter8,
                16 => Self::Counter16,
                32 => Self::Counter32,
                _ => Self::Counter64,
            },
            _ if conversion.is_integer() && bits(spec) == 64 => Self::Int64,
            _ if conversion.is_integer() => Self::Int32,
            _ if matches!(length, Length::None) || matches!(FLOATS, Floats::Double) => Self::Double,
            _ => Self::LongDouble,
        })
    }

    #[inline(always)]
    pub(crate) fn class(self) -> Class {
        match self {
            Self::Int32 => Class::Int32,
            Self::Int64 => Class::Int64,
            Self::Double => Class::Double,
            Self::LongDouble => Class::LongDouble,
            _ if usize::BITS == 32 => Class::Int32,
            _ => Class::Int64,
        }
    }
}

/// Whether it is a `%c` or `%s` that is wide to some C libraries and narrow to others.
#[inline(always)]
pub(crate) const fn is_disputed(spec: Spec) -> bool {
    let length = spec.length();
    let is_microsofts = cfg!(windows) && matches!(length, Length::Short | Length::Wide);
    matches!(spec.conversion(), Conversion::Text | Conversion::Char)
        && !is_microsofts
        && !matches!(length, Length::None | Length::Long | Length::LongLong)
}

/// Whether it is `%lc`, `%ls`, `%C` or `%S`. To Microsoft, `%ws` is too, and `%hS` is not.
#[inline(always)]
pub(crate) const fn is_wide(spec: Spec) -> bool {
    match spec.length() {
        Length::None => spec.has(Flags::UPPER),
        Length::Short => !cfg!(windows),
        _ => true,
    }
}

/// Whether the float that a directive prints can be found in a list of this target.
#[inline(always)]
pub(crate) const fn can_read_float(spec: Spec) -> bool {
    match FLOATS {
        Floats::None => false,
        Floats::NoLongDouble => matches!(spec.length(), Length::None),
        _ => true,
    }
}

/// The size of the integer type that the length names.
#[inline(always)]
pub(crate) const fn bits(spec: Spec) -> u32 {
    // A table takes less flash than a `match`.
    const BITS: [u8; 16] = {
        let mut bits = [64; 16];
        (bits[Length::None as usize], bits[Length::Bits32 as usize]) = (32, 32);
        (bits[Length::Char as usize], bits[Length::Short as usize]) = (8, 16);
        (bits[Length::Long as usize], bits[Length::Size as usize]) = (LONG, usize::BITS as u8);
        // A fast type of unknown size is passed as an `int`.
        [
            bits[Length::Fast8 as usize],
            bits[Length::Fast16 as usize],
            bits[Length::Fast32 as usize],
        ] = if let Some(fast) = FAST { fast } else { [32; 3] };
        bits
    };
    BITS[spec.signature()[1] as usize % BITS.len()] as u32
}
