//! `cwrite!`, which takes the destinations of `write!`: a `fmt::Write`, an `io::Write`, or any type with a `write_fmt`.
//!
//! A macro cannot see which of these it has, so one expansion serves all three:
//!
//! ```text
//! match match (DESTINATION).cwrite_destination() { (search, to) => search.reach(to) }.open(&mut window()) {
//!     ref mut out => { TYPED_CALLS; recipient(out.finish(REST)).write_fmt(format_args!("{}", out)) }
//! }
//! ```
//!
//! `search` finds the kind of the destination, and `sinks` opens each kind. For the two `Write` traits, the output has
//! been written when `finish` returns, and the last `write_fmt` only hands over the `result`. For the third kind, `out`
//! has collected the output, and that `write_fmt` is the destination's own.

mod result;
mod search;
mod sinks;

pub use result::recipient;
#[cfg(feature = "std")]
pub use result::{NO_ARGUMENTS, byte_import};

/// The traits whose methods an expansion calls. One glob import is quicker to compile than a list.
pub mod write_traits {
    pub use crate::macro_support::destinations::Opens as _;
    pub use crate::macro_support::write::search::AnyDestination as _;
}
