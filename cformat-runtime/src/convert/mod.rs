//! The coercions that take a value to its renderer. The dialects are built from these pieces.
//!
//! Literals and run-time formats both come through here, which is why they give the same bytes.

pub(crate) mod errno;
pub(crate) mod number;
pub(crate) mod radix;
mod rules;
pub(crate) mod star;
pub(crate) mod text;
pub(crate) mod unwrap;

pub use rules::Rules;
pub(crate) use rules::{Converter, MAX_FIELD, MAX_OUTPUT, Settings, Sizes, Target};
