//! The shortest digits that read back as the same float: the Schubfach idea, on unrounded scaling.

use core::hint::select_unpredictable;

use super::powers::log10_pow2;
use super::scale::{MAX_DIGITS, Scientific, Unrounded};
use super::{Binary, Ties, digits};

/// A float that remembers its type, on which its shortest digits depend.
#[derive(Clone, Copy, Debug)]
pub enum Float {
    /// An `f32`.
    Single(f32),
    /// An `f64`.
    Double(f64),
}

impl Float {
    #[inline]
    pub(crate) fn get(self) -> f64 {
        match self {
            Self::Single(value) => value.into(),
            Self::Double(value) => value,
        }
    }

    /// The shortest digits of a finite value, perhaps with zeros after them. `ties` decides between
    /// two that are equally near.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shortest(self, ties: Ties) -> Scientific {
        let (bits, fraction_bits, min_exponent) = match self {
            Self::Single(value) => {
                (value.abs().to_bits().into(), Binary::F32_FRACTION_BITS, Binary::F32_MIN_EXPONENT)
            }
            Self::Double(value) => {
                (value.abs().to_bits(), Binary::F64_FRACTION_BITS, Binary::F64_MIN_EXPONENT)
            }
        };
        let Binary { mantissa, exponent } = Binary::decode(bits, fraction_bits, min_exponent);
        if mantissa == 0 {
            return Scientific { digits: 0, len: 1, exponent: 0 };
        }
        // Below a power of two, the floats stand twice as close as above it.
        let lopsided = mantissa == 1 << fraction_bits && exponent > min_exponent;
        // At this scale the numbers that read back as the value span 1 to 10 units.
        let power = -log10_pow2(exponent, lopsided);
        let zeros = mantissa.leading_zeros();
        let scale = |bits| Unrounded::scale(bits, exponent - zeros as i32, power);
        let (middle, half_step) = (mantissa << zeros, 1 << (zeros - 1));
        // Reading rounds ties to even, so an odd mantissa does not own the ends of its span.
        let open = mantissa & 1;
        let low = Unrounded(scale(middle - (half_step >> u32::from(lopsided))).0 + open).ceil();
        let high = Unrounded(scale(middle + half_step).0 - open).floor();
        let (round, nearest) = (high / 10 * 10, scale(middle).round(ties).max(low));
        let digits = select_unpredictable(round >= low, round, nearest);
        // A normal `f64` has 16 or 17 digits at this scale, which saves counting them.
        if mantissa >> Binary::F64_FRACTION_BITS != 0 {
            let short = digits < digits::POW10[MAX_DIGITS - 1];
            return Scientific {
                digits: select_unpredictable(short, digits * 10, digits),
                len: MAX_DIGITS,
                exponent: MAX_DIGITS as i32 - 1 - i32::from(short) - power,
            };
        }
        let len = digits::count(digits);
        Scientific { digits, len, exponent: len as i32 - 1 - power }
    }
}
