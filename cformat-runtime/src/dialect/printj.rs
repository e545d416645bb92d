//! The JavaScript library printj.

use super::{c, javascript};
use crate::convert::number;
use crate::convert::radix::{split_radix, split_sign};
use crate::convert::{Converter, Rules, Settings, Sizes, Target, errno, text};
use crate::data::inspect::{self, Items, Role};
use crate::fault::{Done, Fault};
use crate::int::{Int, Signed};
use crate::notation::js;
use crate::sink::Out;
use crate::value::{Events, Shape, Tree, Value};
use crate::{data, render};
use cformat_syntax::{Conversion, Dialect, Flags, Length, Spec, dialect};

const INTEGER_BITS: u32 = 32;

pub(super) const RULES: Rules = Rules {
    dialect: Dialect::Printj,
    grammar: &dialect::printj::GRAMMAR,
    settings: Settings { sizes: Sizes::LP64, cast: Some(cast), counts_chars: true, ..Settings::C },
    has_undefined: true,
    integer_bits: Some(INTEGER_BITS),
    star,
    integer: Converter::of_trees(|out, spec, value, settings| {
        number::print_coerced(out, spec, to_integer(*value, Target::of(spec, settings)), settings)
    }),
    float: Converter::of_trees(float),
    text: Converter::of_trees(javascript::string),
    character: Converter::of_trees(character),
    pointer: Converter::of_trees(pointer),
    counter: Converter::of_scalars(|out, spec, value, settings| {
        c::counter(out, spec, value, settings).or(Ok(()))
    }),
    error: Converter::of_scalars(error),
    json: Converter::of_trees(json),
    ..c::RULES
};

/// An integer, a float or null. `None` is NaN.
type JsNumber = Result<Option<Value<'static>>, Fault>;

/// Like JavaScript's `Number(value)`, except that null stays null.
#[inline]
fn to_number(value: Value<'_>) -> JsNumber {
    match (value, value.tree()) {
        (_, Some(tree)) => tree_to_number(tree, &mut to_number),
        (Value::Null, _) => Ok(Some(Value::Null)),
        (Value::Error(_), _) => Ok(None),
        _ => Ok(number::of(value, parse)),
    }
}

/// Converts a tree to a number. As in JavaScript, a list is turned into text, which is parsed. A
/// scalar goes to `read`.
#[inline]
fn tree_to_number(tree: &dyn Tree, read: &mut dyn FnMut(Value<'_>) -> JsNumber) -> JsNumber {
    let mut scalar = None;
    let mut root = (None, Ok(()));
    let write = &mut |out: &mut Out| {
        root = data::with_writer(out, &js::STRING, |writer| {
            inspect::split(tree, writer, &mut |_, value| read(value).map(|got| scalar = got))
        });
        root.1.clone()
    };
    let text = number::of_written(write, parse);
    if root.0.is_some() { Ok(text) } else { root.1.map(|()| scalar) }
}

#[inline]
fn parse(text: &str) -> Option<Value<'static>> {
    let text = text
        .trim_matches(|char: char| char.is_whitespace() && char != '\u{85}' || char == '\u{feff}');
    let (negative, unsigned) = split_sign(text);
    match split_radix(text) {
        (10, "") => Some(Value::Int(0.into())),
        (10, _) if unsigned.starts_with(char::is_alphabetic) && unsigned != "Infinity" => None,
        (10, _) => number::parse(negative, 10, unsigned),
        (radix, digits) => number::parse(false, radix, digits),
    }
}

#[inline]
fn to_integer(value: Value<'_>, target: Target) -> Result<Int, Fault> {
    Ok(match to_number(value)? {
        Some(Value::Int(int)) => int,
        Some(Value::Float(float)) if target.bits == Some(64) => round(float.get()),
        // From 2^127 on, the low 32 bits are zero, so the last arm gives 0. JavaScript gives 0 for
        // infinity too.
        Some(Value::Float(float)) if float.get().abs() < i128::MAX as f64 => {
            (float.get() as i128).into()
        }
        _ => 0.into(),
    })
}

#[inline]
fn star(value: Value<'_>) -> Result<Signed, Fault> {
    let mut whole = None;
    let read = &mut |value: Value<'_>| {
        whole = value.int();
        to_number(value)
    };
    let number =
        value.tree().map_or_else(|| to_number(value), |tree| tree_to_number(tree, read))?;
    let cut = to_integer(number.unwrap_or(Value::Null), Target::INT)?.cast(INTEGER_BITS, true);
    // An integer for a `*` is never truncated, even if it comes from a `Serialize` value.
    Ok(whole.map_or(cut, Int::get))
}

