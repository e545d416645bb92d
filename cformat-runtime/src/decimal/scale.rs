//! `%e` and `%g` up to 17 digits, by Russ Cox's unrounded scaling.

use core::hint::select_unpredictable;

use super::digits::POW10;
use super::powers::{log2_pow10, log10_pow2, pow10};
use super::{Binary, Ties};

pub(crate) const MAX_DIGITS: usize = 17;

/// A number with two bits after the point: a half, and whether anything follows the half. That is
/// enough to round it in any direction.
#[derive(Clone, Copy)]
pub(super) struct Unrounded(pub(super) u64);

impl Unrounded {
    /// `mantissa * 2^exponent * 10^power`. The mantissa has at most 55 significant bits, at its top,
    /// and the result is below 2^58.
    ///
    /// The table is rounded up, so the product is too large by less than its lowest word. In this
    /// range no inexact product comes that close to a multiple of a half: the bits between the
    /// half and the lowest word are all zero only if the result is exact.
    #[inline]
    pub(super) fn scale(mantissa: u64, exponent: i32, power: i32) -> Self {
        let (mantissa, ten) = (u128::from(mantissa), pow10(power));
        let product = mantissa * (ten >> 64) + ((mantissa * u128::from(ten as u64)) >> 64);
        let (high, middle) = ((product >> 64) as u64, product as u64);
        let shift = -(exponent + log2_pow10(power) + 2) as u32;
        let sticky = high & ((1 << shift) - 1) | middle != 0;
        Self((high >> shift) << 1 | u64::from(sticky))
    }

    #[inline]
    pub(super) fn floor(self) -> u64 {
        self.0 >> 2
    }

    #[inline]
    pub(super) fn ceil(self) -> u64 {
        (self.0 + 3) >> 2
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn round(self, ties: Ties) -> u64 {
        (self.0 + 1 + ties.up(self.floor())) >> 2
    }

    #[inline]
    fn tenth(self) -> Self {
        Self((self.0 / 10) | u64::from(!self.0.is_multiple_of(10)))
    }
}

/// `digits` with a point after the first of its `len` digits, times `10^exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scientific {
    pub(crate) digits: u64,
    pub(crate) len: usize,
    pub(crate) exponent: i32,
}

/// Rounds to `len` (1 to 17) significant digits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn round(value: Binary, len: usize, ties: Ties) -> Scientific {
    if value.mantissa == 0 {
        return Scientific { digits: 0, len, exponent: 0 };
    }
    let zeros = value.mantissa.leading_zeros();
    let (mantissa, binary) = (value.mantissa << zeros, value.exponent - zeros as i32);
    // The decimal exponent, or one less, which leaves a digit too many.
    let guess = log10_pow2(binary + 63, false);
    let scaled = Unrounded::scale(mantissa, binary, len as i32 - 1 - guess);
    let (digits, limit) = (scaled.round(ties), POW10[len.min(MAX_DIGITS)]);
    // This also catches a carry out of 99.9. A tenth is below `limit / 5`, so it cannot carry.
    let long = digits >= limit;
    Scientific {
        digits: select_unpredictable(long, scaled.tenth().round(ties), digits),
        len,
        exponent: guess + i32::from(long),
    }
}
