//! Which Rust types a directive of a literal takes, and the message when a type does not fit.
//!
//! `sets` is the table. For each set of types it lists `steps`, which a `probe` tries in order. A step either takes the
//! argument by one of the `routes`, or refuses it with one of the `messages`.

pub(crate) mod any_argument;
pub(crate) mod families;
pub(crate) mod lists;
pub(crate) mod messages;
pub(crate) mod probe;
pub(crate) mod routes;
pub(crate) mod sets;
pub(crate) mod steps;
pub(crate) mod warning;
