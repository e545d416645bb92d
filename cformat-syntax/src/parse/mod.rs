//! The parser. It is `const`, runs both at compile time and at run time, and allocates nothing.
//!
//! ```text
//! directive = "%" [number "$" | "(" name ")"] {flag} [count] ["." [count]] (ending | "<PRIu64>")
//! ending    = [length] conversion
//! count     = number | "*" [number "$"]
//! ```
//!
//! The [`Grammar`] of a dialect says which flags, lengths and conversions there are, and whether it
//! has `$` and `*`. A caller may add named directives and its own conversions, with `Extensions`.
//!
//! A function with the parameter `ALL` is compiled twice. With `true` it reads the whole grammar.
//! With `false` it is part of the fast path: it fails on a `*`, a name or a host's conversion, and
//! the `Reason` of its error means nothing.

/// Stands in for the `?` operator, which a `const fn` cannot use.
macro_rules! tri {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(reason) => return Err(reason),
        }
    };
}

mod conversion;
mod cursor;
mod short;
mod written;

use core::num::NonZeroU32;

pub use cursor::Parser;
use written::Parts;

use crate::SMALL;
use crate::directive::Parsed;
use crate::grammar::Grammar;
use crate::malformed::{Malformed, Reason};
use crate::scan::{argument_number, find_percent};

impl Iterator for Parser<'_> {
    type Item = Result<Parsed, Malformed>;

    fn next(&mut self) -> Option<Self::Item> {
        self.step()
    }
}

impl Parser<'_> {
    /// The next directive.
    #[inline(never)]
    pub const fn step(&mut self) -> Option<Result<Parsed, Malformed>> {
        self.step_inline()
    }

    /// Like `step`, but inlined, so that the lookups in a constant grammar fold away.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step_inline(&mut self) -> Option<Result<Parsed, Malformed>> {
        let Some(start) = find_percent(self.format, self.at) else { return None };
        self.at = start + 1;
        Some(match self.directive::<true>(start) {
            Ok(parsed) => Ok(parsed),
            Err(reason) => Err(Malformed { span: start..self.at, reason }),
        })
    }

    /// A fast path for the directive whose `%` is at `start`, which inlines only the parsing that
    /// most directives need. For any other directive it returns `None`, and leaves the parser at
    /// `start` for [`step`](Self::step).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn usual_at(&mut self, start: usize) -> Option<Parsed> {
        if self.extensions.letters == 0 {
            if let Some(parsed) = self.short_form(start) {
                return Some(parsed);
            }
            self.at = start + 1;
            if let Ok(parsed) = self.directive::<false>(start) {
                return Some(parsed);
            }
        }
        self.at = start;
        None
    }

    /// Assigns an argument to each `*` of the malformed directive that was just read, which begins
    /// at `start`. glibc consumes those arguments before it looks at the conversion.
    pub const fn take_stars(&mut self, start: usize) -> [Option<NonZeroU32>; 2] {
        let mut stars = [None; 2];
        let mut at = start;
        // The directive's last byte is where the conversion should be, so a `*` there takes no
        // argument.
        while at + 1 < self.at && at < self.format.len() {
            at += 1;
            if self.format[at - 1] == b'*' {
                let number = NonZeroU32::new(argument_number(self.format, at).0);
                stars[stars[0].is_some() as usize] = Some(self.argument(number));
            }
        }
        stars
    }

    /// Parses the directive whose `%` is at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn directive<const ALL: bool>(&mut self, start: usize) -> Result<Parsed, Reason> {
        // For a conversion letter alone the parts are constant, so most of `conversion` folds away.
        if !SMALL && matches!(self.class::<ALL>(), 1..=Grammar::ROW) {
            return self.conversion::<ALL>(start, Parts::NONE);
        }
        let parts = tri!(self.parts::<ALL>());
        self.conversion::<ALL>(start, parts)
    }
}
