//! How values are spelled when they are written out whole. Each [`Notation`] is a table, which the
//! writer in `data` follows.
// Without `json` there are no maps, but the tables stay whole.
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
