//! The directives of a format, which a call goes through more than once.

use cformat_runtime::for_ffi::{Batch, SMALL, Step, find_percent};
use cformat_syntax::dialect::libc::GRAMMAR;
use cformat_syntax::{Conversion, Entry, Flags, Length, Malformed, Parsed, Parser, Spec};

use crate::options::Options;
use crate::types::is_disputed;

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

    /// The same, but a malformed directive becomes one that prints its `%`. The rest of it is then text.
    #[inline(never)]
    fn forgiven(&mut self) -> Option<Step> {
        let percent = |length| Spec::new(Conversion::Percent, Flags::STARS, length);
        let as_text = |start, entry| Step { entry, span: start..start + 1 };
        let mut parser = parser(self.format, self.options).resumed(self.place);
        let step = match parser.step()? {
            Ok(Parsed { entry, span, .. }) if is_disputed(entry.spec) => {
                let is_text = entry.spec.conversion() == Conversion::Text;
                let spec = percent(if is_text { Length::Size } else { Length::None });
                as_text(span.start, Entry { spec, ..entry })
            }
            Ok(parsed) => parsed.into(),
            Err(Malformed { span, .. }) => {
                let [width_from, precision_from] = parser.take_stars(span.start);
                let spec = percent(Length::None);
                as_text(span.start, Entry { spec, value: None, width_from, precision_from })
            }
        };
        self.place = parser.place();
        Some(step)
    }

    /// One of those two. `forgiving` is a parameter, so that the second is not linked where it is a constant.
    #[inline(always)]
    pub(crate) fn slowly(&mut self, forgiving: bool) -> Option<Result<Step, usize>> {
        if forgiving { self.forgiven().map(Ok) } else { self.any() }
    }

    /// The same, with a copy of the parser for usual directives in the caller.
    #[inline(always)]
    pub(crate) fn next(&mut self, forgiving: bool) -> Option<Result<Step, usize>> {
        if SMALL {
            return self.slowly(forgiving);
        }
        let mut parser = parser(self.format, self.options).resumed(self.place);
        if let Some(parsed) = parser.usual_at(find_percent(self.format, self.place.0)?)
            && !(forgiving && is_disputed(parsed.entry.spec))
        {
            self.place = parser.place();
            return Some(Ok(parsed.into()));
        }
        // A copy, so that the first can stay in registers.
        let mut copy = *self;
        let found = copy.slowly(forgiving);
        self.place = copy.place;
        found
    }
}

/// The first directives as they were kept, and the others, if there are any, as they are parsed again.
/// `rest` is borrowed: in one place in memory with it, `forgiving` would be no constant to the compiler.
#[inline(always)]
pub(crate) fn again<'a>(
    batch: &'a Batch,
    rest: &'a mut Option<Unread<'_>>,
    forgiving: bool,
) -> impl Iterator<Item = Step> {
    let mut kept = batch.steps().iter();
    core::iter::from_fn(
        #[inline(always)]
        move || match kept.next() {
            Some(step) if !SMALL => Some(step.clone()),
            _ => rest.as_mut()?.slowly(forgiving)?.ok(),
        },
    )
}
