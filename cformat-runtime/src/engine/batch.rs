//! The directives of a short format, in room on the stack that need not be zeroed first.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::directives::Step;

/// Nearly every format has no more directives than this.
const CAPACITY: usize = if crate::SMALL { 0 } else { 12 };

/// For a call that goes through its directives twice: to check them, and to print.
pub struct Batch {
    /// The first `len` are initialised.
    steps: [MaybeUninit<Step>; CAPACITY],
    len: usize,
}

impl Batch {
    /// An empty one.
    #[inline]
    #[expect(clippy::new_without_default)]
    pub fn new() -> Self {
        Self { steps: [const { MaybeUninit::uninit() }; CAPACITY], len: 0 }
    }

    /// Keeps `step` if there is room, and says whether there was.
    #[inline]
    pub fn push(&mut self, step: Step) -> bool {
        let Some(place) = self.steps.get_mut(self.len) else { return false };
        place.write(step);
        self.len += 1;
        true
    }

    /// Those that it keeps.
    #[inline]
    pub fn steps(&self) -> &[Step] {
        // SAFETY: the first `len` are initialised.
        unsafe { core::slice::from_raw_parts(self.steps.as_ptr().cast(), self.len) }
    }
}

#[test]
fn a_batch_takes_no_more_than_it_holds() {
    let mut parser = cformat_syntax::Parser::new(&cformat_syntax::dialect::c::GRAMMAR, b"%d", 0);
    let (step, mut batch) = (Step::from(parser.next().unwrap().unwrap()), Batch::new());
    assert_eq!((0..100).filter(|_| batch.push(step.clone())).count(), CAPACITY);
    assert_eq!(batch.steps().len(), CAPACITY);
}
