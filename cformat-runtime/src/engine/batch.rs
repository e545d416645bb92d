//! The directives of a short format, kept in uninitialised memory on the stack.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::directives::Step;

/// Nearly every format has no more directives than this.
const CAPACITY: usize = if crate::SMALL { 0 } else { 12 };

/// Keeps parsed directives for a call that goes through them twice: first to check them, and then
/// to print.
pub struct Batch {
    /// The first `len` steps are initialised.
    steps: [MaybeUninit<Step>; CAPACITY],
    len: usize,
}

impl Batch {
    /// An empty batch.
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

    /// The steps pushed so far.
    #[inline]
    pub fn steps(&self) -> &[Step] {
        // SAFETY: `push` has initialised the first `len` steps.
        unsafe { core::slice::from_raw_parts(self.steps.as_ptr().cast(), self.len) }
    }
}

#[test]
fn a_batch_takes_no_more_than_it_holds() {
    let mut parser = cformat_syntax::Parser::new(&cformat_syntax::dialect::c::GRAMMAR, b"%d", 0);
    let step = Step::from(parser.next().unwrap().unwrap());
    let mut batch = Batch::new();
    assert_eq!((0..100).filter(|_| batch.push(step.clone())).count(), CAPACITY);
    assert_eq!(batch.steps().len(), CAPACITY);
}
