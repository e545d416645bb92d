//! Lists and maps, as a stream of events. One walk serves every notation and every question.

use core::fmt::Display;

use crate::decimal::Float;
use crate::fault::Fault;
use crate::int::Int;

/// A value that is neither list nor map.
#[derive(Clone, Copy)]
pub enum Scalar<'a> {
    Null,
    Undefined,
    Bool(bool),
    Char(char),
    Int(Int),
    Float(Float),
    Str(&'a str),
    Bytes(&'a [u8]),
    Display(&'a dyn Display),
}

/// A list or a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    List,
    Map,
}

/// What a walk over a value reports. An error ends the walk.
pub trait Events {
    fn scalar(&mut self, value: Scalar<'_>) -> Result<(), Fault>;
    /// The key of the next value in a map.
    fn key(&mut self, key: Scalar<'_>) -> Result<(), Fault>;
    fn open(&mut self, shape: Shape) -> Result<(), Fault>;
    fn close(&mut self, shape: Shape) -> Result<(), Fault>;
    /// JSON text that the value brings ready-made.
    #[cfg(feature = "json")]
    fn verbatim(&mut self, json: &str) -> Result<(), Fault> {
        self.scalar(json.parse().map(Float::Double).map_or(Scalar::Str(json), Scalar::Float))
    }
}
