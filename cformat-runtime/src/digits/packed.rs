//! The digits of an integer for the `small` feature. This takes little code and stack, and no
//! division wider than 32 bits.

/// Enough bytes for a `u128` in octal, which packs least densely: six bits a byte.
const BYTES: usize = u128::BITS.div_ceil(6) as usize;

/// An integer in base 2, 8, 10 or 16. A byte holds eight binary digits, or two digits of another
/// base.
pub(crate) struct Packed {
    /// The packed digits, least significant byte first.
    bytes: [u8; BYTES],
    radix: u8,
    per_byte: u8,
    /// The letter for the digit ten: `a` or `A`.
    letter: u8,
    /// How many digits are yet to be taken.
    pub(crate) len: usize,
}

impl Packed {
    /// Returns an empty value. Moving a `Packed` would double its use of stack, so it is created in
    /// place and then filled in by [`set`](Self::set).
    #[inline]
    pub(crate) fn new(radix: u8, upper: bool) -> Self {
        let per_byte = if radix == 2 { 8 } else { 2 };
        let letter = if upper { b'A' } else { b'a' };
        Self { bytes: [0; BYTES], radix, per_byte, letter, len: 0 }
    }

    /// Converts `value` to the chosen base by Horner's method, a byte at a time.
    #[inline(never)]
    pub(crate) fn set(&mut self, value: &u128) {
        let base = if self.radix == 2 { 256 } else { u32::from(self.radix).pow(2).max(1) };
        // At `opt-level = 3` the optimiser unrolls a loop of known length, to many times its size.
        // Skipping the leading zeros hides the outer loop's length, and `min` in place of a bounds
        // check hides the inner one's.
        let mut used = 1;
        for &byte in value.to_le_bytes().iter().rev().skip_while(|&&byte| byte == 0) {
            let mut carry = u32::from(byte);
            let mut at = 0;
            while at < used || carry > 0 {
                let place = &mut self.bytes[at.min(BYTES - 1)];
                carry += u32::from(*place) << 8;
                *place = (carry % base) as u8;
                carry /= base;
                at += 1;
            }
            used = at;
        }
        self.len = used * usize::from(self.per_byte);
        while self.take() == b'0' && self.len > 0 {}
        self.len += 1;
    }

    /// The next digit from the left, in ASCII.
    #[inline(never)]
    pub(crate) fn take(&mut self) -> u8 {
        self.len -= 1;
        let per_byte = usize::from(self.per_byte.max(1));
        let radix = self.radix.max(1);
        let byte = self.bytes[(self.len / per_byte).min(BYTES - 1)];
        let digit = (0..self.len % per_byte).fold(byte, |rest, _| rest / radix) % radix;
        if digit < 10 { b'0' + digit } else { self.letter + digit - 10 }
    }
}
