//! The other way: the nearest `f64` to a decimal number.

use core::cmp::Ordering;

use super::big::capacity;
use super::{Binary, product};

/// What `str::parse` gives for text without a sign. With `small` it is found in the least code.
#[inline]
pub(crate) fn read(text: &str) -> Option<f64> {
    if crate::SMALL { search(text) } else { super::nearest::parse(text.as_bytes()) }
}

/// Bisects the floats, which are ordered as their bits are, by comparing digits.
pub(super) fn search(text: &str) -> Option<f64> {
    let text = text.as_bytes();
    for (word, value) in [("inf", f64::INFINITY), ("infinity", f64::INFINITY), ("nan", f64::NAN)] {
        if text.eq_ignore_ascii_case(word.as_bytes()) {
            return Some(value);
        }
    }
    let (whole, rest) = split_digits(text);
    let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
    let power = match rest {
        _ if whole.is_empty() && fraction.is_empty() => return None,
        [] => 0,
        [b'e' | b'E', b'-', digits @ ..] => -number(digits)?,
        [b'e' | b'E', b'+', digits @ ..] | [b'e' | b'E', digits @ ..] => number(digits)?,
        _ => return None,
    };
    let digits = whole.iter().chain(fraction).copied();
    let Some(zeros) = digits.clone().position(|digit| digit != b'0') else { return Some(0.0) };
    // The number is `0.digits * 10^power`.
    let power = power + whole.len() as i64 - zeros as i64;

    let (mut low, mut high) = (0, f64::INFINITY.to_bits());
    let mut half = [0; capacity(f64::MANTISSA_DIGITS + 1, Binary::F64_MIN_EXPONENT - 1)];
    while low < high {
        // The point halfway from this float to the next.
        let bits = (low + high) / 2;
        let Binary { mantissa, exponent } = Binary::of(f64::from_bits(bits));
        let len = product::spell(&mut half, &(2 * mantissa + 1).to_le_bytes(), exponent - 1);
        let mut order = power.cmp(&(len as i64 + i64::from(exponent - 1).min(0)));
        let (mut ours, mut halfs) = (digits.clone().skip(zeros), half.iter().take(len));
        while order == Ordering::Equal {
            match (ours.next(), halfs.next()) {
                (None, None) => break,
                (ours, halfs) => order = ours.unwrap_or(b'0').cmp(halfs.unwrap_or(&b'0')),
            }
        }
        if order.is_lt() || order.is_eq() && bits % 2 == 0 { high = bits } else { low = bits + 1 }
    }
    Some(f64::from_bits(low))
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    let len = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    text.split_at_checked(len).unwrap_or_default()
}

/// An exponent. It stops growing where no text is long enough to make up for it.
fn number(text: &[u8]) -> Option<i64> {
    let ([_, ..], []) = split_digits(text) else { return None };
    Some(text.iter().fold(0, |sum, digit| (sum * 10 + i64::from(digit - b'0')).min(1 << 56)))
}
