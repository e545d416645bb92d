//! Prints one value by one directive.

use core::ffi::c_int;

use cformat_runtime::for_ffi::{self, Done, Fault, Found, Out};
use cformat_runtime::macro_support::Known;
use cformat_syntax::{Conversion, Flags, Spec};

use super::locale::{self, render_locally};
use super::values::CValue;
use crate::common::sizes::{bits, cast, is_wide};
use crate::common::stars::with_stars;
use crate::common::string::{as_hex, null_pointer, null_string, string};
use crate::common::wide;

pub(super) const WRONG: Fault = Fault::Wrong(Found::Unknown);

/// `spec` with the arguments for its width and its precision filled in.
#[inline]
pub(super) fn fill_stars(spec: Spec, stars: [Option<CValue<'_>>; 2]) -> Result<Spec, Fault> {
    let count = |star| match star {
        Some(CValue::Integer(bits)) => Ok(Some(bits)),
        Some(_) => Err(WRONG),
        None => Ok(None),
    };
    let spec = with_stars(spec, count(stars[0])?, count(stars[1])?, |bits| bits as c_int);
    if spec.width() > c_int::MAX as usize { Err(Fault::FieldLimit) } else { Ok(spec) }
}

/// Like [`print_value`], for the directive of a literal. The conditions are `const`, so a caller's
/// crate compiles only the renderer that `K` needs, with the flags of `K` folded into it.
///
/// # Safety
/// As for [`print_value`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn print_known<K: Known>(out: &mut Out, spec: Spec, value: CValue<'_>) -> Done {
    if const { K::SPEC.conversion().is_integer() } {
        let CValue::Integer(value) = value else { return Err(WRONG) };
        integer(out, spec, value);
    } else if const { K::SPEC.conversion().is_float() } {
        let CValue::Double(value) = value else { return Err(WRONG) };
        double(out, spec, value);
    } else if const { matches!(K::SPEC.conversion(), Conversion::Text) && !is_wide(K::SPEC) } {
        // SAFETY: the caller vouches for the value.
        return unsafe { narrow_string(out, spec, value) };
    } else if const { matches!(K::SPEC.conversion(), Conversion::Char) && !is_wide(K::SPEC) } {
        let CValue::Integer(code) = value else { return Err(WRONG) };
        padded(out, spec, &[code as u8]);
    } else {
        // SAFETY: the caller vouches for the value.
        return unsafe { print_value(out, spec, value) };
    }
    Ok(())
}

/// Prints `value`. If the directive does not take it, that is [`WRONG`] and nothing is printed.
///
/// # Safety
/// A pointer is null, or as its directive needs it.
pub(super) unsafe fn print_value(out: &mut Out, spec: Spec, value: CValue<'_>) -> Done {
    let conversion = spec.conversion();
    match (conversion, value) {
        (_, CValue::Integer(value)) if conversion.is_integer() => integer(out, spec, value),
        (_, CValue::Double(value)) if conversion.is_float() => double(out, spec, value),
        // SAFETY: the caller vouches for the value.
        (Conversion::Text, _) if !is_wide(spec) => unsafe { narrow_string(out, spec, value) }?,
        (Conversion::Text, CValue::String(text)) if text.is_null() => null(out, spec),
        (Conversion::Text, CValue::Integers(text, size))
            if usize::from(size) == size_of::<libc::wchar_t>() =>
        {
            if text.is_null() {
                null(out, spec);
            } else {
                // SAFETY: the caller vouches that `text` can be read up to its NUL or the
                // precision.
                unsafe { wide::print_wide(out, spec, text.cast()) }?;
            }
        }
        (Conversion::Char, CValue::Integer(code)) if is_wide(spec) => {
            padded(out, spec, wide::encode(code as u32, &mut [0; 4])?);
        }
        (Conversion::Char, CValue::Integer(code)) => padded(out, spec, &[code as u8]),
        (Conversion::Pointer, CValue::Address(address)) => pointer(out, spec, address),
        (Conversion::Pointer, CValue::String(to)) => pointer(out, spec, to.addr() as u64),
        (Conversion::Pointer, CValue::Text(to)) => pointer(out, spec, to.as_ptr().addr() as u64),
        (Conversion::Pointer, CValue::Integers(to, _)) => pointer(out, spec, to.addr() as u64),
        // SAFETY: the caller vouches that `to` is null or points to a byte.
        (Conversion::Count, CValue::String(to)) => unsafe { store(out, spec, to.cast_mut(), 1) }?,
        // SAFETY: the caller vouches that `to` is null or points to an integer of `size` bytes.
        (Conversion::Count, CValue::Integers(to, size)) => unsafe { store(out, spec, to, size) }?,
        (Conversion::Error, CValue::Integer(code)) => for_ffi::os_error(out, spec, code as i32),
        (Conversion::Percent, _) => for_ffi::bytes(out, b"%"),
        _ => return Err(WRONG),
    }
    Ok(())
}

