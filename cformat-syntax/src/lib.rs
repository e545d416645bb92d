//! The syntax of cformat: the grammar of each dialect, the parser, and the table that encodes a parsed format. The
//! macros and the runtime share this crate. Use it through the `cformat-rs` package.
#![no_std]
#![forbid(unsafe_code)]

/// Whether code size matters more than speed. The fast paths are then left out, and the results stay the same.
const SMALL: bool = cfg!(feature = "small");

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
pub mod table;
mod type_set;
mod words;

pub use dialect::Dialect;
pub use directive::{CONSTANT_NEEDS, Entry, Need, Parsed, Use};
pub use extensions::Extensions;
pub use grammar::Grammar;
pub use kind::ArgKind;
pub use malformed::{Malformed, Reason};
pub use name::name_of;
pub use parse::Parser;
pub use scan::find_percent;
pub use spec::{Conversion, Flags, Length, MAX_FIELD, Spec};
pub use type_set::TypeSet;
pub use words::{Visible, Words, is_invisible};
