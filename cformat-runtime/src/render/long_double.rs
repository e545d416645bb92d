//! The float conversions of a `long double` that is wider than a `double`.
//!
//! Every function here is `#[inline]` or generic, so that only `cformat-ffi` compiles it.

use super::field::{sign, ties};
use super::{float, hex_float};
use crate::digits::big::{Rounded, capacity};
use crate::locale::Locale;
use crate::sink::Out;
use cformat_syntax::{Conversion, Spec};

/// The largest biased exponent. Both x87 and binary128 have a sign and 15 bits of exponent above
/// the mantissa.
const MAX_BIASED: u32 = 0x7fff;
const BIAS: i32 = 16383;
const X87_FRACTION_BITS: u32 = 63;
const QUAD_FRACTION_BITS: u32 = 112;
const CAPACITY: usize = capacity(QUAD_FRACTION_BITS + 1, 1 - BIAS - QUAD_FRACTION_BITS as i32);

/// Prints x87's extended format, which is the low 80 bits.
#[inline]
pub fn x87(out: &mut Out, spec: Spec, bits: u128) {
    let head = (bits >> 64) as u16;
    let mantissa = bits as u64;
    // x87 stores the leading one. If that bit is clear and the exponent is not zero, the processor
    // sees a NaN.
    let is_valid = mantissa >> X87_FRACTION_BITS == 1 || u32::from(head) & MAX_BIASED == 0;
    let (head, mantissa) =
        if is_valid { (head, mantissa) } else { (head | MAX_BIASED as u16, u64::MAX) };
    print::<X87_FRACTION_BITS>(out, spec, head, mantissa.into());
}

/// Prints IEEE 754's binary128.
#[inline]
pub fn binary128(out: &mut Out, spec: Spec, bits: u128) {
    let head = (bits >> QUAD_FRACTION_BITS) as u16;
    let leading = u128::from(u32::from(head) & MAX_BIASED != 0) << QUAD_FRACTION_BITS;
    print::<QUAD_FRACTION_BITS>(out, spec, head, leading | bits & ((1 << QUAD_FRACTION_BITS) - 1));
}

/// `head` is the sign and the exponent. This is never inlined, so that its callers' frames do not
/// get the 12 KB that the digits take.
#[inline(never)]
fn print<const FRACTION_BITS: u32>(out: &mut Out, spec: Spec, head: u16, mantissa: u128) {
    let sign = sign(spec, head >> 15 == 1);
    let biased = u32::from(head) & MAX_BIASED;
    if biased == MAX_BIASED {
        return float::not_finite(out, spec, sign, mantissa != 1 << FRACTION_BITS);
    }
    // Subnormals share the exponent of the smallest normal numbers.
    let exponent = biased.max(1) as i32 - BIAS - FRACTION_BITS as i32;
    let locale = &Locale::DEFAULT;
    if spec.conversion() == Conversion::HexFloat {
        // As in glibc, the leading bits that are left over from the fraction's whole hex digits go
        // before the point.
        let nibbles = FRACTION_BITS as usize / 4;
        return hex_float::write(out, spec, sign, mantissa, exponent, nibbles, locale);
    }
    let mut decimal = Rounded::<CAPACITY>::new();
    decimal.set_wide(&mantissa.to_le_bytes(), exponent, float::cut(spec), ties(spec));
    float::rounded(out, spec, sign, &decimal, locale);
}
