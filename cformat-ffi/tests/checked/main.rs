//! `checked!`. Its refusals are among the programs in `ui-tests`.
#![cfg(all(target_os = "linux", target_env = "gnu"))]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "every call here is one of C's")]

#[path = "../support/program.rs"]
mod program;

mod bindings;
mod generated;
mod programs;
