//! The JavaScript library printj.

use super::{Missing, Rules};
use crate::coerce::{Address, Number, Target, Text, displays_nothing, split_radix, split_sign};
use crate::fault::Fault;
use crate::int::{Int, Signed};
use crate::notation::{self, Shape, js};
use crate::syntax::Conversion::{self, *};
use crate::syntax::{
    Consumes, DataModel, Flags, Grammar, Length, Numbering, Row, Spec, Stars, Takes,
};
use crate::value::Value;

/// The rules.
pub enum Table {}

const fn row(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    Row::new(letters, conversion, Takes::Anything, heeds)
}

// printj reads a `.` without digits as a precision of NaN, which each conversion takes its own way.
const fn integer(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    row(letters, conversion, heeds).bare_dot(Some(1))
}

const fn text(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    row(letters, conversion, heeds).bare_dot(None).adds(Flags::COUNTS_CHARS)
}

const fn float(letters: &'static str, conversion: Conversion) -> Row {
    row(letters, conversion, "-+ #0w.")
        .adds(Flags::TIES_AWAY)
        .lengths(&[Length::Long, Length::LongDouble])
}

const WIDE: &[Length] = &[Length::Long, Length::LongLong];

const GRAMMAR: Grammar = Grammar {
    rows: &[
        integer("di", Conversion::Signed, "-+ 0w."),
        integer("u", Unsigned, "-0w."),
        integer("o", Octal, "-#0w."),
        integer("xX", Hex, "-#0w."),
        integer("b", Binary, "-#0w."),
        integer("D", Conversion::Signed, "-+ 0w.").implies(Length::Long),
        integer("U", Unsigned, "-0w.").implies(Length::Long),
        integer("O", Octal, "-#0w.").implies(Length::Long),
        integer("B", Binary, "-#0w.").implies(Length::Long).adds(Flags::SMALL_PREFIX),
        float("fF", Fixed),
        float("eE", Exponent),
        float("gG", General),
        float("aA", HexFloat).adds(Flags::NORMALIZE).bare_dot(None),
        text("c", Char, "-0w").lengths(WIDE),
        text("C", Char, "-0w").implies(Length::Long),
        text("sS", Conversion::Text, "-0w.").lengths(WIDE),
        text("yY", Truth, "-#0w."),
        text("n", Count, "").lengths(&[]),
        row("p", Pointer, "#"),
        row("m", Error, "#").consumes(Consumes::WhenAsked),
        Row::new("J", Json, Takes::DataOrText, "#"),
        row("T", Type, "#"),
        row("V", Primitive, ""),
        Row::PERCENT,
    ],
    lengths: &[
        ("hh", Length::Char, ""),
        ("h", Length::Short, ""),
        ("ll", Length::LongLong, ""),
        ("l", Length::Long, ""),
        ("L", Length::LongDouble, ""),
        ("q", Length::Bits64, ""),
        ("j", Length::Bits64, ""),
        ("z", Length::Size, ""),
        ("Z", Length::Size, ""),
        ("t", Length::Size, ""),
        ("I", Length::Size, ""),
        ("w", Length::Wide, ""),
    ],
    numbering: Numbering::Apart,
    stars: Stars::ConsumeWithValue,
    ..Grammar::BASE
}
.indexed();

impl Rules for Table {
    const GRAMMAR: &'static Grammar = &GRAMMAR;
    const MISSING: Missing = Missing::Undefined;
    const COUNTS_CHARS: bool = true;
    const INTEGER_BITS: Option<u32> = Some(32);
    const MODEL: DataModel = DataModel::Lp64;
    const NO_COUNTER: Result<(), Fault> = Ok(());

    #[inline(always)]
    fn coerce(value: Value<'_>, target: Target) -> Option<Int> {
        Some(match number(value) {
            Number::Int(int) => int,
            Number::Float(float) if target.bits == Some(64) => round(float),
            // From 2^127 on, the low 32 bits are zero, as JavaScript has them for infinity.
            Number::Float(float) if float.abs() < i128::MAX as f64 => (float as i128).into(),
            Number::Float(_) => 0.into(),
        })
    }

    #[inline(always)]
    fn cast(int: Int, target: Target) -> Option<Signed> {
        let bits = target.bits.or(Self::INTEGER_BITS)?;
        // At 64 bits nothing is cut off, but for a negative value that must be unsigned.
        let whole = bits == 64 && (target.signed || !int.get().negative);
        Some(if whole { int.get() } else { int.cast(bits, target.signed) })
    }

