//! The renderers: a [`Spec`](cformat_syntax::Spec) and a coerced value in, bytes out.
//!
//! Each has a short path, into which a constant directive folds, and a general one out of line. Only an
//! optimised build is made to inline the short paths: elsewhere that costs build time and stack.

pub(crate) mod field;
pub(crate) mod float;
mod hex_float;
pub(crate) mod integer;
pub(crate) mod layout;
pub(crate) mod long_double;
pub(crate) mod numeral;
pub(crate) mod streamed;
pub(crate) mod text;
