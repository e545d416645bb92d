//! The one form that an argument has, from its source to its renderer.
// Without `json` nothing is a tree.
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
    /// A missing argument, in a dialect that tells it from null.
    Undefined,
    Bool(bool),
    Char(char),
    Int(Int),
    Float(AnyFloat),
    Pointer(usize),
    Str(&'a str),
    Bytes(&'a [u8]),
    /// A name that is not Unicode, on a system where std's bytes for it mean nothing to others.
    #[cfg(all(feature = "std", any(windows, test)))]
    IllFormed(&'a std::ffi::OsStr),
    #[cfg(feature = "unicode-width")]
    Columns(super::columns::Columns<'a>),
    Counter(&'a Cell<usize>),
    Display(&'a dyn Display),
    Error(&'a dyn Error),
    /// A list or a map whose walk is over: only its shape is left.
    Container(Shape),
    /// Its `Display` to `%s`, and its `to_arg` to the other conversions.
    DisplayedArgument(&'a dyn DisplayedArgument),
    /// Its `Display` to `%s`, and its `Serialize` to the other conversions.
    DisplayedData(&'a dyn DisplayedData),
    /// Its digits to the number conversions, and text to the others.
    Decimal(&'a dyn Display, PrintDecimal),
    DecimalStr(&'a str, PrintDecimal),
    /// A `Serialize` value that has not been walked. It may turn out to be a scalar.
    Data(&'a dyn Tree),
    /// A finished field, which no dialect gets to see.
    Verbatim(&'a [u8]),
}

/// Prints a decimal by a number conversion. The value brings this along, so that a program which has no
/// decimal does not link it.
pub type PrintDecimal = fn(&mut Out, Spec, &dyn Display, Context<'_>) -> Done;

/// An [`Argument`](super::Argument) that has a `Display` too.
pub trait DisplayedArgument: Display {
    fn value(&self) -> Value<'_>;
}

/// A tree that has a `Display` too.
pub trait DisplayedData: Tree + Display {}

impl<T: Tree + Display> DisplayedData for T {}

/// A `Serialize` value behind a reference. One use of an argument makes one of these calls.
pub trait Tree {
    fn walk(&self, events: &mut dyn Events) -> Done;
    /// The same walk, compiled together with the writer of a notation that leaves nothing out.
    fn write(&self, out: &mut Out, notation: &Notation, indent: usize) -> Done;
}

/// A list or a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    List,
    Map,
}

/// What a walk over a tree reports. An error ends the walk.
pub trait Events {
    fn scalar(&mut self, value: Value<'_>) -> Done;
    /// The key of the next value in a map.
    fn key(&mut self, key: Value<'_>) -> Done;
    fn open(&mut self, shape: Shape) -> Done;
    fn close(&mut self, shape: Shape) -> Done;
    /// Text that stands as it is.
    fn verbatim(&mut self, text: Value<'_>) -> Done {
        self.scalar(text)
    }
    /// JSON that the value brings as text.
    #[cfg(feature = "json")]
    fn json(&mut self, json: &str) -> Done;
}

/// What a conversion needs of a number that a tree brings as text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// The integer that it is, or else the nearest float.
    Nearest,
    /// A number with the same whole part.
    Whole,
    /// Its text, unless a number prints the same.
    Spelled,
    /// What a `serde_json::Value` makes of it.
    Parsed,
}

impl<'a> Value<'a> {
    /// Whether it has to be looked into before it can be coerced.
    #[inline]
    pub(crate) fn is_wrapped(self) -> bool {
        #[cfg(all(feature = "std", any(windows, test)))]
        if let Self::IllFormed(_) = self {
            return true;
        }
        matches!(self, Self::DisplayedArgument(_) | Self::DisplayedData(_) | Self::Data(_))
            || matches!(self, Self::Decimal(..) | Self::DecimalStr(..) | Self::Verbatim(_))
    }

    /// What it is to `%s` if `as_text`, and else to the other conversions.
    #[inline]
    pub(crate) fn facet(self, as_text: bool) -> Self {
        match self.facet_or_decimal(as_text) {
            Self::Decimal(value, _) => Self::Display(value),
            Self::DecimalStr(text, _) => Self::Str(text),
            value => value,
        }
    }

    /// The same, but a decimal stays one.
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

    /// The tree that it is. Without `json` this is a constant, so no code for trees is linked.
    #[inline]
    pub(crate) fn tree(self) -> Option<&'a dyn Tree> {
        match self {
            Self::Data(tree) if cfg!(feature = "json") => Some(tree),
            _ => None,
        }
    }

    /// The same, if it borrows nothing.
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

    /// Its text, if it is text that lies in memory.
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

    /// Its text, if it is text that has to be written to be seen.
    #[inline]
    pub(crate) fn displayed(self) -> Option<&'a dyn Display> {
        match self {
            Self::Display(value) => Some(value),
            Self::Error(error) => Some(error),
            _ => None,
        }
    }

    /// Whether it is text of any sort, or a character.
    #[inline]
    pub(crate) fn is_text(self) -> bool {
        matches!(self, Self::Char(_)) || self.chunk().is_some() || self.displayed().is_some()
    }

    /// Its integer, if it is one of any sort.
    #[inline]
    pub(crate) fn int(self) -> Option<Int> {
        match self {
            Self::Int(int) => Some(int),
            Self::Pointer(address) => Some(address.into()),
            Self::Counter(cell) => Some(cell.get().into()),
            _ => None,
        }
    }

    /// `fault`, which says what sort of value this is if it refuses it and does not say so yet.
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