    #[inline(always)]
    fn float(value: Value<'_>) -> Option<f64> {
        let float = if let Value::Null = value { f64::NAN } else { number(value).to_f64() };
        Some(if float.is_nan() { f64::NAN } else { float })
    }

    #[inline(always)]
    fn text(value: Value<'_>, _: Spec) -> Result<Text, Fault> {
        Ok(Text::of_js(value))
    }

    #[inline(always)]
    fn character(value: Value<'_>, wide: bool) -> Result<Text, Fault> {
        if value.int().is_some() || matches!(value, Value::Float(_)) {
            let unit = Self::integer(
                value,
                Target { bits: Some(if wide { 16 } else { 8 }), signed: false },
            );
            let char = unit.and_then(|unit| char::from_u32(unit.magnitude as u32));
            return Ok(Text::Char(char.unwrap_or(char::REPLACEMENT_CHARACTER)));
        }
        Ok(match value {
            Value::Null => Text::Char('n'),
            Value::Error(_) => Text::Char('E'),
            _ => Text::First(Some(&js::STRING)),
        })
    }

    fn pointer(value: Value<'_>, spec: Spec) -> Result<Address, Fault> {
        let address = match address(value) {
            Some(Number::Int(int)) => Some(int.get()),
            Some(Number::Float(float)) if float.is_finite() => Some(Signed::of(float as i128)),
            _ => None,
        };
        Ok(match (address, spec.has(Flags::ALT)) {
            (None, true) => Address::Invalid("-1"),
            (None, false) => Address::Invalid("0xFFFFFFFF"),
            (Some(address), true) => Address::Number(address, Spec::plain(Conversion::Signed)),
            (Some(Signed { magnitude: 0, .. }), false) => Address::Invalid("0x0"),
            (Some(Signed { magnitude, .. }), false) => {
                Address::Number(Signed::unsigned(magnitude), Spec::plain(Hex).with(Flags::ALT))
            }
        })
    }

    fn error(value: Value<'_>) -> Text {
        match value {
            Value::Error(error) if !displays_nothing(error) => Text::Itself,
            Value::Error(error) => match crate::errno::behind(error) {
                Some(code) => Text::Decimal("Error number ", Signed::of(code.into())),
                None => Text::Str("Error Error"),
            },
            _ => Text::Str("Success"),
        }
    }

    #[inline(always)]
    fn json(value: Value<'_>, spec: Spec) -> Text {
        match (value, spec.has(Flags::ALT)) {
            (Value::Error(_), false) => Text::Str("{}"),
            (Value::Error(_), true) => Text::of_js(value),
            (_, false) => Text::Noted(&js::STRINGIFY),
            (_, true) => Text::Noted(&js::INSPECT),
        }
    }
}

/// JavaScript's `Number(value)`.
#[inline(always)]
fn number(value: Value<'_>) -> Number {
    let number = match value {
        Value::Error(_) => None,
        _ if value.shape() == Some(Shape::List) => {
            Number::of_written(&|out| notation::write(out, &js::STRING, 0, value.subject()), parse)
        }
        _ => Number::of(value, parse),
    };
    number.unwrap_or(Number::Float(f64::NAN))
}

fn parse(text: &str) -> Option<Number> {
    let text = text
        .trim_matches(|char: char| char.is_whitespace() && char != '\u{85}' || char == '\u{feff}');
    let (negative, unsigned) = split_sign(text);
    match split_radix(text) {
        (10, "") => Some(Number::Int(0.into())),
        (10, _) if unsigned.starts_with(char::is_alphabetic) && unsigned != "Infinity" => None,
        (10, _) => Number::parse(negative, 10, unsigned),
        (radix, digits) => Number::parse(false, radix, digits),
    }
}

/// `Math.round`: to the nearest integer, ties upwards. NaN gives 0.
fn round(float: f64) -> Int {
    let cut = float as i128;
    let rest = if float.abs() < u64::MAX as f64 { float - cut as f64 } else { 0.0 };
    (cut + i128::from(rest >= 0.5) - i128::from(rest < -0.5)).into()
}

/// A number itself, or the `l` of a map.
fn address(value: Value<'_>) -> Option<Number> {
    match value {
        #[cfg(feature = "json")]
        Value::Nested(Shape::Map, tree) => {
            let mut found = None;
            let each = &mut |is_l: bool, item: Result<Value<'_>, Shape>| {
                found = item.ok().filter(|_| is_l).map(number);
                !is_l
            };
            crate::value::tree::visit(tree, 1, "l", each).ok().and(found)
        }
        Value::Float(_) => Some(number(value)),
        _ => value.int().map(Number::Int),
    }
}
