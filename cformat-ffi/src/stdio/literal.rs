//! The typed call for one directive of a literal.

use cformat_runtime::for_ffi::Out;
use cformat_runtime::macro_support::{Known, up_to};

use super::render::{fill_stars, print_value};
use super::values::CValue;

/// Prints the text and the directive at the start of `table`, and returns the rest.
#[inline(never)]
pub unsafe fn put<K: Known>(value: CValue<'_>, out: &mut Out, table: &'static str) -> &'static str {
    let Some((spec, _, rest)) = up_to::<K>(out, table) else { return "" };
    // SAFETY: the caller vouches for the value.
    if let Err(fault) = unsafe { print_value(out, spec, value) } {
        out.fail(fault);
    }
    rest
}

/// Like [`put`], with the arguments for a `*` as width and as precision.
#[inline(never)]
pub unsafe fn put_starred<K: Known>(
    value: CValue<'_>,
    out: &mut Out,
    table: &'static str,
    stars: [Option<CValue<'_>>; 2],
) -> &'static str {
    let Some((spec, _, rest)) = up_to::<K>(out, table) else { return "" };
    // SAFETY: the caller vouches for the value.
    let print = |spec| unsafe { print_value(out, spec, value) };
    if let Err(fault) = fill_stars(spec, stars).and_then(print) {
        out.fail(fault);
    }
    rest
}
