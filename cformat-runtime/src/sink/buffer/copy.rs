//! Copies short text without calling `memcpy`.

use core::ptr::copy_nonoverlapping;

use cformat_syntax::table::COPY;

/// The most that [`wide`] copies.
pub(super) const SHORT: usize = 3 * COPY;

/// Copies the first `last + COPY` bytes, or [`SHORT`] if that is less.
///
/// # Safety
/// That many bytes must be readable at `from` and writable at `to`, and the two ranges must not overlap.
#[inline(always)]
pub(super) unsafe fn wide(from: *const u8, to: *mut u8, last: usize) {
    // SAFETY: no copy starts past `last`, or ends past `SHORT`.
    unsafe {
        copy_nonoverlapping(from, to, COPY);
        copy_nonoverlapping(from.add(last.min(COPY)), to.add(last.min(COPY)), COPY);
        copy_nonoverlapping(from.add(last.min(2 * COPY)), to.add(last.min(2 * COPY)), COPY);
    }
}

/// Copies `bytes` to `to`. They are also passed to `mark`, up to eight at a time, and its results are ORed together.
///
/// # Safety
/// `bytes` must be 1 to 16 bytes long. `to` must have room for them, and must not overlap them.
#[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
pub(super) unsafe fn marked(bytes: &[u8], to: *mut u8, mark: impl Fn(u64) -> u64) -> u64 {
    let (from, len) = (bytes.as_ptr(), bytes.len());
    // SAFETY: each read and write ends within `len` bytes.
    let copy = |at: usize, size: usize| unsafe {
        let mut part = [0; 8];
        copy_nonoverlapping(from.add(at), part.as_mut_ptr(), size);
        copy_nonoverlapping(part.as_ptr(), to.add(at), size);
        u64::from_le_bytes(part)
    };
    if len < 4 {
        return mark(copy(0, 1) | copy(len / 2, 1) << 8 | copy(len - 1, 1) << 16) & 0xff_ffff;
    }
    // Four overlapping copies of four bytes cover any length from 4 to 16.
    let step = len / 8 * 4;
    let [first, second, third, last] = [0, step, len - 4 - step, len - 4];
    mark(copy(first, 4) | copy(second, 4) << 32) | mark(copy(third, 4) | copy(last, 4) << 32)
}
