//! Binds a directive to its arguments.

use core::num::NonZeroU32;

use cformat_syntax::{ArgKind, Flags, Spec, Use};

use super::call::{Call, Config};
use super::source::{Request, Source};
use crate::convert::{star, unwrap};
use crate::error::Cause;
use crate::fault::Fault;
use crate::sink::Out;
use crate::value::Value;

/// Asks for the width, the precision and the value, and hands them to the dialect.
#[inline]
pub(super) fn print(
    out: &mut Out,
    call: &Call<'_>,
    mut spec: Spec,
    [width, precision, value]: [Option<NonZeroU32>; 3],
    source: &mut dyn Source,
) -> Result<(), Cause> {
    let (Config { rules, settings }, errno) = (call.config, call.errno());
    if spec.has(Flags::STARS.with(Flags::PAST_LIMIT)) {
        spec = with_stars(call, spec, [width, precision], source)?;
    }
    let mut place = Value::Int(errno.into());
    let found = match value {
        Some(number) => argument(call, source, number, spec, None, &mut place),
        None => Ok(&place),
    };
    let done = match found {
        Ok(value) => {
            unwrap::coerce(out, spec, value, settings, *rules.converter(spec.conversion()))
        }
        Err(fault) => Err(fault),
    };
    done.map_err(|fault| blame(call, fault, value))
}

/// The argument with this `number`, or what stands in for it. `place` keeps the answer of a source.
#[inline(always)]
fn argument<'v>(
    call: &Call<'v>,
    source: &'v mut dyn Source,
    number: NonZeroU32,
    spec: Spec,
    kind: Option<ArgKind>,
    place: &'v mut Value<'v>,
) -> Result<&'v Value<'v>, Fault> {
    let index = Use::index_of(number);
    let found = match call.args.get(index) {
        Some(arg) => Some(&arg.0),
        None => {
            let argument = Use { index, kind: kind.unwrap_or(ArgKind::of(spec.conversion())) };
            source.get(Request { argument, spec })?.map(|value| {
                *place = value;
                &*place
            })
        }
    };
    match found {
        Some(value) => Ok(value),
        None if call.config.rules.has_undefined => Ok(&Value::Undefined),
        None if call.config.settings.forgiving => Ok(&Value::Null),
        None => Err(Fault::Missing),
    }
}

#[inline(never)]
fn with_stars(
    call: &Call<'_>,
    written: Spec,
    numbers: [Option<NonZeroU32>; 2],
    source: &mut dyn Source,
) -> Result<Spec, Cause> {
    let (Config { rules, settings }, mut spec) = (call.config, written);
    if spec.has(Flags::PAST_LIMIT) {
        return Err(blame(call, Fault::FieldLimit, None));
    }
    for (number, part) in numbers.into_iter().zip([Flags::WIDTH, Flags::PRECISION]) {
        if let Some(from) = number {
            argument(call, source, from, written, Some(ArgKind::Integer), &mut Value::Null)
                .and_then(|value| {
                    star::read(*value, settings, rules.star, rules.integer.walks_trees)
                })
                .and_then(|count| star::set(&mut spec, part, count, settings))
                .map_err(|fault| blame(call, fault, number))?;
        }
    }
    Ok(spec)
}

#[cold]
fn blame(call: &Call<'_>, fault: Fault, number: Option<NonZeroU32>) -> Cause {
    match number {
        _ if fault == Fault::FieldLimit => {
            Cause::Limit(fault, call.config.settings.max_field as usize)
        }
        Some(number) => Cause::Argument(fault, number.get()),
        None => Cause::Call(fault),
    }
}
