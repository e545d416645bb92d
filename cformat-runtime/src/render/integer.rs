//! Prints integers: `d i u o x X b B`.

use super::field::{Digits, Field, Grouped, pads_with_zeros, sign};
use crate::SMALL;
use crate::digits;
use crate::digits::packed::Packed;
use crate::int::Signed;
use crate::locale::Locale;
use crate::sink::{AVOID_BRANCHES, Ascii, MAX_FILL, Out, SPARE, Scratch, Word};
use cformat_syntax::{Conversion, Flags, Spec};

/// The greatest length to which both `digits::decimal` and `digits::hex` can pad with zeros.
const MAX_DIGITS: usize = 16;
/// Room for a prefix and the digits of a `u64`.
const UNPADDED: usize = "+0x".len() + u64::MAX.ilog10() as usize + 1;
/// The parts of a directive that add anything to a decimal's minus sign and digits.
const LAYOUT: Flags = Flags::parse("+ 'w.");

/// Prints an integer. `bits` is the size of the type that `value` came from. Choosing the digit
/// writer by that size, and not by the value, keeps the branch predictable.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn integer(out: &mut Out, spec: Spec, value: Signed, bits: u32, locale: &Locale) {
    let is_hex = spec.conversion() == Conversion::Hex;
    let is_decimal = is_decimal(spec);
    if !SMALL && bits == 128 && is_decimal && !spec.has(LAYOUT) {
        return decimal(out, value);
    }
    let zero_filled = pads_with_zeros(spec) && !spec.has(Flags::PRECISION);
    let digits_asked = spec.precision().unwrap_or(if zero_filled { spec.width() } else { 1 });
    let short = !SMALL
        && (is_hex || is_decimal)
        && !spec.has(Flags::GROUP)
        && spec.width() <= MAX_FILL
        && (1..=MAX_DIGITS).contains(&digits_asked);
    let magnitude = match u64::try_from(value.magnitude) {
        Ok(magnitude) if short => magnitude,
        _ => return general(out, spec, value, locale),
    };

    // The zeros of the `0` flag are written as leading digits, after which the field needs no
    // padding.
    let prefix = prefix(spec, value);
    let (least, inner) = if zero_filled {
        (digits_asked.saturating_sub(prefix.len).max(1), spec.without(Flags::WIDTH))
    } else {
        (digits_asked, spec.without(Flags::ZERO))
    };
    // The branch-free digit writer has a longer latency. That costs time if the digits are read
    // again at once, as they are when a stack buffer is copied to its sink.
    let avoids_branch = AVOID_BRANCHES && !spec.has(Flags::WIDTH) && out.is_in_place();
    if inner.has(Flags::WIDTH) {
        if let Some(spare) = out.spare::<SPARE>() {
            return write(spare, inner, prefix, magnitude, least, avoids_branch);
        }
    } else if let Some(spare) = out.spare::<UNPADDED>() {
        return write(spare, inner, prefix, magnitude, least, avoids_branch);
    }
    general(out, spec, value, locale);
}

#[inline]
pub(crate) fn is_decimal(spec: Spec) -> bool {
    matches!(spec.conversion(), Conversion::Signed | Conversion::Unsigned)
}

/// Writes the whole field, with at least `least` digits.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write(
    mut spare: impl Ascii,
    spec: Spec,
    prefix: Word,
    magnitude: u64,
    least: usize,
    avoids_branch: bool,
) {
    let is_hex = spec.conversion() == Conversion::Hex;
    // With the `0` flag, a value nearly always fits the width. A 64-bit processor predicts this
    // branch, and so need not wait for the digits to be counted.
    let may_fit = usize::BITS >= 64 && spec.has(Flags::ZERO);
    let len = match is_hex {
        true if may_fit && magnitude >> (4 * least - 1) < 2 => least,
        false if may_fit && magnitude < digits::POW10[least] => least,
        true => least.max(digits::count_hex(magnitude)),
        false => least.max(digits::count(magnitude)),
    };
    let field = Field::open(&mut spare, spec, prefix, len);
    if is_hex {
        digits::hex(&mut spare, magnitude, len, spec.has(Flags::UPPER));
    } else if avoids_branch && len <= MAX_DIGITS {
        digits::sixteen::decimal_without_branch(&mut spare, magnitude, len);
    } else {
        digits::decimal(&mut spare, magnitude, len);
    }
    field.close(&mut spare);
}

/// Writes `value` in decimal, with no flags and no padding.
#[inline(never)]
pub(crate) fn decimal(out: &mut Out, value: Signed) {
    if SMALL {
        return general(out, Spec::plain(Conversion::Signed), value, &Locale::DEFAULT);
    }
    out.short_field(|spare| {
        spare.word(Word::when(value.negative, b'-'));
        digits::decimal_u128(spare, value.magnitude);
    });
}

