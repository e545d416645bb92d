//! C strings, and the words that glibc prints for null pointers.

use core::ffi::{CStr, c_char};
use core::slice;

use cformat_runtime::for_ffi::{AVOID_BRANCHES, SMALL};
use cformat_syntax::{Conversion, Flags, Spec};

/// What `%s` prints for a null pointer. glibc prints all of the word or, if the precision is too
/// small, none of it.
#[inline]
pub(crate) fn null_string(precision: Option<usize>) -> &'static [u8] {
    const NULL: &[u8] = b"(null)";
    if precision.is_some_and(|max| max < NULL.len()) { b"" } else { NULL }
}

/// What `%p` prints for a null pointer, and the directive by which that is padded.
#[inline]
pub(crate) fn null_pointer(spec: Spec) -> (Spec, &'static [u8]) {
    (spec.without(Flags::ZERO), b"(nil)")
}

/// The directive by which `%p` prints any other address.
#[inline]
pub(crate) fn as_hex(spec: Spec) -> Spec {
    spec.with(Flags::ALT).with_conversion(Conversion::Hex)
}

/// The bytes of `text` before its NUL. No more than `max` bytes are read.
///
/// # Safety
/// `text` can be read up to its NUL, or up to `max` bytes.
#[inline(always)]
pub(crate) unsafe fn string<'a>(text: *const c_char, max: Option<usize>) -> &'a [u8] {
    // SAFETY: the string can be read up to its NUL, or up to `max`.
    unsafe {
        if !SMALL && max.is_none() {
            return CStr::from_ptr(text).to_bytes();
        }
        let max = max.unwrap_or(usize::MAX);
        let mut len = 0;
        while len < max && text.add(len).read() != 0 {
            len += 1;
        }
        slice::from_raw_parts(text.cast(), len)
    }
}

/// Copies `bytes` to `to`. The lengths that most lines have take no branch, where `memcpy` would
/// take an unpredictable one.
///
/// # Safety
/// `to` has room for the bytes, and does not overlap them.
#[inline(always)]
pub(crate) unsafe fn copy_line(bytes: &[u8], to: *mut u8) {
    const BLOCK: usize = 16;
    let from = bytes.as_ptr();
    let len = bytes.len();
    // SAFETY: every copy ends within `len` bytes.
    unsafe {
        if SMALL {
            // A plain loop would be made a call of `memcpy`, which takes a kilobyte.
            (0..len).for_each(|at| to.add(at).write_volatile(from.add(at).read()));
        } else if AVOID_BRANCHES && (BLOCK..=6 * BLOCK).contains(&len) {
            for at in [0, 1, 2, 3, 4, 5].map(|block| (block * BLOCK).min(len - BLOCK)) {
                to.add(at).copy_from_nonoverlapping(from.add(at), BLOCK);
            }
        } else {
            to.copy_from_nonoverlapping(from, len);
        }
    }
}
