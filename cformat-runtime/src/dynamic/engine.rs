//! Walks the directives of a format, and binds each to its arguments.

use core::num::NonZeroU32;
use core::ops::Range;

use super::Options;
use crate::convert::{self, Context};
use crate::dialect::{Missing, Rules};
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::out::sink::Discard;
use crate::out::{Buffer, Chunk, Out};
use crate::syntax::{Directive, Malformed, Parser, Spec};
use crate::value::{Arg, Value};

pub(super) type Parsed = Result<Directive, Malformed>;

/// What becomes of output that is past `max_output`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// The sink holds it back, so the call can fail afterwards.
    Held,
    /// It would leave at once, so a directive that may pass the limit is measured first.
    Streamed,
}

/// One use of a format.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub(crate) options: &'a Options,
    pub(crate) format: Chunk<'a>,
    /// The directives, if the format has been parsed before.
    pub(crate) parsed: Option<&'a [Parsed]>,
    pub(crate) args: &'a [Arg<'a>],
    pub(crate) errno: i32,
    pub(crate) mode: Mode,
}

pub(super) fn run<D: Rules>(out: &mut Out, call: &Call<'_>) -> Result<(), Error> {
    #[cfg(feature = "json")]
    if D::SPREADS_LIST
        && let Some(done) = super::spread::spread(call, &mut |call| walk::<D>(out, call))
    {
        return done;
    }
    walk::<D>(out, call)
}

#[inline]
fn walk<D: Rules>(out: &mut Out, call: &Call<'_>) -> Result<(), Error> {
    let cx = call.options.context::<D>(call.errno);
    if D::COUNTS_CHARS {
        out.count_chars();
    }
    let mut parser = Parser::new(D::GRAMMAR, call.format.as_bytes());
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
        let rendered = match call.mode {
            Mode::Streamed if would_overflow::<D>(out, call, directive, &cx) => {
                Err((Fault::OutputLimit, None))
            }
            _ => render::<D>(out, call, directive, &cx),
        };
        match rendered {
            Ok(()) => {}
            Err((Fault::OutputLimit, _)) if out.abort(Fault::OutputLimit) => return Ok(()),
            Err(_) if cx.forgiving => text(out, call.format, directive.span.clone()),
            Err((fault, number)) => return Err(blame(call, directive, fault, number)),
        }
        check_length(out, call, directive.span.clone())?;
    }
    text(out, call.format, done..call.format.len());
    check_length(out, call, done..done)?;
    if D::REFUSES_EXTRA && !cx.forgiving && call.args.len() > taken {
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
    if out.written() > limit && call.mode == Mode::Held {
        return Err(Error::new(Cause::Limit(Fault::OutputLimit, limit), call.format, span));
    }
    Ok(())
}

/// A fault, and the number of the argument that has it.
type Blame = (Fault, Option<NonZeroU32>);

#[inline(always)]
fn render<D: Rules>(
    out: &mut Out,
    call: &Call<'_>,
    directive: &Directive,
    cx: &Context<'_>,
) -> Result<(), Blame> {
    if directive.largest > cx.max_field {
        return Err((Fault::FieldLimit, None));
    }
    let mut spec = directive.spec;
    if directive.width_from.is_some() || directive.precision_from.is_some() {
        spec = stars::<D>(call, directive, cx)?;
    }
    let number = directive.value;
    argument::<D>(call, number, cx)
        .and_then(|value| convert::any::<D>(out, &spec, value, cx))
        .map_err(|fault| (fault, number))
}

#[inline(never)]
fn stars<D: Rules>(
    call: &Call<'_>,
    directive: &Directive,
    cx: &Context<'_>,
) -> Result<Spec, Blame> {
    let mut spec = directive.spec;
    if let number @ Some(_) = directive.width_from {
        argument::<D>(call, number, cx)
            .and_then(|value| convert::star_width::<D>(&mut spec, *value, cx))
            .map_err(|fault| (fault, number))?;
    }
    if let number @ Some(_) = directive.precision_from {
        argument::<D>(call, number, cx)
            .and_then(|value| convert::star_precision::<D>(&mut spec, *value, cx))
            .map_err(|fault| (fault, number))?;
    }
    Ok(spec)
}

#[inline(always)]
fn argument<'a, D: Rules>(
    call: &Call<'a>,
    number: Option<NonZeroU32>,
    cx: &Context<'_>,
) -> Result<&'a Value<'a>, Fault> {
    match number.map(|number| call.args.get(number.get() as usize - 1)) {
        Some(Some(arg)) => Ok(&arg.0),
        Some(None) if D::MISSING == Missing::Undefined => Ok(&Value::Undefined),
        Some(None) if !cx.forgiving => Err(Fault::Missing),
        _ => Ok(&Value::Null),
    }
}

/// Whether the directive takes the output past its limit. Fields are small beside that limit, so only
/// the second half of the way is measured.
#[inline(never)]
fn would_overflow<D: Rules>(
    out: &Out,
    call: &Call<'_>,
    directive: &Directive,
    cx: &Context<'_>,
) -> bool {
    let limit = call.options.max_output;
    let text = argument::<D>(call, directive.value, cx).ok().and_then(|value| value.chunk());
    if out.written().saturating_add(text.map_or(0, Chunk::len)) <= limit / 2 {
        return false;
    }
    let mut trial = Buffer::new(Discard { patient: true });
    render::<D>(&mut trial, call, directive, cx).is_ok()
        && out.written().saturating_add(trial.written()) > limit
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
        #[cfg(feature = "json")]
        Some(number) if fault == Fault::ValueFailed => {
            let why = call
                .args
                .get(number as usize - 1)
                .and_then(|arg| crate::value::tree::failure(arg.0));
            why.map_or(Cause::Argument(fault, number), |why| Cause::Serialize(number, why))
        }
        Some(number) => Cause::Argument(fault, number),
        None => Cause::Call(fault),
    };
    Error::new(cause, call.format, directive.span.clone())
}
