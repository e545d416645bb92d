//! The `%` operator of Python's `str`, as in CPython 3.11.

use super::c;
use crate::convert::number::{self, or_forgiven};
use crate::convert::{Converter, Rules, Settings, text};
use crate::fault::{Done, Fault, Found};
use crate::int::{Int, Signed};
use crate::locale::Locale;
use crate::notation::python::{ASCII, REPR};
use crate::render::streamed::{self, captured};
use crate::sink::{Chunk, Out, Word};
use crate::value::Value;
use crate::{data, render};
use cformat_syntax::{Conversion, Dialect, Flags, Spec, dialect};

pub(super) const RULES: Rules = Rules {
    dialect: Dialect::Python,
    grammar: &dialect::python::GRAMMAR,
    settings: Settings {
        // No cast: every base prints sign and magnitude, so `%x` of -255 is `-ff`.
        cast: Some(|int, _| Some(int.get())),
        counts_arguments: true,
        clamps_precision: true,
        spells_integers: true,
        ..Settings::C
    },
    reads_text: false,
    lays_out_integers: true,
    star: |value| index(value).map(Int::get).ok_or(Fault::WRONG),
    integer: Converter::of_scalars(integer),
    float: Converter::of_scalars(float),
    text: Converter::of_trees(string),
    character: Converter::of_scalars(character),
    source: Converter::of_trees(repr),
    ..c::RULES
};

/// `operator.index(value)`: accepts an integer or a `bool`, and coerces nothing else.
#[inline]
fn index(value: Value<'_>) -> Option<Int> {
    if let Value::Bool(truth) = value { Some(u8::from(truth).into()) } else { value.int() }
}

#[inline]
fn integer(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let int = match *value {
        Value::Float(float) if render::integer::is_decimal(spec) && float.get().is_finite() => {
            if float.get().abs() >= i128::MAX as f64 {
                return huge(out, spec, float.get());
            }
            Some((float.get() as i128).into())
        }
        _ => index(*value),
    };
    let int = or_forgiven(int.ok_or(Fault::WRONG), 0.into(), settings)?;
    if spec.has(Flags::ALT.with(Flags::PRECISION)) {
        return unlike_c(out, spec, int.get());
    }
    number::print_int(out, spec, int, settings)
}

/// Prints an integer with `#` or a precision, where Python differs from C: zero gets a digit and a
/// prefix like any other number, and the `0` flag pads even if there is a precision.
#[inline]
fn unlike_c(out: &mut Out, spec: Spec, number: Signed) -> Done {
    let prefix = render::integer::spelled_prefix(spec);
    let bare = Spec::plain(spec.conversion()).with(spec.flags().within(Flags::UPPER));
    around(out, spec, number.negative, prefix, &|out| {
        render::integer::general(out, bare, Signed::unsigned(number.magnitude), &Locale::DEFAULT);
    })
}

/// `%d` of a float too large for an `i128`. Such a float has no fraction, so `%.0f` gives its
/// digits.
#[cold]
#[inline]
fn huge(out: &mut Out, spec: Spec, float: f64) -> Done {
    let bare = Spec::plain(Conversion::Fixed).with_precision(0);
    around(out, spec, float < 0.0, Word::EMPTY, &|out| {
        let _ = number::print_float(out, bare, Some(float.abs()), &Settings::C);
    })
}

/// Adds the sign, prefix and padding to the output of `digits`, which is at most the 309 digits of
/// `f64::MAX`.
#[inline]
fn around(
    out: &mut Out,
    spec: Spec,
    negative: bool,
    prefix: Word,
    digits: &dyn Fn(&mut Out),
) -> Done {
    let write = &mut |out: &mut Out| {
        digits(out);
        Ok(())
    };
    captured(write, |digits| render::integer::spelled(out, spec, negative, prefix, digits))
        .ok_or(Fault::WRONG)
}

#[inline]
fn float(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let float = value.float().or_else(|| index(*value).map(Int::to_f64));
    let float = or_forgiven(float.ok_or(Fault::WRONG), f64::NAN, settings)?;
    if float.is_finite() {
        return number::print_float_inline(out, spec, Some(float), settings);
    }
    // Unlike in C, the `0` flag pads `inf` and `nan` too, and NaN is never negative.
    let names = if float.is_nan() { [b"nan", b"NAN"] } else { [b"inf", b"INF"] };
    let name = names[usize::from(spec.has(Flags::UPPER))];
    render::integer::spelled(out, spec.without(Flags::PRECISION), float < 0.0, Word::EMPTY, name);
    Ok(())
}

/// `%c`, which takes a code point or text of exactly one character.
#[inline]
fn character(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let only = |text: &str| text.parse::<char>().ok();
    let char = match (*value, value.chunk(), value.displayed()) {
        (Value::Char(char), ..) => Some(char),
        (_, Some(Chunk::Text(text)), _) if only(text).is_some() => {
            return text::only_text(out, spec, value, settings);
        }
        (.., Some(shown)) => {
            let mut done = Ok(());
            let write = &mut |out: &mut Out| {
                done = streamed::write_display(out, shown);
                done.clone()
            };
            let char = captured(write, |text| only(str::from_utf8(text).ok()?));
            done.map(|()| char.flatten())?
        }
        _ => index(*value).and_then(|code| char::from_u32(code.raw().try_into().ok()?)),
    };
    let found = if value.is_text() { Found::TextOfNoCharacter } else { Found::Unknown };
    render::text::char(out, spec, char.ok_or(Fault::Wrong(found))?);
    Ok(())
}

/// `str(value)`, which is the same as `repr(value)` for everything except text.
#[inline]
fn string(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    match (*value, value.tree(), value.int()) {
        (_, Some(tree), _) => text::tree(out, spec, tree, settings, &REPR, string),
        (.., Some(int)) => text::decimal(out, spec, "", int.get()),
        (Value::Bytes(_), ..) => repr(out, spec, value, settings),
        _ if value.is_text() => text::only_text(out, spec, value, settings),
        _ => repr(out, spec, value, settings),
    }
}

/// `repr(value)` for `%r`, and `ascii(value)` for `%a`.
#[inline]
fn repr(out: &mut Out, spec: Spec, value: &Value<'_>, _: &Settings) -> Done {
    let notation = if spec.conversion() == Conversion::AsciiSource { &ASCII } else { &REPR };
    streamed::field(out, spec, &mut |out| {
        out.text(if matches!(value, Value::Bytes(_)) { "b" } else { "" });
        data::write(out, notation, 0, *value)
    })
}
