//! What the output of `printf!` and its family calls. None of it is public API.
//!
//! The `macros` turn their arguments into `values`, by way of the `type_checks`. A `literal`, a `pointer` or a format from `gettext` hands each value
//! to `render`. A call makes all its output first, in a buffer and its `overflow`, and then gives it to one of the
//! `destinations` at once. So no other thread can tear the output, a call that fails writes nothing, and a buffer can be
//! its own argument.
#![allow(missing_docs, clippy::missing_safety_doc, reason = "the macros state the contract")]

mod destinations;
mod gettext;
mod literal;
mod locale;
mod macros;
mod overflow;
mod pointer;
mod render;
mod system;
mod type_checks;
pub(crate) mod values;

pub use cformat_runtime::macro_support::*;
pub use destinations::*;
pub use gettext::print_translation;
pub use literal::{InC, Starred, print};
pub use overflow::only_text;
pub use pointer::{Origin, print_pointer};
pub use type_checks::*;
pub use values::*;

pub use crate::__counted as counted;
pub use crate::needs::{Spelled, format_value};
