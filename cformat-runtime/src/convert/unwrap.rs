//! Unwraps a value to the form that its conversion needs, and hands it to the dialect.

use super::rules::{Converter, MAX_OUTPUT, Settings};
use crate::data::inspect;
use crate::fault::Done;
use crate::render::numeral::Context;
use crate::sink::Out;
use crate::value::{Reading, Value};
use cformat_syntax::{Conversion, Spec};

/// Prints any value with `converter`. A decimal or a verbatim field is printed here, since every
/// dialect treats those alike.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn coerce(
    out: &mut Out,
    spec: Spec,
    value: &Value<'_>,
    settings: &Settings,
    converter: Converter,
) -> Done {
    if !value.is_wrapped() {
        return (converter.convert)(out, spec, value, settings);
    }
    let conversion = spec.conversion();
    let &Settings { ref locale, forgiving, ties_away, spells_integers, .. } = settings;
    let as_text = conversion == Conversion::Text;
    let is_number = conversion.is_integer() || conversion.is_float();
    let context = Context { locale, forgiving, ties_away, spells_integers, max_len: MAX_OUTPUT };
    let value = match value.facet_or_decimal(as_text) {
        Value::Decimal(number, print) if is_number => return print(out, spec, number, context),
        Value::DecimalStr(text, print) if is_number => {
            return print(out, spec, &Unpadded(text), context);
        }
        Value::Verbatim(field) => {
            out.bytes(field);
            return Ok(());
        }
        value => value.facet(as_text),
    };
    let reading = match conversion {
        Conversion::Char | Conversion::Pointer => Reading::Whole,
        conversion if conversion.is_integer() => Reading::Whole,
        _ => Reading::Nearest,
    };
    unwrap_as(value, reading, converter.walks_trees, &mut |value| {
        (converter.convert)(out, spec, &value, settings)
    })
}

/// Displays a `str` without padding. The `Display` of `str` itself would link the padding code of
/// `core`.
struct Unpadded<'a>(&'a str);

impl core::fmt::Display for Unpadded<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(self.0)
    }
}

/// Calls `then` with `value`. Unless `walks_trees` is set, a tree is first replaced by its value if
/// that is a scalar, and otherwise by a `Value::Container`.
#[inline]
pub(crate) fn unwrap(
    value: Value<'_>,
    walks_trees: bool,
    then: &mut dyn FnMut(Value<'_>) -> Done,
) -> Done {
    unwrap_as(value, Reading::Whole, walks_trees, then)
}

#[inline]
fn unwrap_as(
    value: Value<'_>,
    reading: Reading,
    walks_trees: bool,
    then: &mut dyn FnMut(Value<'_>) -> Done,
) -> Done {
    let then = &mut |value: Value<'_>| then(value).map_err(|fault| value.blame(fault));
    #[cfg(all(feature = "std", any(windows, test)))]
    if let Value::IllFormed(name) = value {
        return then(Value::Str(&name.to_string_lossy()));
    }
    match value.tree() {
        Some(tree) if !walks_trees => inspect::peek(tree, reading, then),
        _ => then(value),
    }
}
