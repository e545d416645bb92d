//! What a directive makes of its argument, and the types that it takes.

use crate::spec::Conversion;

/// What a directive makes of its argument.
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

/// The types that a directive of a literal accepts. Each has its namesake in `literal::takes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    /// Integers, `bool` and `char`.
    Integer,
    /// Integers alone, for `*`.
    Count,
    /// Integers, and JSON values that may be one.
    OnlyInteger,
    /// Floats and integers, and JSON values that may be one.
    OnlyNumber,
    /// Floats and integers.
    Number,
    /// What `OnlyInteger` takes, and `bool`.
    Whole,
    /// What `OnlyNumber` takes, and `bool`.
    Real,
    /// `char` and integers.
    Char,
    /// `char`, and what `OnlyNumber` takes.
    CharOrNumber,
    /// `char`, text, and what `Whole` takes.
    CharOrText,
    /// `bool` and integers.
    Truth,
    /// Anything that can be displayed, and bytes.
    Text,
    /// The same, less numbers and `bool`.
    OnlyText,
    /// Addresses.
    Pointer,
    /// `Cell<usize>`.
    Counter,
    /// Anything that can be serialized.
    Data,
    /// The same, or else anything that can be displayed.
    DataOrText,
    /// Whatever can be displayed or serialized, in a dialect that coerces nothing for a `*`.
    Object,
    /// Whatever `args!` takes.
    Anything,
}
