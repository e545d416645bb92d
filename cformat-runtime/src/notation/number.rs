//! Floats in their shortest digits, in the styles of Rust, JSON and other languages.

use core::ops::Range;

use crate::digits::scale::Scientific;
use crate::digits::{AnyFloat, Ties, shortest};
use crate::render::layout::{self, Figures};
use crate::sink::{Ascii, Out, Word};

/// How shortest digits are laid out.
pub(crate) struct Style {
    /// The decimal exponents at which a number is written positionally, as `1500` and not `1.5e3`.
    pub(crate) positional: Range<i32>,
    /// The minimum number of digits in an exponent: 1 or 2.
    pub(crate) exponent_digits: usize,
    /// Whether a whole number ends in `.0`.
    pub(crate) marks_whole: bool,
    pub(crate) ties: Ties,
    pub(crate) nan: &'static str,
    pub(crate) infinity: &'static str,
}

impl Style {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write(&self, out: &mut Out, float: AnyFloat) {
        let estimate = match float {
            AnyFloat::Double(value) if !crate::SMALL => shortest::estimate(value),
            _ => None,
        };
        let Some(digits) = estimate else { return self.write_any(out, float) };
        let sign = Word::when(float.get().is_sign_negative(), b'-');
        if self.is_short(digits.exponent) {
            self.write_short(out, sign, digits);
        } else {
            self.write_long(out, sign, digits);
        }
    }

    /// Whether a number with this exponent is short enough for `Out::short_field`.
    #[inline]
    fn is_short(&self, exponent: i32) -> bool {
        Figures::SHORT.contains(&exponent) || !self.positional.contains(&exponent)
    }

    #[inline(never)]
    fn write_any(&self, out: &mut Out, float: AnyFloat) {
        let value = float.get();
        if value.is_nan() {
            return out.text(self.nan);
        }
        let sign = Word::when(value.is_sign_negative(), b'-');
        if value.is_infinite() {
            out.word(sign);
            return out.text(self.infinity);
        }
        match float.shortest(self.ties) {
            digits if !crate::SMALL && self.is_short(digits.exponent) => {
                self.write_short(out, sign, digits);
            }
            digits => self.write_long(out, sign, digits),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_short(&self, out: &mut Out, sign: Word, digits: Scientific) {
        let figures = Figures::new(digits);
        out.short_field(
            #[inline(always)]
            |spare| self.lay_out(spare, sign, figures),
        );
    }

    #[cfg_attr(not(feature = "small"), inline(never))]
    fn write_long(&self, out: &mut Out, sign: Word, digits: Scientific) {
        self.lay_out(out, sign, Figures::new(digits));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lay_out(&self, out: &mut (impl Ascii + ?Sized), sign: Word, figures: Figures) {
        out.word(sign);
        let len = figures.significant();
        if !self.positional.contains(&figures.exponent) {
            figures.mantissa(out, len, Word::when(len > 1, b'.'));
            return out.word(layout::exponent(b'e', figures.exponent, self.exponent_digits));
        }
        let whole = figures.places(len).1 == 0;
        figures.positional(out, len, Word::when(!whole, b'.'));
        if self.marks_whole {
            out.word(Word { len: 2 * usize::from(whole), ..Word::new(".0") });
        }
    }
}

const RUST: Style = Style {
    positional: i32::MIN..i32::MAX,
    exponent_digits: 1,
    marks_whole: false,
    ties: Ties::Away,
    nan: "NaN",
    infinity: "inf",
};

/// Writes `float` as Rust's `Display` does.
#[inline(never)]
pub(crate) fn rust(out: &mut Out, float: AnyFloat) {
    RUST.write(out, float);
}

/// Writes `float` as serde_json does. NaN and the infinities, which JSON lacks, are written as in
/// Rust.
#[inline(never)]
pub(crate) fn literal(out: &mut Out, float: AnyFloat) {
    const DOUBLE: Style = Style { positional: -5..16, marks_whole: true, ties: Ties::Even, ..RUST };
    const SINGLE: Style = Style { positional: -6..13, ..DOUBLE };
    match float {
        AnyFloat::Single(_) => SINGLE.write(out, float),
        AnyFloat::Double(_) => DOUBLE.write(out, float),
    }
}
