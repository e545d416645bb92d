//! Which Rust types a directive of a literal takes, and the words when a type does not fit.
//!
//! `sets` is the table. A `probe` tries the `steps` that it lists, each a way among the `routes` or a refusal.

pub(crate) mod any_argument;
pub(crate) mod families;
pub(crate) mod probe;
pub(crate) mod routes;
pub(crate) mod sets;
pub(crate) mod steps;
pub(crate) mod warning;
pub(crate) mod words;
