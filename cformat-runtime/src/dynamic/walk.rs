//! The one loop, which serves every format that is not a literal.
//!
//! It takes directives from a table or straight from the parser, asks for each argument, and calls the
//! renderers that literals call. Its caller decides what happens at a fault.

use core::ops::{ControlFlow, Range};

use cformat_syntax::table::Header;
use cformat_syntax::{Entry, Flags, Malformed, Use};

use super::bind::Binding;
use super::call::Call;
use super::direct;
use super::source::Source;
use crate::SMALL;
use crate::error::Cause;
use crate::fault::Fault;
use crate::sink::{Chunk, Out};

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
#[inline(never)]
pub(crate) fn walk_unparsed(out: &mut Out, call: &Call<'_>, caller: &mut dyn Caller) {
    let mut parser = call.parser();
    let _ = walk(
        out,
        call,
        caller,
        (text, bound, stopped),
        #[inline(always)]
        |_| match if SMALL { parser.step() } else { parser.step_inline() }? {
            Ok(parsed) => Some(Ok((parsed.entry, parsed.span))),
            Err(malformed) => Some(Err(malformed)),
        },
    );
}

/// Prints a format by its table.
#[inline(never)]
pub(crate) fn walk_table(
    out: &mut Out,
    call: &Call<'_>,
    mut table: &[u8],
    caller: &mut dyn Caller,
) {
    let _ = walk(
        out,
        call,
        caller,
        (text, bound, stopped),
        #[inline(always)]
        |done| {
            let header = Header::read(table)?;
            let [text, start, end] = header.offsets();
            table = table.get(end..)?;
            let base = done.wrapping_sub(text);
            Some(Ok((header.entry, base.wrapping_add(start)..base.wrapping_add(end))))
        },
    );
}

/// `next` gives the directives, and is told where the last well-formed one ends in the format. The three
/// steps are the functions below, but for a `va_list`, which so links no coercion.
#[inline(always)]
pub(super) fn walk(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    (text, mut bound, stopped): (
        impl Fn(&mut Out, &Chunk<'_>, Range<usize>),
        impl FnMut(&mut Out, &Call<'_>, &mut dyn Caller, Entry, Range<usize>) -> ControlFlow<()>,
        impl Fn(&mut Out, &Call<'_>, &mut dyn Caller, Range<usize>, usize) -> ControlFlow<()>,
    ),
    mut next: impl FnMut(usize) -> Option<Result<(Entry, Range<usize>), Malformed>>,
) -> ControlFlow<()> {
    if call.config.settings.counts_chars {
        out.count_chars();
    }
    let mut done = 0;
    while let Some(directive) = next(done) {
        let (entry, span) = match directive {
            Ok(directive) => directive,
            Err(Malformed { span, reason }) => {
                caller.on_fault(
                    out,
                    call,
                    Stop { cause: Cause::Malformed(reason), span, mark: 0 },
                )?;
                continue;
            }
        };
        let before = core::mem::replace(&mut done, span.end)..span.start;
        if SMALL || entry.spec.has(UNUSUAL) {
            text(out, &call.format, before);
            bound(out, call, caller, entry, span)?;
            continue;
        }
        if !before.is_empty() {
            text(out, &call.format, before);
        }
        let mark = out.written();
        let arg = call.args.get(entry.value.map_or(usize::MAX, Use::index_of));
        if !arg.is_some_and(
            #[inline(always)]
            |arg| direct::print(out, entry.spec, &arg.0, &call.config.settings),
        ) {
            // Said anew, so that the loop need not keep the stars of a directive that has none.
            bound(
                out,
                call,
                caller,
                Entry { width_from: None, precision_from: None, ..entry },
                span,
            )?;
        } else if out.is_stopped() || out.is_past_limit() {
            stopped(out, call, caller, span, mark)?;
        }
    }
    if done < call.format.len() {
        text(out, &call.format, done..call.format.len());
        if out.is_past_limit() {
            stopped(out, call, caller, done..done, 0)?;
        }
    }
    ControlFlow::Continue(())
}

#[inline(never)]
fn text(out: &mut Out, format: &Chunk<'_>, range: Range<usize>) {
    out.format_text(*format, range);
}

/// Prints a directive whose arguments have to be asked for, or coerced.
#[inline(never)]
fn bound(
    out: &mut Out,
    call: &Call<'_>,
    caller: &mut dyn Caller,
    entry: Entry,
    span: Range<usize>,
) -> ControlFlow<()> {
    let mark = out.written();
    match (Binding { call, entry: &entry, span: &span }).print(out, caller) {
        Err(cause) => caller.on_fault(out, call, Stop { cause, span, mark }),
        Ok(()) if out.is_stopped() || out.is_past_limit() => stopped(out, call, caller, span, mark),
        Ok(()) => ControlFlow::Continue(()),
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
        return ControlFlow::Break(());
    }
    let cause = Cause::Limit(Fault::OutputLimit, out.limit());
    caller.on_fault(out, call, Stop { cause, span, mark })
}
