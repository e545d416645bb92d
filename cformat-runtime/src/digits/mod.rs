//! Exact conversion between binary numbers and digits. Nothing here knows about directives.
//!
//! A float takes one of three paths: [`fixed`] for a few places after the point, [`scale`] for up
//! to 17 significant digits, and [`big`] for the rest. [`shortest`] is used for `%s` and `%J`.
//! [`product`] is used for `long double`, and under the `small` feature.

pub(crate) mod big;
mod binary;
mod expansion;
pub(crate) mod fixed;
mod integer;
pub(crate) mod numeral;
pub(crate) mod packed;
mod powers;
mod product;
pub(crate) mod read;
pub(crate) mod scale;
pub(crate) mod shortest;
pub(crate) mod sixteen;
#[cfg(test)]
mod tests;

pub use binary::Ties;
pub(crate) use binary::{Binary, MAX_DIGITS};
pub(crate) use integer::*;
pub use shortest::AnyFloat;
