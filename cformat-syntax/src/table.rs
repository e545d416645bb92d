//! The table: a parsed format, encoded in one string. For a literal, the macros emit it as a static. For a `const`
//! format, it is built by constant evaluation.
//!
//! ```text
//! table = {header text directive} {NUL}
//! ```
//!
//! Each text and directive is stored as written. The text after the last directive is left out. A header is ASCII,
//! so the table is a `str`. The macros can therefore emit it as a string literal, which needs no relocation and no
//! constant evaluation, and its text need not be validated as UTF-8 again.
//!
//! A short header has three bytes of flags, and one byte each for the conversion, the length and five numbers. If a
//! number is above 127, or the directive has a `*`, the header has the flag `LONG`. Seven numbers of five bytes
//! each then follow: those five, and the argument numbers for a `*` width and a `*` precision.

use core::num::NonZeroU32;

use crate::directive::Entry;
use crate::spec::{Flags, Spec, saturated};

/// The number of bits that one ASCII byte holds.
const BITS: u32 = 7;
const SHAPE: usize = 5;
const SHORT_HEADER: usize = SHAPE + 5;
const LONG_NUMBER: usize = u32::BITS.div_ceil(BITS) as usize;
/// The size of a long header, which is the most that one directive adds to the length of its format.
pub const MAX_HEADER: usize = SHORT_HEADER + 7 * LONG_NUMBER;

/// Text is copied in blocks of this many bytes. A table is padded with NULs so that its last text can be read in
/// whole blocks too.
pub const COPY: usize = 16;

/// What stands before a directive in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// The directive.
    pub entry: Entry,
    /// The length in bytes of the text before the directive.
    pub text: u32,
    /// The length in bytes of the directive as written.
    pub written: u32,
}

impl Header {
    const fn numbers(&self) -> [u32; 7] {
        const fn plain(number: Option<NonZeroU32>) -> u32 {
            if let Some(number) = number { number.get() } else { 0 }
        }
        let Entry { spec, value, width_from, precision_from } = self.entry;
        let [value, from, to] = [plain(value), plain(width_from), plain(precision_from)];
        [self.text, self.written, spec.numbers().0, spec.numbers().1, value, from, to]
    }

    /// The `Spec` as the table stores it: with [`Flags::LONG`] if the header needs its long form.
    pub const fn spec(&self) -> Spec {
        let ([text, written, width, precision, value, ..], spec) =
            (self.numbers(), self.entry.spec);
        let is_long = (text | written | width | precision | value) >> BITS != 0;
        if is_long || spec.has(Flags::STARS) { spec.with(Flags::LONG) } else { spec }
    }

    /// Encodes the header. Returns a buffer, and how many of its bytes are used.
    pub const fn encode(&self) -> ([u8; MAX_HEADER], usize) {
        let (mut bytes, spec, numbers) = ([0; MAX_HEADER], self.spec(), self.numbers());
        let (shape, mut at) = (spec.shape().to_le_bytes(), 0);
        while at < MAX_HEADER {
            bytes[at] = match at.checked_sub(SHORT_HEADER) {
                Some(at) => numbers[at / LONG_NUMBER] >> (BITS * (at % LONG_NUMBER) as u32),
                None if at < SHAPE => shape[at] as u32,
                None => numbers[at - SHAPE],
            } as u8
                & 0x7f;
            at += 1;
        }
        (bytes, Self::size(spec))
    }

    /// The number of bytes of a header with this [`spec`](Self::spec).
    #[inline]
    pub const fn size(spec: Spec) -> usize {
        if spec.has(Flags::LONG) { MAX_HEADER } else { SHORT_HEADER }
    }

    /// Reads the header at the start of `table`.
    #[inline(always)]
    pub fn read(table: &[u8]) -> Option<Self> {
        let (shape, _) = table.first_chunk::<SHORT_HEADER>()?.split_first_chunk()?;
        let shape = u64::from_le_bytes(*shape) & ((1 << (8 * SHAPE)) - 1);
        Self::read_numbers(table, Spec::from_shape(shape))
    }

    /// Like `read`, for a caller that already has the `Spec` and needs only the numbers.
    #[inline(always)]
    pub fn read_numbers(table: &[u8], spec: Spec) -> Option<Self> {
        if spec.has(Flags::LONG) {
            let [text, written, width, precision, value, from, to] =
                long_numbers(table.first_chunk()?);
            return Some(Self::new(spec, [text, written, width, precision, value], (from, to)));
        }
        let [.., text, written, width, precision, value] = *table.first_chunk::<SHORT_HEADER>()?;
        // If the flags are constants, an absent width or precision folds to the constant 0.
        let number = |number: u8, flag| if spec.has(flag) { number.into() } else { 0 };
        let (width, precision) = (number(width, Flags::WIDTH), number(precision, Flags::PRECISION));
        Some(Self::new(spec, [text.into(), written.into(), width, precision, value.into()], (0, 0)))
    }

    #[inline(always)]
    fn new(
        spec: Spec,
        [text, written, width, precision, value]: [u32; 5],
        stars: (u32, u32),
    ) -> Self {
        let entry = Entry {
            spec: spec.with_numbers((width, precision)),
            value: NonZeroU32::new(value),
            width_from: NonZeroU32::new(stars.0),
            precision_from: NonZeroU32::new(stars.1),
        };
        Self { entry, text, written }
    }

    /// The offsets of the text, the directive and the directive's end, counted from the start of the header.
    #[inline]
    pub const fn offsets(&self) -> [usize; 3] {
        let size = Self::size(self.entry.spec);
        let start = size.wrapping_add(saturated(self.text));
        [size, start, start.wrapping_add(saturated(self.written))]
    }
}

#[cold]
fn long_numbers(header: &[u8; MAX_HEADER]) -> [u32; 7] {
    let mut numbers = [0; 7];
    for (number, bytes) in numbers.iter_mut().zip(header[SHORT_HEADER..].chunks(LONG_NUMBER)) {
        *number = bytes.iter().rfold(0, |number, &byte| number << BITS | u32::from(byte));
    }
    numbers
}

/// Copies `bytes` to `at` in `table` if they fit. Returns the offset after them, whether they fit or not.
pub const fn copy(bytes: &[u8], table: &mut [u8], at: usize) -> usize {
    if at + bytes.len() <= table.len() {
        table.split_at_mut(at).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    }
    at + bytes.len()
}
