//! The C type that a directive reads.

use core::ffi::c_long;

use cformat_runtime::for_ffi::SMALL;
use cformat_syntax::{Conversion, Flags, Length, Spec};

use crate::abi::{Class, LONG_DOUBLE, LongDouble};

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
            Conversion::Text | Conversion::Char
                if !matches!(length, Length::None | Length::Long | Length::LongLong) =>
            {
                return None;
            }
            Conversion::Text if is_wide(spec) => Self::WideText,
            Conversion::Text | Conversion::Pointer => Self::Pointer,
            Conversion::Char => Self::Int32,
            Conversion::Count => match bits(spec) {
                8 => Self::Counter8,
                16 => Self::Counter16,
                32 => Self::Counter32,
                _ => Self::Counter64,
            },
            _ if conversion.is_integer() && bits(spec) == 64 => Self::Int64,
            _ if conversion.is_integer() => Self::Int32,
            _ if matches!(length, Length::None) || matches!(LONG_DOUBLE, LongDouble::Double) => {
                Self::Double
            }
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

/// Whether it is `%lc`, `%ls`, `%C` or `%S`.
#[inline(always)]
pub(crate) const fn is_wide(spec: Spec) -> bool {
    !matches!(spec.length(), Length::None) || spec.has(Flags::UPPER)
}

/// The size of the integer type that the length names.
#[inline(always)]
pub(crate) const fn bits(spec: Spec) -> u32 {
    match spec.length() {
        Length::Char => 8,
        Length::Short => 16,
        Length::None | Length::Bits32 => 32,
        Length::Long => c_long::BITS,
        Length::Size => usize::BITS,
        _ => 64,
    }
}