/// `Math.round`: to the nearest integer, ties upwards. NaN gives 0.
#[inline]
fn round(float: f64) -> Int {
    let cut = float as i128;
    let rest = if float.abs() < u64::MAX as f64 { float - cut as f64 } else { 0.0 };
    (cut + i128::from(rest >= 0.5) - i128::from(rest < -0.5)).into()
}

#[inline]
fn cast(int: Int, target: Target) -> Option<Signed> {
    let bits = target.bits.unwrap_or(INTEGER_BITS);
    // A 64-bit length truncates nothing. Only a negative value in an unsigned conversion is cast.
    let whole = bits == 64 && (target.signed || !int.get().negative);
    Some(if whole { int.get() } else { int.cast(bits, target.signed) })
}

#[inline]
fn float(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    // JavaScript's NaN has no sign.
    let float = to_number(*value)?.and_then(Value::float).filter(|float| !float.is_nan());
    number::print_float(out, spec, float.or(Some(f64::NAN)), settings)
}

#[inline]
fn character(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let first = text::first_only(spec);
    match (value.tree(), value.chunk()) {
        (Some(tree), _) => text::tree(out, first, tree, settings, &js::STRING, character)?,
        (_, Some(string)) => render::text::general(out, spec, string.first_char()),
        _ if value.float().is_some() => {
            let bits = if spec.length() == Length::None { 8 } else { 16 };
            let unit = to_integer(*value, Target::BYTE)?.cast(bits, false).magnitude;
            let char = char::from_u32(unit as u32).unwrap_or(char::REPLACEMENT_CHARACTER);
            render::text::char(out, spec, char);
        }
        _ if matches!(value, Value::Error(_)) => render::text::char(out, spec, 'E'),
        _ => javascript::string(out, first, value, settings)?,
    }
    Ok(())
}

#[inline]
fn pointer(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let address = match address(*value)? {
        Some(Value::Int(int)) => Some(int.get()),
        Some(Value::Float(float)) if float.get().is_finite() => {
            Some(Signed::of(float.get() as i128))
        }
        _ => None,
    };
    match (address, spec.has(Flags::ALT)) {
        (None, true) => out.text("-1"),
        (None, false) => out.text("0xFFFFFFFF"),
        (Some(address), true) => render::integer::decimal(out, address),
        (Some(Signed { magnitude, .. }), false) => {
            out.text("0x");
            let hex = Spec::plain(Conversion::Hex);
            let address = Signed::unsigned(magnitude);
            render::integer::general(out, hex, address, &settings.locale);
        }
    }
    Ok(())
}

/// The address that `%p` prints: the value itself if it is a number, or the member `l` of a map.
#[inline]
fn address(value: Value<'_>) -> JsNumber {
    let Some(tree) = value.tree() else {
        return if value.float().is_some() { to_number(value) } else { Ok(None) };
    };
    let mut scalar = None;
    let mut member = None;
    let mut is_next = false;
    let mut each = |role, item: Value<'_>| {
        if role == Role::Value && is_next {
            member = number::of(item, parse);
            // An error is the only way to end a walk.
            return Err(Fault::WRONG);
        }
        is_next = role == Role::Key && matches!(item, Value::Str("l"));
        Ok(())
    };
    let found = &mut |_: &mut dyn Events, value: Value<'_>| address(value).map(|got| scalar = got);
    match inspect::split(tree, &mut Items::new(&mut each), found) {
        (Some(Shape::Map), _) => Ok(member),
        (Some(Shape::List), _) => Ok(None),
        (None, done) => done.map(|()| scalar),
    }
}

#[inline]
fn error(out: &mut Out, spec: Spec, value: &Value<'_>, _: &Settings) -> Done {
    let Value::Error(error) = *value else {
        return text::word(out, spec, "Success");
    };
    let before = out.written();
    render::streamed::display(out, spec, error)?;
    match errno::behind(error) {
        _ if out.written() > before => Ok(()),
        Some(code) => text::decimal(out, spec, "Error number ", Signed::of(code.into())),
        None => text::word(out, spec, "Error Error"),
    }
}

#[inline]
fn json(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    match (value, spec.has(Flags::ALT)) {
        (Value::Error(_), false) => text::word(out, spec, "{}"),
        (Value::Error(_), true) => javascript::string(out, spec, value, settings),
        (_, false) => text::noted(out, spec, *value, &js::STRINGIFY),
        (_, true) => text::noted(out, spec, *value, &js::INSPECT),
    }
}
