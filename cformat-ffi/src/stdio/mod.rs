//! What the output of `printf!` and its family calls. None of it is public API.
//!
//! The `macros` turn their arguments into `values`, by way of the `type_checks`. A `literal`, a
//! `pointer` or a format from `gettext` hands each value to `render`. A call makes all its output
//! first, in a buffer and its `overflow`, and then gives it to one of the `destinations` at once.
//! So no other thread can tear the output, a call that fails writes nothing, and a buffer can be
//! its own argument.
#![allow(missing_docs, reason = "only the macros use these items")]

pub(crate) mod destinations;
pub(crate) mod gettext;
pub(crate) mod literal;
mod locale;
mod macros;
pub(crate) mod overflow;
pub(crate) mod pointer;
mod render;
mod system;
pub(crate) mod type_checks;
pub(crate) mod values;
