//! Prints the macro calls whose format is interpreted by `run::run`, such as a constant or a run-time format.
//!
//! This module allocates nothing, and does not delay output until the call has succeeded. A directive with a fault is
//! copied as written.

use core::ops::ControlFlow::{self, Break, Continue};

use super::bind::{self, Caller, print_unparsed};
use super::call::Call;
use super::directives::{Step, kept};
use super::keys::Keys;
use super::measure::is_too_long;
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
    if !is_too_long(call, out.is_text()) || !out.fail(Fault::OutputLimit) {
        print_limited(out, call);
    }
}

pub(crate) fn print_limited(out: &mut Out, call: &Call<'_>) {
    out.set_limit(MAX_OUTPUT);
    print_unparsed(out, call, &mut Copier::new(false));
}

/// Like `print_limited`, but for a format that is already parsed into `steps`.
#[inline]
pub(crate) fn print_steps(out: &mut Out, call: &Call<'_>, steps: &[Step]) {
    out.set_limit(MAX_OUTPUT);
    bind::print(out, call, kept(steps), &mut Copier::new(false));
}

/// Prints a format that the compiler has checked, by its `steps` if it has made them. As for a
/// literal, the output has no limit.
#[inline]
pub(crate) fn print_verified(out: &mut Out, call: &Call<'_>, steps: Option<&[Step]>) {
    let copier = &mut Copier::new(true);
    call.spread(|call, _| match steps {
        Some(steps) => bind::print(out, call, kept(steps), copier),
        None => print_unparsed(out, call, copier),
    });
}

/// Handles a fault by copying the directive as written.
struct Copier {
    /// Whether the compiler has checked the format. If so, every fault but a wrong argument fails the call, and if not,
    /// only too much output does. Either way, the call fails only if its sink can report that.
    is_checked: bool,
    has_passed_limit: bool,
    keys: Keys,
}

impl Copier {
    fn new(is_checked: bool) -> Self {
        Self { is_checked, has_passed_limit: false, keys: Keys::default() }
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
        let is_grave = is_too_long || self.is_checked && !fault.is_wrong_argument();
        // An empty span means the text after the last directive, which has already been written.
        if span.is_empty() || is_grave && out.fail(fault) {
            return Break(());
        }
        if is_too_long {
            out.rewind(mark);
            out.set_limit(out.limit());
        }
        // Reaching the limit can take as long as the whole output. So the second time, the rest of the format is copied
        // as written.
        if is_too_long && core::mem::replace(&mut self.has_passed_limit, true) {
            out.format_text(&call.format, span.start..call.format.len());
            return Break(());
        }
        out.format_text(&call.format, span);
        Continue(())
    }
}
