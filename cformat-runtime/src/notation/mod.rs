//! The notations in which a whole value is written, such as JSON or Python's `repr`. Each
//! [`Notation`] is a table of settings for the writer in `data`.
// Without `json` there are no maps, so some fields of the tables are never read.
#![cfg_attr(not(feature = "json"), allow(dead_code))]

pub(crate) mod js;
pub(crate) mod json;
pub(crate) mod number;
mod printable;
pub(crate) mod python;
pub(crate) mod source;
mod string;
mod table;

pub(crate) use string::{has_json_escape, json_escapes};
pub use table::Notation;
pub(crate) use table::{BareKeys, Brackets, Elision, RawJson};