/// # Safety
/// A pointer is null, or can be read up to its NUL or the precision.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn narrow_string(out: &mut Out, spec: Spec, value: CValue<'_>) -> Done {
    match value {
        CValue::String(text) if text.is_null() => null(out, spec),
        // SAFETY: the caller vouches for the pointer.
        CValue::String(text) => padded(out, spec, unsafe { string(text.cast(), spec.precision()) }),
        CValue::Text(text) => {
            let max = spec.precision().map_or(text.len(), |max| max.min(text.len()));
            // SAFETY: `text` has at least `max` bytes.
            padded(out, spec, unsafe { string(text.as_ptr().cast(), Some(max)) });
        }
        _ => return Err(WRONG),
    }
    Ok(())
}

#[inline]
fn padded(out: &mut Out, spec: Spec, text: &[u8]) {
    for_ffi::field(out, spec, text.len(), |out| for_ffi::bytes(out, text));
}

#[cold]
fn null(out: &mut Out, spec: Spec) {
    padded(out, spec, null_string(spec.precision()));
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn integer(out: &mut Out, spec: Spec, value: u64) {
    let (negative, magnitude) = cast(spec, bits(spec), |_| value);
    if spec.has(Flags::GROUP) {
        render_locally(out, true, &move |out, locale| {
            for_ffi::local_integer(out, spec, negative, magnitude, locale)
        });
    } else {
        for_ffi::local_integer(out, spec, negative, magnitude, locale::C);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn double(out: &mut Out, spec: Spec, value: f64) {
    if !spec.has(Flags::GROUP) && locale::has_c_point() {
        for_ffi::float(out, spec, value, locale::C);
    } else {
        local_double(out, spec, value);
    }
}

#[inline(never)]
fn local_double(out: &mut Out, spec: Spec, value: f64) {
    render_locally(out, spec.has(Flags::GROUP), &|out, locale| {
        for_ffi::float(out, spec, value, locale)
    });
}

#[inline(never)]
fn pointer(out: &mut Out, spec: Spec, address: u64) {
    if address == 0 {
        let (spec, word) = null_pointer(spec);
        return padded(out, spec, word);
    }
    for_ffi::integer(out, as_hex(spec), false, address, usize::BITS);
}

/// Carries out `%n`. It writes the size that the directive names, or `size` bytes if that is less.
///
/// # Safety
/// `to` is null, or can be written for `size` bytes.
unsafe fn store(out: &mut Out, spec: Spec, to: *mut u8, size: u8) -> Done {
    let count = out.written();
    // SAFETY: unless `to` is null, it can be written for `size` bytes.
    unsafe {
        match u32::from(size).min(bits(spec) / 8) {
            _ if to.is_null() => return Err(WRONG),
            1 => to.write(count as u8),
            2 => to.cast::<u16>().write_unaligned(count as u16),
            4 => to.cast::<u32>().write_unaligned(count as u32),
            _ => to.cast::<u64>().write_unaligned(count as u64),
        }
    }
    Ok(())
}
