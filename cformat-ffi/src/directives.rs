//! The directives of a format, which a call goes through more than once.

use core::mem::MaybeUninit;
use core::ops::Range;

use cformat_runtime::foreign::SMALL;
use cformat_syntax::dialect::libc::GRAMMAR;
use cformat_syntax::{Entry, Parser};

use crate::options::Options;

/// So many directives are parsed only once. Few formats have more.
pub(crate) const KEPT: usize = if SMALL { 0 } else { 12 };

pub(crate) type Directive = (Entry, Range<usize>);

#[inline(always)]
pub(crate) fn parser<'a>(format: &'a [u8], options: &Options) -> Parser<'a> {
    Parser::new(&GRAMMAR, format, options.max_field)
}

/// A parser that keeps only what changes, so that the grammar is a constant in its code.
#[derive(Clone, Copy)]
struct Reader<'a> {
    format: &'a [u8],
    options: &'a Options,
    place: (usize, u32),
}

impl Reader<'_> {
    /// The next directive, or where a malformed one starts.
    #[inline(always)]
    fn next_inline(&mut self) -> Option<Result<Directive, usize>> {
        let mut parser = parser(self.format, self.options).resumed(self.place);
        Some(match parser.step_inline()? {
            Ok(parsed) => {
                self.place = parser.place();
                Ok((parsed.entry, parsed.span))
            }
            Err(malformed) => Err(malformed.span.start),
        })
    }

    #[inline(never)]
    fn next(&mut self) -> Option<Result<Directive, usize>> {
        self.next_inline()
    }
}

pub(crate) struct Directives<'a> {
    /// The first `len` are initialised.
    kept: &'a mut Kept,
    len: usize,
    /// It stands after those, once there is no room for more.
    rest: Reader<'a>,
}

/// Room for the first directives. It is made where it stays, so that it is never copied.
type Kept = [MaybeUninit<Directive>; KEPT];

impl<'a> Directives<'a> {
    /// Reads the format for the first time, and shows `check` each directive.
    #[inline(always)]
    pub(crate) fn read<E>(
        kept: &'a mut Kept,
        format: &'a [u8],
        options: &'a Options,
        mut check: impl FnMut(Result<&Directive, usize>) -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut reader = Reader { format, options, place: (0, 0) };
        let mut all = Self { kept, len: 0, rest: reader };
        while let Some(found) = if SMALL { reader.next() } else { reader.next_inline() } {
            check(found.as_ref().map_err(|&start| start))?;
            if let (Ok(directive), Some(place)) = (found, all.kept.get_mut(all.len)) {
                place.write(directive);
                (all.len, all.rest.place) = (all.len + 1, reader.place);
            }
        }
        Ok(all)
    }

    /// Gives the directives again, one a call.
    #[inline(always)]
    pub(crate) fn again(&self) -> impl FnMut() -> Option<Directive> {
        let (mut kept, mut rest) = (self.kept.iter().take(self.len), self.rest);
        #[inline(always)]
        move || match kept.next() {
            // SAFETY: it is among the first `len`.
            Some(directive) => Some(unsafe { directive.assume_init_ref() }.clone()),
            None if self.len == KEPT => rest.next()?.ok(),
            None => None,
        }
    }
}
