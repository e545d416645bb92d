//! The loop that walks a format, copying its text and printing its directives.

use core::borrow::Borrow;
use core::ops::{ControlFlow, Range};

use cformat_syntax::Malformed;

use super::directives::Step;
use crate::fault::{Done, Fault};
use crate::sink::{Chunk, Out};

/// Gives the directives their arguments, and decides what happens at a fault. The runtime
/// implements it for `Value`s. `cformat-ffi` implements it for C's arguments, and so links no
/// coercion.
pub trait Binder {
    /// Whether the loop checks the limit and the sink after each directive.
    const CHECKS_OUTPUT: bool = true;

    /// The offset in the format up to which an earlier run has printed it.
    #[inline]
    fn start(&self) -> usize {
        0
    }

    /// Writes a part of the format.
    fn text(&self, out: &mut Out, part: Range<usize>);

    /// Prints a directive.
    fn print(&mut self, out: &mut Out, step: &Step) -> Done;

    /// Handles a malformed directive, and says whether the loop goes on. If it does, the directive
    /// is copied as text.
    fn on_malformed(&mut self, _: &mut Out, _: Malformed) -> ControlFlow<()> {
        ControlFlow::Break(())
    }

    /// Handles a fault in the directive at `span`, and says whether the loop goes on. `mark` is the
    /// length of the output before that directive. `span` is empty if the text after the last
    /// directive passed the limit.
    fn on_fault(
        &mut self,
        out: &mut Out,
        fault: Fault,
        span: Range<usize>,
        mark: usize,
    ) -> ControlFlow<()>;
}

/// Prints `format`. `directives` must yield its directives from the binder's start on, in order.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<B: Binder>(
    out: &mut Out,
    format: Chunk<'_>,
    directives: impl Iterator<Item = Result<impl Borrow<Step>, Malformed>>,
    binder: &mut B,
) -> ControlFlow<()> {
    let mut done = binder.start();
    for found in directives {
        let step = match found {
            Ok(step) => step,
            Err(malformed) => {
                binder.on_malformed(out, malformed)?;
                continue;
            }
        };
        let Range { start, end } = step.borrow().span;
        if done < start && !out.short_text(format, done..start) {
            binder.text(out, done..start);
        }
        done = end;
        let mark = out.written();
        match binder.print(out, step.borrow()) {
            Err(fault) => binder.on_fault(out, fault, start..end, mark)?,
            Ok(()) if !B::CHECKS_OUTPUT || !out.is_stopped() && !out.is_past_limit() => {}
            Ok(()) if out.is_past_limit() => {
                binder.on_fault(out, Fault::OutputLimit, start..end, mark)?
            }
            // The sink has failed.
            Ok(()) => return ControlFlow::Break(()),
        }
    }
    if done < format.len() {
        if !out.short_text(format, done..format.len()) {
            binder.text(out, done..format.len());
        }
        if B::CHECKS_OUTPUT && out.is_past_limit() {
            return binder.on_fault(out, Fault::OutputLimit, done..done, 0);
        }
    }
    ControlFlow::Continue(())
}
