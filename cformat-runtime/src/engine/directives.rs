//! Where the loop's directives come from: the parser, or the steps that a `Format`, a constant or a
//! batch keeps.

use core::ops::Range;

use cformat_syntax::{Entry, Malformed, Parsed, Parser};

use super::call::Call;
use super::search::find_percent;

/// A directive as the loop takes it.
#[derive(Clone)]
pub struct Step {
    /// The `Spec`, and the arguments that the directive takes.
    pub entry: Entry,
    /// The directive's byte range in the format.
    pub span: Range<usize>,
}

impl From<Parsed> for Step {
    fn from(Parsed { entry, span, .. }: Parsed) -> Self {
        Self { entry, span }
    }
}

/// Iterates over the directives of `parser`, finding each with the vectorised `find_percent`. The
/// parser's fast path for usual directives is inlined into the caller. `next` is the offset of the
/// first `%`.
#[inline]
pub fn parsing(
    mut parser: Parser<'_>,
    mut next: Option<usize>,
) -> impl Iterator<Item = Result<Parsed, Malformed>> {
    core::iter::from_fn(
        #[inline(always)]
        move || {
            let start = next?;
            if crate::SMALL {
                return parser.step();
            }
            let found = match parser.usual_at(start) {
                Some(parsed) => Ok(parsed),
                None => {
                    // The slow path works on a copy, so that `parser` itself can stay in registers.
                    let mut whole = parser.clone();
                    let found = whole.step()?;
                    parser = whole;
                    found
                }
            };
            next = find_percent(parser.format(), parser.place().0);
            Some(found)
        },
    )
}

/// The directives of `call`, parsed as they are needed. `first` is the offset of its first `%`.
#[inline]
pub(crate) fn unparsed<'a>(
    call: &Call<'a>,
    first: Option<usize>,
) -> impl Iterator<Item = Result<Step, Malformed>> + use<'a> {
    parsing(call.parser(), first).map(|found| found.map(Step::from))
}
