//! Parses the directives of a format, which a call goes through more than once.

use cformat_runtime::for_ffi::{Batch, SMALL, Step, find_percent};
use cformat_syntax::dialect::libc::GRAMMAR;
use cformat_syntax::{Conversion, Entry, Flags, Length, Malformed, Parsed, Parser, Spec};

use super::options::Options;
use crate::common::sizes::is_disputed;

#[inline]
pub(crate) fn parser<'a>(format: &'a [u8], options: &Options) -> Parser<'a> {
    Parser::new(&GRAMMAR, format, options.max_field)
}

/// The part of a format that is still to be parsed. Unlike a `Parser`, it does not hold the
/// grammar, which thus stays a constant that the compiler can fold.
#[derive(Clone, Copy)]
pub(crate) struct Unread<'a> {
    format: &'a [u8],
    options: &'a Options,
    place: (usize, u32),
}

impl<'a> Unread<'a> {
    #[inline]
    pub(crate) fn new(format: &'a [u8], first: usize, options: &'a Options) -> Self {
        Self { format, options, place: (first, 0) }
    }

    /// The next directive, or else where it starts if it is malformed.
    #[inline(never)]
    fn strictly(&mut self) -> Option<Result<Step, usize>> {
        let mut parser = parser(self.format, self.options).resumed(self.place);
        Some(match parser.step_inline()? {
            Ok(parsed) => {
                self.place = parser.place();
                Ok(parsed.into())
            }
            Err(malformed) => Err(malformed.span.start),
        })
    }

    /// The next directive. A malformed or [disputed](is_disputed) one becomes
    /// [`Conversion::Skipped`], and still takes the arguments that it takes in glibc. Its span is
    /// only its `%`, so the loop copies the rest of it as text.
    #[inline(never)]
    fn forgivingly(&mut self) -> Option<Step> {
        let skipped = |length| Spec::new(Conversion::Skipped, Flags::STARS, length);
        let step_at = |start, entry| Step { entry, span: start..start + 1 };
        let mut parser = parser(self.format, self.options).resumed(self.place);
        let step = match parser.step()? {
            Ok(Parsed { entry, span, .. }) if is_disputed(entry.spec) => {
                let is_pointer = entry.spec.conversion() == Conversion::Text;
                let spec = skipped(if is_pointer { Length::Size } else { Length::None });
                step_at(span.start, Entry { spec, ..entry })
            }
            Ok(parsed) => parsed.into(),
            Err(Malformed { span, .. }) => {
                let [width_from, precision_from] = parser.take_stars(span.start);
                let spec = skipped(Length::None);
                step_at(span.start, Entry { spec, value: None, width_from, precision_from })
            }
        };
        self.place = parser.place();
        Some(step)
    }

    /// The next directive, by the whole parser. Where `forgiving` is a constant, only one of the
    /// two methods is linked.
    #[inline(always)]
    pub(crate) fn slowly(&mut self, forgiving: bool) -> Option<Result<Step, usize>> {
        if forgiving { self.forgivingly().map(Ok) } else { self.strictly() }
    }

    /// Like `slowly`, but first tries the parser's fast path for usual directives, which is inlined
    /// into the caller. Without `small`, `place` must be at a `%` or at the end of the format.
    #[inline(always)]
    pub(crate) fn next(&mut self, forgiving: bool) -> Option<Result<Step, usize>> {
        if SMALL {
            return self.slowly(forgiving);
        }
        self.format.get(self.place.0)?;
        let mut parser = parser(self.format, self.options).resumed(self.place);
        match parser.usual_at(self.place.0) {
            Some(parsed) if !(forgiving && is_disputed(parsed.entry.spec)) => {
                self.place = parser.place();
                Some(Ok(parsed.into()))
            }
            _ => {
                // `slowly` gets a copy, so that `self` can stay in registers.
                let mut copy = *self;
                let found = copy.slowly(forgiving);
                self.place = copy.place;
                found.map(|found| found.map(|step| by_fields(&step)))
            }
        }
    }

    /// Moves on to the next `%`, or to the end of the format.
    #[inline(always)]
    pub(crate) fn skip_text(&mut self) {
        self.place.0 = find_percent(self.format, self.place.0).unwrap_or(self.format.len());
    }
}

/// Copies `step` one field at a time. The fields have just been stored singly, and the wider loads
/// of a plain copy would stall on those stores.
#[inline(always)]
fn by_fields(step: &Step) -> Step {
    let Entry { spec, value, width_from, precision_from } = step.entry;
    let (width, precision) = spec.numbers();
    let spec = Spec::from_shape(spec.shape()).with_numbers(width, precision);
    Step {
        entry: Entry { spec, value, width_from, precision_from },
        span: step.span.start..step.span.end,
    }
}

/// The directives for a later pass: those that `batch` has kept, and then any others, parsed again
/// from `rest`. `rest` is borrowed because, if the iterator held it beside `forgiving`, the
/// compiler would not fold `forgiving`.
#[inline]
pub(crate) fn again<'a>(
    batch: &'a Batch,
    rest: &'a mut Option<Unread<'_>>,
    forgiving: bool,
) -> impl Iterator<Item = Step> {
    let mut kept = batch.steps().iter();
    core::iter::from_fn(
        #[inline(always)]
        move || match kept.next() {
            Some(step) if !SMALL => Some(by_fields(step)),
            _ => rest.as_mut()?.slowly(forgiving)?.ok().as_ref().map(by_fields),
        },
    )
}
