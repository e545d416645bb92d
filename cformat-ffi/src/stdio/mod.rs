//! What the output of `printf!` and its family calls. None of it is public API.
//!
//! A call makes all its output first, on the stack or in `held`, and then hands that to its destination at once.
//! So no other thread tears it, a call that fails writes nothing, and a buffer can be its own argument.
#![allow(missing_docs, clippy::missing_safety_doc, reason = "the macros state the contract")]

mod arguments;
mod destinations;
mod held;
mod locale;
mod macros;
mod print;
mod run_time;
mod system;
mod translation;

pub use arguments::*;
pub use cformat_macros::expand;
pub use cformat_runtime::macro_support::*;
pub use destinations::*;
pub use held::{finish, only_text, open};
pub use print::{put, put_starred};
pub use run_time::print_pointer;
pub use translation::print_translation;

pub use crate::{__counted as counted, __group as group};
