//! The one loop, which serves every format that is not a literal.
//!
//! It takes directives from a table or straight from the parser, asks for each argument, and calls the
//! renderers that literals call. It stops at a fault, and its caller decides whether to go on.

use core::num::NonZeroU32;
use core::ops::Range;

use cformat_syntax::table::Header;
use cformat_syntax::{ArgKind, Conversion, Entry, Flags, Malformed, Parser, Spec, Use};

use super::source::{Arguments, Request};
use crate::SMALL;
use crate::convert::{Rules, Settings, errno, number, star, unwrap};
use crate::error::Cause;
use crate::fault::{Done, Fault};
use crate::render::text;
use crate::sink::{Chunk, Out};
use crate::value::Value;

/// A format, and how it is read and printed.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub(crate) rules: &'a Rules,
    pub(crate) settings: &'a Settings,
    pub(crate) format: Chunk<'a>,
    /// The table of the format and the number of its directives, if it has been parsed.
    pub(crate) table: Option<(&'a [u8], usize)>,
    /// The OS error when the call began.
    pub(crate) errno: i32,
}

impl<'a> Call<'a> {
    #[inline]
    pub(crate) fn new(rules: &'a Rules, settings: &'a Settings, format: Chunk<'a>) -> Self {
        Self { rules, settings, format, table: None, errno: errno::errno() }
    }

    #[inline]
    pub(crate) fn parser(&self) -> Parser<'a> {
        Parser::new(self.rules.grammar, self.format.as_bytes(), self.settings.max_field)
    }
}

/// Why the loop has stopped.
pub(crate) struct Stop {
    pub(crate) cause: Cause,
    /// The directive, which is empty at the end of the format.
    pub(crate) span: Range<usize>,
    /// The length of the output before the directive.
    pub(crate) mark: usize,
}

/// Where the directives come from.
enum Directives<'a> {
    Table { rest: &'a [u8], left: usize },
    Parser(Parser<'a>),
}

/// One pass over a format.
pub(crate) struct Walk<'a> {
    call: &'a Call<'a>,
    directives: Directives<'a>,
    /// How much of the format has been written.
    done: usize,
}

impl<'a> Walk<'a> {
    #[inline]
    pub(crate) fn new(call: &'a Call<'a>, out: &mut Out) -> Self {
        if call.rules.counts_chars {
            out.count_chars();
        }
        let directives = match call.table {
            Some((rest, left)) => Directives::Table { rest, left },
            None => Directives::Parser(call.parser()),
        };
        Self { call, directives, done: 0 }
    }

