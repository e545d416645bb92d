//! The loop that prints every format except a literal.
//!
//! `run` is the loop, and `directives` feeds it. `direct` gives it scalars and plain strings, and
//! `bind` any other arguments. `strict` starts it for `Options` and `Format`, and `forgiving` for
//! the macros.

pub(crate) mod batch;
pub(crate) mod bind;
mod call;
mod direct;
pub(crate) mod directives;
pub(crate) mod forgiving;
mod keys;
#[cfg(feature = "json")]
mod list;
pub(crate) mod measure;
mod repeats;
pub(crate) mod run;
pub(crate) mod search;
pub(crate) mod source;
pub(crate) mod strict;

pub(crate) use call::{Call, Config};
