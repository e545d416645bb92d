//! C23 and POSIX as glibc has them, with the extensions.

use super::Rules;
use crate::coerce::{Address, Number, Target, Text, split_radix, split_sign};
use crate::fault::Fault;
use crate::int::{Int, Signed};
use crate::notation::{Notation, json, source};
use crate::syntax::Conversion::{self, *};
use crate::syntax::{Flags, Grammar, Length, Numbering, Row, Spec, Stars, Takes};
use crate::value::Value;

/// The rules.
pub enum Table {}

const FLOAT_LENGTHS: &[Length] = &[Length::Long, Length::LongLong, Length::LongDouble];
const WIDE: &[Length] = &[Length::Long, Length::LongLong];
const INTEGERS: &str = "diouxXbBDUO";

const GRAMMAR: Grammar = Grammar {
    rows: &[
        Row::new("di", Conversion::Signed, Takes::Integer, "-+ 0'Iw."),
        Row::new("u", Unsigned, Takes::Integer, "-0'Iw."),
        Row::new("o", Octal, Takes::Integer, "-#0'w."),
        Row::new("xX", Hex, Takes::Integer, "-#0'w."),
        Row::new("bB", Binary, Takes::Integer, "-#0'w."),
        Row::new("D", Conversion::Signed, Takes::Integer, "-+ 0'Iw.").implies(Length::Long),
        Row::new("U", Unsigned, Takes::Integer, "-0'Iw.").implies(Length::Long),
        Row::new("O", Octal, Takes::Integer, "-#0'w.").implies(Length::Long),
        Row::new("fF", Fixed, Takes::Number, "-+ #0'Iw.").lengths(FLOAT_LENGTHS),
        Row::new("eE", Exponent, Takes::Number, "-+ #0Iw.").lengths(FLOAT_LENGTHS),
        Row::new("gG", General, Takes::Number, "-+ #0'Iw.").lengths(FLOAT_LENGTHS),
        Row::new("aA", HexFloat, Takes::Number, "-+ #0w.").lengths(FLOAT_LENGTHS),
        Row::new("c", Char, Takes::Char, "-w").lengths(WIDE),
        Row::new("C", Char, Takes::Char, "-w").implies(Length::Long),
        Row::new("sS", Conversion::Text, Takes::Text, "-w.").lengths(WIDE),
        Row::new("p", Pointer, Takes::Pointer, "-+ 0w."),
        Row::new("n", Count, Takes::Counter, ""),
        Row::new("m", Error, Takes::Anything, "-#w."),
        Row::new("yY", Truth, Takes::Truth, "-#w."),
        Row::new("J", Json, Takes::Data, "-#w."),
        Row::new("q", Source, Takes::Data, "-w"),
        Row::new("Q", Unadorned, Takes::Data, "-w"),
        Row::new("T", Type, Takes::Data, "-#w"),
        Row::new("V", Primitive, Takes::Data, "-w"),
        Row::PERCENT,
    ],
    flags: "-+ #0'I",
    lengths: &[
        ("ll", Length::LongLong, ""),
        ("l", Length::Long, ""),
        ("z", Length::Size, ""),
        ("hh", Length::Char, ""),
        ("h", Length::Short, ""),
        ("j", Length::Bits64, ""),
        ("t", Length::Size, ""),
        ("L", Length::LongDouble, ""),
        ("Z", Length::Size, ""),
        ("q", Length::LongLong, "diouxXbBn"),
        ("I32", Length::Bits32, INTEGERS),
        ("I64", Length::Bits64, INTEGERS),
        ("w8", Length::Char, ""),
        ("w16", Length::Short, ""),
        ("w32", Length::Bits32, ""),
        ("w64", Length::Bits64, ""),
        ("w128", Length::Bits128, ""),
        // glibc's fast types of 16 and 32 bits are as wide as `long`.
        ("wf8", Length::Char, ""),
        ("wf16", Length::Long, ""),
        ("wf32", Length::Long, ""),
        ("wf64", Length::Bits64, ""),
    ],
    numbering: Numbering::Apart,
    stars: Stars::Consume,
    ..Grammar::BASE
}
.indexed();

impl Rules for Table {
    const GRAMMAR: &'static Grammar = &GRAMMAR;
    const READS_ERRNO: bool = true;
    const HAS_LANES: bool = true;

    #[inline(always)]
    fn coerce(value: Value<'_>, _: Target) -> Option<Int> {
        match Number::of(value, parse)? {
            Number::Int(int) => Some(int),
            Number::Float(float) => truncate(float),
        }
    }

    #[inline(always)]
    fn cast(int: Int, target: Target) -> Option<Signed> {
        Some(match target.bits {
            None if target.signed => int.get(),
            bits => int.cast(bits.unwrap_or(int.bits()), target.signed),
        })
    }

    #[inline(always)]
    fn float(value: Value<'_>) -> Option<f64> {
        match value {
            Value::Char(_) => None,
            _ => Number::of(value, parse).map(Number::to_f64),
        }
    }

    #[inline(always)]
    fn text(value: Value<'_>, spec: Spec) -> Result<Text, Fault> {
        const NULL: &str = "(null)";
        Ok(match value {
            // glibc prints all of the word or none.
            Value::Null if spec.precision().is_some_and(|max| max < NULL.len()) => Text::Str(""),
            Value::Null => Text::Str(NULL),
            Value::Float(float) => Text::Float(float),
            _ => Text::plain(value).unwrap_or(Text::Noted(&json::COMPACT)),
        })
    }

    #[inline(always)]
    fn character(value: Value<'_>, wide: bool) -> Result<Text, Fault> {
        match Text::only(value) {
            Ok(Text::Itself) => return Ok(Text::First(None)),
            Ok(char) => return Ok(char),
            Err(_) => {}
        }
        let target = if wide { Target::INT } else { Target::BYTE };
        let code = Self::integer(value, target).ok_or(Fault::NoNumber)?;
        if !wide {
            return Ok(Text::Byte(code.magnitude as u8));
        }
        let code = u32::try_from(code.magnitude).ok().filter(|_| !code.negative);
        code.and_then(char::from_u32).map(Text::Multibyte).ok_or(Fault::NoCharacter)
    }

    #[inline(always)]
    fn pointer(value: Value<'_>, spec: Spec) -> Result<Address, Fault> {
        let address = Self::integer(value, Target { bits: None, signed: false });
        Ok(match address.ok_or(Fault::NoNumber)? {
            Signed { magnitude: 0, .. } => Address::Invalid("(nil)"),
            address => Address::Number(address, Spec { conversion: Hex, ..spec.with(Flags::ALT) }),
        })
    }

    #[inline(always)]
    fn json(_: Value<'_>, spec: Spec) -> Text {
        Text::Noted(match (spec.has(Flags::PRECISION), spec.has(Flags::ALT)) {
            (true, _) => &json::INDENTED,
            (false, true) => &json::SPACED,
            (false, false) => &json::COMPACT,
        })
    }

    #[inline(always)]
    fn source(unadorned: bool) -> &'static Notation {
        if unadorned { &source::UNADORNED } else { &source::SOURCE }
    }
}

/// Cuts toward zero, if the result has at most 64 bits.
#[inline]
fn truncate(float: f64) -> Option<Int> {
    let fits = (i64::MIN as f64..u64::MAX as f64).contains(&float);
    fits.then(|| if float < 0.0 { (float as i64).into() } else { (float as u64).into() })
}

fn parse(text: &str) -> Option<Number> {
    let (negative, text) = split_sign(text.trim());
    let (radix, digits) = split_radix(text);
    Number::parse(negative, radix, digits)
}
