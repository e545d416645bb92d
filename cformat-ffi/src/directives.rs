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

/// Skips text from `at` on faster than the parser can, or says that only text is left. Where the C
/// library's vector instructions are not at hand, it skips nothing.
#[inline(always)]
pub(crate) fn find_percent(format: &[u8], at: usize) -> Option<usize> {
    #[cfg(any(unix, windows))]
    if !SMALL {
        use core::ffi::{c_int, c_void};

        unsafe extern "C" {
            fn memchr(bytes: *const c_void, byte: c_int, len: usize) -> *mut c_void;
        }
        let rest = format.get(at..)?;
        // SAFETY: it reads only the slice.
        let found = unsafe { memchr(rest.as_ptr().cast(), b'%'.into(), rest.len()) };
        return (!found.is_null()).then(|| found.addr() - format.as_ptr().addr());
    }
    (SMALL || at < format.len()).then_some(at)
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
        while let Some(found) = if SMALL { reader.next() } else { reader.next_inline() } {
            check(found.as_ref().map_err(|&start| start))?;
            if let (Ok(directive), Some(place)) = (found, all.kept.get_mut(all.len)) {
                place.write(directive);
                (all.len, all.rest.place) = (all.len + 1, reader.place);
            }
            let Some(next) = find_percent(format, reader.place.0) else { break };
            reader.place.0 = next;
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
