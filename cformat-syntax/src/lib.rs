//! The syntax of cformat: the grammar of each dialect, the parser, and the table that encodes a
//! parsed format. The macros and the runtime share this crate. Use it through the `cformat-rs`
//! package.
#![no_std]
#![forbid(unsafe_code)]

/// Whether code size matters more than speed. The fast paths are then left out, and the results
/// stay the same.
const SMALL: bool = cfg!(feature = "small");

#[doc(hidden)]
pub mod dialect;
mod directive;
mod extensions;
mod grammar;
mod kind;
mod malformed;
mod name;
mod parse;
mod scan;
mod spec;
#[doc(hidden)]
pub mod table;
mod type_set;
mod words;

// The public API, which `cformat` re-exports.
#[doc(inline)]
pub use dialect::{Dialect, ParseDialectError};
pub use kind::ArgKind;

// What the other crates of cformat share. It may change in any release.
#[doc(hidden)]
pub use {
    directive::{CONSTANT_NEEDS, Entry, Need, Parsed, Use},
    extensions::Extensions,
    grammar::Grammar,
    malformed::{Malformed, Reason},
    name::name_of,
    parse::Parser,
    scan::find_percent,
    spec::{Conversion, Flags, Length, MAX_FIELD, Spec},
    type_set::TypeSet,
    words::{Visible, Words, is_invisible},
};
