//! What a C value is on this target, and how C prints it. `va_list`, `stdio` and `checked` share these rules.

pub(crate) mod sizes;
pub(crate) mod stars;
pub(crate) mod string;
pub(crate) mod wide;
#[cfg(feature = "stdio")]
pub(crate) mod widths;
