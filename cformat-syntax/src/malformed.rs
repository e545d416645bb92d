//! A directive that the grammar does not allow.

use core::fmt;
use core::ops::Range;

use crate::spec::Flags;

/// Where it is, and why.
#[derive(Clone, Debug)]
pub struct Malformed {
    /// From the `%` through the character at fault. Parsing goes on after it.
    pub span: Range<usize>,
    /// What is wrong.
    pub reason: Reason,
}

/// What is wrong with a directive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The format ends inside it.
    Unfinished,
    /// Not a conversion of this dialect.
    Conversion(char),
    /// A flag after the width, or out of the dialect's order.
    MisplacedFlag(char),
    /// A length that does not exist, or not before this conversion.
    Length,
    /// `0$`.
    ArgumentZero,
    /// `n$` where it cannot stand.
    Number,
    /// `*` where it cannot stand.
    Star,
    /// Parts that the dialect forbids for this conversion.
    Forbidden(Flags, char),
    /// A name that no `)` closes.
    OpenName,
    /// A name that is not UTF-8.
    Name,
    /// A named directive after one without a name, or the reverse.
    Mixed,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unfinished => f.write_str("the format ends before the conversion"),
            Self::Conversion(char) if char.is_control() => {
                write!(f, "`{}` is not a conversion", char.escape_default())
            }
            Self::Conversion(char) => write!(f, "`{char}` is not a conversion"),
            Self::MisplacedFlag(char) => write!(f, "the flag `{char}` is out of place"),
            Self::Length => f.write_str("the length modifier is not valid here"),
            Self::ArgumentZero => f.write_str("arguments are numbered from 1"),
            Self::Number => f.write_str("an argument number is not allowed here"),
            Self::OpenName => f.write_str("the name has no closing `)`"),
            Self::Name => f.write_str("the name is not UTF-8"),
            Self::Mixed => f.write_str("directives with and without names do not mix"),
            Self::Star => f.write_str("`*` is not allowed here"),
            Self::Forbidden(parts, letter) => {
                write!(f, "`%{letter}` takes no ")?;
                match Flags::LETTERS.iter().find(|&&flag| parts.has(Flags::of(flag))) {
                    Some(&flag) => write!(f, "`{}` flag", char::from(flag)),
                    None if parts.has(Flags::NAMED) => return f.write_str("name"),
                    None if parts.has(Flags::WIDTH) => f.write_str("width"),
                    None if parts == Flags::LENGTH => f.write_str("length"),
                    None => f.write_str("precision"),
                }?;
                f.write_str(" in this dialect")
            }
        }
    }
}
