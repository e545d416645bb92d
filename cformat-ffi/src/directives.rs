//! The directives of a format, which a call goes through more than once.

use cformat_runtime::for_ffi::{Batch, SMALL, Step, find_percent};
use cformat_syntax::Parser;
use cformat_syntax::dialect::libc::GRAMMAR;

use crate::options::Options;

#[inline(always)]
pub(crate) fn parser<'a>(format: &'a [u8], options: &Options) -> Parser<'a> {
    Parser::new(&GRAMMAR, format, options.max_field)
}

/// A parser that keeps only what changes, so that the grammar is a constant in its code.
#[derive(Clone, Copy)]
pub(crate) struct Unread<'a> {
    format: &'a [u8],
    options: &'a Options,
    place: (usize, u32),
}

impl<'a> Unread<'a> {
    #[inline(always)]
    pub(crate) fn new(format: &'a [u8], first: usize, options: &'a Options) -> Self {
        Self { format, options, place: (first, 0) }
    }

    /// The next directive, or where a malformed one starts.
    #[inline(never)]
    fn any(&mut self) -> Option<Result<Step, usize>> {
        let mut parser = parser(self.format, self.options).resumed(self.place);
        Some(match parser.step_inline()? {
            Ok(parsed) => {
                self.place = parser.place();
                Ok(parsed.into())
            }
            Err(malformed) => Err(malformed.span.start),
        })
    }

    /// The same, with a copy of the parser for usual directives in the caller.
    #[inline(always)]
    pub(crate) fn next(&mut self) -> Option<Result<Step, usize>> {
        if SMALL {
            return self.any();
        }
        let mut parser = parser(self.format, self.options).resumed(self.place);
        if let Some(parsed) = parser.usual_at(find_percent(self.format, self.place.0)?) {
            self.place = parser.place();
            return Some(Ok(parsed.into()));
        }
        // A copy, so that the first can stay in registers.
        let mut copy = *self;
        let found = copy.any();
        self.place = copy.place;
        found
    }
}

/// The first directives as they were kept, and the others, if there are any, as they are parsed again.
#[inline(always)]
pub(crate) fn again<'a>(
    batch: &'a Batch,
    mut rest: Option<Unread<'a>>,
) -> impl Iterator<Item = Step> {
    let mut kept = batch.steps().iter();
    core::iter::from_fn(
        #[inline(always)]
        move || match kept.next() {
            Some(step) if !SMALL => Some(step.clone()),
            _ => rest.as_mut()?.any()?.ok(),
        },
    )
}
