//! Reads the value of a directive, and hands it to its renderer.

use core::ffi::{CStr, c_char, c_int};
use core::slice;

use cformat_runtime::for_ffi::{self, Fault, Out, SMALL};
use cformat_syntax::{Conversion, Flags, Length, Spec};

use crate::abi::{self, Floats};
use crate::types::{bits, is_wide};
use crate::wide;

const NULL: &[u8] = b"(null)";
const IS_BIG_ENDIAN: bool = cfg!(target_endian = "big");

/// # Safety
/// `place` is the address of a value of the directive's [`Type`](crate::types::Type), unless that prints
/// none. A pointer there is as the contract of the crate asks, and for `%n` is not null.
#[inline(always)]
pub(crate) unsafe fn print<const FLOATS: bool>(
    out: &mut Out,
    mut spec: Spec,
    place: *const u8,
    errno: i32,
) -> Result<(), Fault> {
    // Half of all directives are a bare `%s`.
    if !SMALL && spec.shape() == Spec::plain(Conversion::Text).shape() {
        // SAFETY: the argument of a `%s` is null or a string.
        unsafe {
            let text = read::<*const c_char>(place);
            for_ffi::bytes(out, if text.is_null() { NULL } else { string(text, None) });
        }
        return Ok(());
    }
    let mut encoded = [0; 4];
    // SAFETY: each arm reads the type that its conversion has.
    let text: &[u8] = unsafe {
        match spec.conversion() {
            Conversion::Text => match read::<*const c_char>(place) {
                // glibc prints all of the word or none.
                text if text.is_null() && spec.precision().is_some_and(|max| max < NULL.len()) => {
                    b""
                }
                text if text.is_null() => NULL,
                text if is_wide(spec) => return wide::print(out, spec, text.cast()),
                text => string(text, spec.precision()),
            },
            Conversion::Char if is_wide(spec) => wide::encode(read(place), &mut encoded)?,
            // The lowest byte of an `int`.
            Conversion::Char => {
                slice::from_raw_parts(place.add(if IS_BIG_ENDIAN { 3 } else { 0 }), 1)
            }
            Conversion::Percent => b"%",
            Conversion::Pointer if read::<usize>(place) == 0 => {
                spec = spec.without(Flags::ZERO);
                b"(nil)"
            }
            Conversion::Count => {
                let (count, len) = ((for_ffi::written(out) as u64).to_le_bytes(), bits(spec) / 8);
                let to = read::<*mut u8>(place);
                // Volatile, or this becomes a call of `memcpy`, which takes a kilobyte of flash.
                for (at, &byte) in count.iter().take(len as usize).enumerate() {
                    to.add(if IS_BIG_ENDIAN { len as usize - 1 - at } else { at })
                        .write_volatile(byte);
                }
                return Ok(());
            }
            Conversion::Error => {
                for_ffi::os_error(out, spec, errno);
                return Ok(());
            }
            conversion if conversion.is_float() => {
                if FLOATS {
                    float(out, spec, place);
                }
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

/// A slot may be less aligned than the type that it holds.
#[inline(always)]
unsafe fn read<T>(place: *const u8) -> T {
    // SAFETY: the caller knows the type.
    unsafe { place.cast::<T>().read_unaligned() }
}

/// The bytes before the NUL, of which no more than `max` are read.
#[inline(always)]
pub(crate) unsafe fn string<'a>(text: *const c_char, max: Option<usize>) -> &'a [u8] {
    // SAFETY: the string can be read up to its NUL, or up to `max`.
    unsafe {
        if !SMALL && max.is_none() {
            return CStr::from_ptr(text).to_bytes();
        }
        let (max, mut len) = (max.unwrap_or(usize::MAX), 0);
        while len < max && text.add(len).read() != 0 {
            len += 1;
        }
        slice::from_raw_parts(text.cast(), len)
    }
}

/// An integer conversion, or `%p`.
#[inline(always)]
unsafe fn integer(out: &mut Out, spec: Spec, place: *const u8) {
    let (spec, bits) = match spec.conversion() {
        Conversion::Pointer => {
            (spec.with(Flags::ALT).with_conversion(Conversion::Hex), usize::BITS)
        }
        _ => (spec, bits(spec)),
    };
    // The value goes to the top of a word, from where a shift extends its sign.
    // SAFETY: what is shorter than an `int` is passed as one.
    let top = unsafe {
        if bits == 64 {
            read::<u64>(place)
        } else {
            u64::from((read::<c_int>(place) as u32) << (32 - bits)) << 32
        }
    };
    let negative = (spec.conversion() == Conversion::Signed) & ((top as i64) < 0);
    let magnitude = if negative { top.wrapping_neg() } else { top } >> (64 - bits);
    for_ffi::integer(out, spec, negative, magnitude, bits.max(32));
}

#[inline(always)]
unsafe fn float(out: &mut Out, spec: Spec, place: *const u8) {
    // SAFETY: the length gives the type. x87's format has ten bytes, and the rest is padding.
    unsafe {
        match if spec.length() == Length::None { Floats::Double } else { abi::FLOATS } {
            // `check` has refused these.
            Floats::None | Floats::NoLongDouble => {}
            Floats::Double => for_ffi::double(out, spec, read(place)),
            Floats::X87 => {
                let (mantissa, head) = (read::<u64>(place), read::<u16>(place.add(8)));
                for_ffi::x87(out, spec, u128::from(head) << 64 | u128::from(mantissa));
            }
            Floats::Binary128 => for_ffi::binary128(out, spec, read(place)),
        }
    }
}
