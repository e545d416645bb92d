//! The digits of integers, eight at a time in a `u64` (SWAR).

use crate::sink::{Ascii, ZEROS};

pub(super) const E8: u64 = 100_000_000;
/// The most decimal digits that a `u64` always holds.
pub(crate) const LIMB_DIGITS: usize = 19;
pub(crate) const LIMB: u64 = 10u64.pow(LIMB_DIGITS as u32);

pub(crate) const POW10: [u64; LIMB_DIGITS + 1] = {
    let mut table = [1; LIMB_DIGITS + 1];
    let mut n = 1;
    while n < table.len() {
        table[n] = table[n - 1] * 10;
        n += 1;
    }
    table
};

/// The eight digits of `value < 10^8` as the numbers 0 to 9, the first in the lowest byte.
///
/// Each step splits all lanes at once: `x * 10486 >> 20` is `x / 100` below 10^4, and
/// `x * 103 >> 10` is `x / 10` below 100.
#[cfg_attr(feature = "small", inline(never))]
#[cfg_attr(not(feature = "small"), inline)]
pub(crate) fn eight(value: u32) -> u64 {
    let split = |lanes: u64, quotients: u64, divisor: u64, bits: u32| {
        (lanes << bits).wrapping_sub(quotients.wrapping_mul((divisor << bits) - 1))
    };
    let fours = split(value.into(), (value / 10_000).into(), 10_000, 32);
    let twos = split(fours, ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f, 100, 16);
    split(twos, ((twos * 103) >> 10) & 0x000f_000f_000f_000f, 10, 8)
}

/// The number of decimal digits of `value`, 1 for zero. 1233 / 4096 is just under log10(2).
#[inline]
pub(crate) fn count(value: u64) -> usize {
    let at_least = ((((value | 1).ilog2() + 1) * 1233) >> 12) as usize;
    at_least + usize::from(value | 1 >= POW10[at_least])
}

/// The number of hexadecimal digits of `value`, 1 for zero.
#[inline]
pub(crate) fn count_hex(value: u64) -> usize {
    (value | 1).ilog2() as usize / 4 + 1
}

/// Writes the last `len` (1 to 8) of eight digits.
#[inline]
fn tail(out: &mut (impl Ascii + ?Sized), digits: u64, len: usize) {
    out.put(digits >> (64 - 8 * len), len);
}

/// Writes `value < 10^len` as exactly `len` (1 to 24) decimal digits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decimal(out: &mut (impl Ascii + ?Sized), value: u64, len: usize) {
    let ascii = |part: u64| eight(part as u32) | ZEROS;
    if len <= 8 {
        return tail(out, ascii(value), len);
    }
    let high = value / E8;
    if len <= 16 {
        tail(out, ascii(high), len - 8);
    } else {
        tail(out, ascii(high / E8), len - 16);
        out.put(ascii(high % E8), 8);
    }
    out.put(ascii(value % E8), 8);
}

/// Writes all the decimal digits of `value`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decimal_u128(out: &mut (impl Ascii + ?Sized), value: u128) {
    if let Ok(value) = u64::try_from(value) {
        return decimal_u64(out, value);
    }
    let high = (value >> 64) as u64;
    let (head, low) = div_limb(u128::from(high % LIMB) << 64 | u128::from(value as u64));
    if high < LIMB {
        decimal_u64(out, head);
    } else {
        let (first, middle) = div_limb(1 << 64 | u128::from(head));
        out.ascii(b'0' + first as u8);
        decimal(out, middle, LIMB_DIGITS);
    }
    decimal(out, low, LIMB_DIGITS);
}

/// Writes all the decimal digits of `value`, with no branch.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn decimal_u64(out: &mut (impl Ascii + ?Sized), value: u64) {
    let len = count(value);
    let high = value / E8;
    for (part, before) in [(high / E8, 16), (high % E8, 8), (value % E8, 0)] {
        let len = len.saturating_sub(before).min(8);
        out.put((eight(part as u32) | ZEROS).wrapping_shr(64 - 8 * len as u32), len);
    }
}

/// Quotient and remainder of `value < 10^19 * 2^64` by 10^19, by Möller and Granlund's division
/// with a precomputed reciprocal. 10^19 has its top bit set, as the method needs.
#[inline]
pub(crate) fn div_limb(value: u128) -> (u64, u64) {
    const RECIPROCAL: u64 = (u128::MAX / LIMB as u128) as u64;
    let estimate = (value >> 64).wrapping_mul(RECIPROCAL.into()).wrapping_add(value);
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(LIMB));
    let over = u64::from(rest > estimate as u64);
    let quotient = quotient.wrapping_sub(over);
    let rest = rest.wrapping_add(over * LIMB);
    if rest >= LIMB { (quotient + 1, rest - LIMB) } else { (quotient, rest) }
}

/// The eight hexadecimal digits of `value` in ASCII, the first in the lowest byte.
#[inline]
pub(crate) fn eight_hex(value: u32, upper: bool) -> u64 {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let value = u64::from(value);
    let halves = (value | value << 16) & 0x0000_ffff_0000_ffff;
    let bytes = (halves | halves << 8) & 0x00ff_00ff_00ff_00ff;
    let nibbles = ((bytes | bytes << 4) & (ONES * 0xf)).swap_bytes();
    let letters = ((nibbles + ONES * 6) >> 4) & ONES;
    nibbles + ZEROS + letters * u64::from(if upper { b'A' } else { b'a' } - b'9' - 1)
}

/// Writes the last `len` (1 to 16) hexadecimal digits of `value`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn hex(out: &mut (impl Ascii + ?Sized), value: u64, len: usize, upper: bool) {
    if crate::SMALL {
        return hex_by_digit(out, value, len, upper);
    }
    if len > 8 {
        tail(out, eight_hex((value >> 32) as u32, upper), len - 8);
    }
    tail(out, eight_hex(value as u32, upper), len.min(8));
}

#[inline(never)]
fn hex_by_digit(out: &mut (impl Ascii + ?Sized), value: u64, len: usize, upper: bool) {
    for place in (0..len).rev() {
        let digit = (value >> (4 * place)) as u8 & 0xf;
        let letter = if upper { b'A' } else { b'a' };
        out.ascii(if digit < 10 { b'0' + digit } else { letter + digit - 10 });
    }
}

/// Writes all the digits of `value` in base `2^bits`.
pub(crate) fn power_of_two(out: &mut impl Ascii, value: u128, bits: u32, upper: bool) {
    let alphabet = if upper { b"0123456789ABCDEF" } else { b"0123456789abcdef" };
    for place in (0..=(value | 1).ilog2() / bits).rev() {
        out.ascii(alphabet[(value >> (place * bits)) as usize & ((1 << bits) - 1)]);
    }
}
