//! Room for one short field, which is written without a check for each piece.

use crate::sink::ascii::{Ascii, MAX_FILL};

/// The longest field that [`SpareCapacity`] holds: a sign, a `u64`, a point and 19 places, rounded
/// up.
const MAX_SHORT_FIELD: usize = 48;
const MAX_STORE: usize = MAX_FILL / 2;
/// Room for the longest field, and for one more store that starts at its end.
pub(crate) const SPARE: usize = MAX_SHORT_FIELD + MAX_STORE;
pub(super) const ASCII: u64 = 0x7f7f_7f7f_7f7f_7f7f;

/// `SIZE` writable bytes. Whole words are stored and only a part of each is kept, so that no branch
/// depends on a length.
pub(crate) struct SpareCapacity<'a, const SIZE: usize = SPARE> {
    pub(super) start: *mut u8,
    /// The first `len` bytes are initialised ASCII.
    pub(super) len: usize,
    /// `len` is added to this on drop.
    pub(super) total: &'a mut usize,
}

impl<const SIZE: usize> Drop for SpareCapacity<'_, SIZE> {
    fn drop(&mut self) {
        *self.total += self.len;
    }
}

impl<const SIZE: usize> SpareCapacity<'_, SIZE> {
    #[inline(always)]
    fn store<const N: usize>(&mut self, ascii: [u8; N], keep: usize) {
        const { assert!(N <= SIZE) };
        debug_assert!(self.len + N <= SIZE && keep <= N);
        let at = self.len.min(SIZE - N);
        // SAFETY: `at + N <= SIZE`.
        unsafe { self.start.add(at).cast::<[u8; N]>().write(ascii) };
        self.len = at + keep.min(N);
    }
}

impl<const SIZE: usize> Ascii for SpareCapacity<'_, SIZE> {
    #[inline(always)]
    fn put(&mut self, bits: u64, len: usize) {
        self.store((bits & ASCII).to_le_bytes(), len);
    }

    #[inline(always)]
    fn put_wide(&mut self, bits: u128, len: usize) {
        self.store((bits & (u128::from(ASCII) << 64 | u128::from(ASCII))).to_le_bytes(), len);
    }

    #[inline(always)]
    fn fill(&mut self, byte: u8, count: usize) {
        let bytes = [byte & ASCII as u8; MAX_STORE];
        self.store(bytes, count.min(MAX_STORE));
        if count > MAX_STORE {
            self.store(bytes, count - MAX_STORE);
        }
    }
}
