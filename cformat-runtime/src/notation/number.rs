//! Floats in their shortest digits, in the styles of Rust, JSON and other languages.

use core::ops::Range;

use crate::decimal::Float;
use crate::decimal::Ties;
use crate::render::layout::{self, Figures};
use crate::sink::{Ascii, Out, Word};

/// How shortest digits are laid out.
pub(crate) struct Style {
    /// The exponents that are not written as such.
    pub(crate) positional: Range<i32>,
    /// The least digits of an exponent: 1 or 2.
    pub(crate) exponent_digits: usize,
    /// Whether a whole number ends in `.0`.
    pub(crate) marks_whole: bool,
    pub(crate) ties: Ties,
    pub(crate) nan: &'static str,
    pub(crate) infinity: &'static str,
}

impl Style {
    #[cfg_attr(feature = "small", inline(never))]
    #[cfg_attr(not(feature = "small"), inline(always))]
    pub(crate) fn write(&self, out: &mut Out, float: Float) {
        let value = float.get();
        if value.is_nan() {
            return out.text(self.nan);
        }
        let sign = Word::when(value.is_sign_negative(), b'-');
        if value.is_infinite() {
            out.word(sign);
            return out.text(self.infinity);
        }
        let figures = Figures::new(float.shortest(self.ties));
        if !crate::SMALL && Figures::SHORT.contains(&figures.exponent) {
            out.short_field(|spare| self.lay_out(spare, sign, figures));
        } else {
            self.lay_out(out, sign, figures);
        }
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

/// As Rust's `Display`.
#[inline(never)]
pub(crate) fn rust(out: &mut Out, float: Float) {
    let positional = i32::MIN..i32::MAX;
    Style {
        positional,
        exponent_digits: 1,
        marks_whole: false,
        ties: Ties::Away,
        nan: "NaN",
        infinity: "inf",
    }
    .write(out, float);
}

/// As serde_json, but for the values that JSON lacks, which are as in Rust.
#[inline(never)]
pub(crate) fn literal(out: &mut Out, float: Float) {
    let style = |positional| Style {
        positional,
        exponent_digits: 1,
        marks_whole: true,
        ties: Ties::Even,
        nan: "NaN",
        infinity: "inf",
    };
    match float {
        Float::Single(_) => style(-6..13).write(out, float),
        Float::Double(_) => style(-5..16).write(out, float),
    }
}
