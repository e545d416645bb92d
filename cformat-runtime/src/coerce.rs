//! What a value is as a number, a truth or a text: the pieces from which dialects build their rules.

use crate::decimal::Float;
use crate::fault::Fault;
use crate::int::{Int, Signed};
use crate::notation::{Notation, Shape, js};
use crate::render::text::{Writer, captured, write_display};
use crate::syntax::Spec;
use crate::value::Value;

/// A number of either sort.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    Int(Int),
    Float(f64),
}

impl Number {
    /// The value as a number, if it is one or is a `bool`, a `char` or null. `parse` reads text.
    #[inline(always)]
    pub(crate) fn of(value: Value<'_>, parse: Parse) -> Option<Self> {
        if let Some(int) = value.int() {
            return Some(Self::Int(int));
        }
        match value {
            Value::Float(float) => Some(Self::Float(float.get())),
            Value::Bool(truth) => Some(Self::Int(u8::from(truth).into())),
            Value::Char(char) => Some(Self::Int(u32::from(char).into())),
            Value::Null => Some(Self::Int(0.into())),
            _ => Self::of_text(value, parse),
        }
    }

    #[inline(never)]
    fn of_text(value: Value<'_>, parse: Parse) -> Option<Self> {
        if let Some(text) = value.chunk() {
            return parse(str::from_utf8(text.as_bytes()).ok()?);
        }
        let text = value.displayed()?;
        Self::of_written(&|out| write_display(out, text), parse)
    }

    /// Reads what `write` writes. Text of more than 512 bytes is no number.
    pub(crate) fn of_written(write: Writer<'_>, parse: Parse) -> Option<Self> {
        parse(str::from_utf8(captured(&mut [0; 512], write)?).ok()?)
    }

    #[inline(always)]
    pub(crate) fn to_f64(self) -> f64 {
        match self {
            Self::Int(int) => int.to_f64(),
            Self::Float(float) => float,
        }
    }

    /// The digits of an integer in `radix`, or a decimal float, with the sign given.
    pub(crate) fn parse(negative: bool, radix: u32, digits: &str) -> Option<Self> {
        let signed = |float: f64| Self::Float(if negative { -float } else { float });
        if digits.is_empty() || digits.starts_with(['+', '-']) {
            return None;
        }
        match u128::from_str_radix(digits, radix)
            .ok()
            .map(|value| (value, Int::fitting(negative, value)))
        {
            Some((0, _)) if negative => Some(signed(0.0)),
            Some((_, Some(int))) => Some(Self::Int(int)),
            _ if radix == 10 => digits.parse().ok().map(signed),
            _ => (digits.chars())
                .try_fold(0.0, |sum, digit| {
                    Some(sum * f64::from(radix) + f64::from(digit.to_digit(radix)?))
                })
                .map(signed),
        }
    }
}

/// A dialect's way to read a number from text.
pub(crate) type Parse = fn(&str) -> Option<Number>;

/// Whether `text` starts with a minus, and what follows its sign.
pub(crate) fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

/// The radix that a `0x`, `0o` or `0b` gives, else 10, and the digits.
pub(crate) fn split_radix(text: &str) -> (u32, &str) {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    }
}

/// The C type that an integer conversion prints.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// What the length modifier says, if there is one.
    pub(crate) bits: Option<u32>,
    pub(crate) signed: bool,
}

impl Target {
    /// `%d`
    pub(crate) const INT: Self = Self { bits: None, signed: true };
    /// `%c`
    pub(crate) const BYTE: Self = Self { bits: Some(8), signed: false };
}

/// What `%p` prints.
#[derive(Clone, Copy)]
pub enum Address {
    /// A number, and the directive that prints it.
    Number(Signed, Spec),
    /// The word for an address that is none.
    Invalid(&'static str),
}

/// What a conversion that prints text makes of a value.
#[derive(Clone, Copy)]
pub enum Text {
    /// The value, which is text.
    Itself,
    /// Other text.
    Str(&'static str),
    /// Text that no width or precision touches.
    Unpadded(&'static str),
    /// A prefix, then the value, which is text.
    Prefixed(&'static str),
    /// The first character of the value, which is text or else is written in the notation.
    First(Option<&'static Notation>),
    Char(char),
    /// A character that counts as many as it has bytes.
    Multibyte(char),
    /// A byte, or in text the Latin-1 character.
    Byte(u8),
    /// A prefix, then a number.
    Decimal(&'static str, Signed),
    /// A float, as Rust displays it.
    Float(Float),
    /// The value in a notation.
    Noted(&'static Notation),
}

impl Text {
    /// What all dialects agree on: text, characters, integers and `bool`s are themselves.
    #[inline(always)]
    pub(crate) fn plain(value: Value<'_>) -> Option<Self> {
        match value {
            Value::Bool(truth) => Some(Self::Str(if truth { "true" } else { "false" })),
            _ => value.int().map(|int| Self::Decimal("", int.get())).or(Self::only(value).ok()),
        }
    }

    /// The value if it is text or a character.
    #[inline(always)]
    pub(crate) fn only(value: Value<'_>) -> Result<Self, Fault> {
        match value {
            Value::Char(char) => Ok(Self::Char(char)),
            _ if value.chunk().is_some() || value.displayed().is_some() => Ok(Self::Itself),
            _ => Err(Fault::NoText),
        }
    }

    /// JavaScript's `String(value)`.
    #[inline(always)]
    pub(crate) fn of_js(value: Value<'_>) -> Self {
        match value {
            Value::Null => Self::Str("null"),
            Value::Error(_) => Self::Prefixed("Error: "),
            _ => Self::plain(value).unwrap_or(Self::Noted(&js::STRING)),
        }
    }
}

/// JavaScript's truthiness.
#[inline(always)]
pub(crate) fn is_truthy(value: Value<'_>) -> bool {
    match value {
        Value::Null | Value::Undefined => false,
        Value::Bool(truth) => truth,
        Value::Float(float) => float.get() != 0.0 && !float.get().is_nan(),
        Value::Display(text) => !displays_nothing(text),
        _ => {
            value.int().is_none_or(|int| int.raw() != 0)
                && value.chunk().is_none_or(|text| text.len() > 0)
        }
    }
}

#[inline(never)]
pub(crate) fn displays_nothing(value: &dyn core::fmt::Display) -> bool {
    captured(&mut [], &|out| write_display(out, value)).is_some()
}

/// JavaScript's `typeof`, or with `class` the name that `Object.prototype.toString` gives.
pub(crate) fn type_name(value: Value<'_>, class: bool) -> &'static str {
    let names = match (value, value.shape()) {
        (_, Some(Shape::List)) => ["object", "Array"],
        (_, Some(Shape::Map)) => ["object", "Object"],
        (Value::Null, _) => ["object", "Null"],
        (Value::Error(_), _) => ["object", "Error"],
        (Value::Undefined, _) => ["undefined", "Undefined"],
        (Value::Bool(_), _) => ["boolean", "Boolean"],
        _ if Text::only(value).is_ok() => ["string", "String"],
        _ => ["number", "Number"],
    };
    names[usize::from(class)]
}
