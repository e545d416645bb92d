//! Arguments: what they hold, and how Rust's types become one.

mod arg;
mod argument;
#[cfg(feature = "unicode-width")]
pub(crate) mod columns;
#[cfg(feature = "json")]
pub(crate) mod tree;

use core::cell::Cell;
use core::error::Error;
use core::fmt::Display;

pub use arg::Arg;
pub use argument::{Argument, kind};

use crate::decimal::Float;
use crate::int::Int;
#[cfg(feature = "json")]
use crate::notation::Tree;
use crate::notation::{Scalar, Shape, Subject};
use crate::out::Chunk;

/// What an [`Arg`] holds.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    Null,
    /// A missing argument, in a dialect that tells it from null.
    Undefined,
    Bool(bool),
    Char(char),
    Int(Int),
    Float(Float),
    Str(&'a str),
    Bytes(&'a [u8]),
    #[cfg(feature = "unicode-width")]
    Columns(&'a str),
    Pointer(usize),
    Counter(&'a Cell<usize>),
    Display(&'a dyn Display),
    Error(&'a dyn Error),
    /// Its `Display` to `%s`, and its `to_arg` to the other conversions.
    ShownArgument(&'a dyn ShownArgument),
    /// Its `Display` to `%s`, and its `Serialize` to the other conversions.
    #[cfg(feature = "json")]
    ShownData(&'a dyn tree::ShownTree),
    /// A `Serialize` value that nobody has looked into. It may turn out to be a scalar.
    #[cfg(feature = "json")]
    Data(&'a dyn Tree),
    /// One that is known to be a list or a map.
    #[cfg(feature = "json")]
    Nested(Shape, &'a dyn Tree),
}

/// An [`Argument`] that has a `Display` too.
pub trait ShownArgument: Display {
    fn value(&self) -> Value<'_>;
}

impl<T: Argument + Display> ShownArgument for T {
    fn value(&self) -> Value<'_> {
        self.to_arg().0
    }
}

impl<'a> From<Scalar<'a>> for Value<'a> {
    fn from(scalar: Scalar<'a>) -> Self {
        match scalar {
            Scalar::Null => Self::Null,
            Scalar::Undefined => Self::Undefined,
            Scalar::Bool(truth) => Self::Bool(truth),
            Scalar::Char(char) => Self::Char(char),
            Scalar::Int(int) => Self::Int(int),
            Scalar::Float(float) => Self::Float(float),
            Scalar::Str(text) => Self::Str(text),
            Scalar::Bytes(bytes) => Self::Bytes(bytes),
            Scalar::Display(value) => Self::Display(value),
        }
    }
}

impl<'a> Value<'a> {
    /// What it is to a notation.
    pub(crate) fn subject(self) -> Subject<'a> {
        Subject::Scalar(match self.as_data() {
            #[cfg(feature = "json")]
            Self::Data(tree) | Self::Nested(_, tree) => return Subject::Tree(tree),
            Self::Undefined => Scalar::Undefined,
            Self::Bool(truth) => Scalar::Bool(truth),
            Self::Char(char) => Scalar::Char(char),
            Self::Float(float) => Scalar::Float(float),
            value => match (value.chunk(), value.displayed()) {
                (Some(Chunk::Text(text)), _) => Scalar::Str(text),
                (Some(Chunk::Bytes(bytes)), _) => Scalar::Bytes(bytes),
                (_, Some(shown)) => Scalar::Display(shown),
                _ => value.int().map_or(Scalar::Null, Scalar::Int),
            },
        })
    }

    /// For a value that is one thing to `%s` and another to the rest: the two.
    #[inline(always)]
    pub(crate) fn facets(self) -> Option<(&'a dyn Display, Self)> {
        match self {
            Self::ShownArgument(value) => Some((value, value.value())),
            #[cfg(feature = "json")]
            Self::ShownData(value) => Some((value, Self::Data(value))),
            _ => None,
        }
    }

    /// What it is to a conversion other than `%s`.
    #[inline(always)]
    pub(crate) fn as_data(mut self) -> Self {
        while let Some((_, other)) = self.facets() {
            self = other;
        }
        self
    }

    /// Whether it can be printed any number of times unnoticed: it has no code of the caller's, and no
    /// cell.
    #[inline(always)]
    pub(crate) fn is_plain(self) -> bool {
        use Value::{Bool, Char, Float, Int, Null, Pointer, Undefined};
        self.chunk().is_some()
            || matches!(self, Null | Undefined | Bool(_) | Char(_) | Int(_) | Float(_) | Pointer(_))
    }

    /// Its text, if it is text that lies in memory.
    #[inline(always)]
    pub(crate) fn chunk(self) -> Option<Chunk<'a>> {
        match self {
            Self::Str(text) => Some(Chunk::Text(text)),
            #[cfg(feature = "unicode-width")]
            Self::Columns(text) => Some(Chunk::Text(text)),
            Self::Bytes(bytes) => Some(Chunk::Bytes(bytes)),
            _ => None,
        }
    }

    /// Its text, if it is text that has to be written to be seen.
    #[inline(always)]
    pub(crate) fn displayed(self) -> Option<&'a dyn Display> {
        match self {
            Self::Display(value) => Some(value),
            Self::Error(error) => Some(error),
            _ => None,
        }
    }

    /// Its integer, if it is one of any sort.
    #[inline(always)]
    pub(crate) fn int(self) -> Option<Int> {
        match self {
            Self::Int(int) => Some(int),
            Self::Pointer(address) => Some(address.into()),
            Self::Counter(cell) => Some(cell.get().into()),
            _ => None,
        }
    }

    /// Whether it is a list or a map.
    #[inline(always)]
    pub(crate) fn shape(self) -> Option<Shape> {
        match self {
            #[cfg(feature = "json")]
            Self::Nested(shape, _) => Some(shape),
            _ => None,
        }
    }
}
