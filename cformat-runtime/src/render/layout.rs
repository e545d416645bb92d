//! Up to 17 significant digits, laid out with a point and perhaps an exponent.

use core::hint::select_unpredictable;

use crate::digits::MAX_DIGITS;
use crate::digits::scale::Scientific;
use crate::digits::sixteen::Sixteen;
use crate::digits::{POW10, eight};
use crate::sink::{Ascii, Word, ZEROS};

const E8: u64 = POW10[8];

/// The digits of a [`Scientific`], one in each byte, followed by zeros.
#[derive(Clone, Copy)]
pub(crate) struct Figures {
    first: u8,
    rest: Sixteen,
    /// Whether there are more than eight digits.
    long: bool,
    pub(crate) exponent: i32,
}

impl Figures {
    /// The exponents at which the output of [`Self::positional`] fits `Out::short_field`.
    pub(crate) const SHORT: core::ops::Range<i32> = -7..21;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(value: Scientific) -> Self {
        let long = value.len > 8;
        let (first, rest) = if long {
            let digits = value.digits * POW10[MAX_DIGITS - value.len.min(MAX_DIGITS)];
            let first = digits / (E8 * E8);
            let high = digits / E8;
            (first as u8, Sixteen::new((high - first * E8) as u32, (digits % E8) as u32))
        } else {
            let digits = eight((value.digits * POW10[8 - value.len]) as u32);
            (digits as u8, Sixteen::half(digits >> 8))
        };
        Self { first, rest, long, exponent: value.exponent }
    }

    /// The number of digits up to the last that is not zero, at least 1.
    pub(crate) fn significant(self) -> usize {
        self.rest.significant + 1
    }

    /// Writes `len` digits (at most 16), starting after the first `1 + skipped`. Unless `self.long`
    /// is set, they all lie in the low 64 bits of `rest`.
    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
    fn run(self, out: &mut (impl Ascii + ?Sized), skipped: usize, len: usize) {
        if self.long {
            out.put_wide(self.rest.digits >> (8 * skipped), len);
        } else {
            out.put(self.rest.digits as u64 >> (8 * skipped), len);
        }
    }

    /// Writes `d.ddd` with `len` digits in all. `point` is the point, or nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn mantissa(self, out: &mut (impl Ascii + ?Sized), len: usize, point: Word) {
        out.put(u64::from(b'0' + self.first) | point.bits << 8, 1 + point.len);
        self.run(out, 0, len - 1);
    }

    /// How many digits [`Self::positional`] writes before the point, and how many after it.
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
        let whole = Self { long: more >= 8, ..self };
        let after = self.places(len).1;
        if more < 8 {
            whole.mantissa(out, more + 1, Word::EMPTY);
            out.word(point);
            return self.run(out, more & 7, after);
        }
        whole.mantissa(out, more.min(MAX_DIGITS - 1) + 1, Word::EMPTY);
        if more >= MAX_DIGITS - 1 {
            out.fill(b'0', more - (MAX_DIGITS - 1));
            return out.word(point);
        }
        out.word(point);
        whole.run(out, more, after);
    }
}

/// The greatest decimal exponent of an `f64`, without its sign.
const MAX_EXPONENT: usize = 324;

/// For each exponent, its two or three ASCII digits. The last byte is the number of digits.
static EXPONENTS: [[u8; 4]; MAX_EXPONENT + 1] = {
    let mut table = [[0; 4]; MAX_EXPONENT + 1];
    let mut at = 0;
    while at < table.len() {
        let tens = b'0' + (at / 10 % 10) as u8;
        let ones = b'0' + (at % 10) as u8;
        table[at] =
            if at < 100 { [tens, ones, 0, 2] } else { [b'0' + (at / 100) as u8, tens, ones, 3] };
        at += 1;
    }
    table
};

/// Like [`exponent`] with a `min_len` of 2, but reads a table, and so covers only the exponents of
/// an `f64`.
#[inline]
pub(super) fn listed_exponent(letter: u8, exponent: i32) -> Word {
    let digits =
        u32::from_le_bytes(EXPONENTS[(exponent.unsigned_abs() as usize).min(MAX_EXPONENT)]);
    let sign = select_unpredictable(exponent < 0, b'-', b'+');
    let bits = u64::from(letter) | u64::from(sign) << 8 | u64::from(digits) << 16;
    Word { bits, len: 2 + (digits >> 24 & 3) as usize }
}

/// An exponent as text: `letter`, the sign, and at most five digits, padded with zeros to `min_len`
/// (1 or 2).
#[inline]
pub(crate) fn exponent(letter: u8, exponent: i32, min_len: usize) -> Word {
    let value = exponent.unsigned_abs();
    let sign = select_unpredictable(exponent < 0, b'-', b'+');
    let start = u64::from(letter) | u64::from(sign) << 8;
    // Only a `long double` printed with `%La` has an exponent of five digits.
    if crate::SMALL || value > 9999 {
        let mut rest = value;
        let mut bits = 0;
        let mut len = 0;
        while rest > 0 || len < min_len {
            bits = bits << 8 | u64::from(rest % 10);
            rest /= 10;
            len += 1;
        }
        return Word { bits: start | (bits | ZEROS) << 16, len: 2 + len };
    }
    // Divides by multiplying with reciprocals, as the last two steps of `digits::eight` do.
    // `* 10_486 >> 20` is `/ 100` up to 9999, and `* 103 >> 10` is `/ 10` up to 99, on both 16-bit
    // halves at once.
    let hundreds = (value * 10_486) >> 20;
    let twos = hundreds | (value - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f;
    let four = tens | (twos - 10 * tens) << 8;
    let skipped = (four | 1 << (32 - 8 * min_len)).trailing_zeros() / 8;
    let bits = start | (u64::from(four >> (8 * skipped)) | ZEROS) << 16;
    Word { bits, len: 6 - skipped as usize }
}
