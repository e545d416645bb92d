//! The second stage: runs the parser over the format of a call, reports its mistakes, and plans
//! what to emit.
//!
//! A macro sees no types. The types of the arguments are checked later, by the code that `emit`
//! writes.

mod braces;
#[cfg(feature = "checked")]
pub mod c_directives;
#[cfg(feature = "checked")]
pub mod checked;
pub mod directives;
mod habits;
mod messages;
pub mod names;
#[cfg(feature = "checked")]
pub mod nul;
mod other_printfs;
pub mod plan;
#[cfg(feature = "ffi")]
pub mod stdio;
