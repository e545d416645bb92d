//! The second stage: runs the parser over the format of a call, reports its mistakes, and plans what to emit.
//!
//! A macro sees no types. The types of the arguments are checked later, by the code that `emit` writes.

mod braces;
#[cfg(feature = "ffi")]
pub mod c_directives;
#[cfg(feature = "ffi")]
pub mod checked;
pub mod directives;
mod habits;
mod messages;
pub mod names;
mod other_printfs;
pub mod plan;
#[cfg(feature = "ffi")]
pub mod stdio;
