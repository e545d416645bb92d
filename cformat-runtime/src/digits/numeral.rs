//! Numbers that are written in decimal, read without a float in between.

use super::big::Cut;

/// An exponent saturates here, which leaves room to add any length to it.
pub(crate) const MAX_EXPONENT: i64 = 1_000_000_000_000_000_000;

/// Where the digits of a number lie in its text. Its value is `d.ddd * 10^exponent`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Numeral {
    pub(crate) negative: bool,
    /// The digits from the first to the last that is not zero.
    pub(crate) len: usize,
    /// Zero for a zero.
    pub(crate) exponent: i64,
    /// Whether the exponent as written has reached [`MAX_EXPONENT`].
    pub(crate) is_saturated: bool,
    /// The offset of the first digit.
    first: usize,
    /// The digits before the point, if that stands among them.
    point: Option<usize>,
}

impl Numeral {
    /// Reads all of `text`.
    #[inline]
    pub(crate) fn of(text: &[u8]) -> Option<Self> {
        let mut scanner = Scanner::default();
        scanner.read(text)?;
        scanner.finish()
    }

    /// The offset of the digit at `index`.
    #[inline]
    pub(crate) fn offset(&self, index: usize) -> usize {
        self.first + index + usize::from(self.point.is_some_and(|point| index >= point))
    }

    /// The magnitude without its fraction, if it fits. `byte` gives the text.
    #[inline]
    pub(crate) fn whole(&self, mut byte: impl FnMut(usize) -> u8) -> Option<u128> {
        // The first digit is not zero, so a large exponent soon overflows.
        (0..=self.exponent).try_fold(0u128, |sum, index| {
            let index = index as usize;
            let digit = if index < self.len { byte(self.offset(index)) & 0xf } else { 0 };
            sum.checked_mul(10)?.checked_add(digit.into())
        })
    }

    /// The same number cut at `cut`, and how its last digit changes as it is rounded, ties to even.
    #[inline]
    pub(crate) fn round(self, cut: Cut, mut byte: impl FnMut(usize) -> u8) -> (Self, Option<u8>) {
        let keep = match cut {
            Cut::Significant(len) => len as i64,
            Cut::Places(places) => self.exponent + 1 + places as i64,
        };
        let zero = (Self { len: 0, exponent: 0, ..self }, None);
        let keep = match keep {
            ..0 => return zero,
            _ if keep as u64 >= self.len as u64 => return (self, None),
            _ => keep as usize,
        };
        let mut digit = |index| byte(self.offset(index));
        let up = match digit(keep) {
            b'5' if keep + 1 == self.len => keep > 0 && digit(keep - 1) & 1 == 1,
            next => next >= b'5',
        };
        // Nines that carry vanish from the end as zeros do.
        let vanishes = if up { b'9' } else { b'0' };
        match (0..keep).rfind(|&index| digit(index) != vanishes) {
            Some(last) => (Self { len: last + 1, ..self }, up.then(|| digit(last) + 1)),
            None if up => (Self { len: 1, exponent: self.exponent + 1, ..self }, Some(b'1')),
            None => zero,
        }
    }
}

/// What the [`Scanner`] has last seen.
#[derive(Clone, Copy, Default)]
enum Seen {
    #[default]
    Nothing,
    Sign,
    Whole,
    /// A point with no digit before it.
    BarePoint,
    Fraction,
    Letter,
    ExponentSign,
    Exponent,
    End,
}

/// Reads `[sign] digits [. digits] [e [sign] digits]` between blanks, in as many pieces as it comes.
#[derive(Default)]
pub(crate) struct Scanner {
    numeral: Numeral,
    seen: Seen,
    at: usize,
    /// The digits since the first that is not zero.
    digits: usize,
    power: i64,
    is_power_negative: bool,
}

impl Scanner {
    /// `None` once the text cannot be a number.
    #[inline]
    pub(crate) fn read(&mut self, text: &[u8]) -> Option<()> {
        for &byte in text {
            self.seen = self.step(byte)?;
            self.at = self.at.checked_add(1)?;
        }
        Some(())
    }

    #[inline]
    fn step(&mut self, byte: u8) -> Option<Seen> {
        use Seen::*;
        Some(match (self.seen, byte) {
            (Nothing, b' ' | b'\t'..=b'\r') => Nothing,
            (Whole | Fraction | Exponent | End, b' ' | b'\t'..=b'\r') => End,
            (Nothing, b'+' | b'-') => {
                self.numeral.negative = byte == b'-';
                Sign
            }
            (Nothing | Sign | Whole, b'0'..=b'9') => {
                self.digit(byte);
                self.numeral.exponent += i64::from(self.digits > 0);
                Whole
            }
            (Nothing | Sign, b'.') => BarePoint,
            (Whole, b'.') => {
                self.numeral.point = (self.digits > 0).then_some(self.digits);
                Fraction
            }
            (BarePoint | Fraction, b'0'..=b'9') => {
                self.digit(byte);
                self.numeral.exponent -= i64::from(self.digits == 0);
                Fraction
            }
            (Whole | Fraction, b'e' | b'E') => Letter,
            (Letter, b'+' | b'-') => {
                self.is_power_negative = byte == b'-';
                ExponentSign
            }
            (Letter | ExponentSign | Exponent, b'0'..=b'9') => {
                let power = self.power as u64 * 10 + u64::from(byte - b'0');
                self.power = power.min(MAX_EXPONENT as u64) as i64;
                Exponent
            }
            _ => return None,
        })
    }

    #[inline]
    fn digit(&mut self, byte: u8) {
        if self.digits == 0 {
            self.numeral.first = self.at;
        }
        self.digits += usize::from(self.digits > 0 || byte != b'0');
        if byte != b'0' {
            self.numeral.len = self.digits;
        }
    }

    /// The number, if the text is a whole one.
    #[inline]
    pub(crate) fn finish(&self) -> Option<Numeral> {
        let mut numeral = self.numeral;
        let power = if self.is_power_negative { -self.power } else { self.power };
        numeral.exponent = if numeral.len == 0 { 0 } else { numeral.exponent - 1 + power };
        numeral.is_saturated = numeral.len > 0 && self.power == MAX_EXPONENT;
        matches!(self.seen, Seen::Whole | Seen::Fraction | Seen::Exponent | Seen::End)
            .then_some(numeral)
    }
}
