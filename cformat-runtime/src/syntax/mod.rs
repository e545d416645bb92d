//! The one parser, the table that steers it, and what it yields.

mod grammar;
mod parse;
mod spec;

pub use grammar::{ArgKind, Grammar, Takes};
pub(crate) use grammar::{Consumes, FlagOrder, Numbering, Row, Stars};
pub use parse::{Directive, Malformed, Parser, Reason, Use};
pub use spec::{Conversion, DataModel, Flags, Length, MAX_FIELD, Spec};
