//! The one loop.

use core::borrow::Borrow;
use core::ops::{ControlFlow, Range};

use cformat_syntax::Malformed;

use super::directives::Step;
use crate::fault::{Done, Fault};
use crate::sink::{Chunk, Out};

/// Gives the directives their arguments, and decides what happens at a fault. The runtime has one for
/// values, and `cformat-ffi` one for C's arguments, which links no coercion.
pub trait Binder {
    /// Writes a part of the format.
    fn text(&self, out: &mut Out, part: Range<usize>);

    /// Prints a directive.
    fn print(&mut self, out: &mut Out, step: &Step) -> Done;

    /// Says whether the loop goes on, and takes the directive for text.
    fn on_malformed(&mut self, _: &mut Out, _: Malformed) -> ControlFlow<()> {
        ControlFlow::Break(())
    }

    /// Says whether the loop goes on after the directive at `span`, which is empty for the text at the end.
    /// `mark` is the length of the output before it.
    fn on_fault(
        &mut self,
        out: &mut Out,
        fault: Fault,
        span: Range<usize>,
        mark: usize,
    ) -> ControlFlow<()>;
}

/// Prints `format`, whose directives these are.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(
    out: &mut Out,
    format: Chunk<'_>,
    directives: impl Iterator<Item = Result<impl Borrow<Step>, Malformed>>,
    binder: &mut impl Binder,
) -> ControlFlow<()> {
    let mut done = 0;
    for found in directives {
        let step = match found {
            Ok(step) => step,
            Err(malformed) => {
                binder.on_malformed(out, malformed)?;
                continue;
            }
        };
        let Range { start, end } = step.borrow().span;
        if done < start && !out.text_before(format, done..start) {
            binder.text(out, done..start);
        }
        done = end;
        let mark = out.written();
        match binder.print(out, step.borrow()) {
            Err(fault) => binder.on_fault(out, fault, start..end, mark)?,
            Ok(()) if !out.is_stopped() && !out.is_past_limit() => {}
            Ok(()) if out.is_past_limit() => {
                binder.on_fault(out, Fault::OutputLimit, start..end, mark)?
            }
            // The sink has failed.
            Ok(()) => return ControlFlow::Break(()),
        }
    }
    if done < format.len() {
        binder.text(out, done..format.len());
        if out.is_past_limit() {
            return binder.on_fault(out, Fault::OutputLimit, done..done, 0);
        }
    }
    ControlFlow::Continue(())
}
