//! Prints the macro calls whose format the loop interprets, such as a constant or a run-time
//! format.
//!
//! Output is not held back until the call has succeeded. A directive with a fault is copied as
//! text.

use core::ops::ControlFlow::{self, Break, Continue};

use super::bind::{self, Caller};
use super::call::Call;
use super::direct;
use super::directives::{Step, unparsed};
use super::keys::Keys;
use super::measure::{could_be_too_long, is_too_long};
use super::search::find_first;
use super::source::{Request, Source};
use crate::convert::MAX_OUTPUT;
use crate::error::Error;
use crate::fault::Fault;
use crate::sink::Out;
use crate::value::Value;

/// Prints a format that is known only at run time.
pub(crate) fn print(out: &mut Out, call: &Call<'_>) {
    call.spread(|call, _| print_within_limit(out, call));
}

pub(crate) fn print_within_limit(out: &mut Out, call: &Call<'_>) {
    let format = call.format.as_bytes();
    if !could_be_too_long(format, call.args) {
        let start = direct::print_start(out, call, unparsed(call, find_first(format)));
        print_rest(out, call, None, start);
    } else if !is_too_long(call, out.is_text()) || !out.fail(Fault::OutputLimit) {
        print_rest(out, call, None, Some(0));
    }
}

/// Prints a format from the offset `start` on, if anything is left of it.
#[inline]
pub(crate) fn print_rest(
    out: &mut Out,
    call: &Call<'_>,
    steps: Option<&[Step]>,
    start: Option<usize>,
) {
    if let Some(start) = start {
        out.set_limit(MAX_OUTPUT);
        // This gets a copy, so that a call which never comes here keeps nothing in memory.
        bind::print(out, &call.clone(), steps, start, &mut Copier::new(false));
    }
}

/// Prints a format that is parsed into `steps`, and whose output is known to be within the limit.
#[inline]
pub(crate) fn print_steps(out: &mut Out, call: &Call<'_>, steps: &[Step]) {
    let start = direct::print_start(out, call, steps.iter().map(Ok));
    print_rest(out, call, Some(steps), start);
}

/// Prints a format that the compiler has checked, by its `steps` if it has made them. As for a
/// literal, the output has no limit.
#[inline]
pub(crate) fn print_verified(out: &mut Out, call: &Call<'_>, steps: Option<&[Step]>) {
    call.spread(|call, _| {
        let start =
            steps.map_or(Some(0), |steps| direct::print_start(out, call, steps.iter().map(Ok)));
        if let Some(start) = start {
            bind::print(out, call, steps, start, &mut Copier::new(true));
        }
    });
}

/// Handles a fault by copying the directive as written.
struct Copier {
    /// Whether the compiler has checked the format. If so, every fault but a wrong argument fails
    /// the call, and if not, only too much output does. Either way, the call fails only if its sink
    /// can report that.
    is_verified: bool,
    has_passed_limit: bool,
    keys: Keys,
}

impl Copier {
    fn new(is_verified: bool) -> Self {
        Self { is_verified, has_passed_limit: false, keys: Keys::default() }
    }
}

impl Source for Copier {
    fn get(&mut self, request: Request<'_>) -> Result<Option<Value<'_>>, Fault> {
        self.keys.get(request)
    }
}

impl Caller for Copier {
    fn on_error(
        &mut self,
        out: &mut Out,
        call: &Call<'_>,
        error: Error,
        mark: usize,
    ) -> ControlFlow<()> {
        let Error { fault, span, .. } = error;
        if fault == Fault::Malformed {
            return Continue(());
        }
        let is_too_long = fault == Fault::OutputLimit;
        let is_grave = is_too_long || self.is_verified && !fault.is_wrong_argument();
        // An empty span means the text after the last directive, which has already been written.
        if span.is_empty() || is_grave && out.fail(fault) {
            return Break(());
        }
        if is_too_long {
            out.rewind(mark);
            out.set_limit(out.limit());
        }
        // Reaching the limit can take as long as the whole output. So the second time, the rest of
        // the format is copied as written.
        if is_too_long && core::mem::replace(&mut self.has_passed_limit, true) {
            out.format_text(&call.format, span.start..call.format.len());
            return Break(());
        }
        out.format_text(&call.format, span);
        Continue(())
    }
}
