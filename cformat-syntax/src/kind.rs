//! The kinds of argument that directives take.

use crate::spec::Conversion;

/// The kind of argument that a directive takes.
///
/// # Examples
/// ```
/// use cformat::{ArgKind, Format};
///
/// let kinds: Vec<_> = Format::parse("%x %g")?.arguments().map(|(_, kind)| kind).collect();
/// assert_eq!(kinds, [ArgKind::Integer, ArgKind::Float]);
/// # Ok::<(), cformat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ArgKind {
    /// `d i u o x X b B D U O`, and `*`
    Integer,
    /// `f F e E g G a A`
    Float,
    /// `s S`
    Text,
    /// `c C`
    Char,
    /// `y Y`
    Bool,
    /// `p`
    Pointer,
    /// `n`
    Counter,
    /// `J q Q T V`, and Python's `r a`
    Data,
    /// printj's `m`
    Error,
}

impl ArgKind {
    /// The kind of the argument that `conversion` prints.
    #[doc(hidden)]
    #[inline]
    pub const fn of(conversion: Conversion) -> Self {
        match conversion {
            _ if conversion.is_integer() => Self::Integer,
            _ if conversion.is_float() => Self::Float,
            Conversion::Text => Self::Text,
            Conversion::Char => Self::Char,
            Conversion::Truth => Self::Bool,
            Conversion::Pointer => Self::Pointer,
            Conversion::Count => Self::Counter,
            Conversion::Error => Self::Error,
            _ => Self::Data,
        }
    }

    #[doc(hidden)]
    pub fn describe(self) -> &'static str {
        match self {
            Self::Integer => "an integer",
            Self::Float => "a float",
            Self::Text => "text",
            Self::Char => "a character",
            Self::Bool => "a truth value",
            Self::Pointer => "a pointer",
            Self::Counter => "a counter",
            Self::Data => "data",
            Self::Error => "an error",
        }
    }
}