/// Like `decimal`, but for a magnitude that fits a `u32`, and writes `before` first.
#[inline(never)]
pub(crate) fn decimal_u32(out: &mut Out, before: Word, negative: bool, value: u32) {
    out.short_field(|spare| {
        spare.word(before);
        spare.word(Word::when(negative, b'-'));
        digits::decimal(spare, value.into(), digits::count(value.into()));
    });
}

/// The sign, and the `0x` or `0b` that `#` asks for.
#[inline]
fn prefix(spec: Spec, value: Signed) -> Word {
    let sign = sign(spec, value.negative);
    let upper = spec.has(Flags::UPPER) && !spec.has(Flags::SMALL_PREFIX);
    let letter = match spec.conversion() {
        _ if !spec.has(Flags::ALT) || value.magnitude == 0 => return sign,
        Conversion::Hex => b'x',
        Conversion::Binary => b'b',
        _ => return sign,
    };
    let letter = if upper { letter.to_ascii_uppercase() } else { letter };
    sign.then(Word { bits: u16::from_le_bytes([b'0', letter]).into(), len: 2 })
}

#[inline]
pub(crate) fn general(out: &mut Out, spec: Spec, value: Signed, locale: &Locale) {
    if SMALL && !spec.has(Flags::GROUP.with(Flags::ALT)) {
        any::<false>(out, spec, value, locale);
    } else {
        any::<true>(out, spec, value, locale);
    }
}

/// Prints any integer. If `RARE_FLAGS` is false, the code for `'` and `#`, which few programs need,
/// is left out.
#[cfg_attr(not(feature = "small"), inline(never))]
pub(crate) fn any<const RARE_FLAGS: bool>(
    out: &mut Out,
    spec: Spec,
    value: Signed,
    locale: &Locale,
) {
    let spec = if RARE_FLAGS { spec } else { spec.without(Flags::GROUP.with(Flags::ALT)) };
    let magnitude = value.magnitude;
    let upper = spec.has(Flags::UPPER);
    let radix: u8 = match spec.conversion() {
        Conversion::Hex => 16,
        Conversion::Octal => 8,
        Conversion::Binary => 2,
        _ => 10,
    };
    if SMALL {
        let mut digits = Packed::new(radix, upper);
        digits.set(&value.magnitude);
        return around(out, spec, value, locale, &mut digits);
    }
    let mut text = Scratch::<{ u128::BITS as usize + 8 }>::new();
    match radix {
        10 => digits::decimal_u128(&mut text, magnitude),
        _ => digits::power_of_two(&mut text, magnitude, radix.ilog2(), upper),
    }
    around(out, spec, value, locale, &mut text.as_bytes());
}

/// Writes `digits`, the digits of `value`, with their sign, prefix, grouping and padding.
#[inline]
pub(super) fn around(
    out: &mut Out,
    spec: Spec,
    value: Signed,
    locale: &Locale,
    digits: &mut impl Digits,
) {
    let is_zero = value.magnitude == 0;
    let shown = if is_zero && spec.precision() == Some(0) { 0 } else { digits.left() };
    let grouped = Grouped::new(shown, spec, locale);
    // As in glibc, the bytes of the separators count towards the precision and the width.
    let len = shown + grouped.separators * locale.separator.len_utf8();
    let octal_zero =
        spec.conversion() == Conversion::Octal && spec.has(Flags::ALT) && !(is_zero && shown > 0);
    let zeros = spec.precision().unwrap_or(0).saturating_sub(len).max(octal_zero.into());
    let spec = if spec.has(Flags::PRECISION) { spec.without(Flags::ZERO) } else { spec };
    let field = Field::open(out, spec, prefix(spec, value), zeros + len);
    out.fill(b'0', zeros);
    grouped.write(out, digits);
    field.close(out);
}

/// Writes a field whose `prefix` and `digits` the dialect has produced itself. The precision is the
/// minimum number of digits. Unlike in C, it does not turn the `0` flag off.
#[inline(never)]
pub(crate) fn spelled(out: &mut Out, spec: Spec, negative: bool, prefix: Word, digits: &[u8]) {
    let zeros = spec.precision().unwrap_or(0).saturating_sub(digits.len());
    let field = Field::open(out, spec, sign(spec, negative).then(prefix), zeros + digits.len());
    out.fill(b'0', zeros);
    out.digits(digits);
    field.close(out);
}

/// The prefix that `#` asks for, to be passed to `spelled`. Unlike in C, zero gets a prefix too.
pub(crate) fn spelled_prefix(spec: Spec) -> Word {
    match spec.conversion() {
        _ if !spec.has(Flags::ALT) => Word::EMPTY,
        Conversion::Octal => Word::new("0o"),
        _ if spec.has(Flags::UPPER) => Word::new("0X"),
        _ => Word::new("0x"),
    }
}
