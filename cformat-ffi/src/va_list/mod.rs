//! Formats the arguments of a C `va_list`.
//!
//! A call comes in at `entry` and is carried out by `run`: `parse` finds the directives, `types`
//! gives each argument its C type, `arguments` and `abi` find its address, and `print` writes it to
//! one of the `sinks`.

mod abi;
mod arguments;
mod entry;
mod error;
mod options;
mod parse;
mod print;
mod run;
mod sinks;
mod types;

pub use abi::VaList;
pub use options::Options;
