//! `%e` and `%g` up to 17 digits: by an estimate, or else by Russ Cox's unrounded scaling.

use core::hint::select_unpredictable;

use super::integer::POW10;
use super::powers::{log2_pow10, log10_pow2, pow10};
use super::{Binary, MAX_DIGITS, Ties};

/// The two upper words of `factor` times the 128 leading bits of `10^power`.
#[inline]
pub(super) fn times_pow10(factor: u64, power: i32) -> (u64, u64) {
    let factor = u128::from(factor);
    let ten = pow10(power);
    let product = factor * (ten >> 64) + ((factor * u128::from(ten as u64)) >> 64);
    ((product >> 64) as u64, product as u64)
}

/// A fixed-point number with two bits after the point: the bit for one half, and a sticky bit that
/// is set if any lower bit was. That is enough to round it in any direction.
#[derive(Clone, Copy)]
pub(super) struct Unrounded(pub(super) u64);

impl Unrounded {
    /// Computes `mantissa * 2^exponent * 10^power`. `mantissa` must have at most 55 significant
    /// bits, left-aligned, and the result must be below 2^58.
    ///
    /// The power of ten is rounded up, so the 192-bit product is too large by less than 2^64: the
    /// error is within its lowest word. For these inputs no inexact product comes that close to a
    /// multiple of one half. So the bits between the half bit and the lowest word are all zero only
    /// if the result is exact.
    #[cfg_attr(feature = "small", inline(never))]
    #[cfg_attr(not(feature = "small"), inline)]
    pub(super) fn scale(mantissa: u64, exponent: i32, power: i32) -> Self {
        let (high, middle) = times_pow10(mantissa, power);
        let shift = -(exponent + log2_pow10(power) + 2) as u32;
        let sticky = high & ((1 << shift) - 1) | middle != 0;
        Self((high >> shift) << 1 | u64::from(sticky))
    }

    pub(super) fn floor(self) -> u64 {
        self.0 >> 2
    }

    pub(super) fn ceil(self) -> u64 {
        (self.0 + 3) >> 2
    }

    #[inline]
    pub(super) fn round(self, ties: Ties) -> u64 {
        (self.0 + 1 + ties.up(self.floor())) >> 2
    }

    #[inline]
    fn tenth(self) -> Self {
        Self((self.0 / 10) | u64::from(!self.0.is_multiple_of(10)))
    }
}

/// The number `d.ddd * 10^exponent`, where `digits` holds the `len` digits as an integer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scientific {
    pub(crate) digits: u64,
    pub(crate) len: usize,
    pub(crate) exponent: i32,
}

/// Rounds to `len` (1 to 17) significant digits. `None` if the value is not finite.
#[inline]
pub(crate) fn round(value: f64, len: usize, ties: Ties) -> Option<Scientific> {
    let (digits, exponent) = match estimate(value, len) {
        Some(rounded) => rounded,
        None if value.is_finite() => exactly(Binary::of(value), len, ties),
        None => return None,
    };
    Some(Scientific { digits, len, exponent })
}

/// The rounded digits and the exponent, from one approximate product. `None` if `len` is 1, or if
/// the value is not a normal number, is near a tie, or rounds up to a power of ten.
#[inline]
fn estimate(value: f64, len: usize) -> Option<(u64, i32)> {
    const SPARE_BITS: u32 = u64::BITS - f64::MANTISSA_DIGITS;
    // How near to a tie the 64-bit fraction may be before the estimate is rejected. For up to eight
    // digits only the product's upper word is computed. That leaves 35 bits of fraction, so the
    // error is below 10 * 2^29.
    const DOUBT: u64 = 1 << 40;
    let Binary { mantissa, exponent } = Binary::of_normal(value).filter(|_| len > 1)?;
    let mantissa = mantissa << SPARE_BITS;
    let binary = exponent - SPARE_BITS as i32;
    // `guess` is the decimal exponent or one more. If it is one more, the scaled value is one digit
    // short.
    let guess = log10_pow2(binary + 63, false) + 1;
    let power = len as i32 - 1 - guess;
    let (high, middle) = if len <= 8 {
        (((u128::from(mantissa) * (pow10(power) >> 64)) >> 64) as u64, 0)
    } else {
        times_pow10(mantissa, power)
    };
    let shift = -(binary + log2_pow10(power) + 1) as u32 % u64::BITS;
    let scaled = (u128::from(high) << 64 | u128::from(middle)) >> shift;
    let short = ((scaled >> 64) as u64) < POW10[len.min(MAX_DIGITS) - 1];
    let rounded = scaled * select_unpredictable(short, 10, 1) + (1 << 63);
    let digits = (rounded >> 64) as u64;
    let fraction = rounded as u64;
    let is_sure = fraction.wrapping_add(DOUBT) > 2 * DOUBT && digits < POW10[len.min(MAX_DIGITS)];
    is_sure.then_some((digits, guess - i32::from(short)))
}

#[inline(never)]
fn exactly(value: Binary, len: usize, ties: Ties) -> (u64, i32) {
    if value.mantissa == 0 {
        return (0, 0);
    }
    let zeros = value.mantissa.leading_zeros();
    let mantissa = value.mantissa << zeros;
    let binary = value.exponent - zeros as i32;
    // `guess` is the decimal exponent or one less. If it is one less, the scaled value has one
    // digit too many.
    let guess = log10_pow2(binary + 63, false);
    let scaled = Unrounded::scale(mantissa, binary, len as i32 - 1 - guess);
    // The second arm drops the extra digit, which may also come from a carry, as when 99.9 rounds
    // to 100. A tenth of `scaled` is below `10^len / 5`, so rounding it cannot add a digit again.
    match scaled.round(ties) {
        digits if digits < POW10[len.min(MAX_DIGITS)] => (digits, guess),
        _ => (scaled.tenth().round(ties), guess + 1),
    }
}
