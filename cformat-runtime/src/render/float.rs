//! Prints floats: `f F e E g G`.

use super::field::{Field, Grouped, sign, ties};
use super::hex_float::hex_float;
use super::layout::{self, Figures};
use crate::digits::big::{Cut, Rounded, RoundedF64};
use crate::digits::{self, Binary, MAX_DIGITS, fixed, scale};
use crate::locale::Locale;
use crate::sink::{Ascii, MAX_FILL, Out, Word};
use cformat_syntax::{Conversion, Flags, Spec};

pub(crate) const DEFAULT_PRECISION: usize = 6;

/// Prints `value` for `%f` or another float conversion.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn float(out: &mut Out, spec: Spec, value: f64, locale: &Locale) {
    let short = !crate::SMALL
        && !spec.has(Flags::GROUP)
        && locale.point.is_ascii()
        && spec.width() <= MAX_FILL;
    let sign = sign(spec, value.is_sign_negative());
    let point = |places: usize| Word::when(places > 0 || spec.has(Flags::ALT), locale.point as u8);
    match (spec.conversion(), cut(spec)) {
        (Conversion::HexFloat, _) if value.is_finite() => {
            return hex_float(out, spec, value, locale);
        }
        (_, Cut::Places(places)) if short && value.is_finite() => {
            if let Some(rounded) = fixed::round(Binary::of(value), places, ties(spec)) {
                let whole = digits::count(rounded.whole);
                let point = point(places);
                return out.short_field(
                    #[inline(always)]
                    |spare| {
                        let field = Field::open(spare, spec, sign, whole + point.len + places);
                        digits::decimal(spare, rounded.whole, whole);
                        spare.word(point);
                        if places > 0 {
                            digits::decimal(spare, rounded.fraction, places);
                        }
                        field.close(spare);
                    },
                );
            }
        }
        (_, Cut::Significant(asked)) if short && asked <= MAX_DIGITS => {
            let Some(rounded) = scale::round(value, asked, ties(spec)) else {
                return general(out, spec, value, locale);
            };
            let figures = Figures::new(rounded);
            let len = if trims_zeros(spec) { figures.significant() } else { asked };
            return out.short_field(
                #[inline(always)]
                |spare| {
                    let field;
                    if is_positional(spec, figures.exponent, asked) {
                        let (before, after) = figures.places(len);
                        field = Field::open(spare, spec, sign, before + point(after).len + after);
                        figures.positional(spare, len, point(after));
                    } else {
                        let point = point(len - 1);
                        let exponent = layout::listed_exponent(letter(spec), figures.exponent);
                        field = Field::open(spare, spec, sign, len + point.len + exponent.len);
                        figures.mantissa(spare, len, point);
                        spare.word(exponent);
                    }
                    field.close(spare);
                },
            );
        }
        _ => {}
    }
    general(out, spec, value, locale);
}

/// Where `spec` rounds a value.
#[inline]
pub(super) fn cut(spec: Spec) -> Cut {
    let precision = spec.precision().unwrap_or(DEFAULT_PRECISION);
    match spec.conversion() {
        Conversion::Fixed => Cut::Places(precision),
        Conversion::General => Cut::Significant(precision.max(1)),
        _ => Cut::Significant(precision + 1),
    }
}

#[inline]
pub(super) fn trims_zeros(spec: Spec) -> bool {
    spec.conversion() == Conversion::General && !spec.has(Flags::ALT)
}

/// Whether this is a `%g` that prints no exponent. `exponent` is that of the value after rounding
/// to `len` digits.
#[inline]
pub(super) fn is_positional(spec: Spec, exponent: i32, len: usize) -> bool {
    spec.conversion() == Conversion::General && (-4..len as i64).contains(&exponent.into())
}

#[inline]
fn letter(spec: Spec) -> u8 {
    if spec.has(Flags::UPPER) { b'E' } else { b'e' }
}

#[cfg_attr(not(feature = "small"), inline(never))]
fn general(out: &mut Out, spec: Spec, value: f64, locale: &Locale) {
    let sign = sign(spec, value.is_sign_negative());
    if !value.is_finite() {
        return not_finite(out, spec, sign, value.is_nan());
    }
    let mut decimal = RoundedF64::new();
    decimal.set(Binary::of(value), cut(spec), ties(spec));
    rounded(out, spec, sign, &decimal, locale);
}

pub(crate) fn not_a_number(out: &mut Out, spec: Spec) {
    not_finite(out, spec, sign(spec, false), true);
}

#[inline]
pub(super) fn not_finite(out: &mut Out, spec: Spec, sign: Word, is_nan: bool) {
    let names = if is_nan { ["nan", "NAN"] } else { ["inf", "INF"] };
    let field = Field::open(out, spec.without(Flags::ZERO), sign, 3);
    out.text(names[usize::from(spec.has(Flags::UPPER))]);
    field.close(out);
}

/// Lays out `decimal`, which has already been rounded as `spec` asks.
#[inline]
pub(super) fn rounded<const N: usize>(
    out: &mut Out,
    spec: Spec,
    sign: Word,
    decimal: &Rounded<N>,
    locale: &Locale,
) {
    let digits = decimal.digits();
    let power = decimal.exponent;

    // `before` is the number of digits before the point. If it is negative, that many zeros follow
    // the point.
    let (whole, before, places, suffix) = match cut(spec) {
        Cut::Places(places) => (decimal.whole(), power + 1, places, Word::EMPTY),
        Cut::Significant(len) if is_positional(spec, power, len) => {
            let places = len.saturating_add_signed(-1 - power as isize);
            (decimal.whole(), power + 1, places, Word::EMPTY)
        }
        Cut::Significant(len) => {
            (digits.get(..1).unwrap_or(b"0"), 1, len - 1, layout::exponent(letter(spec), power, 2))
        }
    };
    let zeros = (-before).max(0) as usize;
    let fraction = digits.get(before.max(0) as usize..).unwrap_or_default();
    let places = if trims_zeros(spec) { zeros + fraction.len() } else { places };
    let has_point = places > 0 || spec.has(Flags::ALT);

    let grouped = Grouped::new(whole.len(), spec, locale);
    // As in glibc, the point and a separator count as one each, however many bytes they have.
    let len = whole.len() + grouped.separators + usize::from(has_point) + places + suffix.len;
    let field = Field::open(out, spec, sign, len);
    grouped.write(out, &mut &*whole);
    if has_point {
        out.char(locale.point);
    }
    out.fill(b'0', zeros);
    out.digits(fraction);
    out.fill(b'0', places - zeros - fraction.len());
    out.word(suffix);
    field.close(out);
}
