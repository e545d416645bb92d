//! The warnings for an integer that is wider than its directive. The first line of such a warning
//! has only the path of a type, so `lib.rs` gives this module a name that makes it a sentence.
#![allow(non_camel_case_types)]

use crate::needs::{ReadsInteger, Spelled};

cformat_macros::declare_width_warnings!();
