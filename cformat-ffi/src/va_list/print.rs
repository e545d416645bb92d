//! Reads the value of a directive from its place in a `va_list`, and hands it to the runtime's
//! renderer.

use core::ffi::{c_char, c_uint};
use core::slice;

use cformat_runtime::for_ffi::{self, Fault, HAS_ERRNO, Out, SMALL};
use cformat_syntax::{Conversion, Flags, Length, Spec};

use super::abi::{self, Floats};
use crate::common::sizes::{bits, cast, is_wide};
use crate::common::string::{as_hex, null_pointer, null_string, string};
use crate::common::wide;

const IS_BIG_ENDIAN: bool = cfg!(target_endian = "big");

/// Prints a bare `%s`.
///
/// # Safety
/// `place` holds a pointer that is null or a string.
#[inline(always)]
pub(crate) unsafe fn print_string(out: &mut Out, place: *const u8) {
    // SAFETY: the caller vouches for `place` and for the pointer in it.
    let text = unsafe {
        let text = read::<*const c_char>(place);
        if text.is_null() { null_string(None) } else { string(text, None) }
    };
    for_ffi::bytes_inline(out, text);
}

/// Prints a `%d` or `%u` that has no flag, width or precision.
///
/// # Safety
/// `place` holds the integer that `spec` reads.
#[inline(always)]
pub(crate) unsafe fn print_decimal(out: &mut Out, spec: Spec, place: *const u8) {
    let bits = bits(spec);
    // SAFETY: the caller vouches for `place`.
    let (negative, magnitude) = unsafe { read_integer(spec, bits, place) };
    for_ffi::decimal(out, negative, magnitude, bits.max(32));
}

/// Prints any directive.
///
/// # Safety
/// `place` is the address of a value of the directive's [`Type`](super::types::Type), unless the
/// directive takes no value. The directive has passed `check_directive`. A pointer at `place` meets
/// the contract of the crate, and for `%n` is not null.
#[inline(always)]
pub(crate) unsafe fn print_argument<const FLOATS: bool>(
    out: &mut Out,
    mut spec: Spec,
    place: *const u8,
    errno: i32,
) -> Result<(), Fault> {
    let mut encoded = [0; 4];
    // SAFETY: each arm reads the type that its conversion has.
    let text: &[u8] = unsafe {
        match spec.conversion() {
            Conversion::Text => match read::<*const c_char>(place) {
                text if text.is_null() => null_string(spec.precision()),
                text if is_wide(spec) => return wide::print_wide(out, spec, text.cast()),
                text => string(text, spec.precision()),
            },
            Conversion::Char if is_wide(spec) => wide::encode(read(place), &mut encoded)?,
            // The lowest byte of an `int`.
            Conversion::Char => {
                slice::from_raw_parts(place.add(if IS_BIG_ENDIAN { 3 } else { 0 }), 1)
            }
            Conversion::Percent | Conversion::Skipped => b"%",
            Conversion::Pointer if read::<usize>(place) == 0 => {
                let word;
                (spec, word) = null_pointer(spec);
                word
            }
            Conversion::Count => {
                let count = (out.written() as u64).to_le_bytes();
                let len = bits(spec) / 8;
                let to = read::<*mut u8>(place);
                // Without `volatile`, the loop becomes a call of `memcpy`, which takes a kilobyte
                // of flash.
                for (at, &byte) in count.iter().take(len as usize).enumerate() {
                    to.add(if IS_BIG_ENDIAN { len as usize - 1 - at } else { at })
                        .write_volatile(byte);
                }
                return Ok(());
            }
            // `check_directive` has refused `%m` without `HAS_ERRNO`, and a float without `FLOATS`.
            Conversion::Error if HAS_ERRNO => {
                for_ffi::os_error(out, spec, errno);
                return Ok(());
            }
            conversion if FLOATS && conversion.is_float() => {
                float(out, spec, place);
                return Ok(());
            }
            _ => {
                integer(out, spec, place);
                return Ok(());
            }
        }
    };
    if SMALL || spec.has(Flags::WIDTH) {
        for_ffi::field(out, spec, text.len(), |out| for_ffi::bytes(out, text));
    } else {
        for_ffi::bytes(out, text);
    }
    Ok(())
}

/// Reads an argument. Its slot in the list may be less aligned than its type.
///
/// # Safety
/// `place` holds a `T`.
#[inline]
unsafe fn read<T>(place: *const u8) -> T {
    // SAFETY: the caller vouches that `place` holds a `T`.
    unsafe { place.cast::<T>().read_unaligned() }
}

/// Prints an integer conversion or `%p`.
///
/// # Safety
/// `place` holds the integer or the pointer that `spec` reads.
#[inline]
unsafe fn integer(out: &mut Out, spec: Spec, place: *const u8) {
    let (spec, bits) = match spec.conversion() {
        Conversion::Pointer => (as_hex(spec), usize::BITS),
        _ => (spec, bits(spec)),
    };
    // SAFETY: the caller vouches for `place`.
    let (negative, magnitude) = unsafe { read_integer(spec, bits, place) };
    for_ffi::integer(out, spec, negative, magnitude, bits.max(32));
}

/// Returns the sign and the magnitude of an argument, as [`cast`] does.
///
/// # Safety
/// `place` holds an integer of `bits` bits, or an `int` if `bits` is less than 64.
#[inline]
unsafe fn read_integer(spec: Spec, bits: u32, place: *const u8) -> (bool, u64) {
    // SAFETY: `cast` asks for 64 bits only if `bits` is 64.
    let read = |is_wide| unsafe {
        if is_wide { read::<u64>(place) } else { read::<c_uint>(place).into() }
    };
    cast(spec, bits, read)
}

/// Prints a float conversion.
///
/// # Safety
/// `place` holds the `double` or the `long double` that `spec` reads.
#[inline]
unsafe fn float(out: &mut Out, spec: Spec, place: *const u8) {
    // SAFETY: the length gives the type. x87's format has ten bytes, and the rest is padding.
    unsafe {
        match if spec.length() == Length::None { Floats::Double } else { abi::FLOATS } {
            // `check_directive` has refused these.
            Floats::None | Floats::NoLongDouble => {}
            Floats::Double => for_ffi::double(out, spec, read(place)),
            Floats::X87 => {
                let mantissa = read::<u64>(place);
                let head = read::<u16>(place.add(8));
                for_ffi::x87(out, spec, u128::from(head) << 64 | u128::from(mantissa));
            }
            Floats::Binary128 => for_ffi::binary128(out, spec, read(place)),
        }
    }
}
