//! A parsed format in one string: the macros emit it as a static, or have a constant make it.
//!
//! ```text
//! table = {header text directive} {NUL}
//! ```
//!
//! The text and the directive are as they were written, and the text at the end is left out. A header is ASCII, so the table is a `str`, needs no
//! relocation and no constant evaluation, and its text need not be validated again. It has a byte each for
//! the conversion, the length and five numbers, and three for the flags. Where a number is past 127, or
//! there is a `*`, the flags say so, and all the numbers follow with five bytes each.

use core::num::NonZeroU32;

use crate::directive::Entry;
use crate::spec::{Flags, Spec, saturated};

/// The bits of a byte that is ASCII.
const BITS: u32 = 7;
const SHAPE: usize = 5;
const SHORT_HEADER: usize = SHAPE + 5;
const LONG_NUMBER: usize = u32::BITS.div_ceil(BITS) as usize;
/// The most that a directive adds to the length of its format.
pub const MAX_HEADER: usize = SHORT_HEADER + 7 * LONG_NUMBER;

/// Text is copied so many bytes at a time. NULs at the end of a table let the last text be read so.
pub const COPY: usize = 16;

/// What stands before a directive in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// The directive.
    pub entry: Entry,
    /// The number of bytes of the text before it.
    pub text: u32,
    /// The number of its own bytes.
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

    /// The directive as the table has it: with [`Flags::LONG`] if the numbers need that.
    pub const fn spec(&self) -> Spec {
        let ([text, written, width, precision, value, ..], spec) =
            (self.numbers(), self.entry.spec);
        let is_long = (text | written | width | precision | value) >> BITS != 0;
        if is_long || spec.has(Flags::STARS) { spec.with(Flags::LONG) } else { spec }
    }

    /// Its bytes, and how many of them it has.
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

    /// The same for a caller that knows all but the numbers.
    #[inline(always)]
    pub fn read_numbers(table: &[u8], spec: Spec) -> Option<Self> {
        if spec.has(Flags::LONG) {
            let [text, written, width, precision, value, from, to] =
                long_numbers(table.first_chunk()?);
            return Some(Self::new(spec, [text, written, width, precision, value], (from, to)));
        }
        let [.., text, written, width, precision, value] = *table.first_chunk::<SHORT_HEADER>()?;
        // Where the flags are constants, so is a number that they rule out.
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

    /// Where, counted from the header, the text starts, the directive starts, and the directive ends.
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

/// Puts `bytes` at `at` if they fit, and returns where they end.
pub const fn copy(bytes: &[u8], table: &mut [u8], at: usize) -> usize {
    if at + bytes.len() <= table.len() {
        table.split_at_mut(at).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    }
    at + bytes.len()
}
