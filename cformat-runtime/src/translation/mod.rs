//! Checks whether a translation can stand in for its original, and prints whichever of the two
//! applies.
//!
//! Every function here is `#[inline]` or generic, so that only a crate that has translations
//! compiles it.

#[cfg(feature = "alloc")]
pub(crate) mod catalogue;
pub(crate) mod fit;
pub(crate) mod print;
mod slips;
