//! A float split into its integer mantissa and exponent.

/// The number of significant digits that is enough to tell any two `f64` values apart.
pub(crate) const MAX_DIGITS: usize = 17;

/// How to round a value that lies exactly halfway between two results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    Even,
    Away,
}

impl Ties {
    /// 1 if a tie after a digit of this parity rounds up, else 0.
    #[inline]
    pub(crate) fn up(self, last_digit: u64) -> u64 {
        last_digit & 1 | u64::from(self == Self::Away)
    }
}

/// The magnitude of a finite float, `mantissa * 2^exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binary {
    pub(crate) mantissa: u64,
    pub(crate) exponent: i32,
}

impl Binary {
    pub(crate) const F64_FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    pub(crate) const F64_MIN_EXPONENT: i32 = f64::MIN_EXP - f64::MANTISSA_DIGITS as i32;
    pub(crate) const F32_FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
    pub(crate) const F32_MIN_EXPONENT: i32 = f32::MIN_EXP - f32::MANTISSA_DIGITS as i32;

    #[inline]
    pub(crate) fn of(value: f64) -> Self {
        Self::decode(value.abs().to_bits(), Self::F64_FRACTION_BITS, Self::F64_MIN_EXPONENT)
    }

    /// A faster `of` for normal numbers. Returns `None` for zero, subnormals, infinity and NaN.
    #[inline]
    pub(crate) fn of_normal(value: f64) -> Option<Self> {
        const ONE: u64 = 1 << Binary::F64_FRACTION_BITS;
        let steps = ((value.to_bits() / ONE) as u32 & 0x7ff).wrapping_sub(1);
        let exponent = Self::F64_MIN_EXPONENT.wrapping_add(steps as i32);
        (steps < 0x7fe).then_some(Self { mantissa: (value.to_bits() % ONE) | ONE, exponent })
    }

    #[inline]
    pub(crate) fn decode(bits: u64, fraction_bits: u32, min_exponent: i32) -> Self {
        // Subnormals share the exponent of the smallest normal numbers, and lack the leading one.
        let steps = (bits >> fraction_bits).saturating_sub(1);
        Self { mantissa: bits - (steps << fraction_bits), exponent: min_exponent + steps as i32 }
    }
}
