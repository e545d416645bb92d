//! The one parser, the table that steers it, and what it yields.

pub mod dialect;
mod grammar;
mod parse;
mod spec;

pub use dialect::Dialect;
pub use grammar::{ArgKind, Grammar, Takes};
pub(crate) use grammar::{Consumes, FlagOrder, Numbering, Row, Stars};
pub use parse::{Directive, Malformed, Parser, Reason, Use};
pub use spec::{Conversion, Flags, Length, MAX_FIELD, Spec};
