//! What a C value is on this target, and how C prints it. `va_list` and `stdio` share
//! these rules.

pub(crate) mod sizes;
pub(crate) mod stars;
pub(crate) mod string;
pub(crate) mod wide;
#[cfg(feature = "stdio")]
pub(crate) mod widths;
