//! Integers in any radix up to 16, and floats in one that is a power of two.

/// The value of a digit. `to_digit(radix)` would link a panic, as `radix` is not a constant.
pub(crate) fn digit(radix: u32, char: char) -> Option<u32> {
    char.to_digit(16).filter(|&digit| digit < radix)
}

/// Reads one digit or more, with no prefix and no sign. `None` if the value overflows.
#[inline(never)]
pub(crate) fn integer(radix: u32, digits: &str) -> Option<u128> {
    digits.bytes().try_fold(None, |sum: Option<u128>, byte| {
        let digit = digit(radix, byte.into())?;
        sum.unwrap_or(0).checked_mul(radix.into())?.checked_add(digit.into()).map(Some)
    })?
}

/// A magnitude of `mantissa * 2^exponent`, and a little more if `is_inexact`.
pub(super) struct Scaled {
    mantissa: u128,
    exponent: i64,
    is_inexact: bool,
}

impl Scaled {
    /// Reads digits with no prefix and no sign. Hexadecimal ones may have a point and a `p`.
    pub(super) fn parse(radix: u32, text: &str) -> Option<Self> {
        let split = |text, at: &[char]| str::split_once(text, at).filter(|_| radix == 16);
        let (digits, power) = split(text, &['p', 'P']).unwrap_or((text, "0"));
        let (whole, fraction) = split(digits, &['.']).unwrap_or((digits, ""));
        let (is_negative, power) = split_sign(power);
        if power.is_empty() || whole.len() + fraction.len() == 0 {
            return None;
        }
        let power = power.chars().try_fold(0i64, |sum, digit| {
            Some((sum * 10 + i64::from(digit.to_digit(10)?)).min(1 << 56))
        })?;
        let bits = radix.checked_ilog2()?;
        let exponent =
            if is_negative { -power } else { power } - i64::from(bits) * fraction.len() as i64;
        let mut scaled = Self { mantissa: 0, exponent, is_inexact: false };
        for digit in whole.chars().chain(fraction.chars()) {
            let digit = self::digit(radix, digit)?;
            if scaled.mantissa.leading_zeros() > bits {
                scaled.mantissa = scaled.mantissa << bits | u128::from(digit);
            } else {
                scaled.exponent += i64::from(bits);
                scaled.is_inexact |= digit != 0;
            }
        }
        Some(scaled)
    }

    /// The whole part, if it fits a `u64`.
    pub(super) fn whole(&self) -> Option<u64> {
        let shift = self.exponent.unsigned_abs().min(127) as u32;
        if self.exponent < 0 {
            return (self.mantissa >> shift).try_into().ok();
        }
        self.mantissa.checked_mul(1 << shift)?.try_into().ok()
    }

    /// The nearest `f64`, ties to even.
    pub(super) fn float(&self) -> f64 {
        const DIGITS: i64 = f64::MANTISSA_DIGITS as i64;
        const LEAST: i64 = f64::MIN_EXP as i64 - DIGITS;
        let Some(zeros) = self.mantissa.leading_zeros().checked_sub(1).filter(|&zeros| zeros < 127)
        else {
            return 0.0;
        };
        // The mantissa now has 127 bits. The lowest is a sticky bit for `is_inexact`, far below the
        // bits that are kept.
        let mantissa = self.mantissa << zeros | u128::from(self.is_inexact);
        let exponent = self.exponent - i64::from(zeros);
        let unit = (exponent + 127 - DIGITS).max(LEAST);
        if unit > i64::from(f64::MAX_EXP) - DIGITS {
            return f64::INFINITY;
        }
        let kept = match unit - exponent {
            128.. => 0,
            dropped => (mantissa + (1 << (dropped - 1)) - 1 + (mantissa >> dropped & 1)) >> dropped,
        };
        // Adding `kept` lets its leading one increment the exponent field, and a carry from
        // rounding does the same.
        f64::from_bits((((unit - LEAST) as u64) << (DIGITS - 1)) + kept as u64)
    }
}

/// Whether `text` starts with a minus, and what follows its sign.
pub(crate) fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

/// Splits off a `0x`, `0o` or `0b`, and returns its radix and the digits. Without a prefix the
/// radix is 10.
#[inline(never)]
pub(crate) fn split_radix(text: &str) -> (u32, &str) {
    match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0o" | "0O", digits)) => (8, digits),
        Some(("0b" | "0B", digits)) => (2, digits),
        _ => (10, text),
    }
}
