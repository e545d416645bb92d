//! The fast path for arguments that need no coercion. Nearly all arguments take it.
//!
//! The commonest flags are passed to the renderers as constants, so that the compiler specialises them as for a
//! literal.

use cformat_syntax::{Conversion, Flags, Spec};

use crate::convert::{Settings, Target};
use crate::digits::AnyFloat;
use crate::int::Int;
use crate::locale::Locale;
use crate::render::{float, integer, text};
use crate::sink::{Chunk, Out};
use crate::value::Value;

/// Prints `value` if it needs no coercion for its conversion. Returns whether it was printed.
#[inline]
pub(super) fn print(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> bool {
    const S: u32 = key(Conversion::Text, "");
    const D: u32 = key(Conversion::Signed, "");
    const U: u32 = key(Conversion::Unsigned, "");
    const D0: u32 = key(Conversion::Signed, "0w");
    const U0: u32 = key(Conversion::Unsigned, "0w");
    const X0: u32 = key(Conversion::Hex, "0w");
    const F: u32 = key(Conversion::Fixed, ".");
    const E: u32 = key(Conversion::Exponent, ".");
    const G: u32 = key(Conversion::General, ".");
    let key = spec.without(Flags::LENGTH).shape() as u32;
    match *value {
        Value::Str(text) if key == S => out.text(text),
        Value::Int(ref int) if settings.cast.is_none() => match key {
            D | U => int_as::<D>(out, spec, int, settings),
            D0 | U0 => int_as::<D0>(out, spec, int, settings),
            X0 => int_as::<X0>(out, spec, int, settings),
            _ => return other(out, spec, value, settings),
        },
        // NaN is left to the dialect, as some dialects never print its sign.
        Value::Float(AnyFloat::Double(float)) if !float.is_nan() && !settings.ties_away => {
            match spec.with(Flags::PRECISION).without(Flags::LENGTH).shape() as u32 {
                F => float_as::<F>(out, spec, float, settings),
                E => float_as::<E>(out, spec, float, settings),
                G => float_as::<G>(out, spec, float, settings),
                _ => return false,
            }
        }
        _ => return other(out, spec, value, settings),
    }
    true
}

/// The key that matches a conversion with exactly these flags and any length.
const fn key(conversion: Conversion, flags: &str) -> u32 {
    Spec::plain(conversion).with(Flags::parse(flags)).shape() as u32
}

/// Prints an integer with the flags of `KEY`. Once it is cast, the length no longer matters, and `%u` prints like `%d`.
#[inline(never)]
fn int_as<const KEY: u32>(out: &mut Out, spec: Spec, int: &Int, settings: &Settings) {
    let signed = spec.signature()[0] == Conversion::Signed as u8;
    let Some(number) = int.cast_narrow(settings.sizes.of(spec), signed) else {
        return any_int(out, spec, int, settings);
    };
    let spec = Spec::from_shape(KEY.into()).with_numbers(spec.numbers());
    integer::integer(out, spec, number, int.bits(), &Locale::DEFAULT);
}

#[inline(never)]
fn any_int(out: &mut Out, spec: Spec, int: &Int, settings: &Settings) {
    integer::integer(
        out,
        spec,
        Target::of(spec, settings).cast(*int),
        int.bits(),
        &settings.locale,
    );
}

#[inline(never)]
fn float_as<const KEY: u32>(out: &mut Out, spec: Spec, value: f64, settings: &Settings) {
    let precision = spec.precision().unwrap_or(float::DEFAULT_PRECISION) as u32;
    float::float(
        out,
        Spec::from_shape(KEY.into()).with_precision(precision),
        value,
        &settings.locale,
    );
}

#[inline]
fn other(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> bool {
    match *value {
        Value::Str(text) if spec.conversion() == Conversion::Text => string(out, spec, text),
        Value::Int(ref int) if spec.conversion().is_integer() && settings.cast.is_none() => {
            any_int(out, spec, int, settings)
        }
        _ => return false,
    }
    true
}

#[inline(never)]
fn string(out: &mut Out, spec: Spec, text: &str) {
    text::chunk(out, spec, Chunk::Text(text));
}
