//! Translations: whether one can stand in for its original, and printing the one or the other.
//!
//! All here is `#[inline]`, so that only a crate that has translations compiles it.

#[cfg(feature = "alloc")]
pub(crate) mod catalogue;
mod fit;
pub(crate) mod print;
mod slips;
