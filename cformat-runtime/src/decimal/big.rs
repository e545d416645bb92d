//! Any number of digits: reads an [`Expansion`], 19 digits a step, and rounds.

use super::digits::{self, LIMB_DIGITS};
use super::expansion::Expansion;
use super::{Binary, Ties};
use crate::sink::{Ascii, Scratch};

/// The digits of `2^53 * 5^1074`, the longest that an `f64` has (0.699 is just over log10(5)).
const MAX_SIGNIFICANT: usize = 16 + (-Binary::F64_MIN_EXPONENT * 699 / 1000) as usize + 1;
/// The last limb may run over, and is stored in whole words.
const CAPACITY: usize = MAX_SIGNIFICANT + LIMB_DIGITS + 8;

/// Where to round.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cut {
    Significant(usize),
    Places(usize),
}

/// A rounded value: its digits with a point after the first, times `10^exponent`.
pub(crate) struct Decimal {
    /// Every byte past the length is `'0'`.
    digits: Scratch<CAPACITY>,
    pub(crate) exponent: i32,
}

impl Decimal {
    /// Zero. The value is large, so it is made where it will stay and then [`set`](Self::set).
    #[inline]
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
        /// Within this binary exponent, the exact expansion is as quick as an estimate.
        const NEAR: u32 = 128;
        /// The digits past the cut that must not look like a half.
        const GUARD: usize = 8;
        if let Cut::Significant(keep) = cut
            && !crate::SMALL
            && keep + GUARD <= Expansion::ESTIMATE_DIGITS
            && value.exponent.unsigned_abs() > NEAR
            && value.mantissa != 0
        {
            let mut rest = Expansion::ZERO;
            rest.estimate(value);
            self.read(&mut rest, |_| keep + GUARD);
            if !matches!(&self.digits.bytes[keep..keep + GUARD], b"49999999" | b"50000000") {
                return self.round(keep, false, ties);
            }
            self.truncate(0);
        }
        self.set_exactly(value, cut, ties);
    }

    /// The same without a shortcut: the reference for every other path.
    pub(super) fn set_exactly(&mut self, value: Binary, cut: Cut, ties: Ties) {
        if value.mantissa == 0 {
            return;
        }
        let mut rest = Expansion::ZERO;
        rest.set(value);
        let keep = |exponent: i32| match cut {
            Cut::Significant(len) => Some(len),
            Cut::Places(places) => places.checked_add_signed(exponent as isize + 1),
        };
        self.read(&mut rest, |exponent| keep(exponent).map_or(0, |keep| keep + 1));
        match keep(self.exponent) {
            Some(keep) => self.round(keep, !rest.is_done(), ties),
            None => self.truncate(0),
        }
        if self.digits.len == 0 {
            self.exponent = 0;
        }
    }

    /// Reads from the first digit that is not zero, until there are as many as `wanted` says for the
    /// exponent, or no more.
    #[inline]
    fn read(&mut self, rest: &mut Expansion, wanted: impl Fn(i32) -> usize) {
        let mut first = 0;
        while first == 0 {
            first = rest.next();
        }
        digits::decimal_u64(&mut self.digits, first);
        // A short word leaves NULs after itself.
        self.digits.put(digits::ZEROS, 0);
        self.exponent = rest.before_point * LIMB_DIGITS as i32 + self.digits.len as i32 - 1;
        let wanted = wanted(self.exponent);
        while self.digits.len < wanted && !rest.is_done() {
            digits::decimal(&mut self.digits, rest.next(), LIMB_DIGITS);
        }
    }

    /// Keeps `keep` digits, less the zeros at their end. `sticky` says that more follow those at hand.
    fn round(&mut self, keep: usize, sticky: bool, ties: Ties) {
        let (kept, rest) = self.digits().split_at(keep.min(self.digits.len));
        let up = match *rest {
            [b'5', ref others @ ..] if !sticky && others.iter().all(|&digit| digit == b'0') => {
                ties.up(kept.last().map_or(0, |&digit| digit.into())) == 1
            }
            [next, ..] => next >= b'5',
            [] => false,
        };
        // Nines that carry vanish from the end as zeros do.
        let vanishes = b'0' + 9 * u8::from(up);
        match kept.iter().rposition(|&digit| digit != vanishes) {
            Some(last) => {
                self.digits.bytes[last] += u8::from(up);
                self.truncate(last + 1);
            }
            None if up => {
                self.digits.bytes[0] = b'1';
                self.truncate(1);
                self.exponent += 1;
            }
            None => self.truncate(0),
        }
    }

    fn truncate(&mut self, len: usize) {
        self.digits.bytes[len..self.digits.len].fill(b'0');
        self.digits.len = len;
    }
}
