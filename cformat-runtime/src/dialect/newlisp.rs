//! The `format` of newLISP.

use super::Rules;
use crate::coerce::{Target, Text};
use crate::fault::Fault;
use crate::int::{Int, Signed};
use crate::syntax::Conversion::{self, *};
use crate::syntax::{DataModel, FlagOrder, Flags, Grammar, Length, Row, Spec, Takes};
use crate::value::Value;

/// The rules.
pub enum Table {}

const fn integer(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    Row::new(letters, conversion, Takes::OnlyNumber, heeds).forbids(" #.")
}

const fn float(letters: &'static str, conversion: Conversion, heeds: &str) -> Row {
    Row::new(letters, conversion, Takes::OnlyNumber, heeds).forbids(" #")
}

const LONG: &str = "diuxX";

const GRAMMAR: Grammar = Grammar {
    rows: &[
        integer("di", Conversion::Signed, "'-+0w"),
        integer("u", Unsigned, "'-0w"),
        integer("o", Octal, "'-0w"),
        integer("xX", Hex, "'-0w"),
        float("f", Fixed, "'-+0w."),
        float("eE", Exponent, "-+0w."),
        float("gG", General, "'-+0w."),
        Row::new("c", Char, Takes::CharOrNumber, "-w").forbids(" #.").adds(Flags::C_STRING),
        Row::new("s", Conversion::Text, Takes::OnlyText, "-w.").forbids(" #").adds(Flags::C_STRING),
        Row::PERCENT.forbids("'-+ #0w."),
    ],
    // The space and `#` are known only to be refused by name.
    flags: " #'-+0",
    flag_order: FlagOrder::AsListed,
    lengths: &[
        ("ll", Length::LongLong, LONG),
        ("l", Length::Long, LONG),
        ("I64", Length::Bits64, LONG),
    ],
    ..Grammar::BASE
}
.indexed();

impl Rules for Table {
    const GRAMMAR: &'static Grammar = &GRAMMAR;
    const REFUSES_EXTRA: bool = true;
    const SPREADS_LIST: bool = true;
    const INTEGER_BITS: Option<u32> = Some(32);
    const MODEL: DataModel = DataModel::Lp64;

    #[inline(always)]
    fn coerce(value: Value<'_>, _: Target) -> Option<Int> {
        match value {
            Value::Float(float) => Some((float.get() as i64).into()),
            _ => None,
        }
    }

    #[inline(always)]
    fn cast(int: Int, target: Target) -> Option<Signed> {
        // newLISP refuses a big integer.
        let fits = int.bits() <= 64 || int.get().magnitude <= u64::MAX.into();
        target
            .bits
            .or(Self::INTEGER_BITS)
            .filter(|_| fits)
            .map(|bits| int.cast(bits, target.signed))
    }

    #[inline(always)]
    fn float(value: Value<'_>) -> Option<f64> {
        match value {
            Value::Float(float) => Some(float.get()),
            _ => value.int().map(Int::to_f64),
        }
    }

    #[inline(always)]
    fn text(value: Value<'_>, _: Spec) -> Result<Text, Fault> {
        Text::only(value)
    }

    #[inline(always)]
    fn character(value: Value<'_>, _: bool) -> Result<Text, Fault> {
        if let Value::Char(char) = value {
            return Ok(Text::Multibyte(char));
        }
        let code = Self::integer(value, Target::BYTE).ok_or(Fault::NoNumber)?;
        Ok(Text::Byte(code.magnitude as u8))
    }
}
