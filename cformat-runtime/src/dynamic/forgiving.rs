//! The calls of the macros that go through the loop. They allocate nothing and hold nothing back, and
//! a directive with a fault is copied as written.

use core::cell::Cell;

use cformat_syntax::{ArgKind, Conversion};

use super::like;
use super::source::{Arguments, Request, Source};
use super::spread::spread;
use super::walk::{Call, Stop, Walk};
use crate::convert::{MAX_FIELD, MAX_OUTPUT};
use crate::fault::Fault;
use crate::sink::{Buffer, Chunk, Discard, Out, guarded, storage};
use crate::value::{Arg, Value};

/// Prints a format that has come at run time. An `original` is printed instead if the format cannot
/// stand in for it.
pub(crate) fn print(out: &mut Out, call: &Call<'_>, original: Option<Chunk<'_>>, args: &[Arg<'_>]) {
    guarded(out, |out| {
        spread(call.rules, args, |args, _| {
            let original = original.map(|format| Call { format, table: None, ..*call });
            let is_text = out.is_text();
            let is_short = |call: &Call<'_>| !is_too_long(call, args, is_text);
            let (call, is_short) = match &original {
                Some(original) if like::fits(call, original, args) && is_short(call) => {
                    (call, true)
                }
                Some(original) => (original, is_short(original)),
                None => (call, is_short(call)),
            };
            if is_short || !out.fail(Fault::OutputLimit) {
                out.set_limit(MAX_OUTPUT);
                walk(out, call, &mut Arguments::Slice(args), |fault| *fault == Fault::OutputLimit);
            }
        })
    });
}

/// Prints a format that the compiler has checked. As with typed calls, it has no limit, and only a
/// wrong argument is forgiven where the call can fail.
pub(crate) fn print_checked(out: &mut Out, call: &Call<'_>, args: &[Arg<'_>]) {
    guarded(out, |out| {
        spread(call.rules, args, |args, _| {
            walk(out, call, &mut Arguments::Slice(args), |fault| !fault.is_wrong_argument());
        })
    });
}

/// `is_grave` tells the faults that fail a call which can fail.
fn walk(out: &mut Out, call: &Call<'_>, args: &mut Arguments<'_>, is_grave: fn(&Fault) -> bool) {
    let (mut walk, limit, mut has_passed) = (Walk::new(call, out), out.limit(), false);
    while let Err(Stop { cause, mut span, mark }) = walk.run(out, args) {
        let Some(fault) = cause.into_fault() else { continue };
        let is_too_long = fault == Fault::OutputLimit;
        // An empty span is the text at the end, which has been written.
        if span.is_empty() || is_grave(&fault) && out.fail(fault) {
            return;
        }
        if is_too_long {
            out.rewind(mark);
            out.set_limit(limit);
        }
        // Each try can take as long as the whole output, so the second is the last.
        let gives_up = is_too_long && core::mem::replace(&mut has_passed, true);
        span.end = if gives_up { call.format.len() } else { span.end };
        out.format_text(call.format.slice(span));
        if gives_up {
            return;
        }
    }
}

/// A stream cannot give output back. So the rare call that could pass the limit is measured first.
fn is_too_long(call: &Call<'_>, args: &[Arg<'_>], is_text: bool) -> bool {
    could_be_too_long(call.format.as_bytes(), args) && {
        let mut storage = storage();
        let mut out = Buffer::new(&mut storage, is_text, Discard);
        out.set_limit(MAX_OUTPUT);
        let mut source = StandIns { args, skipped: 0, counter: Cell::new(0) };
        let (mut walk, args) = (Walk::new(call, &mut out), &mut Arguments::Source(&mut source));
        while walk.run(&mut out, args).is_err() && !out.is_past_limit() {}
        out.is_past_limit()
    }
}

/// A quick bound, which takes a `Display` to be short.
#[inline]
fn could_be_too_long(format: &[u8], args: &[Arg<'_>]) -> bool {
    /// No escape, and no byte in a list, takes more.
    const MAX_GROWTH: u64 = 8;
    let (mut longest, mut has_lists) = (0, false);
    for Arg(value) in args {
        longest = longest.max(value.chunk().map_or(0, Chunk::len));
        has_lists |= value.is_wrapped() || matches!(value, Value::Bytes(_));
    }
    let field = 2 * u64::from(MAX_FIELD) + MAX_GROWTH * longest as u64;
    let passes = |directives: usize| {
        field.saturating_mul(directives as u64).saturating_add(format.len() as u64)
            > MAX_OUTPUT as u64
    };
    // The indent of JSON makes any amount of output from a small list.
    has_lists && format.contains(&b'J')
        || passes(format.len() / 2) && passes(format.iter().filter(|&&byte| byte == b'%').count())
}

/// The arguments of a call that is only measured. A `Display` or `Serialize` may work only once, so it
/// is taken to be empty, unless the format repeats it or gives it a wide indent.
struct StandIns<'a> {
    args: &'a [Arg<'a>],
    skipped: usize,
    counter: Cell<usize>,
}

impl Source for StandIns<'_> {
    fn get(&mut self, Request { argument, spec }: Request) -> Result<Option<Value<'_>>, Fault> {
        const USUAL_REPEATS: usize = 64;
        const USUAL_INDENT: u32 = 16;
        let is_suspect = self.skipped >= self.args.len() + USUAL_REPEATS
            || spec.conversion == Conversion::Json && spec.precision > USUAL_INDENT;
        Ok(self.args.get(argument.index).map(|&Arg(value)| match value {
            _ if argument.kind == ArgKind::Counter => Value::Counter(&self.counter),
            _ if is_suspect || !value.is_wrapped() && value.displayed().is_none() => value,
            _ => {
                self.skipped += 1;
                Value::Str("")
            }
        }))
    }
}
