//! The one loop, which serves every format that is not a literal.
//!
//! It takes directives from a `Format`, from a table, or from the parser, asks for each argument, and calls the
//! renderers that literals call. Its caller decides what happens at a fault.

use core::borrow::Borrow;
use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use cformat_syntax::table::Header;
use cformat_syntax::{Flags, Malformed, Parsed, Parser, Use};

use super::batch::Step;
use super::bind::Binding;
use super::call::Call;
use super::direct;
use super::search::{find_first, find_percent};
use super::source::Source;
use crate::SMALL;
use crate::error::Cause;
use crate::fault::Fault;
use crate::sink::Out;

const UNUSUAL: Flags = Flags::STARS.with(Flags::PAST_LIMIT).with(Flags::LONG).with(Flags::NAMED);

/// A fault, and where it is.
pub(crate) struct Stop {
    pub(crate) cause: Cause,
    /// The directive, which is empty at the end of the format.
    pub(crate) span: Range<usize>,
    /// The length of the output before the directive.
    pub(crate) mark: usize,
}

/// Whoever runs the loop. It is asked for the arguments that are not in the slice.
pub(crate) trait Caller: Source {
    /// Says whether the loop goes on. A malformed directive then counts as text; any other is skipped.
    fn on_fault(&mut self, out: &mut Out, call: &Call<'_>, stop: Stop) -> ControlFlow<()>;
}

/// Prints a format as it is parsed.
#[inline(always)]
pub(crate) fn walk_unparsed(out: &mut Out, call: &Call<'_>, caller: &mut dyn Caller) {
    walk_from(out, call, find_first(call.format.as_bytes()), caller);
}

/// The same, given where its first `%` is.
#[inline(never)]
pub(crate) fn walk_from(
    out: &mut Out,
    call: &Call<'_>,
    mut next: Option<usize>,
    caller: &mut dyn Caller,
) {
    begin(out, call);
    let (mut parser, mut done) = (call.parser(), 0);
    if !SMALL {
        let usual = core::iter::from_fn(
            #[inline(always)]
            || {
                let Parsed { entry, span, .. } = parser.usual_at(next?)?;
                next = find_percent(parser.format(), span.end);
                Some(Step { entry, span })
            },
        );
        let Continue(end) = values(out, call, caller, usual, 0) else { return };
        done = end;
    }
    let _ = if next.is_none() && !SMALL {
        tail(out, call, caller, done)
    } else {
        walk_rest(out, call, caller, parser.clone(), done)
    };
}

/// Goes on one directive at a time.
#[inline(never)]
fn walk_rest(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    parser: Parser<'_>,
    mut done: usize,
) -> ControlFlow<(), usize> {
    for found in parser {
        match found {
            Ok(Parsed { entry, span, .. }) => {
                done = walk(out, call, caller, &Step { entry, span }, done)?;
            }
            Err(Malformed { span, reason }) => {
                caller.on_fault(
                    out,
                    call,
                    Stop { cause: Cause::Malformed(reason), span, mark: 0 },
                )?;
            }
        }
    }
    tail(out, call, caller, done)
}

/// Prints a format that has been parsed. Inlined, it finds the call in its own frame, and is an eighth faster.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn walk_steps(out: &mut Out, call: &Call<'_>, steps: &[Step], caller: &mut dyn Caller) {
    begin(out, call);
    if let Continue(done) = values(out, call, caller, steps.iter(), 0) {
        let _ = tail(out, call, caller, done);
    }
}

/// Prints a format by its table.
#[inline(never)]
pub(crate) fn walk_table(
    out: &mut Out,
    call: &Call<'_>,
    mut table: &[u8],
    caller: &mut dyn Caller,
) {
    let mut done = 0usize;
    begin(out, call);
    while let Some(header) = Header::read(table) {
        let [text, start, end] = header.offsets();
        table = table.get(end..).unwrap_or_default();
        let base = done.wrapping_sub(text);
        let span = base.wrapping_add(start)..base.wrapping_add(end);
        match walk(out, call, caller, &Step { entry: header.entry, span }, done) {
            Continue(end) => done = end,
            Break(()) => return,
        }
    }
    let _ = tail(out, call, caller, done);
}

#[inline(always)]
fn begin(out: &mut Out, call: &Call<'_>) {
    if call.config.settings.counts_chars {
        out.count_chars();
    }
}

/// Prints one step, and returns where it ends.
#[inline(never)]
fn walk(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    step: &Step,
    done: usize,
) -> ControlFlow<(), usize> {
    values(out, call, caller, core::iter::once(step), done)
}

/// The loop for arguments that are values.
#[inline(always)]
fn values(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    steps: impl Iterator<Item: Borrow<Step>>,
    done: usize,
) -> ControlFlow<(), usize> {
    each(
        out,
        (steps, done),
        #[inline(always)]
        |out, range| {
            if !out.text_before(call.format, range.clone()) {
                out.format_text(&call.format, range);
            }
        },
        #[inline(always)]
        |out, step| {
            // The slow paths get copies, so that a step from the parser can stay in registers.
            let (Step { entry, span }, mark) = (step.borrow(), out.written());
            if !SMALL
                && !entry.spec.has(UNUSUAL)
                && let Some(arg) = call.args.get(entry.value.map_or(usize::MAX, Use::index_of))
                && direct::print(out, entry.spec, &arg.0, &call.config.settings)
            {
                let is_fine = !out.is_stopped() && !out.is_past_limit();
                return if is_fine {
                    Continue(())
                } else {
                    stopped(out, call, caller, span.clone(), mark)
                };
            }
            bound(out, call, caller, &Step { entry: *entry, span: span.clone() })
        },
    )
}

/// Prints the text after the last directive.
#[inline(always)]
fn tail(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    done: usize,
) -> ControlFlow<(), usize> {
    if done < call.format.len() {
        out.format_text(&call.format, done..call.format.len());
        if out.is_past_limit() {
            stopped(out, call, caller, done..done, 0)?;
        }
    }
    Break(())
}

/// Prints each step with the text before it, of which the first `done` bytes have been printed, and
/// returns where the last one ends. A `va_list` has a `print` of its own, and so links no coercion.
#[inline(always)]
pub(super) fn each<S: Borrow<Step>>(
    out: &mut Out,
    (steps, mut done): (impl Iterator<Item = S>, usize),
    text: impl Fn(&mut Out, Range<usize>),
    mut print: impl FnMut(&mut Out, S) -> ControlFlow<()>,
) -> ControlFlow<(), usize> {
    for step in steps {
        let Range { start, end } = step.borrow().span;
        if done < start {
            text(out, done..start);
        }
        done = end;
        print(out, step)?;
    }
    Continue(done)
}

/// Prints a directive whose arguments have to be asked for, or coerced.
#[inline(never)]
fn bound(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    Step { entry, span }: &Step,
) -> ControlFlow<()> {
    let mark = out.written();
    match (Binding { call, entry, span }).print(out, caller) {
        Err(cause) => caller.on_fault(out, call, Stop { cause, span: span.clone(), mark }),
        Ok(()) if out.is_stopped() || out.is_past_limit() => {
            stopped(out, call, caller, span.clone(), mark)
        }
        Ok(()) => Continue(()),
    }
}

/// Reports output that is too long. If it is not, the sink has failed, and the loop ends.
#[cold]
fn stopped(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    span: Range<usize>,
    mark: usize,
) -> ControlFlow<()> {
    if !out.is_past_limit() {
        return Break(());
    }
    let cause = Cause::Limit(Fault::OutputLimit, out.limit());
    caller.on_fault(out, call, Stop { cause, span, mark })
}
