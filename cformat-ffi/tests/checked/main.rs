//! `checked!`. Its refusals are among the programs in `ui-tests`.
#![cfg(all(target_os = "linux", target_env = "gnu"))]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "every call here is one of C's")]

#[allow(dead_code, reason = "the generator needs only the rows")]
#[path = "../../../cformat-macros/src/c_dialects/mod.rs"]
mod c_dialects;
#[path = "../../../tests/support/oracle.rs"]
mod oracle;
#[path = "../support/program.rs"]
mod program;

mod bindings;
mod generated;
mod libraries;
mod messages;
mod options;
mod programs;
