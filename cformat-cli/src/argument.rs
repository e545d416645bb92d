//! Converts a command-line argument to a value.

use cformat::{Arg, args, format_dyn};

use crate::bad_word::BadWord;
use crate::expression::{self, Operand};

/// The length of a prefix such as `n:`.
const PREFIX: usize = 2;

/// A parsed argument. It owns any data that its `Arg` must borrow.
pub enum Value<'a> {
    /// A word with `s:` or with no prefix.
    Word(&'a [u8]),
    Plain(Arg<'a>),
    Text(String),
    Json(serde_json::Value),
}

impl<'a> Value<'a> {
    pub fn read(word: &'a [u8]) -> Result<Self, BadWord> {
        let read = match word {
            [b'n', b':', ..] => integer,
            [b'f', b':', ..] => float,
            [b'b', b':', ..] => truth,
            [b'j', b':', ..] => json,
            [b'e', b':', ..] => evaluated,
            _ => return Ok(Self::Word(word.strip_prefix(b"s:").unwrap_or(word))),
        };
        let text = str::from_utf8(&word[PREFIX..]).map_err(|error| {
            BadWord::new(error.valid_up_to()..error.valid_up_to() + 1, "this is not UTF-8")
        });
        let value =
            text.and_then(|text| read(text).map_err(|bad| decimal_comma(text).unwrap_or(bad)));
        value.map_err(|bad| bad.after(PREFIX))
    }

    /// The argument's text, if it has the prefix `s:` or none.
    pub fn word(&self) -> Option<&'a [u8]> {
        if let Self::Word(text) = self { Some(text) } else { None }
    }

    pub fn arg(&self) -> Arg<'_> {
        match self {
            Self::Word(text) => str::from_utf8(text).map_or((*text).into(), Arg::from),
            Self::Plain(arg) => *arg,
            Self::Text(text) => text.into(),
            Self::Json(value) => value.into(),
        }
    }
}

/// The error for text that would be a number if its comma were a decimal point. `None` for any
/// other text.
pub fn decimal_comma(text: &str) -> Option<BadWord> {
    let (whole, fraction) = text.split_once(',')?;
    let pointed = format!("{}.{}", whole.trim_start(), fraction.trim_end());
    if !fraction.starts_with(|first: char| first.is_ascii_digit())
        || pointed.parse::<f64>().is_err()
    {
        return None;
    }
    let mut why = format!("a decimal comma is not read; write {pointed}");
    if fraction.len() == 3 && fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        why += &format!(", or {} if the comma marks thousands", pointed.replace('.', ""));
    }
    Some(BadWord::new(whole.len()..whole.len() + 1, why))
}

/// Stores `int` as an `i64` if it fits, and otherwise as an `i128`. The type decides how many
/// digits `%x` prints for a negative number.
fn narrowest(int: i128) -> Arg<'static> {
    i64::try_from(int).map_or(int.into(), Arg::from)
}

/// Reads `n:`, which accepts any text that `%d` does. A fraction is cut off, as by printj's
/// `parseInt`.
fn integer<'a>(text: &str) -> Result<Value<'a>, BadWord> {
    let digits = format_dyn("%d", &args![text]).unwrap_or_default();
    let int = digits.parse().map(narrowest).or(digits.parse::<u128>().map(Arg::from));
    int.map(Value::Plain)
        .map_err(|_| BadWord::new(0..text.len(), "this is no integer of up to 128 bits"))
}

/// Reads `f:`, which accepts any text that `%g` does. Every `f64` survives the round trip through
/// 17 digits.
fn float<'a>(text: &str) -> Result<Value<'a>, BadWord> {
    let float = format_dyn("%.17g", &args![text]).unwrap_or_default().parse::<f64>();
    float
        .map(|float| Value::Plain(float.into()))
        .map_err(|_| BadWord::new(0..text.len(), "this is no number"))
}

fn truth<'a>(text: &str) -> Result<Value<'a>, BadWord> {
    Ok(Value::Plain((text != "0" && !text.eq_ignore_ascii_case("false")).into()))
}

fn json<'a>(text: &str) -> Result<Value<'a>, BadWord> {
    serde_json::from_str(text).map(Value::Json).map_err(|error| {
        let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let end = (lines.map(str::len).sum::<usize>() + error.column()).min(text.len());
        let span = if error.is_eof() { end..end } else { end.saturating_sub(1)..end };
        BadWord::new(span, format!("this is not JSON: {error}"))
    })
}

fn evaluated<'a>(text: &str) -> Result<Value<'a>, BadWord> {
    Ok(match expression::evaluate(text)? {
        Operand::Int(int) => Value::Plain(narrowest(int)),
        Operand::Float(float) => Value::Plain(float.into()),
        Operand::Text(text) => Value::Text(text),
    })
}
