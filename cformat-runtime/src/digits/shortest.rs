//! The shortest digits that read back as the same float: the Schubfach algorithm, with the scaling
//! of [`Unrounded`].

use core::hint::select_unpredictable;

use super::powers::{log2_pow10, log10_pow2, pow10};
use super::scale::{Scientific, Unrounded, times_pow10};
use super::{Binary, MAX_DIGITS, Ties, integer};

/// An `f32` or an `f64`. The type is kept because the shortest digits depend on it.
#[derive(Clone, Copy, Debug)]
pub enum AnyFloat {
    /// An `f32`.
    Single(f32),
    /// An `f64`.
    Double(f64),
}

impl AnyFloat {
    #[inline]
    pub(crate) fn get(self) -> f64 {
        match self {
            Self::Single(value) => value.into(),
            Self::Double(value) => value,
        }
    }

    /// The shortest digits of a finite value, possibly with trailing zeros. `ties` decides between
    /// two candidates that are equally near.
    #[inline]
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
        // At a power of two, the gap to the float below is half the gap to the float above.
        let lopsided = mantissa == 1 << fraction_bits && exponent > min_exponent;
        // At this scale the numbers that read back as the value span 1 to 10 units.
        let power = -log10_pow2(exponent, lopsided);
        let zeros = mantissa.leading_zeros();
        let scale = |bits| Unrounded::scale(bits, exponent - zeros as i32, power);
        let middle = mantissa << zeros;
        let half_step = 1 << (zeros - 1);
        // Parsing rounds ties to even, so for an odd mantissa the two ends of the span read back as
        // its neighbours.
        let open = mantissa & 1;
        let low = Unrounded(scale(middle - (half_step >> u32::from(lopsided))).0 + open).ceil();
        let high = Unrounded(scale(middle + half_step).0 - open).floor();
        let round = high / 10 * 10;
        let nearest = scale(middle).round(ties).max(low);
        let digits = select_unpredictable(round >= low, round, nearest);
        let len = integer::count(digits);
        Scientific { digits, len, exponent: len as i32 - 1 - power }
    }
}

/// Like `AnyFloat::shortest`, but with one product, by Yaoyuan Guo's method. After scaling, it
/// takes the multiple of ten that is within half a step of the value, or else the nearest integer.
/// A step is the gap between adjacent floats.
///
/// `None` for a power of two, for a value that is not a normal number, and where the product's
/// error could change the result.
#[inline]
pub(crate) fn estimate(value: f64) -> Option<Scientific> {
    // Distances are fixed-point numbers with 60 fraction bits. Their error is less than 2 in the
    // last place.
    const ONE: u64 = 1 << 60;
    const DOUBT: u64 = 4;
    let is_near = |left: u64, right: u64| left.wrapping_sub(right).wrapping_add(DOUBT) <= 2 * DOUBT;
    let is_lopsided = |value: &Binary| value.mantissa == 1 << Binary::F64_FRACTION_BITS;
    let Binary { mantissa, exponent } = Binary::of_normal(value).filter(|it| !is_lopsided(it))?;
    let power = -log10_pow2(exponent, false);
    // After scaling, a step is 1 to 10 units, so `step_bits` is 0 to 3.
    let step_bits = (exponent + log2_pow10(power)) as u32;
    let (whole, fraction) = times_pow10(mantissa << (step_bits + 1), power);
    let half_step = (pow10(power) >> 64) as u64 >> (4 - step_bits);
    let below = whole / 10 * 10;
    let down = (whole - below) * ONE + (fraction >> 4);
    let up = 10 * ONE - down;
    if is_near(down, half_step) || is_near(up, half_step) || is_near(fraction, 1 << 63) {
        return None;
    }
    let digits = select_unpredictable(down < half_step, below, whole + (fraction >> 63));
    let digits = select_unpredictable(up < half_step, below + 10, digits);
    // There are 16 or 17 digits, so one comparison counts them.
    let short = digits < integer::POW10[MAX_DIGITS - 1];
    Some(Scientific {
        digits: select_unpredictable(short, digits * 10, digits),
        len: MAX_DIGITS,
        exponent: MAX_DIGITS as i32 - 1 - i32::from(short) - power,
    })
}
