//! `printf!` and its family, against glibc.
#![cfg(all(target_os = "linux", target_env = "gnu"))]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "every call here is one of C's")]

#[path = "../../../tests/support/child.rs"]
mod child;
#[path = "../../../tests/support/oracle.rs"]
mod oracle;

mod calls;
mod compiled;
mod directives;
mod locales;
mod random;
mod traps;
