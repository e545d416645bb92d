//! The conversions that come from JavaScript, `y Y T V`, which the C and printj dialects share.

use crate::convert::{Settings, text};
use crate::fault::Done;
use crate::notation::js;
use crate::render;
use crate::sink::Out;
use crate::value::{Shape, Value};
use cformat_syntax::{Conversion, Flags, Spec};

/// `%y`, `%Y`, `%T` and `%%`.
#[inline]
pub(super) fn word(out: &mut Out, spec: Spec, value: &Value<'_>, _: &Settings) -> Done {
    let word = match spec.conversion() {
        Conversion::Type => type_names(*value)[usize::from(spec.has(Flags::ALT))],
        Conversion::Truth => truth_words(spec)[usize::from(is_truthy(*value))],
        _ => "%",
    };
    text::word(out, spec, word)
}

#[inline]
fn truth_words(spec: Spec) -> [&'static str; 2] {
    match (spec.has(Flags::ALT), spec.has(Flags::UPPER)) {
        (false, false) => ["false", "true"],
        (false, true) => ["FALSE", "TRUE"],
        (true, false) => ["no", "yes"],
        (true, true) => ["NO", "YES"],
    }
}

#[inline]
fn is_truthy(value: Value<'_>) -> bool {
    match value {
        Value::Null | Value::Undefined => false,
        Value::Bool(truth) => truth,
        Value::Float(float) => float.get() != 0.0 && !float.get().is_nan(),
        Value::Display(value) => !text::displays_nothing(value),
        _ => {
            value.int().is_none_or(|int| int.raw() != 0)
                && value.chunk().is_none_or(|text| text.len() > 0)
        }
    }
}

/// The result of `typeof`, and the class name that `Object.prototype.toString` gives.
#[inline]
fn type_names(value: Value<'_>) -> [&'static str; 2] {
    match value {
        Value::Container(Shape::List) => ["object", "Array"],
        Value::Container(Shape::Map) => ["object", "Object"],
        Value::Null => ["object", "Null"],
        Value::Error(_) => ["object", "Error"],
        Value::Undefined => ["undefined", "Undefined"],
        Value::Bool(_) => ["boolean", "Boolean"],
        _ if value.is_text() => ["string", "String"],
        _ => ["number", "Number"],
    }
}

/// `%V`
#[inline]
pub(super) fn primitive(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let is_undefined = matches!(value, Value::Undefined);
    string(out, spec, if is_undefined { &Value::Null } else { value }, settings)
}

/// `String(value)`
#[inline]
pub(super) fn string(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    match (*value, value.tree()) {
        (_, Some(tree)) => text::tree(out, spec, tree, settings, &js::STRING, string),
        (Value::Null, _) => text::word(out, spec, "null"),
        (Value::Error(error), _) => {
            render::streamed::display(out, spec, &format_args!("Error: {error}"))
        }
        (Value::Float(_) | Value::Undefined, _) => text::noted(out, spec, *value, &js::STRING),
        _ => text::plain(out, spec, value, settings),
    }
}
