//! The directives of a format, which a call goes through more than once.

use core::mem::MaybeUninit;
use core::ops::Range;

use cformat_runtime::foreign::{self, SMALL};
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

/// Where the parser need look next. With `small` it does the search itself.
#[inline(always)]
pub(crate) fn find_percent(format: &[u8], at: usize) -> Option<usize> {
    if SMALL { Some(at) } else { foreign::find_percent(format, at) }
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
    #[inline(never)]
    fn next(&mut self) -> Option<Result<Directive, usize>> {
        let mut parser = parser(self.format, self.options).resumed(self.place);
        Some(match parser.step_inline()? {
            Ok(parsed) => {
                self.place = parser.place();
                Ok((parsed.entry, parsed.span))
            }
            Err(malformed) => Err(malformed.span.start),
        })
    }

    /// The directive at whose `%` it stands, if that is a usual one.
    #[inline(always)]
    fn usual(&mut self) -> Option<Directive> {
        let mut parser = parser(self.format, self.options).resumed(self.place);
        let parsed = parser.usual_at(self.place.0)?;
        self.place = parser.place();
        Some((parsed.entry, parsed.span))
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
    /// Reads the format for the first time, from the `first` directive on, and shows `check` each.
    #[inline(always)]
    pub(crate) fn read<E>(
        kept: &'a mut Kept,
        (format, first): (&'a [u8], usize),
        options: &'a Options,
        mut check: impl FnMut(Result<&Directive, usize>) -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut reader = Reader { format, options, place: (first, 0) };
        let mut all = Self { kept, len: 0, rest: reader };
        // The usual directives have a loop of their own, in which what they lack folds away.
        while !SMALL
            && let Some(place) = all.kept.get_mut(all.len)
            && let Some(directive) = reader.usual()
        {
            check(Ok(&directive))?;
            place.write(directive);
            (all.len, all.rest.place) = (all.len + 1, reader.place);
            let Some(next) = find_percent(format, reader.place.0) else { return Ok(all) };
            reader.place.0 = next;
        }
        // A copy, so that the first can stay in registers.
        let mut reader = Reader { place: reader.place, ..all.rest };
        while let Some(found) = reader.next() {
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
        let mut kept = self.kept.get(..self.len).unwrap_or_default().iter();
        let mut place = self.rest.place;
        #[inline(always)]
        move || {
            let parsed;
            let (entry, span) = match kept.next() {
                // SAFETY: it is among the first `len`.
                Some(directive) => unsafe { directive.assume_init_ref() },
                None if self.len == KEPT => {
                    let mut reader = Reader { place, ..self.rest };
                    parsed = reader.next()?.ok()?;
                    place = reader.place;
                    &parsed
                }
                None => return None,
            };
            let Entry { spec, value, width_from, precision_from } = *entry;
            Some((Entry { spec, value, width_from, precision_from }, span.clone()))
        }
    }
}
