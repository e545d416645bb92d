//! Prints floats in hexadecimal: `a A`.

use core::ops::{Add, Shl, Shr, Sub};

use super::field::{Field, sign, ties};
use super::layout;
use crate::digits::{self, Binary};
use crate::locale::Locale;
use crate::sink::{Ascii, Out, Word};
use cformat_syntax::{Flags, Length, Spec};

/// Prints `value`, which must be finite.
#[cfg_attr(not(feature = "small"), inline(never))]
pub(super) fn hex_float(out: &mut Out, spec: Spec, value: f64, locale: &Locale) {
    const FRACTION_BITS: u32 = Binary::F64_FRACTION_BITS;
    let Binary { mut mantissa, mut exponent } = Binary::of(value);
    // `%La` prints as for x87's `long double`, whose first digit has four bits and in which no
    // `f64` is subnormal.
    let long = matches!(spec.length(), Length::LongDouble | Length::LongLong);
    if mantissa != 0 && (long || spec.has(Flags::NORMALIZE)) {
        let shift = FRACTION_BITS + if long { 3 } else { 0 } - mantissa.ilog2();
        mantissa <<= shift;
        exponent -= shift as i32;
    }
    let sign = sign(spec, value.is_sign_negative());
    write(out, spec, sign, mantissa, exponent, FRACTION_BITS as usize / 4, locale);
}

/// Writes `mantissa * 2^exponent`. The mantissa has one hex digit before the point and `nibbles`
/// digits after it. `M` must be wide enough for a carry from rounding.
#[inline]
pub(super) fn write<M>(
    out: &mut Out,
    spec: Spec,
    sign: Word,
    mut mantissa: M,
    exponent: i32,
    nibbles: usize,
    locale: &Locale,
) where
    M: Copy + Ord + From<u64> + Into<u128>,
    M: Add<Output = M> + Sub<Output = M> + Shl<usize, Output = M> + Shr<usize, Output = M>,
{
    let low = |bits: M| bits.into() as u64;
    let one = M::from(1) << (4 * nibbles);
    let mut exponent = if mantissa == 0.into() { 0 } else { exponent + 4 * nibbles as i32 };
    let exact = nibbles - (mantissa.into() | one.into()).trailing_zeros() as usize / 4;
    let places = spec.precision().unwrap_or(exact);
    let shown = places.min(nibbles);
    let dropped = 4 * (nibbles - shown);
    if places < exact {
        let up = ties(spec).up(low(mantissa >> dropped));
        mantissa = mantissa + (M::from(1) << (dropped - 1)) - M::from(1 - up);
        if mantissa >= one << 4 {
            mantissa = one;
            exponent += 4;
        }
    }

    let upper = spec.has(Flags::UPPER);
    let (base, letter) = if upper { (Word::new("0X"), b'P') } else { (Word::new("0x"), b'p') };
    let suffix = layout::exponent(letter, exponent, 1);
    // For `%a`, unlike `%f`, glibc counts each byte of the point towards the width.
    let point = if places > 0 || spec.has(Flags::ALT) { locale.point.len_utf8() } else { 0 };
    let field = Field::open(out, spec, sign.then(base), 1 + point + places + suffix.len);
    digits::hex(out, low(mantissa >> (4 * nibbles)), 1, upper);
    match point {
        0 => {}
        1 if !crate::SMALL => out.ascii(locale.point as u8),
        _ => out.char(locale.point),
    }
    if shown > 16 {
        digits::hex(out, low(mantissa >> (dropped + 64)), shown - 16, upper);
    }
    if shown > 0 {
        digits::hex(out, low(mantissa >> dropped), shown.min(16), upper);
    }
    out.fill(b'0', places - shown);
    out.word(suffix);
    field.close(out);
}
