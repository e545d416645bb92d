//! The digits of `%.Nf`, from one 128-bit multiplication. The product is exact, so no error bound
//! is needed.

use super::integer::POW10;
use super::{Binary, Ties};

/// A value rounded to a number of places.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fixed {
    pub(crate) whole: u64,
    /// The digits after the point, as an integer.
    pub(crate) fraction: u64,
}

/// Rounds to `places` digits after the point. `None` unless the value is below 2^64 and `places` is
/// at most 19.
#[inline]
pub(crate) fn round(value: Binary, places: usize, ties: Ties) -> Option<Fixed> {
    let Binary { mantissa, exponent } = value;
    let scale = *POW10.get(places)?;
    let shift = exponent.wrapping_neg() as u32;
    // `scaled` is the fraction times 10^places, with 64 bits after the binary point.
    let (whole, scaled) = if (1..64).contains(&shift) {
        (mantissa >> shift, u128::from(mantissa << (64 - shift)) * u128::from(scale))
    } else if exponent >= 0 {
        let fits = exponent <= (u64::BITS - f64::MANTISSA_DIGITS) as i32;
        return fits.then(|| Fixed { whole: mantissa << exponent, fraction: 0 });
    } else {
        // The bits that are shifted out can only break a tie, so one sticky bit stands for them.
        let product = u128::from(mantissa) * u128::from(scale);
        let excess = (shift - 64).min(127);
        (0, product >> excess | u128::from(product.trailing_zeros() < excess))
    };
    let last_digit = if places == 0 { whole } else { (scaled >> 64) as u64 };
    let half = (1 << 63) - 1 + ties.up(last_digit);
    let fraction = ((scaled + u128::from(half)) >> 64) as u64;
    Some(if fraction == scale {
        Fixed { whole: whole + 1, fraction: 0 }
    } else {
        Fixed { whole, fraction }
    })
}
