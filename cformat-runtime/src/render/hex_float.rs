//! `a A`

use super::field::{Field, sign, ties};
use super::layout;
use crate::decimal::{Binary, digits};
use crate::locale::Locale;
use crate::sink::{Ascii, Out, Word};
use cformat_syntax::{Flags, Length, Spec};

const FRACTION_BITS: u32 = Binary::F64_FRACTION_BITS;
const NIBBLES: usize = FRACTION_BITS as usize / 4;

/// `value` is finite.
#[inline(never)]
pub(super) fn hex_float(out: &mut Out, spec: Spec, value: f64, locale: &Locale) {
    let Binary { mut mantissa, exponent } = Binary::of(value);
    let mut exponent = if mantissa == 0 { 0 } else { exponent + FRACTION_BITS as i32 };
    // x86's `long double` fills the first digit with four bits, and no `f64` is subnormal in it.
    let long = matches!(spec.length(), Length::LongDouble | Length::LongLong);
    if mantissa != 0 && (long || spec.has(Flags::NORMALIZE)) {
        let shift = FRACTION_BITS + if long { 3 } else { 0 } - mantissa.ilog2();
        (mantissa, exponent) = (mantissa << shift, exponent - shift as i32);
    }

    let exact = NIBBLES - (mantissa | 1 << FRACTION_BITS).trailing_zeros() as usize / 4;
    let places = spec.precision().unwrap_or(exact);
    let shown = places.min(NIBBLES);
    let dropped = 4 * (NIBBLES - shown) as u32;
    if places < exact {
        mantissa += (1 << (dropped - 1)) - 1 + ties(spec).up(mantissa >> dropped);
        if mantissa >> FRACTION_BITS > 0xf {
            (mantissa, exponent) = (1 << FRACTION_BITS, exponent + 4);
        }
    }

    let upper = spec.has(Flags::UPPER);
    let (base, letter) = if upper { (Word::new("0X"), b'P') } else { (Word::new("0x"), b'p') };
    let suffix = layout::exponent(letter, exponent, 1);
    // Here glibc counts the bytes of the point.
    let point = if places > 0 || spec.has(Flags::ALT) { locale.point.len_utf8() } else { 0 };
    let prefix = sign(spec, value.is_sign_negative()).then(base);
    let field = Field::open(out, spec, prefix, 1 + point + places + suffix.len);
    digits::hex(out, mantissa >> FRACTION_BITS, 1, upper);
    match point {
        0 => {}
        1 => out.ascii(locale.point as u8),
        _ => out.char(locale.point),
    }
    if shown > 0 {
        digits::hex(out, mantissa >> dropped, shown, upper);
    }
    out.fill(b'0', places - shown);
    out.word(suffix);
    field.close(out);
}
