//! The directives of a short format, in room on the stack that need not be zeroed first.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;
use core::ops::Range;

use cformat_syntax::{Entry, Flags};

use super::call::Call;
use super::search::find_percent;

/// Nearly every format has no more directives than this.
const CAPACITY: usize = 12;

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

impl Batch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { steps: [const { MaybeUninit::uninit() }; CAPACITY], len: 0, written: Flags::NONE }
    }

    /// Takes the directives of `call`, and says whether they are all usual ones and fit.
    #[inline(always)]
    pub(super) fn fill(&mut self, call: &Call<'_>) -> bool {
        let mut parser = call.parser();
        (self.len, self.written) = (0, Flags::NONE);
        for place in &mut self.steps {
            let Some(start) = find_percent(parser.format(), parser.place().0) else { return true };
            let Some(parsed) = parser.usual_at(start) else { break };
            place.write(Step { entry: parsed.entry, span: parsed.span });
            (self.len, self.written) = (self.len + 1, self.written.with(parsed.written));
        }
        false
    }

    #[inline(always)]
    pub(super) fn steps(&self) -> &[Step] {
        // SAFETY: the first `len` are initialised.
        unsafe { core::slice::from_raw_parts(self.steps.as_ptr().cast(), self.len) }
    }
}

#[test]
fn a_batch_can_be_filled_again() {
    use crate::dialect::{Named, named};

    let rules = named::c::RULES;
    let config = super::call::Config { rules, settings: rules.settings };
    let (call, mut batch) =
        (Call::new(&config, crate::sink::Chunk::Text("%d%d%d%d%d%d%d"), &[]), Batch::new());
    for _ in 0..3 {
        assert!(batch.fill(&call));
        assert_eq!(batch.steps().len(), 7);
    }
}
