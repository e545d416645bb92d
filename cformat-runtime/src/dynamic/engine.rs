//! Walks the directives of a format, and binds each to its arguments.

use core::num::NonZeroU32;
use core::ops::Range;

use super::Options;
use crate::convert::{Settings, star, unwrap};
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::out::{Chunk, Out};
use crate::render::text::Writer;
use crate::syntax::{Directive, Malformed, Parser, Spec};
use crate::value::{Arg, Value};

pub(super) type Parsed = Result<Directive, Malformed>;

/// One use of a format.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub(crate) options: &'a Options,
    pub(crate) format: Chunk<'a>,
    /// The directives, if they have been kept.
    pub(crate) parsed: Option<&'a [Parsed]>,
    pub(crate) args: &'a [Arg<'a>],
    pub(crate) errno: i32,
}

/// Decides whether and where a bound directive is written.
pub(super) type Guard<'g> =
    &'g mut dyn FnMut(&mut Out, &Spec, &Value<'_>, Writer<'_>) -> Result<(), Fault>;

/// Ends early, with no error, if the sink has failed.
pub(super) fn walk(out: &mut Out, call: &Call<'_>, guard: Guard<'_>) -> Result<(), Error> {
    let (cx, rules) = (call.options.settings(), call.options.rules);
    if rules.counts_chars {
        out.count_chars();
    }
    let mut parser = Parser::new(rules.grammar, call.format.as_bytes());
    let mut stored = call.parsed.map(<[Parsed]>::iter);
    let (mut done, mut taken) = (0, 0);
    loop {
        let fresh;
        let parsed = match &mut stored {
            Some(stored) => stored.next(),
            None => {
                fresh = parser.next();
                fresh.as_ref()
            }
        };
        let directive = match parsed {
            None => break,
            Some(Ok(directive)) => directive,
            // It goes out with the text around it.
            Some(Err(_)) if cx.forgiving => continue,
            Some(Err(malformed)) => return Err(malformed_error(call.format, malformed)),
        };
        text(out, call.format, done..directive.span.start);
        done = directive.span.end;
        taken = directive.value.map_or(taken, |number| number.get() as usize);
        match render(out, call, directive, &cx, guard) {
            Ok(()) => {}
            Err(_) if cx.forgiving => text(out, call.format, directive.span.clone()),
            Err((fault, number)) => return Err(blame(call, directive, fault, number)),
        }
        check_length(out, call, directive.span.clone())?;
        if out.is_stopped() {
            return Ok(());
        }
    }
    text(out, call.format, done..call.format.len());
    check_length(out, call, done..done)?;
    if rules.refuses_extra && !cx.forgiving && call.args.len() > taken {
        return Err(Error::general(Cause::Extra { taken, given: call.args.len() }));
    }
    Ok(())
}

#[inline(always)]
pub(super) fn text(out: &mut Out, format: Chunk<'_>, range: Range<usize>) {
    if !range.is_empty() {
        match format {
            Chunk::Text(format) => out.text(format.get(range).unwrap_or_default()),
            Chunk::Bytes(format) => out.bytes(format.get(range).unwrap_or_default()),
        }
    }
}

#[inline(always)]
fn check_length(out: &Out, call: &Call<'_>, span: Range<usize>) -> Result<(), Error> {
    let limit = call.options.max_output;
    if out.written() > limit {
        return Err(Error::new(Cause::Limit(Fault::OutputLimit, limit), call.format, span));
    }
    Ok(())
}

/// A fault, and the number of the argument that has it.
type Blame = (Fault, Option<NonZeroU32>);

#[inline(always)]
fn render(
    out: &mut Out,
    call: &Call<'_>,
    directive: &Directive,
    cx: &Settings,
    guard: Guard<'_>,
) -> Result<(), Blame> {
    if directive.largest > cx.max_field {
        return Err((Fault::FieldLimit, None));
    }
    let mut spec = directive.spec;
    if directive.width_from.is_some() || directive.precision_from.is_some() {
        spec = stars(call, directive, cx)?;
    }
    let number = directive.value;
    let (errno, converter) =
        (Value::Int(call.errno.into()), *call.options.rules.converter(spec.conversion));
    argument(call, number, cx)
        .map(|value| if number.is_none() { &errno } else { value })
        .and_then(|value| {
            guard(out, &spec, value, &mut |out| unwrap::coerce(out, spec, value, cx, converter))
        })
        .map_err(|fault| (fault, number))
}

#[inline(never)]
fn stars(call: &Call<'_>, directive: &Directive, cx: &Settings) -> Result<Spec, Blame> {
    let (mut spec, rules) = (directive.spec, call.options.rules);
    let read =
        |value: &Value<'_>| star::read(*value, cx, rules.to_integer, rules.integer.walks_trees);
    if let number @ Some(_) = directive.width_from {
        argument(call, number, cx)
            .and_then(|value| star::set_width(&mut spec, read(value)?, cx))
            .map_err(|fault| (fault, number))?;
    }
    if let number @ Some(_) = directive.precision_from {
        argument(call, number, cx)
            .and_then(|value| star::set_precision(&mut spec, read(value)?, cx))
            .map_err(|fault| (fault, number))?;
    }
    Ok(spec)
}

#[inline(always)]
fn argument<'a>(
    call: &Call<'a>,
    number: Option<NonZeroU32>,
    cx: &Settings,
) -> Result<&'a Value<'a>, Fault> {
    match number.map(|number| call.args.get(number.get() as usize - 1)) {
        Some(Some(arg)) => Ok(&arg.0),
        Some(None) if call.options.rules.has_undefined => Ok(&Value::Undefined),
        Some(None) if !cx.forgiving => Err(Fault::Missing),
        _ => Ok(&Value::Null),
    }
}

#[cold]
pub(super) fn malformed_error(format: Chunk<'_>, malformed: &Malformed) -> Error {
    Error::new(Cause::Malformed(malformed.reason), format, malformed.span.clone())
}

#[cold]
fn blame(
    call: &Call<'_>,
    directive: &Directive,
    fault: Fault,
    number: Option<NonZeroU32>,
) -> Error {
    let cause = match number.map(NonZeroU32::get) {
        _ if fault == Fault::FieldLimit => Cause::Limit(fault, call.options.max_field as usize),
        Some(number) => Cause::Argument(fault, number),
        None => Cause::Call(fault),
    };
    Error::new(cause, call.format, directive.span.clone())
}
