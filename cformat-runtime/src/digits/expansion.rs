//! A float as a stream of decimal digits, from a bignum on the stack.

use super::Binary;
use super::integer::{LIMB, LIMB_DIGITS, div_limb};
use super::powers::{WIDE_LIMBS, log2_pow10, log10_pow2, wide_pow10};

/// The number of 19-digit limbs in the largest `f64`.
const WHOLE_LIMBS: usize = (f64::MAX_10_EXP as usize + 1).div_ceil(LIMB_DIGITS);
/// The number of 64-bit limbs in the fraction of the smallest `f64`.
const FRACTION_LIMBS: usize = (-Binary::F64_MIN_EXPONENT as usize).div_ceil(64);

/// The decimal expansion of a float, as limbs of 19 digits from the left.
pub(super) struct Expansion {
    /// The integer part in base 10^19, lowest limb first. The first `whole_len` limbs have not been
    /// read yet.
    whole: [u64; WHOLE_LIMBS],
    whole_len: usize,
    /// The fraction in base 2^64, lowest limb first, with the binary point above the first `point`
    /// limbs. Limbs outside `low..high` count as zero.
    fraction: [u64; FRACTION_LIMBS],
    low: usize,
    high: usize,
    point: usize,
    /// How many unread limbs stand before the decimal point. It goes negative as the fraction is
    /// read.
    pub(super) before_point: i32,
}

impl Expansion {
    pub(super) const ZERO: Self = Self {
        whole: [0; WHOLE_LIMBS],
        whole_len: 0,
        fraction: [0; FRACTION_LIMBS],
        low: 0,
        high: 0,
        point: 0,
        before_point: 0,
    };

    /// How many significant digits of an estimate are correct, except that the last may be one too
    /// low and borrow from those before it. 380 bits give 114 digits, of which up to 20 are leading
    /// zeros.
    pub(super) const ESTIMATE_DIGITS: usize = 93;

    /// Stores `value` or slightly less, by one multiplication with a 384-bit power of ten. For an
    /// exponent far from 0, this is much less work than `set`. `self` must be `ZERO`.
    #[inline]
    pub(super) fn estimate(&mut self, Binary { mantissa, exponent }: Binary) {
        // Find a power of ten above the value, and round its exponent up to whole limbs.
        let above = log10_pow2(exponent + mantissa.ilog2() as i32 + 1, false) + 1;
        self.before_point = (above + LIMB_DIGITS as i32 - 1).div_euclid(LIMB_DIGITS as i32);
        let zeros = mantissa.leading_zeros();
        let mut product = [0; WIDE_LIMBS + 3];
        for (at, &limb) in wide_pow10(-self.before_point).iter().enumerate() {
            let sum = u128::from(limb) * u128::from(mantissa << zeros) + u128::from(product[at]);
            product[at] = sum as u64;
            product[at + 1] = (sum >> 64) as u64;
        }
        // The scaled value is below 1 and above 10^-20, so the shift is from 63 to 131.
        let shift =
            zeros as i32 - exponent - log2_pow10(-self.before_point * LIMB_DIGITS as i32) - 1;
        let limbs = (shift / 64).clamp(0, 2) as usize;
        let bits = shift as u32 % 64;
        for (limb, pair) in self.fraction[..WIDE_LIMBS].iter_mut().zip(product[limbs..].windows(2))
        {
            *limb = ((u128::from(pair[1]) << 64 | u128::from(pair[0])) >> bits) as u64;
        }
        self.high = WIDE_LIMBS;
        self.point = WIDE_LIMBS;
    }

    /// Stores `value` exactly. `self` must be `ZERO`.
    #[inline]
    pub(super) fn set(&mut self, Binary { mantissa, exponent }: Binary) {
        let places = (-exponent).max(0) as u32;
        self.whole[0] = mantissa.checked_shr(places).unwrap_or(0);
        self.whole_len = usize::from(self.whole[0] != 0);
        // Shift by at most 62 bits a step, so that `rest + carry` in `double` cannot overflow.
        let mut doublings = exponent.max(0) as u32;
        while doublings > 0 {
            let step = doublings.min(62);
            self.double(step);
            doublings -= step;
        }
        self.point = places.div_ceil(64) as usize;
        let aligned = u128::from(mantissa) << (places.wrapping_neg() % 64);
        self.fraction[0] = aligned as u64;
        self.fraction[1] = (aligned >> 64) as u64;
        self.high = self.point.min(2);
        self.before_point = self.whole_len as i32;
    }

    /// Multiplies the integer part by `2^times`.
    #[inline]
    fn double(&mut self, times: u32) {
        let mut carry = 0;
        let Some(limbs) = self.whole.get_mut(..self.whole_len) else { return };
        for limb in limbs {
            let (quotient, rest) = div_limb(u128::from(*limb) << times);
            let over = u64::from(rest + carry >= LIMB);
            *limb = rest + carry - over * LIMB;
            carry = quotient + over;
        }
        if carry != 0
            && let Some(top) = self.whole.get_mut(self.whole_len)
        {
            *top = carry;
            self.whole_len += 1;
        }
    }

    /// Takes the next 19 digits, as one number.
    #[inline]
    pub(super) fn next(&mut self) -> u64 {
        self.before_point -= 1;
        if self.whole_len > 0 {
            self.whole_len -= 1;
            return self.whole.get(self.whole_len).copied().unwrap_or(0);
        }
        let mut carry = 0;
        let Some(limbs) = self.fraction.get_mut(self.low..self.high) else { return 0 };
        for limb in limbs {
            let product = u128::from(*limb) * u128::from(LIMB) + u128::from(carry);
            *limb = product as u64;
            carry = (product >> 64) as u64;
        }
        self.low += usize::from(self.low < self.high && self.fraction.get(self.low) == Some(&0));
        if self.high == self.point {
            return carry;
        }
        self.fraction[self.high.min(FRACTION_LIMBS - 1)] = carry;
        self.high += 1;
        0
    }

    /// Whether only zeros are left.
    #[inline]
    pub(super) fn is_done(&self) -> bool {
        let Some(whole) = self.whole.get(..self.whole_len) else { return true };
        let Some(fraction) = self.fraction.get(self.low..self.high) else { return true };
        whole.iter().chain(fraction).all(|&limb| limb == 0)
    }
}
