//! `printf!` and its family, against glibc.
#![cfg(target_os = "linux")]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "every call here is one of C's")]

#[cfg_attr(not(target_env = "gnu"), allow(dead_code))]
#[path = "../../../tests/support/child.rs"]
mod child;
#[cfg(target_env = "gnu")]
#[path = "../../../tests/support/oracle.rs"]
mod oracle;
#[cfg(target_env = "gnu")]
#[path = "../support/program.rs"]
mod program;
#[cfg(target_env = "gnu")]
#[path = "../../../tests/support/ui.rs"]
mod ui;

mod calls;
#[cfg(target_env = "gnu")]
mod compiled;
#[cfg(target_env = "gnu")]
mod directives;
#[cfg(target_env = "gnu")]
mod locales;
#[cfg(target_env = "gnu")]
mod one_thread;
#[cfg(target_env = "gnu")]
mod random;
#[cfg(target_env = "gnu")]
mod streams;
mod translated;
mod traps;
#[cfg(target_env = "gnu")]
mod warnings;
