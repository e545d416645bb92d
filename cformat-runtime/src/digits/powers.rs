//! Tables of the powers of ten that scale a float: every power to 128 bits, and every 19th power to
//! 384 bits.

use super::integer::{LIMB_DIGITS, POW10};

/// The lowest power in `TABLE`. It scales the largest `f64` down to one digit.
pub(super) const MIN: i32 = -f64::MAX_10_EXP;
/// The highest power in `TABLE`. It scales the smallest `f64`, 4.9e-324, up to 17 digits.
pub(super) const MAX: i32 = 324 + super::MAX_DIGITS as i32 - 1;
const LEN: usize = (MAX - MIN + 1) as usize;

/// The size of the bignum that builds the tables. It holds `5^MAX`, and its top bit divided by
/// `5^MAX` still leaves more than [`WIDE_LIMBS`] limbs.
const LIMBS: usize = 20;

/// A power of five or its reciprocal (rounded down), times some power of two. The lowest limb is
/// first.
#[derive(Clone, Copy)]
struct Fives([u64; LIMBS]);

impl Fives {
    /// `5^0`. If `up`, the 1 is the lowest bit, which leaves room to multiply. Otherwise it is the
    /// highest bit, which leaves room to divide.
    const fn one(up: bool) -> Self {
        let mut limbs = [0; LIMBS];
        if up {
            limbs[0] = 1
        } else {
            limbs[LIMBS - 1] = 1 << 63
        }
        Self(limbs)
    }

    /// Multiplies by `factor`, a power of five, if `up`, and otherwise divides by it.
    const fn step(&mut self, up: bool, factor: u128) {
        let mut at = 0;
        let mut carry = 0;
        while at < LIMBS {
            if up {
                carry += self.0[at] as u128 * factor;
                self.0[at] = carry as u64;
                carry >>= 64;
            } else {
                carry = carry << 64 | self.0[LIMBS - 1 - at] as u128;
                self.0[LIMBS - 1 - at] = (carry / factor) as u64;
                carry %= factor;
            }
            at += 1;
        }
    }

    /// The `64 * N` most significant bits, lowest limb first, and whether any bits were cut off.
    const fn leading<const N: usize>(&self) -> ([u64; N], bool) {
        let mut top = LIMBS - 1;
        while top > 0 && self.0[top] == 0 {
            top -= 1;
        }
        let zeros = self.0[top].leading_zeros();
        let mut limbs = [0; N];
        let mut at = 0;
        while at < N && at <= top {
            let below = if at < top { self.0[(top - at - 1) % LIMBS] } else { 0 };
            limbs[N - 1 - at] = ((((self.0[(top - at) % LIMBS] as u128) << 64 | below as u128)
                << zeros)
                >> 64) as u64;
            at += 1;
        }
        (limbs, top >= N)
    }
}

static TABLE: [u128; LEN] = {
    let mut table = [0; LEN];
    let mut up = Fives::one(true);
    let mut down = Fives::one(false);
    let mut power = 0;
    while power <= MAX {
        // A power of five is odd, so the bits that are cut off are never all zero: add 1 to round
        // up.
        let ([low, high], cut) = up.leading();
        table[(power - MIN) as usize] = ((high as u128) << 64 | low as u128) + cut as u128;
        if power > 0 && -power >= MIN {
            let ([low, high], _) = down.leading();
            table[(-power - MIN) as usize] = ((high as u128) << 64 | low as u128) + 1;
        }
        up.step(true, 5);
        down.step(false, 5);
        power += 1;
    }
    table
};

pub(super) const WIDE_LIMBS: usize = 6;
/// The number of 19-digit steps from 1 to either end of the range of `f64`.
const WIDE_STEPS: usize = 324usize.div_ceil(LIMB_DIGITS);

static WIDE_TABLE: [[u64; WIDE_LIMBS]; 2 * WIDE_STEPS + 1] = {
    let mut table = [[0; WIDE_LIMBS]; 2 * WIDE_STEPS + 1];
    let mut up = Fives::one(true);
    let mut down = Fives::one(false);
    let factor = 5u128.pow(LIMB_DIGITS as u32);
    let mut steps = 0;
    while steps <= WIDE_STEPS {
        table[WIDE_STEPS + steps] = up.leading().0;
        table[WIDE_STEPS - steps] = down.leading().0;
        up.step(true, factor);
        down.step(false, factor);
        steps += 1;
    }
    table
};

/// `10^(19 * steps) * 2^(383 - log2_pow10(19 * steps))`, rounded down.
#[inline]
pub(super) fn wide_pow10(steps: i32) -> &'static [u64; WIDE_LIMBS] {
    &WIDE_TABLE[WIDE_STEPS.wrapping_add_signed(steps as isize).min(2 * WIDE_STEPS)]
}

/// `10^power * 2^(127 - log2_pow10(power))`, rounded up.
#[inline]
pub(super) fn pow10(power: i32) -> u128 {
    if crate::SMALL { derived_pow10(power) } else { listed_pow10(power) }
}

#[inline]
pub(super) fn listed_pow10(power: i32) -> u128 {
    TABLE[((power - MIN) as usize).min(LEN - 1)]
}

/// Like `listed_pow10`, but multiplies an entry of `WIDE_TABLE`, which is a sixth the size of
/// `TABLE`, by the remaining power of ten.
pub(super) fn derived_pow10(power: i32) -> u128 {
    /// The largest `n` for which `5^n` fits in 128 bits.
    const MAX_EXACT: i32 = 55;
    let step = LIMB_DIGITS as i32;
    let mut product = Fives([0; LIMBS]);
    let mut carry = 0;
    for (to, &limb) in product.0.iter_mut().zip(wide_pow10(power.div_euclid(step))) {
        carry += u128::from(limb) * u128::from(POW10[power.rem_euclid(step) as usize]);
        *to = carry as u64;
        carry >>= 64;
    }
    product.0[WIDE_LIMBS] = carry as u64;
    let ([low, high], _) = product.leading();
    (u128::from(high) << 64 | u128::from(low)) + u128::from(!(0..=MAX_EXACT).contains(&power))
}

/// `floor(log2(10^power))`, for `|power| <= 1233`.
pub(super) fn log2_pow10(power: i32) -> i32 {
    (power * 1_741_647) >> 19
}

/// `floor(log10(2^power))`, or `floor(log10(0.75 * 2^power))` if `three_quarters`. Holds for
/// `|power| <= 1500`.
#[inline]
pub(super) fn log10_pow2(power: i32, three_quarters: bool) -> i32 {
    (power * 1_262_611 - i32::from(three_quarters) * 524_031) >> 22
}
