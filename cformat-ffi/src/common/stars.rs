//! C's rules for a `*` as width or precision.

use core::ffi::c_int;

use cformat_syntax::{Flags, Spec};

/// `spec` with the values of its `*` filled in, where it has them. A negative width pads on the
/// right, and a negative precision counts as none. `read` gives the value for a `*`, and is called
/// for the width first.
#[inline]
pub(crate) fn with_stars<Star>(
    mut spec: Spec,
    width: Option<Star>,
    precision: Option<Star>,
    mut read: impl FnMut(Star) -> c_int,
) -> Spec {
    let mut numbers = spec.numbers();
    if let Some(count) = width.map(&mut read)
        && spec.has(Flags::WIDTH)
    {
        numbers.0 = count.unsigned_abs();
        spec = spec.with(if count < 0 { Flags::LEFT } else { Flags::NONE });
    }
    match precision.map(read) {
        Some(..0) => spec = spec.without(Flags::PRECISION),
        Some(count) if spec.has(Flags::PRECISION) => numbers.1 = count as u32,
        _ => {}
    }
    spec.with_numbers(numbers.0, numbers.1)
}
