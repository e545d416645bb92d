//! How a directive takes its arguments, for the check of their types.

use core::num::NonZeroU32;

use crate::directive::Parsed;
use crate::kind::Takes;

/// In how many ways a constant format can take one argument, as by `%1$d` and `%1$s`. The macro cannot
/// read such a format, and so passes each argument this many times.
pub const CONSTANT_WAYS: usize = 4;

/// One way of taking an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Way {
    /// The types that fit.
    pub takes: Takes,
    /// What the error names: the letter of the conversion, `*` for a width or `.` for a precision.
    pub part: u8,
}

impl Way {
    /// For the width, the precision and the value of a directive: the number of the
    /// argument, if it is one, and how it is taken.
    pub const fn all(parsed: &Parsed) -> [(Option<NonZeroU32>, Self); 3] {
        let entry = &parsed.entry;
        let coerces = matches!(parsed.takes, Takes::Anything | Takes::DataOrText);
        let star = if coerces && entry.value.is_some() { Takes::Anything } else { Takes::Count };
        [
            (entry.width_from, Self { takes: star, part: b'*' }),
            (entry.precision_from, Self { takes: star, part: b'.' }),
            (entry.value, Self { takes: parsed.takes, part: parsed.letter }),
        ]
    }
}
