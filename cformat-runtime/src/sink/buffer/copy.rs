//! Copies short text without calling `memcpy`, and with no branch on its length. In a mix of real
//! calls, such a branch is mispredicted about every other time. These copies take more instructions
//! than `memcpy` does, but less time.

use core::hint::select_unpredictable;
use core::ptr::copy_nonoverlapping;

use cformat_syntax::table::COPY;

/// Whether to spend code on avoiding branches that are hard to predict. A microcontroller would
/// only lose flash by that.
pub const AVOID_BRANCHES: bool = !crate::SMALL && usize::BITS >= 64;

/// The most that [`wide`] copies.
pub(super) const SHORT: usize = 3 * COPY;

/// Copies the first `last + COPY` bytes, or [`SHORT`] if that is less.
///
/// # Safety
/// That many bytes must be readable at `from` and writable at `to`, and the two ranges must not
/// overlap.
#[inline(always)]
pub(super) unsafe fn wide(from: *const u8, to: *mut u8, last: usize) {
    // SAFETY: no copy starts past `last`, or ends past `SHORT`.
    unsafe {
        copy_nonoverlapping(from, to, COPY);
        copy_nonoverlapping(from.add(last.min(COPY)), to.add(last.min(COPY)), COPY);
        copy_nonoverlapping(from.add(last.min(2 * COPY)), to.add(last.min(2 * COPY)), COPY);
    }
}

/// The most that [`blocks`] copies.
pub(super) const BLOCKS: usize = 2 * COPY;

/// Copies `bytes` to `to`. If they are fewer than [`COPY`], zeros follow up to that length.
///
/// The bytes are copied three times over: in blocks of 16, of 4 and of 1. If they are too few for a
/// size of block, those blocks copy zeros, which the smaller ones then overwrite.
///
/// # Safety
/// There must be at most [`BLOCKS`] bytes. `to` must have room for them and for `COPY` bytes, and
/// must not overlap them.
#[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
pub(super) unsafe fn blocks(bytes: &[u8], to: *mut u8) {
    const ZEROS: &[u8; COPY] = &[0; COPY];
    let len = bytes.len();
    // SAFETY: each block ends within `len` bytes. If `len` is less than its size, it reads `ZEROS`
    // and ends within `COPY`.
    let copy = |at: usize, size: usize| unsafe {
        let from = select_unpredictable(len >= size, bytes.as_ptr(), ZEROS.as_ptr());
        copy_nonoverlapping(from.add(at), to.add(at), size);
    };
    for at in [0, len.saturating_sub(COPY)] {
        copy(at, COPY);
    }
    for at in quarters(len.clamp(4, COPY)) {
        copy(at, 4);
    }
    for at in [0, len / 2, len.saturating_sub(1)] {
        copy(at, 1);
    }
}

/// Copies `bytes` to `to`. They are also passed to `mark`, up to eight at a time, and its results
/// are ORed together.
///
/// # Safety
/// `bytes` must be 1 to 16 bytes long. `to` must have room for them, and must not overlap them.
#[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
pub(super) unsafe fn marked(bytes: &[u8], to: *mut u8, mark: impl Fn(u64) -> u64) -> u64 {
    let from = bytes.as_ptr();
    let len = bytes.len();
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

/// The starts of four overlapping blocks of four bytes, which together cover any `len` from 4
/// to 16.
#[inline(always)]
fn quarters(len: usize) -> [usize; 4] {
    let step = len / 8 * 4;
    [0, step, len - 4 - step, len - 4]
}
