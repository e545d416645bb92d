//! Writing ASCII a machine word at a time.

/// The most that one `fill` may write into the spare capacity for a short field.
pub(crate) const MAX_FILL: usize = 32;

/// `'0'` in every byte.
pub(crate) const ZEROS: u64 = 0x3030_3030_3030_3030;

/// Up to eight ASCII bytes, the first in the lowest byte.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub(crate) bits: u64,
    pub(crate) len: usize,
}

impl Word {
    pub(crate) const EMPTY: Self = Self { bits: 0, len: 0 };

    /// Makes a constant. `text` must have at most eight bytes.
    pub(crate) const fn new(text: &str) -> Self {
        let mut bits = 0;
        let mut at = 0;
        while at < text.len() {
            bits |= (text.as_bytes()[at] as u64) << (8 * at);
            at += 1;
        }
        Self { bits, len: at }
    }

    /// `byte` if `present`, else nothing, without a branch.
    pub(crate) const fn when(present: bool, byte: u8) -> Self {
        Self { bits: byte as u64, len: present as usize }
    }

    /// This word followed by `next`. Together they must have fewer than eight bytes.
    #[inline]
    pub(crate) const fn then(self, next: Self) -> Self {
        let shift = 8 * self.len;
        Self { bits: self.bits & ((1 << shift) - 1) | next.bits << shift, len: self.len + next.len }
    }
}

/// Something that takes ASCII. The digit and padding code is written once against this.
pub(crate) trait Ascii {
    /// Appends the `len` (at most 8) low bytes of `bits`.
    fn put(&mut self, bits: u64, len: usize);

    /// Like `put`, but for up to 16 bytes.
    #[inline]
    fn put_wide(&mut self, bits: u128, len: usize) {
        self.put(bits as u64, len.min(8));
        self.put((bits >> 64) as u64, len.saturating_sub(8));
    }

    /// Appends `count` copies of `byte`.
    fn fill(&mut self, byte: u8, count: usize);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(&mut self, word: Word) {
        self.put(word.bits, word.len);
    }

    #[inline]
    fn ascii(&mut self, byte: u8) {
        self.put(byte.into(), 1);
    }
}

/// A buffer for digits that must be inspected before they are written. It holds `N - 8` digits.
pub(crate) struct Scratch<const N: usize> {
    pub(crate) bytes: [u8; N],
    pub(crate) len: usize,
}

impl<const N: usize> Scratch<N> {
    pub(crate) fn new() -> Self {
        Self { bytes: [b'0'; N], len: 0 }
    }

    #[inline]
    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }
}

impl<const N: usize> Ascii for Scratch<N> {
    #[inline]
    fn put(&mut self, bits: u64, len: usize) {
        debug_assert!(self.len + 8 <= N);
        if self.len > N - 8 {
            return;
        }
        self.bytes[self.len..self.len + 8].copy_from_slice(&bits.to_le_bytes());
        self.len += len;
    }

    #[inline]
    fn fill(&mut self, byte: u8, count: usize) {
        debug_assert!(self.len + count <= N);
        self.bytes.get_mut(self.len..self.len + count).unwrap_or_default().fill(byte);
        self.len += count;
    }
}
