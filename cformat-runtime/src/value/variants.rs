//! `Value`, which represents an argument all the way from its source to its renderer.
// Without `json` no value is a `Tree`, so the code for trees is unused.
#![cfg_attr(not(feature = "json"), allow(dead_code))]

use core::cell::Cell;
use core::error::Error;
use core::fmt::Display;

use cformat_syntax::Spec;

use crate::digits::AnyFloat;
use crate::fault::{Done, Fault, Found};
use crate::int::Int;
use crate::notation::Notation;
use crate::render::numeral::Context;
use crate::sink::{Chunk, Out};

/// What an [`Arg`](super::Arg) holds.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Value<'a> {
    Null,
    /// A missing argument, in a dialect that distinguishes that from null.
    Undefined,
    Bool(bool),
    Char(char),
    Int(Int),
    Float(AnyFloat),
    Pointer(usize),
    Str(&'a str),
    Bytes(&'a [u8]),
    /// A Windows `OsStr` that is not valid Unicode. Its bytes are in an encoding private to std,
    /// and must not be printed.
    #[cfg(all(feature = "std", any(windows, test)))]
    IllFormed(&'a std::ffi::OsStr),
    #[cfg(feature = "unicode-width")]
    Columns(super::columns::Columns<'a>),
    Counter(&'a Cell<usize>),
    Display(&'a dyn Display),
    Error(&'a dyn Error),
    /// Stands for a list or a map without its items. It records only which of the two the value is.
    Container(Shape),
    /// `%s` prints its `Display`. The other conversions use its `to_arg`.
    DisplayedArgument(&'a dyn DisplayedArgument),
    /// `%s` prints its `Display`. The other conversions use its `Serialize`.
    DisplayedData(&'a dyn DisplayedData),
    /// An exact decimal. The numeric conversions print its digits, and the others treat it as text.
    Decimal(&'a dyn Display, PrintDecimal),
    DecimalStr(&'a str, PrintDecimal),
    /// A `Serialize` value that has not been walked. It may turn out to be a scalar.
    Data(&'a dyn Tree),
    /// Already formatted bytes, which are printed without going through the dialect.
    Verbatim(&'a [u8]),
}

/// Prints a decimal for a numeric conversion. The value carries this function pointer, so a program
/// that has no decimals does not link the code.
pub type PrintDecimal = fn(&mut Out, Spec, &dyn Display, Context<'_>) -> Done;

/// An [`Argument`](super::Argument) that has a `Display` too.
pub trait DisplayedArgument: Display {
    fn value(&self) -> Value<'_>;
}

/// A [`Tree`] that has a `Display` too.
pub trait DisplayedData: Tree + Display {}

impl<T: Tree + Display> DisplayedData for T {}

/// A type-erased `Serialize` value. Each use of an argument calls just one of these methods, once.
pub trait Tree {
    fn walk(&self, events: &mut dyn Events) -> Done;
    /// Like `walk` into the writer for `notation`, but with static dispatch. The notation must have
    /// no elision.
    fn write(&self, out: &mut Out, notation: &Notation, indent: usize) -> Done;
}

/// Whether a value is a list or a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    List,
    Map,
}

/// Receives the events of a walk over a tree. Returning an error ends the walk.
pub trait Events {
    fn scalar(&mut self, value: Value<'_>) -> Done;
    /// The key of the next value in a map.
    fn key(&mut self, key: Value<'_>) -> Done;
    fn open(&mut self, shape: Shape) -> Done;
    fn close(&mut self, shape: Shape) -> Done;
    /// Text to be written with no quotes or escapes.
    fn verbatim(&mut self, text: Value<'_>) -> Done {
        self.scalar(text)
    }
    /// JSON that the value supplies as text, as a `RawValue` does.
    #[cfg(feature = "json")]
    fn json(&mut self, json: &str) -> Done;
}

/// How a conversion reads a number that a tree supplies as text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// As an integer if it is written as one that fits, and otherwise as the nearest float.
    Nearest,
    /// Like `Nearest`, but as its integer part if the nearest float would change that part.
    Whole,
    /// As text, unless an integer or a float prints exactly the same.
    Spelled,
    /// As a `serde_json::Value` would hold it after parsing.
    Parsed,
}

impl<'a> Value<'a> {
    /// Whether the value must be unwrapped before a dialect can coerce it.
    #[inline]
    pub(crate) fn is_wrapped(self) -> bool {
        #[cfg(all(feature = "std", any(windows, test)))]
        if let Self::IllFormed(_) = self {
            return true;
        }
        matches!(self, Self::DisplayedArgument(_) | Self::DisplayedData(_) | Self::Data(_))
            || matches!(self, Self::Decimal(..) | Self::DecimalStr(..) | Self::Verbatim(_))
    }

    /// The value as `%s` sees it if `as_text`, and otherwise as the other conversions see it. A
    /// decimal becomes text.
    #[inline]
    pub(crate) fn facet(self, as_text: bool) -> Self {
        match self.facet_or_decimal(as_text) {
            Self::Decimal(value, _) => Self::Display(value),
            Self::DecimalStr(text, _) => Self::Str(text),
            value => value,
        }
    }

    /// Like `facet`, but leaves a decimal as it is.
    #[inline]
    pub(crate) fn facet_or_decimal(mut self, as_text: bool) -> Self {
        loop {
            self = match self {
                Self::DisplayedArgument(value) if as_text => Self::Display(value),
                Self::DisplayedData(value) if as_text => Self::Display(value),
                Self::DisplayedArgument(value) => value.value(),
                Self::DisplayedData(value) => Self::Data(value),
                _ => return self,
            };
        }
    }

    /// The tree, if this is `Data`. Without `json` the result is always `None`, so no code for
    /// trees is linked.
    #[inline]
    pub(crate) fn tree(self) -> Option<&'a dyn Tree> {
        match self {
            Self::Data(tree) if cfg!(feature = "json") => Some(tree),
            _ => None,
        }
    }

    /// A copy with a `'static` lifetime, if the value is null, a `bool`, a `char`, an integer, a
    /// float or a `Container`.
    pub(crate) fn detached(self) -> Option<Value<'static>> {
        Some(match self {
            Self::Null => Value::Null,
            Self::Bool(truth) => Value::Bool(truth),
            Self::Char(char) => Value::Char(char),
            Self::Int(int) => Value::Int(int),
            Self::Float(float) => Value::Float(float),
            Self::Container(shape) => Value::Container(shape),
            _ => return None,
        })
    }

    #[inline]
    pub(crate) fn double(value: f64) -> Self {
        Self::Float(AnyFloat::Double(value))
    }

    /// The text, if it is a string or bytes in memory.
    #[inline]
    pub(crate) fn chunk(self) -> Option<Chunk<'a>> {
        match self {
            Self::Str(text) => Some(Chunk::Text(text)),
            #[cfg(feature = "unicode-width")]
            Self::Columns(columns) => Some(Chunk::Text(columns.text)),
            Self::Bytes(bytes) | Self::Verbatim(bytes) => Some(Chunk::Bytes(bytes)),
            _ => None,
        }
    }

    /// The `Display`, if the value is text that has to be formatted first.
    #[inline]
    pub(crate) fn displayed(self) -> Option<&'a dyn Display> {
        match self {
            Self::Display(value) => Some(value),
            Self::Error(error) => Some(error),
            _ => None,
        }
    }

    /// Whether the value is a string, bytes, a `Display` or a character.
    #[inline]
    pub(crate) fn is_text(self) -> bool {
        matches!(self, Self::Char(_)) || self.chunk().is_some() || self.displayed().is_some()
    }

    /// The value of an integer, a pointer or a counter.
    #[inline]
    pub(crate) fn int(self) -> Option<Int> {
        match self {
            Self::Int(int) => Some(int),
            Self::Pointer(address) => Some(address.into()),
            Self::Counter(cell) => Some(cell.get().into()),
            _ => None,
        }
    }

    /// Adds the kind of this value to `fault`, if that is the bare `Fault::WRONG`. Any other fault
    /// is returned unchanged.
    #[cold]
    pub(crate) fn blame(self, fault: Fault) -> Fault {
        Fault::Wrong(match self {
            _ if fault != Fault::WRONG => return fault,
            Self::Null | Self::Undefined => Found::Null,
            Self::Bool(_) => Found::Bool,
            Self::Char(_) => Found::Char,
            Self::Int(_) => Found::Integer,
            Self::Float(float) if !float.get().is_finite() => Found::NotFinite,
            Self::Float(float) if (i64::MIN as f64..u64::MAX as f64).contains(&float.get()) => {
                Found::Float
            }
            Self::Float(_) => Found::HugeFloat,
            Self::Pointer(_) => Found::Pointer,
            Self::Counter(_) => Found::Counter,
            Self::Bytes(_) => Found::Bytes,
            Self::Verbatim(_) => Found::Verbatim,
            Self::Error(_) => Found::Error,
            Self::Container(Shape::List) => Found::List,
            Self::Container(Shape::Map) => Found::Map,
            _ if self.is_text() => Found::Text,
            _ => Found::Unknown,
        })
    }

    /// The nearest `f64`, if it is a float or an integer.
    #[inline]
    pub(crate) fn float(self) -> Option<f64> {
        match self {
            Self::Float(float) => Some(float.get()),
            _ => self.int().map(Int::to_f64),
        }
    }
}
