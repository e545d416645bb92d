//! A few directives on the stack, which need not be zeroed first.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;
use core::ops::Range;

use cformat_syntax::{Entry, Flags, Malformed, Parsed, Parser};

use crate::SMALL;

/// Nearly every format has no more directives than this.
const CAPACITY: usize = if SMALL { 1 } else { 8 };

/// A directive as the loop takes it, with its bytes in the format.
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) entry: Entry,
    pub(crate) span: Range<usize>,
}

pub(super) struct Batch {
    /// The first `len` are initialised.
    steps: [MaybeUninit<Step>; CAPACITY],
    len: usize,
    /// All the parts that are written in them.
    pub(super) written: Flags,
}

/// What follows a batch.
pub(super) enum Rest {
    Text,
    Directives,
    Malformed(Malformed),
}

impl Batch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { steps: [const { MaybeUninit::uninit() }; CAPACITY], len: 0, written: Flags::NONE }
    }

    /// Replaces the steps by the next that `parser` finds.
    #[inline(never)]
    pub(super) fn fill(&mut self, parser: &mut Parser<'_>) -> Rest {
        (self.len, self.written) = (0, Flags::NONE);
        for place in &mut self.steps {
            let Parsed { entry, span, written, .. } =
                match if SMALL { parser.step() } else { parser.step_usual() } {
                    Some(Ok(parsed)) => parsed,
                    Some(Err(malformed)) => return Rest::Malformed(malformed),
                    None => return Rest::Text,
                };
            place.write(Step { entry, span });
            (self.len, self.written) = (self.len + 1, self.written.with(written));
        }
        Rest::Directives
    }

    #[inline(always)]
    pub(super) fn steps(&self) -> &[Step] {
        // SAFETY: the first `len` are initialised.
        unsafe { core::slice::from_raw_parts(self.steps.as_ptr().cast(), self.len) }
    }
}
