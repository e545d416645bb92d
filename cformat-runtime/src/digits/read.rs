//! Parses decimal text to the nearest `f64`. The parser in `core` is not used, because it would
//! link panic code.

use core::cmp::Ordering;

use super::big::capacity;
use super::numeral::Numeral;
use super::powers::{WIDE_LIMBS, log2_pow10, wide_pow10};
use super::{Binary, product};
use super::{LIMB_DIGITS, POW10};

/// The decimal exponent of the smallest `f64`. A number with a lower exponent rounds to zero.
const MIN_EXPONENT: i32 = -324;

/// Accepts the syntax of `f64::from_str`, but without a sign. Rounds ties to even.
pub(crate) fn parse(text: &[u8]) -> Option<f64> {
    if text.eq_ignore_ascii_case(b"inf") || text.eq_ignore_ascii_case(b"infinity") {
        return Some(f64::INFINITY);
    }
    if text.eq_ignore_ascii_case(b"nan") {
        return Some(f64::NAN);
    }
    // `Numeral` allows a sign and surrounding whitespace, so reject those here.
    let is_bare = |end: Option<&u8>| matches!(end, Some(b'0'..=b'9' | b'.'));
    let numeral = Numeral::of(text).filter(|_| is_bare(text.first()) && is_bare(text.last()))?;
    if numeral.len == 0 || numeral.exponent < MIN_EXPONENT.into() {
        return Some(0.0);
    }
    if numeral.exponent > f64::MAX_10_EXP.into() {
        return Some(f64::INFINITY);
    }
    nearest(numeral, |at| text.get(at).copied().unwrap_or(b'0'))
}

/// Finds the nearest `f64` by multiplying the first 19 digits by a power of ten. The remaining
/// digits are read only if that product is close to a tie.
fn nearest(numeral: Numeral, byte: impl Fn(usize) -> u8) -> Option<f64> {
    const STEP: i32 = LIMB_DIGITS as i32;
    // `head` is the first 19 digits, followed by up to 19 zeros so that the remaining power of ten
    // is a multiple of `STEP`.
    let steps = ((numeral.exponent as i32).div_euclid(STEP) - 1).max(MIN_EXPONENT.div_euclid(STEP));
    let len = numeral.len.min(LIMB_DIGITS);
    let digits = (0..len).fold(0, |sum, at| sum * 10 + u64::from(byte(numeral.offset(at)) & 0xf));
    let scale = POW10.get((numeral.exponent as i32 + 1 - (steps + 1) * STEP) as usize)?;
    let head = u128::from(digits * POW10.get(LIMB_DIGITS - len)?) * u128::from(*scale);
    let zeros = head.leading_zeros();
    // The number is `estimate * 2^exponent`, or up to one part in 2^59 more: `head` is too small by
    // up to one part in 10^18, and each factor is truncated to 64 bits. `estimate` has 119 or 120
    // bits.
    let estimate = (((head << zeros) >> 64) * u128::from(wide_pow10(steps)[WIDE_LIMBS - 1])) >> 8;
    let exponent = (64 - zeros as i32) + (log2_pow10(steps * STEP) - 63) + 8;

    let top = exponent + estimate.checked_ilog2()? as i32;
    if top >= f64::MAX_EXP {
        return Some(f64::INFINITY);
    }
    let unit = (top - Binary::F64_FRACTION_BITS as i32).max(Binary::F64_MIN_EXPONENT);
    let dropped = unit - exponent;
    let below = (estimate >> dropped) as u64;
    let half = 1 << (dropped - 1);
    let rest = estimate & (2 * half - 1);
    let up = if rest > half || rest + (estimate >> 58) < half {
        rest > half
    } else {
        let order = compare(numeral, byte, Binary { mantissa: 2 * below + 1, exponent: unit - 1 });
        order.is_gt() || order.is_eq() && below & 1 == 1
    };
    // Adding the mantissa carries its leading 1, and any carry from rounding, into the exponent
    // field.
    let field = ((unit - Binary::F64_MIN_EXPONENT) as u64) << Binary::F64_FRACTION_BITS;
    Some(f64::from_bits(field + below + u64::from(up)))
}

/// Compares `numeral`, digit by digit, with `tie`, the point halfway between two adjacent floats.
#[cold]
#[inline(never)]
fn compare(numeral: Numeral, byte: impl Fn(usize) -> u8, tie: Binary) -> Ordering {
    let mut digits = [b'0'; capacity(f64::MANTISSA_DIGITS + 1, Binary::F64_MIN_EXPONENT - 1)];
    let len = product::spell(&mut digits, &tie.mantissa.to_le_bytes(), tie.exponent);
    let exponent = len as i64 - 1 + i64::from(tie.exponent.min(0));
    let significant = digits.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1);
    let written = (0..numeral.len).map(|index| byte(numeral.offset(index)));
    numeral.exponent.cmp(&exponent).then(written.cmp(digits.iter().copied().take(significant)))
}

#[cfg(test)]
mod tests {
    use std::format;

    use crate::digits::tests::random::{cases, hard_float};

    #[track_caller]
    fn same_as_core(text: &str) {
        let ours = super::parse(text.as_bytes()).map(f64::to_bits);
        assert_eq!(ours, text.parse().ok().map(f64::to_bits), "{text:?}");
    }

    #[test]
    fn the_grammar_and_the_ends_of_the_range_are_those_of_core() {
        let texts = "|.|1.|.5|1.e2|.e2|1e|1e+|1E+2|e2| 1|1 |1\x0b|1_0|0x1|00.00|0e999|007.50|inf|INFINITY|\
            infinit|NaN|nan1|1e308|1e309|9.9e308|1.7976931348623158e308|1.7976931348623159e308|1e-324|\
            9.9e-325|2.4703282292062327e-324|2.4703282292062328e-324|2.2250738585072011e-308|1e23|\
            9007199254740993|9007199254740995|1e99999999999999999999|1e-99999999999999999999";
        texts.split('|').for_each(same_as_core);
        (-345..310).for_each(|power| same_as_core(&format!("1e{power}")));
    }

    #[test]
    fn random_digits_round_as_in_core() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..cases(100_000) / 5 {
            let digits = format!("{}", rng.u128(..) >> rng.u32(..128));
            let (whole, fraction) = digits.split_at(rng.usize(..=digits.len()));
            same_as_core(&format!("{whole}.{fraction}e{}", rng.i32(-365..310)));
        }
    }

    #[test]
    fn ties_and_their_neighbours_round_as_in_core() {
        let mut rng = fastrand::Rng::with_seed(2);
        let ends = [0.0, f64::MIN_POSITIVE.next_down(), 1f64.next_down(), f64::MAX];
        let random: std::vec::Vec<_> =
            (0..cases(100_000) / 100).map(|_| hard_float(&mut rng, 3)).collect();
        for value in ends.into_iter().chain(random).filter(|value| value.is_finite()) {
            let super::Binary { mantissa, exponent } = super::Binary::of(value);
            let mut digits = [b'0'; 800];
            let len =
                super::product::spell(&mut digits, &(2 * mantissa + 1).to_le_bytes(), exponent - 1);
            let tie = str::from_utf8(&digits[..len]).unwrap();
            let power = (exponent - 1).min(0);
            let (head, tail) = tie.split_at(rng.usize(1..=len));
            same_as_core(&format!("{tie}e{power}"));
            same_as_core(&format!("{tie}.{:0>900}e{power}", 1));
            same_as_core(&format!("{head}e{}", power + tail.len() as i32));
            same_as_core(&format!("{head}.9e{}", power + tail.len() as i32));
        }
    }
}
