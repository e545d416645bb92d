//! Prints the arguments that are scalars, or strings for `%s`, which are nearly all.
//!
//! A call first runs the loop with the binder here, which needs nothing set up. Only if a directive
//! needs more does `bind` run the loop from that directive on.

use core::borrow::Borrow;
use core::ops::{ControlFlow, Range};

use cformat_syntax::{Conversion, Flags, Malformed, Spec, Use};

use super::call::{Call, Config};
use super::directives::Step;
use super::run::{Binder, run};
use crate::convert::{Settings, Target};
use crate::digits::AnyFloat;
use crate::fault::{Done, Fault};
use crate::int::Int;
use crate::locale::Locale;
use crate::render::{float, integer, text};
use crate::sink::{Chunk, Out};
use crate::value::{Arg, Value};

/// Prints the directives up to the first that needs more than its argument. Returns the offset in
/// the format at which that leaves off, or `None` if all is printed. It does not report the limit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn print_start(
    out: &mut Out,
    call: &Call<'_>,
    directives: impl Iterator<Item = Result<impl Borrow<Step>, Malformed>>,
) -> Option<usize> {
    let settings = &call.config.settings;
    if crate::SMALL || settings.counts_chars | settings.counts_arguments {
        return Some(0);
    }
    let mut direct = Direct { call, printed: 0 };
    run(out, call.format, directives, &mut direct).is_break().then_some(direct.printed)
}

struct Direct<'a> {
    call: &'a Call<'a>,
    /// The offset up to which the format is printed.
    printed: usize,
}

impl Binder for Direct<'_> {
    const CHECKS_OUTPUT: bool = false;

    #[inline]
    fn text(&self, out: &mut Out, part: Range<usize>) {
        out.format_text(&{ self.call.format }, part);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn print(&mut self, out: &mut Out, step: &Step) -> Done {
        let is_printed = print(out, step, self.call);
        self.printed = if is_printed { step.span.end } else { step.span.start };
        // Once output is dropped, the limit no longer bounds the time that directives take.
        if is_printed && !out.is_stopped() { Ok(()) } else { Err(Fault::WRONG) }
    }

    #[inline]
    fn on_fault(&mut self, _: &mut Out, _: Fault, _: Range<usize>, _: usize) -> ControlFlow<()> {
        ControlFlow::Break(())
    }
}

/// Prints a directive if its argument is a scalar or a string for `%s`, and returns whether it did.
/// The commonest flags are passed to the renderers as constants, so that they are specialised as
/// for a literal.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn print(out: &mut Out, step: &Step, call: &Call<'_>) -> bool {
    const S: u32 = key(Conversion::Text, "");
    const D: u32 = key(Conversion::Signed, "");
    const U: u32 = key(Conversion::Unsigned, "");
    const D0: u32 = key(Conversion::Signed, "0w");
    const U0: u32 = key(Conversion::Unsigned, "0w");
    const X0: u32 = key(Conversion::Hex, "0w");
    const F: u32 = key(Conversion::Fixed, ".");
    const E: u32 = key(Conversion::Exponent, ".");
    const G: u32 = key(Conversion::General, ".");
    let spec = step.entry.spec;
    let settings = &call.config.settings;
    let Some(Arg(value)) = call.args.get(step.entry.value.map_or(usize::MAX, Use::index_of)) else {
        return false;
    };
    let key = spec.without(Flags::LENGTH).shape() as u32;
    match *value {
        Value::Str(text) if key == S => out.text(text),
        Value::Int(ref int) if settings.cast.is_none() => match key {
            D | U => int_as::<D>(out, spec, int, settings),
            D0 | U0 => int_as::<D0>(out, spec, int, settings),
            X0 => int_as::<X0>(out, spec, int, settings),
            _ => return other(out, spec, value, call.config),
        },
        // NaN is left to the dialect, as some dialects never print its sign.
        Value::Float(AnyFloat::Double(float)) if !float.is_nan() && !settings.ties_away => {
            match spec.with(Flags::PRECISION).without(Flags::LENGTH).shape() as u32 {
                F => float_as::<F>(out, spec, float, settings),
                E => float_as::<E>(out, spec, float, settings),
                G => float_as::<G>(out, spec, float, settings),
                _ => return other(out, spec, value, call.config),
            }
        }
        _ => return other(out, spec, value, call.config),
    }
    true
}

/// The key that matches a conversion with exactly these flags and any length.
const fn key(conversion: Conversion, flags: &str) -> u32 {
    Spec::plain(conversion).with(Flags::parse(flags)).shape() as u32
}

/// Prints an integer with the flags of `KEY`. Once it is cast, the length no longer matters, and
/// `%u` prints like `%d`.
#[inline(never)]
fn int_as<const KEY: u32>(out: &mut Out, spec: Spec, int: &Int, settings: &Settings) {
    let signed = spec.signature()[0] == Conversion::Signed as u8;
    let Some(number) = int.cast_narrow(settings.sizes.of(spec), signed) else {
        return any_int(out, spec, int, settings);
    };
    let (width, precision) = spec.numbers();
    let spec = Spec::from_shape(KEY.into()).with_numbers(width, precision);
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

#[inline(never)]
fn other(out: &mut Out, spec: Spec, value: &Value<'_>, config: &Config) -> bool {
    let settings = &config.settings;
    match *value {
        _ if spec.has(Flags::STARS.with(Flags::PAST_LIMIT).with(Flags::NAMED)) => return false,
        Value::Str(text) if spec.conversion() == Conversion::Text => {
            text::chunk(out, spec, Chunk::Text(text))
        }
        Value::Int(ref int) if spec.conversion().is_integer() && settings.cast.is_none() => {
            any_int(out, spec, int, settings)
        }
        // A converter refuses a scalar before it prints any of it, so `bind` can try it again.
        Value::Int(_) | Value::Float(_) | Value::Char(_) | Value::Bool(_) | Value::Pointer(_) => {
            return spec.conversion() != Conversion::Host
                && config.convert(out, spec, value).is_ok();
        }
        _ => return false,
    }
    true
}
