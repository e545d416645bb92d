//! Any number of digits, from a bignum on the stack, 19 digits a step.

use super::digits::{self, LIMB, LIMB_DIGITS, div_limb};
use super::{Binary, Ties};
use crate::out::{Put, Scratch};

/// Limbs of 19 digits in the largest `f64`.
const WHOLE_LIMBS: usize = (f64::MAX_10_EXP as usize + 1).div_ceil(LIMB_DIGITS);
/// Limbs of 64 bits in the fraction of the smallest `f64`.
const FRACTION_LIMBS: usize = (-Binary::F64_MIN_EXPONENT as usize).div_ceil(64);
/// The digits of `2^53 * 5^1074`, the longest that an `f64` has (0.699 is just over log10(5)).
const MAX_SIGNIFICANT: usize = 16 + -Binary::F64_MIN_EXPONENT as usize * 699 / 1000 + 1;
/// The last limb may run over, and is stored in whole words.
const CAPACITY: usize = MAX_SIGNIFICANT + LIMB_DIGITS + 8;

/// Where to round.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cut {
    Significant(usize),
    Places(usize),
}

/// The decimal expansion of a float, as limbs of 19 digits from the left.
struct Expansion {
    /// Base 10^19, lowest first. The first `whole_len` are yet to be read.
    whole: [u64; WHOLE_LIMBS],
    whole_len: usize,
    /// Base 2^64, lowest first, with the point after `point` limbs. Zero outside `low..high`.
    fraction: [u64; FRACTION_LIMBS],
    low: usize,
    high: usize,
    point: usize,
}

impl Expansion {
    #[inline(always)]
    fn set(&mut self, Binary { mantissa, exponent }: Binary) {
        let places = (-exponent).max(0) as u32;
        self.whole[0] = mantissa.checked_shr(places).unwrap_or(0);
        self.whole_len = usize::from(self.whole[0] != 0);
        // With 62 bits a step, a remainder and a carry add up without overflow.
        let mut doublings = exponent.max(0) as u32;
        while doublings > 0 {
            let step = doublings.min(62);
            self.double(step);
            doublings -= step;
        }
        self.point = places.div_ceil(64) as usize;
        let aligned = u128::from(mantissa) << (places.wrapping_neg() % 64);
        (self.fraction[0], self.fraction[1]) = (aligned as u64, (aligned >> 64) as u64);
        self.high = self.point.min(2);
    }

    #[inline(always)]
    fn double(&mut self, times: u32) {
        let mut carry = 0;
        for limb in &mut self.whole[..self.whole_len] {
            let (quotient, rest) = div_limb(u128::from(*limb) << times);
            let over = u64::from(rest + carry >= LIMB);
            (*limb, carry) = (rest + carry - over * LIMB, quotient + over);
        }
        if carry != 0 {
            self.whole[self.whole_len] = carry;
            self.whole_len += 1;
        }
    }

    #[inline(always)]
    fn next(&mut self) -> u64 {
        if self.whole_len > 0 {
            self.whole_len -= 1;
            return self.whole[self.whole_len];
        }
        let mut carry = 0;
        for limb in &mut self.fraction[self.low..self.high] {
            let product = u128::from(*limb) * u128::from(LIMB) + u128::from(carry);
            (*limb, carry) = (product as u64, (product >> 64) as u64);
        }
        self.low += usize::from(self.low < self.high && self.fraction[self.low] == 0);
        if self.high == self.point {
            return carry;
        }
        self.fraction[self.high] = carry;
        self.high += 1;
        0
    }

    /// Whether only zeros are left.
    #[inline(always)]
    fn is_done(&self) -> bool {
        let (whole, fraction) =
            (&self.whole[..self.whole_len], &self.fraction[self.low..self.high]);
        whole.iter().chain(fraction).all(|&limb| limb == 0)
    }
}

/// A rounded value: its digits with a point after the first, times `10^exponent`.
pub(crate) struct Decimal {
    /// Every byte past the length is `'0'`.
    digits: Scratch<CAPACITY>,
    pub(crate) exponent: i32,
}

impl Decimal {
    /// Zero. The value is large, so it is made where it will stay and then [`set`](Self::set).
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { digits: Scratch::new(), exponent: 0 }
    }

    /// The digits up to the last that is not zero.
    pub(crate) fn digits(&self) -> &[u8] {
        self.digits.as_bytes()
    }

    /// The digits before the point.
    pub(crate) fn whole(&self) -> &[u8] {
        usize::try_from(self.exponent).map_or(b"0", |last| &self.digits.bytes[..=last])
    }

    /// Turns a zero into `value`, rounded at `cut`.
    pub(crate) fn set(&mut self, value: Binary, cut: Cut, ties: Ties) {
        if value.mantissa == 0 {
            return;
        }
        let mut rest = Expansion {
            whole: [0; WHOLE_LIMBS],
            whole_len: 0,
            fraction: [0; FRACTION_LIMBS],
            low: 0,
            high: 0,
            point: 0,
        };
        rest.set(value);
        let (mut limbs_before_point, mut first) = (rest.whole_len as i32, 0);
        while first == 0 {
            first = rest.next();
            limbs_before_point -= 1;
        }
        digits::decimal(&mut self.digits, first, digits::count(first));
        // A short word leaves NULs after itself.
        self.digits.put(digits::ZEROS, 0);
        self.exponent = limbs_before_point * LIMB_DIGITS as i32 + self.digits.len as i32 - 1;
        let keep = match cut {
            Cut::Significant(len) => Some(len),
            Cut::Places(places) => places.checked_add_signed(self.exponent as isize + 1),
        };
        match keep {
            Some(keep) => {
                while self.digits.len <= keep && !rest.is_done() {
                    digits::decimal(&mut self.digits, rest.next(), LIMB_DIGITS);
                }
                self.round(keep, !rest.is_done(), ties);
            }
            None => self.truncate(0),
        }
        let len = self.digits().iter().rposition(|&digit| digit != b'0').map_or(0, |at| at + 1);
        self.digits.len = len;
        if len == 0 {
            self.exponent = 0;
        }
    }

    /// Keeps `keep` digits. `sticky` says that more follow those at hand.
    fn round(&mut self, keep: usize, sticky: bool, ties: Ties) {
        let Some((kept, [next, others @ ..])) = self.digits().split_at_checked(keep) else {
            return;
        };
        let tie_goes_up = || ties.up(kept.last().map_or(0, |&digit| digit.into())) == 1;
        let past_half = || sticky || others.iter().any(|&digit| digit != b'0');
        if *next < b'5' || *next == b'5' && !past_half() && !tie_goes_up() {
            return self.truncate(keep);
        }
        if let Some(at) = kept.iter().rposition(|&digit| digit != b'9') {
            self.digits.bytes[at] += 1;
            self.truncate(at + 1);
        } else {
            self.digits.bytes[0] = b'1';
            self.truncate(1);
            self.exponent += 1;
        }
    }

    fn truncate(&mut self, len: usize) {
        self.digits.bytes[len..self.digits.len].fill(b'0');
        self.digits.len = len;
    }
}
