//! The table: a literal format, laid out in one string by the macros.
//!
//! ```text
//! table = {header text directive} {NUL} trailer
//! ```
//!
//! Each text and directive is stored as written. The text after the last directive is left out. The
//! headers and the trailer are ASCII, so the table is a `str`. The macros can therefore emit it as
//! a string literal, which needs no relocation and no constant evaluation, and its text need not be
//! validated as UTF-8 again.
//!
//! A header has two to four numbers: the lengths of the text and of the directive, and then the
//! width and the precision if the directive has them. Each number is one byte, or five bytes if
//! the directive has the flag `LONG`. The table does not store flags: whoever reads a header knows
//! them at compile time.

use crate::spec::{Flags, Spec, saturated};

/// The number of bits that one ASCII byte holds.
const BITS: u32 = 7;
const LONG_NUMBER: usize = u32::BITS.div_ceil(BITS) as usize;

/// Text is copied in blocks of this many bytes. A table is padded with NULs so that a whole
/// block can be read at the start of each text.
pub const COPY: usize = 16;

/// What stands before a directive in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// The directive.
    pub spec: Spec,
    /// The length in bytes of the text before the directive.
    pub text: u32,
    /// The length in bytes of the directive as written.
    pub written: u32,
}

impl Header {
    /// The header for a directive, with [`Flags::LONG`] if one of its numbers needs that.
    pub fn new(spec: Spec, text: u32, written: u32) -> Self {
        let (width, precision) = spec.numbers();
        let is_long = (text | written | width | precision) >> BITS != 0;
        let spec = if is_long { spec.with(Flags::LONG) } else { spec };
        Self { spec, text, written }
    }

    /// The bytes of the header.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        let (width, precision) = self.spec.numbers();
        let width = self.spec.has(Flags::WIDTH).then_some(width);
        let precision = self.spec.has(Flags::PRECISION).then_some(precision);
        let size = number_size(self.spec) as u32;
        let numbers = [Some(self.text), Some(self.written), width, precision].into_iter().flatten();
        numbers
            .flat_map(move |number| (0..size).map(move |at| (number >> (BITS * at)) as u8 & 0x7f))
    }

    /// The number of bytes in the header of a directive.
    #[inline]
    pub const fn size(spec: Spec) -> usize {
        let numbers = 2 + spec.has(Flags::WIDTH) as usize + spec.has(Flags::PRECISION) as usize;
        numbers * number_size(spec)
    }

    /// Reads the header at the start of `table`. `spec` has the flags of its directive.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(table: &[u8], spec: Spec) -> Option<Self> {
        let header = table.get(..Self::size(spec))?;
        let has_width = spec.has(Flags::WIDTH);
        let number = |index| match spec.has(Flags::LONG) {
            true => long_number(header, index),
            false => header.get(index).map_or(0, |&byte| byte.into()),
        };
        let width = if has_width { number(2) } else { 0 };
        let precision = number(2 + usize::from(has_width));
        Some(Self {
            spec: spec.with_numbers(width, precision),
            text: number(0),
            written: number(1),
        })
    }

    /// The offsets of the text, the directive and the directive's end, from the header's start.
    #[inline]
    pub const fn offsets(&self) -> [usize; 3] {
        let size = Self::size(self.spec);
        let start = size.wrapping_add(saturated(self.text));
        [size, start, start.wrapping_add(saturated(self.written))]
    }
}

#[inline]
const fn number_size(spec: Spec) -> usize {
    if spec.has(Flags::LONG) { LONG_NUMBER } else { 1 }
}

/// The number with this index in a long header, or zero if the header ends before it.
#[cold]
fn long_number(header: &[u8], index: usize) -> u32 {
    let bytes = header.as_chunks::<LONG_NUMBER>().0.get(index);
    bytes.into_iter().flatten().rfold(0, |number, &byte| number << BITS | u32::from(byte))
}

/// The last byte of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trailer {
    /// Whether a directive may run a `Display` or a `Serialize`.
    pub may_display: bool,
    /// Whether the format has a `%n`.
    pub has_count: bool,
}

impl Trailer {
    /// The byte that stands for the trailer.
    pub const fn byte(self) -> u8 {
        self.may_display as u8 | (self.has_count as u8) << 1
    }

    /// Reads the trailer of a table.
    #[inline]
    pub fn read(table: &str) -> Self {
        let byte = table.as_bytes().last().copied().unwrap_or(0);
        Self { may_display: byte & 1 != 0, has_count: byte & 2 != 0 }
    }
}
