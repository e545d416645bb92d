//! Reads and rounds decimal text exactly, without converting it to a float.

use super::big::Cut;

/// A written exponent saturates at this value, so adding the length of the text to it cannot
/// overflow.
pub(crate) const MAX_EXPONENT: i64 = 1_000_000_000_000_000_000;

/// Where the digits of a number lie in its text. Its value is `d.ddd * 10^exponent`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Numeral {
    pub(crate) negative: bool,
    /// The number of digits from the first nonzero digit to the last one.
    pub(crate) len: usize,
    /// The decimal exponent of the first nonzero digit, or 0 if the number is zero.
    pub(crate) exponent: i64,
    /// Whether the exponent as written has reached [`MAX_EXPONENT`].
    pub(crate) is_saturated: bool,
    /// The byte offset of the first nonzero digit.
    first: usize,
    /// The number of significant digits before the decimal point. `None` if the text has no point
    /// after its first nonzero digit.
    point: Option<usize>,
}

impl Numeral {
    /// Parses `text`. `None` unless all of it is one number.
    #[inline]
    pub(crate) fn of(text: &[u8]) -> Option<Self> {
        let mut scanner = Scanner::default();
        scanner.read(text)?;
        scanner.finish()
    }

    /// The byte offset in the text of the significant digit at `index`.
    #[inline]
    pub(crate) fn offset(&self, index: usize) -> usize {
        self.first + index + usize::from(self.point.is_some_and(|point| index >= point))
    }

    /// The magnitude of the integer part, if it fits a `u128`. `byte` returns the text's byte at an
    /// offset.
    #[inline]
    pub(crate) fn whole(&self, mut byte: impl FnMut(usize) -> u8) -> Option<u128> {
        // The first digit is not zero, so a large exponent soon overflows.
        (0..=self.exponent).try_fold(0u128, |sum, index| {
            let index = index as usize;
            let digit = if index < self.len { byte(self.offset(index)) & 0xf } else { 0 };
            sum.checked_mul(10)?.checked_add(digit.into())
        })
    }

    /// Rounds at `cut`, ties to even. The text cannot be changed, so this returns the shortened
    /// number and, if it was rounded up, the ASCII digit that replaces its last one.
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
        // Rounding up turns trailing nines into zeros, so drop trailing nines if `up`, and trailing
        // zeros if not.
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

/// Reads `[sign] digits [. digits] [e [sign] digits]`, with optional whitespace around it. The text
/// may arrive in any number of pieces.
#[derive(Default)]
pub(crate) struct Scanner {
    numeral: Numeral,
    seen: Seen,
    at: usize,
    /// The number of digits read so far, not counting leading zeros.
    digits: usize,
    power: i64,
    is_power_negative: bool,
}

impl Scanner {
    /// Reads the next piece of the text. Returns `None` as soon as the text cannot be a number.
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

    /// The number, or `None` if the text stopped short of one, as `1e` does.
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
