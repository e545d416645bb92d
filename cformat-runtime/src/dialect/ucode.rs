//! The `sprintf` of ucode, OpenWrt's scripting language.

use super::c;
use crate::convert::number;
use crate::convert::radix;
use crate::convert::radix::{split_radix, split_sign};
use crate::convert::{Converter, Rules, Settings, Target, text};
use crate::digits::AnyFloat;
use crate::fault::{Done, Fault};
use crate::int::{Int, Signed};
use crate::notation::{Notation, json};
use crate::render::streamed::captured;
use crate::sink::Out;
use crate::value::Value;
use cformat_syntax::{Conversion, Dialect, Spec, dialect};

const INTEGER_BITS: u32 = 64;

const JSON: Notation = Notation { float: json_float, bytes_are_text: true, ..json::SPACED };
/// The notation for a float that is the whole argument of `%s`, and not inside a list or map.
const BARE: Notation = Notation { float: bare_float, ..JSON };

pub(super) const RULES: Rules = Rules {
    dialect: Dialect::Ucode,
    grammar: &dialect::ucode::GRAMMAR,
    settings: Settings {
        cast: Some(|int, target| Some(int.cast(INTEGER_BITS, target.signed))),
        forgiving: true,
        ..Settings::C
    },
    integer_bits: Some(INTEGER_BITS),
    integer: Converter::of_scalars(|out, spec, value, settings| {
        number::print_coerced(out, spec, to_integer(*value, Target::of(spec, settings)), settings)
    }),
    float: Converter::of_scalars(|out, spec, value, settings| {
        let float = number::of(*value, parse).and_then(Value::float);
        number::print_float(out, spec, float.filter(|float| !float.is_nan()), settings)
    }),
    text: Converter::of_trees(string),
    character: Converter::of_scalars(character),
    char_reads_number: true,
    json: Converter::of_trees(|out, spec, value, _| text::indented(out, spec, *value, &JSON)),
    ..c::RULES
};

#[inline]
fn to_integer(value: Value<'_>, target: Target) -> Result<Int, Fault> {
    let number = number::of(value, parse).ok_or(Fault::WRONG)?;
    let float = number.float().unwrap_or_default();
    Ok(match number {
        Value::Int(int) => int,
        // The directive's type is `i64` or `u64`. If a float is out of range for that type, ucode
        // converts it to the other one, with saturation.
        _ if target.signed && float < i64::MIN as f64 => 0.into(),
        _ if float < 0.0 || !target.signed && float >= u64::MAX as f64 => (float as i64).into(),
        _ => (float as u64).into(),
    })
}

#[inline]
fn string(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    match (*value, value.tree()) {
        (_, Some(tree)) => text::tree(out, spec, tree, settings, &JSON, string),
        // `(null)` ignores the width and the precision.
        (Value::Null, _) => text::word(out, Spec::plain(Conversion::Text), "(null)"),
        (Value::Float(_), _) => text::noted(out, spec, *value, &BARE),
        _ => text::plain(out, spec, value, settings),
    }
}

#[inline]
fn character(out: &mut Out, spec: Spec, value: &Value<'_>, _: &Settings) -> Done {
    let byte = match (*value, number::of(*value, parse)) {
        (Value::Char(char), _) => return text::multibyte(out, spec, char),
        (_, Some(Value::Float(float))) => float.get() as i64 as u8,
        (_, Some(Value::Int(int))) => match int.get() {
            Signed { negative: false, magnitude } => magnitude.min(i64::MAX as u128) as u8,
            _ => int.raw() as u8,
        },
        _ => 0,
    };
    text::byte(out, spec, byte)
}

#[inline]
fn parse(text: &str) -> Option<Value<'static>> {
    let (negative, text) = split_sign(text.trim_matches([' ', '\t', '\n', '\x0b', '\x0c', '\r']));
    if text.is_empty() {
        return Some(Value::Int(0.into()));
    }
    if !text.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let (radix, digits) = split_radix(text);
    if !digits.chars().all(|digit| radix::digit(radix, digit).is_some()) || digits.is_empty() {
        return number::parse(negative, radix, digits);
    }
    // An integer saturates at 64 bits.
    let magnitude = radix::integer(radix, digits).unwrap_or(u128::MAX).min(u64::MAX.into()) as u64;
    Some(Value::Int(if negative {
        0i64.saturating_sub_unsigned(magnitude).into()
    } else {
        magnitude.into()
    }))
}

/// Writes a finite value as `%.14g`. `names` has the text for NaN, infinity and negative infinity.
#[inline]
fn write_float(out: &mut Out, value: f64, names: [&str; 3]) {
    if value.is_finite() {
        let spec = Spec::plain(Conversion::General).with_precision(14);
        let _ = number::print_float(out, spec, Some(value), &Settings::C);
        return;
    }
    out.text(names[if value.is_nan() { 0 } else { 1 + usize::from(value < 0.0) }]);
}

#[inline]
fn bare_float(out: &mut Out, value: AnyFloat) {
    write_float(out, value.get(), ["NaN", "Infinity", "-Infinity"]);
}

/// Writes a float in JSON, and appends `.0` if it would otherwise read as an integer.
#[inline]
fn json_float(out: &mut Out, value: AnyFloat) {
    let start = |out: &mut Out| write_float(out, value.get(), ["\"NaN\"", "1e309", "-1e309"]);
    captured(
        &mut |out| {
            start(out);
            Ok(())
        },
        |text| {
            out.digits(text);
            if text.iter().all(|byte| matches!(byte, b'-' | b'0'..=b'9')) {
                out.text(".0");
            }
        },
    );
}
