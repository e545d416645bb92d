//! The C type that a directive reads.

use cformat_runtime::for_ffi::{AVOID_BRANCHES, SMALL};
use cformat_syntax::{Conversion, Flags, Length, Spec};

use super::abi::{Class, FLOATS, Floats};
use crate::common::sizes::{FAST, bits, is_disputed, is_wide};

/// The type of an argument. Two directives can share an argument only if they read it as the same
/// `Type`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Type {
    Int32,
    Int64,
    Double,
    LongDouble,
    /// `char *` or `void *`, which C lets a callee read in place of each other.
    Pointer,
    WideText,
    /// The pointer of a `%n`, by the bits of the integer that it points to.
    Counter8,
    Counter16,
    Counter32,
    Counter64,
}

/// Packs what decides the type into ten bits: the length, the case of the letter, and the
/// conversion.
#[inline]
const fn key(spec: Spec) -> usize {
    let [.., conversion, length, _, _, _] = spec.shape().to_le_bytes();
    (length as usize & 15) << 6 | (spec.has(Flags::UPPER) as usize) << 5 | conversion as usize & 31
}

/// [`Type::derive`] for each [`key`]. The `match` in `derive` is an indirect jump, which is often
/// mispredicted.
static TYPES: [Option<Type>; 1 << 10] = {
    let mut types = [None; 1 << 10];
    let mut at = 0;
    while at < types.len() {
        let spec = Spec::from_shape((at as u64 >> 6) << 32 | (at as u64 & 31) << 24);
        let spec = if at & 32 == 0 { spec } else { spec.with(Flags::UPPER) };
        types[key(spec)] = Type::derive(spec);
        at += 1;
    }
    types
};

impl Type {
    /// The type that a directive reads, or `None` if C libraries disagree on the type.
    #[inline]
    pub(crate) fn of(spec: Spec) -> Option<Self> {
        if AVOID_BRANCHES { TYPES[key(spec)] } else { Self::derive(spec) }
    }

    #[inline(never)]
    const fn derive(spec: Spec) -> Option<Self> {
        let conversion = spec.conversion();
        let length = spec.length();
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
            Conversion::Skipped if matches!(length, Length::None) => Self::Int32,
            Conversion::Skipped => Self::Pointer,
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

    #[inline]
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

/// A directive with no flag, width or precision. Four in five real directives are one of these.
/// They need no check, and both passes of a call take them by a shorter way.
#[derive(Clone, Copy)]
pub(crate) enum Bare {
    /// `%s`
    String,
    /// `%d`, `%i` or `%u`, with any length.
    Decimal,
}

impl Bare {
    /// Returns `None` for any other directive, and always with `small`.
    #[inline]
    pub(crate) fn of(spec: Spec) -> Option<Self> {
        const STRING: u64 = Spec::plain(Conversion::Text).shape();
        const SIGNED: u32 = Spec::plain(Conversion::Signed).shape() as u32;
        const UNSIGNED: u32 = Spec::plain(Conversion::Unsigned).shape() as u32;
        // The low half of a shape has the flags and the conversion, but not the length.
        match spec.without(Flags::LENGTH).shape() as u32 {
            _ if SMALL => None,
            _ if spec.shape() == STRING => Some(Self::String),
            SIGNED | UNSIGNED => Some(Self::Decimal),
            _ => None,
        }
    }

    /// The same as [`Type::of`].
    #[inline]
    pub(crate) fn reads(self, spec: Spec) -> Type {
        match self {
            Self::String => Type::Pointer,
            Self::Decimal if bits(spec) == 64 => Type::Int64,
            Self::Decimal => Type::Int32,
        }
    }
}

/// Whether the float that a directive prints can be found in a list of this target.
#[inline]
pub(crate) const fn can_read_float(spec: Spec) -> bool {
    match FLOATS {
        Floats::None => false,
        Floats::NoLongDouble => matches!(spec.length(), Length::None),
        _ => true,
    }
}
