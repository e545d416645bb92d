//! Up to 17 significant digits, laid out with a point and perhaps an exponent.

use core::hint::select_unpredictable;

use crate::decimal::digits::{POW10, ZEROS, eight};
use crate::decimal::scale::{MAX_DIGITS, Scientific};
use crate::sink::{Ascii, Word};

const E8: u64 = POW10[8];

/// The digits of a [`Scientific`], one a byte, with zeros after them.
#[derive(Clone, Copy)]
pub(crate) struct Figures {
    first: u8,
    /// The next sixteen, as the numbers 0 to 9, from the lowest byte up.
    rest: u128,
    /// Whether more than eight of those can be other than zero.
    long: bool,
    pub(crate) exponent: i32,
}

impl Figures {
    /// The exponents at which [`Self::positional`] fits a short field.
    pub(crate) const SHORT: core::ops::Range<i32> = -7..21;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(value: Scientific) -> Self {
        let long = value.len > 9;
        let (high, low) = if long {
            let digits = value.digits * POW10[MAX_DIGITS - value.len.min(MAX_DIGITS)];
            ((digits / E8) as u32, eight((digits % E8) as u32))
        } else {
            ((value.digits * POW10[9 - value.len]) as u32, 0)
        };
        let rest = u128::from(low) << 64 | u128::from(eight(high % E8 as u32));
        Self { first: (high / E8 as u32) as u8, rest, long, exponent: value.exponent }
    }

    /// The number of digits up to the last that is not zero, at least 1.
    #[inline]
    pub(crate) fn significant(self) -> usize {
        // The shift makes room for a marker below the first byte: no digit has its top bit set.
        ((self.rest << 1 | 1).ilog2() as usize).div_ceil(8) + 1
    }

    /// Writes `len` (at most 16) of the digits in `rest`.
    #[inline]
    fn run(self, out: &mut (impl Ascii + ?Sized), rest: u128, len: usize) {
        out.put(rest as u64 | ZEROS, len.min(8));
        if self.long || len > 8 {
            out.put((rest >> 64) as u64 | ZEROS, len.saturating_sub(8));
        }
    }

    /// Writes `d.ddd` with `len` digits in all. `point` is the point, or nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn mantissa(self, out: &mut (impl Ascii + ?Sized), len: usize, point: Word) {
        out.put(u64::from(b'0' + self.first) | point.bits << 8, 1 + point.len);
        self.run(out, self.rest, len - 1);
    }

    /// The digits that [`Self::positional`] writes before and after the point.
    #[inline]
    pub(crate) fn places(self, len: usize) -> (usize, usize) {
        let after = len as i32 - 1 - self.exponent;
        (self.exponent.max(0) as usize + 1, after.max(0) as usize)
    }

    /// Writes `len` digits with no exponent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn positional(self, out: &mut (impl Ascii + ?Sized), len: usize, point: Word) {
        let Ok(more) = usize::try_from(self.exponent) else {
            out.put(u64::from(b'0') | point.bits << 8, 2);
            out.fill(b'0', self.exponent.unsigned_abs() as usize - 1);
            return self.mantissa(out, len, Word::EMPTY);
        };
        self.mantissa(out, more.min(MAX_DIGITS - 1) + 1, Word::EMPTY);
        if more >= MAX_DIGITS - 1 {
            out.fill(b'0', more - (MAX_DIGITS - 1));
            return out.word(point);
        }
        out.word(point);
        self.run(out, self.rest >> (8 * more), self.places(len).1);
    }
}

/// `letter`, the sign of `exponent`, and at least `min_len` (1 or 2) of its at most five digits.
#[inline]
pub(crate) fn exponent(letter: u8, exponent: i32, min_len: usize) -> Word {
    let value = exponent.unsigned_abs();
    let sign = select_unpredictable(exponent < 0, b'-', b'+');
    let start = u64::from(letter) | u64::from(sign) << 8;
    // Only `%La` has five.
    if crate::SMALL || value > 9999 {
        let (mut rest, mut bits, mut len) = (value, 0, 0);
        while rest > 0 || len < min_len {
            (rest, bits, len) = (rest / 10, bits << 8 | u64::from(rest % 10), len + 1);
        }
        return Word { bits: start | (bits | ZEROS) << 16, len: 2 + len };
    }
    // The two last steps of `digits::eight`, on one lane.
    let hundreds = (value * 10_486) >> 20;
    let twos = hundreds | (value - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f;
    let four = tens | (twos - 10 * tens) << 8;
    let skipped = (four | 1 << (32 - 8 * min_len)).trailing_zeros() / 8;
    let bits = start | (u64::from(four >> (8 * skipped)) | ZEROS) << 16;
    Word { bits, len: 6 - skipped as usize }
}
