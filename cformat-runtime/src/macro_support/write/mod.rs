//! `cwrite!`, which takes the destinations of `write!`: a `fmt::Write`, an `io::Write`, or any type
//! with a `write_fmt`.
//!
//! A macro cannot see which of these it has, so one expansion serves all three:
//!
//! ```text
//! match (DESTINATION).cwrite_destination() { (search, to) =>
//!     match search.reach(to).print(TABLE, &[FIELDS]) {
//!         Printed(result) => result,
//!         Unprinted(mut to, text) => to.write_fmt(format_args!("{}", text)),
//!     }
//! }
//! ```
//!
//! `search` finds the kind of the destination. `text` and `bytes` print to the two `Write` traits.
//! For those, the second arm of the `outcome` cannot exist, and so no code is made for it.

#[cfg(feature = "std")]
mod bytes;
mod outcome;
mod search;
mod text;

#[cfg(feature = "std")]
pub use bytes::WritesBytes;
pub use outcome::Outcome::{Printed, Unprinted};
pub use outcome::Prints;
#[cfg(feature = "std")]
pub use outcome::{NO_ARGUMENTS, byte_import};

/// The traits whose methods an expansion calls. One glob import is quicker to compile than a list.
pub mod write_traits {
    pub use crate::macro_support::write::outcome::Prints as _;
    pub use crate::macro_support::write::search::AnyDestination as _;
}
