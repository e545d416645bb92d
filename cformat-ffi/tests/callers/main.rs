//! Calls that come from C, compiled by gcc, with glibc as the oracle. `.ci/cross` runs them on
//! other processors.
#![cfg(all(target_os = "linux", target_env = "gnu"))]
#![allow(unsafe_code, reason = "these tests are callers of C")]

#[macro_use]
mod library;

mod cases;
mod destinations;
mod forgiving;
mod guards;
mod random;