    /// Goes on to the end of the format or to the next fault. A sink that has failed ends it early.
    ///
    /// A malformed directive counts as text from then on. Any other is left for the caller to copy.
    #[inline(never)]
    pub(crate) fn run(&mut self, out: &mut Out, args: &mut Arguments<'_>) -> Result<(), Stop> {
        let call = self.call;
        while let Some(next) = self.next() {
            let (entry, span) = next.map_err(malformed)?;
            text_between(out, call.format, self.done..span.start);
            self.done = span.end;
            let mark = out.written();
            if let Err(cause) = directive(out, call, &entry, args) {
                return Err(Stop { cause, span, mark });
            }
            if out.is_stopped() || out.is_past_limit() {
                return check_limit(out, span, mark);
            }
        }
        let end = call.format.len();
        let done = core::mem::replace(&mut self.done, end);
        text_between(out, call.format, done..end);
        if out.is_past_limit() { check_limit(out, done..done, out.written()) } else { Ok(()) }
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Result<(Entry, Range<usize>), Malformed>> {
        match &mut self.directives {
            Directives::Table { rest, left } => {
                *left = left.checked_sub(1)?;
                let header = Header::read(rest)?;
                let [text, start, end] = header.offsets();
                *rest = rest.get(end..)?;
                let base = self.done.wrapping_sub(text);
                Some(Ok((header.entry, base.wrapping_add(start)..base.wrapping_add(end))))
            }
            Directives::Parser(parser) => {
                let found = if SMALL { parser.step() } else { parser.step_inline() };
                Some(found?.map(|parsed| (parsed.entry, parsed.span)))
            }
        }
    }
}

#[inline(always)]
fn text_between(out: &mut Out, format: Chunk<'_>, range: Range<usize>) {
    if !range.is_empty() {
        out.format_text(format.slice(range));
    }
}

/// Binds a directive to its arguments, and prints it.
#[inline(always)]
fn directive(
    out: &mut Out,
    call: &Call<'_>,
    entry: &Entry,
    args: &mut Arguments<'_>,
) -> Result<(), Cause> {
    let mut spec = entry.spec;
    if spec.has(Flags::STARS.with(Flags::PAST_LIMIT)) {
        spec = with_stars(call, *entry, args)?;
    }
    let mut asked = Value::Null;
    let value = match entry.value {
        Some(number) => argument(call, args, number, spec, None, &mut asked),
        None => {
            asked = Value::Int(call.errno.into());
            Ok(&asked)
        }
    };
    value
        .and_then(|value| convert(out, call, spec, value))
        .map_err(|fault| blame(call, fault, entry.value))
}

/// A value that already is what its conversion prints goes straight to the renderer.
#[inline(always)]
fn convert(out: &mut Out, call: &Call<'_>, spec: Spec, value: &Value<'_>) -> Done {
    match *value {
        Value::Str(string) if !SMALL && spec.conversion == Conversion::Text => {
            text::chunk(out, spec, Chunk::Text(string));
            Ok(())
        }
        Value::Int(int) if !SMALL && spec.conversion.is_integer() => {
            number::print_int(out, spec, int, call.settings)
        }
        _ => {
            unwrap::coerce(out, spec, value, call.settings, *call.rules.converter(spec.conversion))
        }
    }
}

/// The argument with this `number`, or what stands in for it. `place` keeps the answer of a source.
#[inline(always)]
fn argument<'v>(
    call: &Call<'_>,
    args: &'v mut Arguments<'_>,
    number: NonZeroU32,
    spec: Spec,
    kind: Option<ArgKind>,
    place: &'v mut Value<'v>,
) -> Result<&'v Value<'v>, Fault> {
    let found = match args {
        Arguments::Slice(args) => args.get(Use::index_of(number)).map(|arg| &arg.0),
        Arguments::Source(source) => {
            let argument = Use {
                index: Use::index_of(number),
                kind: kind.unwrap_or(ArgKind::of(spec.conversion)),
            };
            source.get(Request { argument, spec })?.map(|value| {
                *place = value;
                &*place
            })
        }
    };
    match found {
        Some(value) => Ok(value),
        None if call.rules.has_undefined => Ok(&Value::Undefined),
        None if call.settings.forgiving => Ok(&Value::Null),
        None => Err(Fault::Missing),
    }
}

#[inline(never)]
fn with_stars(call: &Call<'_>, entry: Entry, args: &mut Arguments<'_>) -> Result<Spec, Cause> {
    let (Call { rules, settings, .. }, mut spec) = (*call, entry.spec);
    if spec.has(Flags::PAST_LIMIT) {
        return Err(blame(call, Fault::FieldLimit, None));
    }
    for (number, part) in
        [(entry.width_from, Flags::WIDTH), (entry.precision_from, Flags::PRECISION)]
    {
        if let Some(from) = number {
            argument(call, args, from, entry.spec, Some(ArgKind::Integer), &mut Value::Null)
                .and_then(|value| {
                    star::read(*value, settings, rules.to_integer, rules.integer.walks_trees)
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
        _ if fault == Fault::FieldLimit => Cause::Limit(fault, call.settings.max_field as usize),
        Some(number) => Cause::Argument(fault, number.get()),
        None => Cause::Call(fault),
    }
}

#[cold]
fn malformed(Malformed { span, reason }: Malformed) -> Stop {
    Stop { cause: Cause::Malformed(reason), span, mark: 0 }
}

/// The stop for output that is too long, if it is.
#[cold]
pub(crate) fn check_limit(out: &Out, span: Range<usize>, mark: usize) -> Result<(), Stop> {
    let cause = Cause::Limit(Fault::OutputLimit, out.limit());
    if out.is_past_limit() { Err(Stop { cause, span, mark }) } else { Ok(()) }
}
