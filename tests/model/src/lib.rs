//! Runs the runtime's own files for `cprintf!`, `ceprintf!` and `buffer_stdout` under loom, which
//! tries each order in which their threads can run.
//!
//! The files are compiled unchanged. To them this crate is `std`, in which `fake` has replaced the
//! atomics, the thread-locals and the standard streams. `src/sink/` has a link to each real file,
//! and stand-ins for the two that call the system: `descriptor.rs` and `turn.rs`.
#![cfg(test)]
#![no_std]

extern crate self as std;
extern crate std as real_std;

mod fake;
mod scenarios;
mod sink;
mod world;

pub use fake::{cell, io, sync, thread};
pub use real_std::{fmt, marker, mem, ptr, string, time, vec};
