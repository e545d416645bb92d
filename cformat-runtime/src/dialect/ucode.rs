//! The `sprintf` of ucode, OpenWrt's scripting language.

use super::Rules;
use crate::coerce::{Number, Target, Text, split_radix, split_sign};
use crate::decimal::Float;
use crate::fault::Fault;
use crate::int::{Int, Signed};
use crate::locale::Locale;
use crate::notation::{Notation, json};
use crate::out::Out;
use crate::render::float::float;
use crate::render::text::captured;
use crate::syntax::Conversion::{self, *};
use crate::syntax::{Flags, Grammar, Numbering, Row, Spec, Takes};
use crate::value::Value;

/// The rules.
pub enum Table {}

const fn row(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    Row::new(letters, conversion, Takes::Anything, heeds)
}

const GRAMMAR: Grammar = Grammar {
    rows: &[
        row("di", Conversion::Signed, "-+ 0w"),
        row("u", Unsigned, "-0w"),
        row("o", Octal, "-#0w"),
        row("xX", Hex, "-#0w"),
        row("fF", Fixed, "-+ #0w."),
        row("eE", Exponent, "-+ #0w."),
        row("gG", General, "-+ #0w."),
        row("c", Char, "-w"),
        row("s", Conversion::Text, "-w.").adds(Flags::C_STRING),
        Row::new("J", Json, Takes::DataOrText, "-w.").adds(Flags::C_STRING),
        Row::PERCENT,
    ],
    flags: "-+ #0",
    numbering: Numbering::Advances,
    lax_numbers: true,
    ..Grammar::BASE
}
.indexed();

const JSON: Notation = Notation { float: json_float, bytes_are_text: true, ..json::SPACED };
/// For a float that stands alone in `%s`.
const BARE: Notation = Notation { float: bare_float, ..JSON };

impl Rules for Table {
    const GRAMMAR: &'static Grammar = &GRAMMAR;
    const ALWAYS_FORGIVING: bool = true;
    const INTEGER_BITS: Option<u32> = Some(64);

    #[inline(always)]
    fn coerce(value: Value<'_>, target: Target) -> Option<Int> {
        Some(match Number::of(value, parse)? {
            Number::Int(int) => int,
            // Out of range for the directive's type, ucode saturates as the other of its two.
            Number::Float(float) if target.signed && float < i64::MIN as f64 => 0.into(),
            Number::Float(float) if float < 0.0 || !target.signed && float >= u64::MAX as f64 => {
                (float as i64).into()
            }
            Number::Float(float) => (float as u64).into(),
        })
    }

    #[inline(always)]
    fn cast(int: Int, target: Target) -> Option<Signed> {
        Self::INTEGER_BITS.map(|bits| int.cast(bits, target.signed))
    }

    #[inline(always)]
    fn float(value: Value<'_>) -> Option<f64> {
        Number::of(value, parse).map(Number::to_f64).filter(|float| !float.is_nan())
    }

    #[inline(always)]
    fn text(value: Value<'_>, _: Spec) -> Result<Text, Fault> {
        Ok(match value {
            Value::Null => Text::Unpadded("(null)"),
            Value::Float(_) => Text::Noted(&BARE),
            _ => Text::plain(value).unwrap_or(Text::Noted(&JSON)),
        })
    }

    #[inline(always)]
    fn character(value: Value<'_>, _: bool) -> Result<Text, Fault> {
        Ok(match (value, Number::of(value, parse).ok_or(Fault::NoNumber)?) {
            (Value::Char(char), _) => Text::Multibyte(char),
            (_, Number::Float(float)) => Text::Byte(float as i64 as u8),
            (_, Number::Int(int)) => match int.get() {
                Signed { negative: false, magnitude } => {
                    Text::Byte(magnitude.min(i64::MAX as u128) as u8)
                }
                _ => Text::Byte(int.raw() as u8),
            },
        })
    }

    #[inline(always)]
    fn json(_: Value<'_>, _: Spec) -> Text {
        Text::Noted(&JSON)
    }
}

fn parse(text: &str) -> Option<Number> {
    let (negative, text) = split_sign(text.trim_matches([' ', '\t', '\n', '\x0b', '\x0c', '\r']));
    if text.is_empty() {
        return Some(Number::Int(0.into()));
    }
    if !text.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let (radix, digits) = split_radix(text);
    if !digits.chars().all(|digit| digit.is_digit(radix)) || digits.is_empty() {
        return Number::parse(negative, radix, digits);
    }
    // An integer saturates at 64 bits.
    let magnitude = u64::from_str_radix(digits, radix).unwrap_or(u64::MAX);
    Some(Number::Int(if negative {
        0i64.saturating_sub_unsigned(magnitude).into()
    } else {
        magnitude.into()
    }))
}

/// `%.14g`, or one of the names of NaN, infinity and its negative.
fn write_float(out: &mut Out, value: f64, names: [&str; 3]) {
    if value.is_finite() {
        let spec = Spec { precision: 14, ..Spec::plain(General).with(Flags::PRECISION) };
        return float(out, spec, value, &Locale::DEFAULT);
    }
    out.text(names[if value.is_nan() { 0 } else { 1 + usize::from(value < 0.0) }]);
}

fn bare_float(out: &mut Out, value: Float) {
    write_float(out, value.get(), ["NaN", "Infinity", "-Infinity"]);
}

/// In JSON, a float must not read as an integer.
fn json_float(out: &mut Out, value: Float) {
    let mut place = [0; "-1.2345678901234e-308".len()];
    let write = |out: &mut Out| {
        write_float(out, value.get(), ["\"NaN\"", "1e309", "-1e309"]);
        Ok(())
    };
    let text = captured(&mut place, &write).unwrap_or_default();
    out.digits(text);
    if text.iter().all(|byte| matches!(byte, b'-' | b'0'..=b'9')) {
        out.text(".0");
    }
}
