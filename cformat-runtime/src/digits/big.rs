//! Rounds a float to any number of digits, by reading its [`Expansion`] 19 digits at a time.

use super::expansion::Expansion;
use super::integer::{self, LIMB_DIGITS};
use super::{Binary, Ties, product};
use crate::sink::{Ascii, Scratch, ZEROS};

/// The buffer size for all the digits of a float type. Its longest value has as many digits as
/// `2^bits * 5^-min_exponent`; 0.302 and 0.699 are just over log10(2) and log10(5). The extra bytes
/// are for the last limb, which may run past the last digit and is stored in whole words.
pub(crate) const fn capacity(bits: u32, min_exponent: i32) -> usize {
    ((bits * 302 + min_exponent.unsigned_abs() * 699) / 1000) as usize + 1 + LIMB_DIGITS + 8
}

/// Where to round.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cut {
    Significant(usize),
    Places(usize),
}

impl Cut {
    /// How many digits to keep of a value with this decimal exponent. `None` if its first digit
    /// lies so far past the cut that the value rounds to zero.
    #[inline]
    fn keep(self, exponent: i32) -> Option<usize> {
        match self {
            Self::Significant(len) => Some(len),
            Self::Places(places) => places.checked_add_signed(exponent as isize + 1),
        }
    }
}

/// A rounded `f64`.
pub(crate) type RoundedF64 = Rounded<{ capacity(f64::MANTISSA_DIGITS, Binary::F64_MIN_EXPONENT) }>;

/// A rounded value: its digits with a point after the first, times `10^exponent`.
pub(crate) struct Rounded<const CAPACITY: usize> {
    /// Every byte past the length is `'0'`.
    digits: Scratch<CAPACITY>,
    pub(crate) exponent: i32,
}

impl<const CAPACITY: usize> Rounded<CAPACITY> {
    /// Returns zero. The struct is large, so to avoid a move it is created in place and then filled
    /// in by [`set`](Self::set).
    #[inline]
    pub(crate) fn new() -> Self {
        Self { digits: Scratch::new(), exponent: 0 }
    }

    /// The digits up to the last that is not zero.
    pub(crate) fn digits(&self) -> &[u8] {
        self.digits.bytes.get(..self.digits.len).unwrap_or_default()
    }

    /// The digits of the integer part, or `0` for a value below 1.
    pub(crate) fn whole(&self) -> &[u8] {
        let len = usize::try_from(self.exponent).ok().map(|last| last + 1);
        len.and_then(|len| self.digits.bytes.get(..len)).unwrap_or(b"0")
    }

    /// Stores `value`, rounded at `cut`. `self` must still be zero.
    pub(crate) fn set(&mut self, value: Binary, cut: Cut, ties: Ties) {
        /// For binary exponents up to this magnitude, the exact expansion is as fast as an
        /// estimate.
        const NEAR: u32 = 128;
        /// How many digits past the cut are read. If they are `49999999` or `50000000`, the value
        /// is too close to a tie, and the estimate is discarded.
        const GUARD: usize = 8;
        if crate::SMALL {
            return self.set_wide(&value.mantissa.to_le_bytes(), value.exponent, cut, ties);
        }
        if let Cut::Significant(keep) = cut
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

    /// Like `set`, but always uses the exact expansion. The tests compare every other path with
    /// this one.
    pub(super) fn set_exactly(&mut self, value: Binary, cut: Cut, ties: Ties) {
        if value.mantissa == 0 {
            return;
        }
        let mut rest = Expansion::ZERO;
        rest.set(value);
        self.read(&mut rest, |exponent| cut.keep(exponent).map_or(0, |keep| keep + 1));
        self.cut(cut, !rest.is_done(), ties);
    }

    /// Like `set`, for the value `mantissa * 2^exponent`. `mantissa` is little-endian and may have
    /// any length.
    #[inline]
    pub(crate) fn set_wide(&mut self, mantissa: &[u8], exponent: i32, cut: Cut, ties: Ties) {
        self.digits.len = product::spell(&mut self.digits.bytes, mantissa, exponent);
        self.exponent = self.digits.len as i32 - 1 + exponent.min(0);
        self.cut(cut, false, ties);
    }

    #[inline]
    fn cut(&mut self, cut: Cut, sticky: bool, ties: Ties) {
        match cut.keep(self.exponent) {
            Some(keep) => self.round(keep, sticky, ties),
            None => self.truncate(0),
        }
        if self.digits.len == 0 {
            self.exponent = 0;
        }
    }

    /// Reads digits from `rest`, starting at the first nonzero one, until there are at least
    /// `wanted(exponent)` of them or `rest` is exhausted.
    #[inline]
    fn read(&mut self, rest: &mut Expansion, wanted: impl Fn(i32) -> usize) {
        let mut first = 0;
        while first == 0 {
            first = rest.next();
        }
        integer::decimal_u64(&mut self.digits, first);
        // `decimal_u64` stores whole words and may leave NULs past the digits. Overwrite those with
        // `'0'`.
        self.digits.put(ZEROS, 0);
        self.exponent = rest.before_point * LIMB_DIGITS as i32 + self.digits.len as i32 - 1;
        let wanted = wanted(self.exponent);
        while self.digits.len < wanted && !rest.is_done() {
            integer::decimal(&mut self.digits, rest.next(), LIMB_DIGITS);
        }
    }

    /// Rounds to `keep` digits and drops trailing zeros. `sticky` says that nonzero digits follow
    /// the ones that have been read.
    fn round(&mut self, keep: usize, sticky: bool, ties: Ties) {
        let (kept, rest) = self.digits().split_at_checked(keep).unwrap_or((self.digits(), &[]));
        let up = match *rest {
            [b'5', ref others @ ..] if !sticky && others.iter().all(|&digit| digit == b'0') => {
                ties.up(kept.last().map_or(0, |&digit| digit.into())) == 1
            }
            [next, ..] => next >= b'5',
            [] => false,
        };
        // Rounding up turns trailing nines into zeros, so drop trailing nines if `up`, and trailing
        // zeros if not.
        let vanishes = b'0' + 9 * u8::from(up);
        match kept.iter().rposition(|&digit| digit != vanishes) {
            Some(last) => {
                self.digits.bytes[last.min(CAPACITY - 1)] += u8::from(up);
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
        self.digits.bytes.get_mut(len..self.digits.len).unwrap_or_default().fill(b'0');
        self.digits.len = len;
    }
}
