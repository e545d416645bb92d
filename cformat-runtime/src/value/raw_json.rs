//! JSON that a value supplies as text: a `RawValue`, or a number under serde_json's
//! `arbitrary_precision`.

use alloc::string::{String, ToString};

use super::variants::{Events, Reading, Shape, Tree, Value};
use crate::digits::AnyFloat;
use crate::digits::numeral::Numeral;
use crate::fault::{Done, Fault};
use crate::int::Int;
use crate::notation::number::literal;
use crate::render::streamed::captured;
use crate::sink::Out;

/// Whether `json` is a list or a map. `None` if it is a scalar.
pub(crate) fn shape(json: &str) -> Option<Shape> {
    match json.as_bytes().trim_ascii_start().first()? {
        b'[' => Some(Shape::List),
        b'{' => Some(Shape::Map),
        _ => None,
    }
}

/// Whether a `serde_json::Value` keeps the text of a number, as it does under
/// `arbitrary_precision`.
pub(crate) const KEEPS_NUMBERS: bool = core::mem::needs_drop::<serde_json::Number>();

/// Whether `json` is a number that no integer or `f64` would print with the same text, such as
/// `1.10`.
pub(crate) fn is_odd_number(json: &str) -> bool {
    Numeral::of(json.as_bytes()).is_some() && number(json, Reading::Spelled).is_none()
}

/// Whether parsing `json` into a `serde_json::Value` and walking that would just report the same
/// text again.
#[inline]
pub(crate) fn stays_text(json: &str) -> bool {
    let respelled = || json.parse().map(|number: serde_json::Number| number.to_string());
    KEEPS_NUMBERS && is_odd_number(json) && respelled().is_ok_and(|text| text == json)
}

/// Parses `json` into a `serde_json::Value` and walks it. [`stays_text`] must be false for `json`,
/// or the walk would recurse forever.
#[inline]
pub(crate) fn walk_parsed(json: &str, events: &mut dyn Events) -> Done {
    let value: serde_json::Value = serde_json::from_str(json).map_err(|error| {
        let is_deep = error.to_string().starts_with("recursion limit");
        if is_deep { Fault::DepthLimit } else { serde_core::ser::Error::custom(error) }
    })?;
    value.walk(events)
}

/// Reports the tokens of `json`, which serde_json has already validated. A nested number that an
/// integer or float would print differently is reported as text, to keep its digits.
pub(crate) fn walk(json: &str, events: &mut (impl Events + ?Sized)) -> Done {
    let is_between = |char: char| char.is_ascii_whitespace() || matches!(char, ',' | ':');
    let mut rest = json.trim_start_matches(is_between);
    let mut depth = 0usize;
    while let Some(first) = rest.chars().next() {
        let len = match first {
            '[' | ']' | '{' | '}' => 1,
            '"' => string_len(rest),
            _ => rest
                .find(|char| is_between(char) || matches!(char, ']' | '}'))
                .unwrap_or(rest.len()),
        };
        let (token, after) = rest.split_at(len);
        depth += usize::from(matches!(first, '[' | '{'));
        depth = depth.checked_sub(matches!(first, ']' | '}').into()).ok_or(Fault::DisplayFailed)?;
        let is_key = after.trim_ascii_start().starts_with(':');
        match first {
            '[' => events.open(Shape::List),
            ']' => events.close(Shape::List),
            '{' => events.open(Shape::Map),
            '}' => events.close(Shape::Map),
            '"' if is_key => scalar(token, Reading::Nearest, &mut |key| events.key(key)),
            '-' | '0'..='9' if depth > 0 && number(token, Reading::Spelled).is_none() => {
                events.json(token)
            }
            _ => scalar(token, Reading::Nearest, &mut |value| events.scalar(value)),
        }?;
        rest = after.trim_start_matches(is_between);
    }
    Ok(())
}

/// The length of the string at the start of `json`, with its quotes.
fn string_len(json: &str) -> usize {
    let mut is_escaped = true;
    let end = json.bytes().position(|byte| {
        let ends = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    });
    end.map_or(json.len(), |quote| quote + 1)
}

/// Parses `json`, which is a scalar, and calls `then` with the value.
pub(crate) fn scalar(
    json: &str,
    reading: Reading,
    then: &mut dyn FnMut(Value<'_>) -> Done,
) -> Done {
    match json {
        "null" => then(Value::Null),
        "true" | "false" => then(Value::Bool(json == "true")),
        _ if json.starts_with('"') => {
            let text: Result<String, Fault> =
                serde_json::from_str(json).map_err(serde_core::ser::Error::custom);
            then(Value::Str(&text?))
        }
        _ => then(number(json, reading).unwrap_or(Value::Str(json))),
    }
}

/// Converts `json` to an integer or a float. `None` if it is not a number, or if `reading` needs
/// its text kept.
pub(crate) fn number(json: &str, reading: Reading) -> Option<Value<'static>> {
    let digits = json.as_bytes();
    let numeral = Numeral::of(digits)?;
    let whole = numeral.whole(|at| digits[at]);
    let int = whole.and_then(|whole| Int::fitting(numeral.negative, whole)).map(Value::Int);
    if int.is_some() && !json.contains(['.', 'e', 'E']) && json != "-0" {
        return int;
    }
    let float: f64 = json.parse().ok()?;
    // If the text is exactly what serde_json writes for `float`, treat it as that float. A value
    // that was built from a float then prints the same with and without `arbitrary_precision`.
    let is_float = || {
        let write = &mut |out: &mut Out| {
            literal(out, AnyFloat::Double(float));
            Ok(())
        };
        captured(write, |text| text == digits) == Some(true)
    };
    match reading {
        Reading::Spelled | Reading::Parsed if !is_float() => None,
        Reading::Whole if int.is_some() && whole != Some(float.abs() as u128) && !is_float() => int,
        _ => Some(Value::double(float)),
    }
}
