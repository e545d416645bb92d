//! A directive that the grammar does not allow.

use core::fmt;
use core::ops::Range;

use crate::spec::Flags;
use crate::words::{Words, is_invisible};

/// A malformed directive: where it is in the format, and what is wrong with it.
#[derive(Clone, Debug)]
pub struct Malformed {
    /// The bytes from the `%` through the offending character. Parsing resumes after this span.
    pub span: Range<usize>,
    /// What is wrong.
    pub reason: Reason,
}

/// What is wrong with a directive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The format ends inside the directive.
    Unfinished,
    /// The character is not a conversion in this dialect.
    Conversion(char),
    /// A flag after the width, or out of the dialect's order.
    MisplacedFlag(char),
    /// The length modifier does not exist, or is not allowed before this conversion.
    Length,
    /// The argument number is `0$`, but arguments are numbered from 1.
    ArgumentZero,
    /// An `n$` appears where none is allowed.
    Number,
    /// A `*` appears where none is allowed.
    Star,
    /// The directive has parts that the dialect forbids for this conversion letter.
    Forbidden(Flags, char),
    /// A name has no closing `)`.
    OpenName,
    /// A name is not UTF-8.
    Name,
    /// A named directive follows an unnamed one, or the reverse.
    Mixed,
}

impl Reason {
    /// Appends the error message for this reason to `words`.
    pub const fn describe<const N: usize>(self, words: &mut Words<N>) {
        match self {
            Self::Unfinished => words.text("the format ends before the conversion"),
            Self::Conversion(char) if is_invisible(char) => {
                words.text("the invisible character ").code_point(char).text(" is not a conversion")
            }
            Self::Conversion(char) => words.text("`").visible(char).text("` is not a conversion"),
            Self::MisplacedFlag(char) => {
                words.text("the flag `").visible(char).text("` is out of place")
            }
            Self::Length => words.text("the length modifier is not valid here"),
            Self::ArgumentZero => words.text("arguments are numbered from 1"),
            Self::Number => words.text("an argument number is not allowed here"),
            Self::OpenName => words.text("the name has no closing `)`"),
            Self::Name => words.text("the name is not UTF-8"),
            Self::Mixed => words.text("directives with and without names do not mix"),
            Self::Star => words.text("`*` is not allowed here"),
            Self::Forbidden(parts, letter) if parts.has(Flags::NAMED) => {
                words.text("`%").visible(letter).text("` takes no name")
            }
            Self::Forbidden(parts, letter) => {
                words.text("`%").visible(letter).text("` takes no ");
                match first_flag(parts) {
                    Some(flag) => words.text("`").visible(flag).text("` flag"),
                    None if parts.has(Flags::WIDTH) => words.text("width"),
                    None if !parts.has(Flags::PRECISION) => words.text("length"),
                    None => words.text("precision"),
                }
                .text(" in this dialect")
            }
        };
    }
}

const fn first_flag(parts: Flags) -> Option<char> {
    let mut flags = Flags::LETTERS;
    while let [flag, others @ ..] = flags {
        if parts.has(Flags::of(*flag)) {
            return Some(*flag as char);
        }
        flags = others;
    }
    None
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words = Words::<96>::EMPTY;
        self.describe(&mut words);
        f.write_str(words.as_str())
    }
}
