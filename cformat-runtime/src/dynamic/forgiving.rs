//! The calls of the macros that go through the loop. They allocate nothing and hold nothing back, and
//! a directive with a fault is copied as written.

use core::ops::ControlFlow::{self, Break, Continue};

use super::batch::Batch;
use super::call::Call;
use super::keys::Keys;
use super::like;
use super::measure::{could_be_too_long, is_too_long};
use super::source::{Request, Source};
use super::spread::spread;
use super::walk::{Caller, Stop, walk_steps, walk_table, walk_unparsed};
use crate::SMALL;
use crate::convert::MAX_OUTPUT;
use crate::fault::Fault;
use crate::sink::{Chunk, Out, guarded};
use crate::value::Value;

/// Prints a format that has come at run time.
pub(crate) fn print(out: &mut Out, call: &Call<'_>) {
    guarded(out, |out| spread(call, |call, _| print_within_limit(out, call)));
}

fn print_within_limit(out: &mut Out, call: &Call<'_>) {
    if !is_too_long(call, out.is_text()) || !out.fail(Fault::OutputLimit) {
        walk_limited(out, call);
    }
}

fn walk_limited(out: &mut Out, call: &Call<'_>) {
    out.set_limit(MAX_OUTPUT);
    walk_unparsed(out, call, &mut Copier::new(|fault| *fault == Fault::OutputLimit));
}

/// Prints a translation, or `original` if it cannot stand in for that.
///
/// Nearly every translation takes each argument just as its original does. Such a one is parsed once, and
/// the original not at all.
#[inline]
pub(crate) fn print_like(out: &mut Out, call: &Call<'_>, original: Chunk<'_>, signatures: &[u8]) {
    let mut batch = Batch::new();
    if SMALL
        || call.config.rules.grammar.spreads_list
        || !batch.fill(call)
        || !like::is_plain(call, &batch, signatures)
        || could_be_too_long(call.format.as_bytes(), call.args)
    {
        return print_either(out, call, original);
    }
    out.set_limit(MAX_OUTPUT);
    let copier = &mut Copier::new(|fault| *fault == Fault::OutputLimit);
    guarded(out, |out| walk_steps(out, call, batch.steps(), copier));
}

#[cold]
#[inline]
fn print_either(out: &mut Out, call: &Call<'_>, original: Chunk<'_>) {
    guarded(out, |out| {
        spread(&Call { original: Some(original.as_bytes()), ..call.clone() }, |call, _| {
            let original = &Call { format: original, ..call.clone() };
            if like::fits(call, original) && !is_too_long(call, out.is_text()) {
                walk_limited(out, call);
            } else {
                print_within_limit(out, original);
            }
        })
    });
}

/// Prints a format that the compiler has checked. As with typed calls, it has no limit, and only a
/// wrong argument is forgiven where the call can fail.
pub(crate) fn print_checked(out: &mut Out, call: &Call<'_>) {
    let copier = &mut Copier::new(|fault| !fault.is_wrong_argument());
    let call = &Call { original: Some(call.format.as_bytes()), ..call.clone() };
    guarded(out, |out| spread(call, |call, _| walk_unparsed(out, call, copier)));
}

/// The same for a format that comes with its table.
pub(crate) fn print_table(out: &mut Out, call: &Call<'_>, table: &[u8]) {
    let copier = &mut Copier::new(|fault| !fault.is_wrong_argument());
    guarded(out, |out| spread(call, |call, _| walk_table(out, call, table, copier)));
}

/// Copies a directive that has a fault.
struct Copier {
    /// Tells the faults that instead fail a call which can fail.
    is_grave: fn(&Fault) -> bool,
    has_passed_limit: bool,
    keys: Keys,
}

impl Copier {
    fn new(is_grave: fn(&Fault) -> bool) -> Self {
        Self { is_grave, has_passed_limit: false, keys: Keys::default() }
    }
}

impl Source for Copier {
    fn get(&mut self, request: Request<'_>) -> Result<Option<Value<'_>>, Fault> {
        self.keys.get(request)
    }
}

impl Caller for Copier {
    fn on_fault(&mut self, out: &mut Out, call: &Call<'_>, stop: Stop) -> ControlFlow<()> {
        let Stop { cause, span, mark } = stop;
        let Some(fault) = cause.into_fault() else { return Continue(()) };
        let is_too_long = fault == Fault::OutputLimit;
        // An empty span is the text at the end, which has been written.
        if span.is_empty() || (self.is_grave)(&fault) && out.fail(fault) {
            return Break(());
        }
        if is_too_long {
            out.rewind(mark);
            out.set_limit(out.limit());
        }
        // Each try can take as long as the whole output, so the second is the last.
        if is_too_long && core::mem::replace(&mut self.has_passed_limit, true) {
            out.format_text(&call.format, span.start..call.format.len());
            return Break(());
        }
        out.format_text(&call.format, span);
        Continue(())
    }
}
