//! One directive. The same code serves a literal, where all but one arm fold away, and a run-time format.

use core::ffi::c_int;

use cformat_runtime::for_ffi::{self, Done, Fault, Found, Out};
use cformat_runtime::macro_support::{Known, up_to};
use cformat_syntax::{Conversion, Flags, Length, Spec};

use super::arguments::CValue;
use super::locale::{self, render_locally};
use crate::print::string;
use crate::types::{bits, is_wide};
use crate::wide;

pub(super) const WRONG: Fault = Fault::Wrong(Found::Unknown);
const NULL: &[u8] = b"(null)";

/// Prints the text and the directive at the start of `table`, and returns the rest.
#[inline(never)]
pub unsafe fn put<K: Known>(value: CValue<'_>, out: &mut Out, table: &'static str) -> &'static str {
    let Some((spec, _, rest)) = up_to::<K>(out, table) else { return "" };
    // SAFETY: the caller vouches for the value.
    if let Err(fault) = unsafe { print(out, spec, value) } {
        for_ffi::fail(out, fault);
    }
    rest
}

/// The same with the arguments for a width and a precision.
#[inline(never)]
pub unsafe fn put_starred<K: Known>(
    value: CValue<'_>,
    out: &mut Out,
    table: &'static str,
    stars: [Option<CValue<'_>>; 2],
) -> &'static str {
    let Some((spec, _, rest)) = up_to::<K>(out, table) else { return "" };
    // SAFETY: the caller vouches for the value.
    if let Err(fault) = with_stars(spec, stars).and_then(|spec| unsafe { print(out, spec, value) })
    {
        for_ffi::fail(out, fault);
    }
    rest
}

/// A negative width pads on the right, and a negative precision is none.
#[inline]
pub(super) fn with_stars(mut spec: Spec, stars: [Option<CValue<'_>>; 2]) -> Result<Spec, Fault> {
    let count = |star| match star {
        Some(CValue::Integer(bits)) => Ok(Some(bits as c_int)),
        Some(_) => Err(WRONG),
        None => Ok(None),
    };
    match count(stars[0])?.filter(|_| spec.has(Flags::WIDTH)) {
        Some(c_int::MIN) => return Err(Fault::FieldLimit),
        Some(width) => {
            let side = if width < 0 { Flags::LEFT } else { Flags::NONE };
            spec = spec.with(side).with_numbers((width.unsigned_abs(), spec.numbers().1));
        }
        None => {}
    }
    Ok(match count(stars[1])?.filter(|_| spec.has(Flags::PRECISION)) {
        Some(..0) => spec.without(Flags::PRECISION),
        Some(precision) => spec.with_precision(precision.unsigned_abs()),
        None => spec,
    })
}

/// # Safety
/// A pointer is null, or as its directive needs it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn print(out: &mut Out, spec: Spec, value: CValue<'_>) -> Done {
    let conversion = spec.conversion();
    match (conversion, value) {
        (_, CValue::Integer(value)) if conversion.is_integer() => integer(out, spec, value),
        (_, CValue::Double(value)) if conversion.is_float() => double(out, spec, value),
        (Conversion::Text, CValue::String(text)) if text.is_null() => null(out, spec),
        (Conversion::Text, CValue::String(text)) if !is_wide(spec) => {
            // SAFETY: it can be read up to its NUL or the precision.
            padded(out, spec, unsafe { string(text.cast(), spec.precision()) });
        }
        (Conversion::Text, CValue::Text(text)) if !is_wide(spec) => {
            let max = spec.precision().map_or(text.len(), |max| max.min(text.len()));
            // SAFETY: it has that many bytes.
            padded(out, spec, unsafe { string(text.as_ptr().cast(), Some(max)) });
        }
        (Conversion::Text, CValue::Integers(text, size))
            if is_wide(spec) && usize::from(size) == size_of::<libc::wchar_t>() =>
        {
            if text.is_null() {
                null(out, spec);
            } else {
                // SAFETY: it can be read up to its NUL or the precision.
                unsafe { wide::print(out, spec, text.cast()) }?;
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
        // SAFETY: in both arms, it points to an integer of that size.
        (Conversion::Count, CValue::String(to)) => unsafe { store(out, spec, to.cast_mut(), 1) }?,
        // SAFETY: as above.
        (Conversion::Count, CValue::Integers(to, size)) => unsafe { store(out, spec, to, size) }?,
        (Conversion::Error, CValue::Integer(code)) => for_ffi::os_error(out, spec, code as i32),
        (Conversion::Percent, _) => for_ffi::bytes(out, b"%"),
        _ => return Err(WRONG),
    }
    Ok(())
}

#[inline(always)]
fn padded(out: &mut Out, spec: Spec, text: &[u8]) {
    for_ffi::field(out, spec, text.len(), |out| for_ffi::bytes(out, text));
}

/// glibc prints all of the word or none.
#[cold]
fn null(out: &mut Out, spec: Spec) {
    padded(
        out,
        spec,
        if spec.precision().is_some_and(|max| max < NULL.len()) { b"" } else { NULL },
    );
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn integer(out: &mut Out, spec: Spec, value: u64) {
    // The value goes to the top of a word, from where a shift extends its sign.
    let (unused, is_signed) = (64 - bits(spec), spec.conversion() == Conversion::Signed);
    let top = value << unused;
    let negative = is_signed && (top as i64) < 0;
    let number = (negative, if negative { top.wrapping_neg() } else { top } >> unused);
    if spec.has(Flags::GROUP) {
        render_locally(out, true, &move |out, locale| {
            for_ffi::local_integer(out, spec, number, locale)
        });
    } else {
        for_ffi::local_integer(out, spec, number, locale::C);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn double(out: &mut Out, spec: Spec, value: f64) {
    if !spec.has(Flags::GROUP) && locale::has_c_point() {
        for_ffi::local_double(out, spec, value, locale::C);
    } else {
        local_double(out, spec, value);
    }
}

#[inline(never)]
fn local_double(out: &mut Out, spec: Spec, value: f64) {
    render_locally(out, spec.has(Flags::GROUP), &|out, locale| {
        for_ffi::local_double(out, spec, value, locale)
    });
}

#[inline(never)]
fn pointer(out: &mut Out, spec: Spec, address: u64) {
    if address == 0 {
        return padded(out, spec.without(Flags::ZERO), b"(nil)");
    }
    let spec = spec.with(Flags::ALT).with_conversion(Conversion::Hex);
    for_ffi::integer(out, spec, false, address, usize::BITS);
}

/// `%n`. It writes no more than either the directive or the pointer says.
unsafe fn store(out: &mut Out, spec: Spec, to: *mut u8, size: u8) -> Done {
    let count = for_ffi::written(out);
    // SAFETY: it is not null, so it can be written for `size` bytes.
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

/// Whether a directive takes a `long double`.
pub(super) fn is_long_double(spec: Spec) -> bool {
    spec.conversion().is_float() && matches!(spec.length(), Length::LongDouble | Length::LongLong)
}
