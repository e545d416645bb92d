//! The renderers: a [`Spec`](crate::syntax::Spec) and a coerced value in, bytes out.
//!
//! Each has a short path, always inlined so that a constant directive folds into it, and a general
//! one out of line.

mod field;
pub(crate) mod float;
mod hex_float;
pub(crate) mod integer;
pub(crate) mod layout;
pub(crate) mod text;
