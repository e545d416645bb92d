//! The renderers, which turn a [`Spec`](cformat_syntax::Spec) and a coerced value into bytes.
//!
//! Each has a fast path, which the compiler specialises for a constant directive, and a general
//! path out of line. Only optimised builds force the fast paths inline, since in other builds that
//! costs build time and stack.

pub(crate) mod field;
pub(crate) mod float;
mod hex_float;
pub(crate) mod integer;
pub(crate) mod layout;
pub(crate) mod long_double;
pub(crate) mod numeral;
pub(crate) mod streamed;
pub(crate) mod text;
