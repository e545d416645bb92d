//! Copies short text with no call, and with no branch on its length: in a mix of calls, such a branch is
//! mispredicted about every other time.

use core::hint::select_unpredictable;
use core::ptr::copy_nonoverlapping;

use cformat_syntax::table::COPY;

/// The most that [`wide`] copies.
pub(super) const SHORT: usize = 3 * COPY;

/// Copies the first `last + COPY` bytes, or [`SHORT`] if that is less.
///
/// # Safety
/// Both sides have that many, and do not overlap.
#[inline(always)]
pub(super) unsafe fn wide(from: *const u8, to: *mut u8, last: usize) {
    // SAFETY: no copy starts past `last`, or ends past `SHORT`.
    unsafe {
        copy_nonoverlapping(from, to, COPY);
        copy_nonoverlapping(from.add(last.min(COPY)), to.add(last.min(COPY)), COPY);
        copy_nonoverlapping(from.add(last.min(2 * COPY)), to.add(last.min(2 * COPY)), COPY);
    }
}

/// Copies `bytes`, and may overwrite the rest of the `room`.
///
/// Copies of 16 bytes, of 4 and of 1 are all made, and in that order. Where the text is too short for
/// a size, that size copies zeros, which the next one overwrites.
///
/// # Safety
/// `to` has `room` bytes, which are at least as many as `bytes` and do not overlap them.
#[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
pub(super) unsafe fn bytes(bytes: &[u8], to: *mut u8, room: usize) {
    const ZEROS: &[u8; COPY] = &[0; COPY];
    let (from, len) = (bytes.as_ptr(), bytes.len());
    let source = |size: usize| select_unpredictable(len >= size, from, ZEROS.as_ptr());
    // SAFETY: a copy of each size ends within `len` bytes, or else within that size and reads `ZEROS`.
    unsafe {
        if crate::SMALL {
            // A plain loop would be made a call of `memcpy`, which takes a kilobyte.
            return (0..len).for_each(|at| to.add(at).write_volatile(from.add(at).read()));
        } else if len > 2 * COPY || room < COPY {
            return copy_nonoverlapping(from, to, len);
        }
        for at in [0, len.saturating_sub(COPY)] {
            copy_nonoverlapping(source(COPY).add(at), to.add(at), COPY);
        }
        let (fours, part) = (source(4), len.clamp(4, COPY));
        for at in quarters(part) {
            copy_nonoverlapping(fours.add(at), to.add(at), 4);
        }
        for at in [0, len / 2, len.saturating_sub(1)] {
            to.add(at).write(source(1).add(at).read());
        }
    }
}

/// Copies `bytes`, and returns all the bits that `mark` gives for them, eight at a time.
///
/// # Safety
/// They are 1 to 16, `to` has room for them, and does not overlap them.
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
    let [first, second, third, last] = quarters(len);
    mark(copy(first, 4) | copy(second, 4) << 32) | mark(copy(third, 4) | copy(last, 4) << 32)
}

/// Where four runs of four bytes start that together cover `len` (4 to 16).
#[inline(always)]
fn quarters(len: usize) -> [usize; 4] {
    let step = len / 8 * 4;
    [0, step, len - 4 - step, len - 4]
}
