//! The state of the parser, and the smallest reads: a byte, a number, an argument.

use core::mem::replace;
use core::num::NonZeroU32;

use crate::extensions::Extensions;
use crate::grammar::{Grammar, Numbering};
use crate::malformed::Reason;
use crate::scan::{argument_number, number};

/// An iterator over the directives of a format. Whatever lies between their spans is literal text.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) format: &'a [u8],
    /// The offset of the next byte to read.
    pub(super) at: usize,
    /// How many arguments have been taken in sequence. The next unnumbered directive or `*` takes
    /// the one after those.
    consumed: u32,
    pub(super) max_field: u32,
    pub(super) extensions: Extensions,
    /// Whether this format takes its arguments by name. `None` until the first directive that takes
    /// an argument.
    pub(super) is_named: Option<bool>,
}

impl<'a> Parser<'a> {
    /// Starts at the beginning of `format`. A directive whose width or precision is above
    /// `max_field` gets [`Flags::PAST_LIMIT`].
    #[inline]
    pub const fn new(grammar: &'a Grammar, format: &'a [u8], max_field: u32) -> Self {
        let extensions = Extensions::NONE;
        Self { grammar, format, at: 0, consumed: 0, max_field, extensions, is_named: None }
    }

    /// Adds to the grammar.
    #[must_use]
    pub const fn extended(self, extensions: Extensions) -> Self {
        Self { extensions, ..self }
    }

    /// Makes `%(name)s` a directive.
    #[inline]
    #[must_use]
    pub const fn with_names(mut self) -> Self {
        self.extensions.names = true;
        self
    }

    /// The byte offset and the number of arguments taken so far. For a format without names, that
    /// is all the state that `resumed` needs.
    pub const fn place(&self) -> (usize, u32) {
        (self.at, self.consumed)
    }

    /// Continues from a saved [`place`](Self::place). A parser that is rebuilt this way, unlike a
    /// stored one, lets the optimiser fold its constant fields.
    #[must_use]
    pub const fn resumed(self, place: (usize, u32)) -> Self {
        let (at, consumed) = place;
        Self { at, consumed, ..self }
    }

    /// The whole format.
    pub const fn format(&self) -> &'a [u8] {
        self.format
    }

    /// The next byte, or NUL at the end of the format. NUL is never a flag, a length or a
    /// conversion.
    pub(super) const fn peek(&self) -> u8 {
        if self.at < self.format.len() { self.format[self.at] } else { 0 }
    }

    /// The entry of `Grammar::classes` for the next byte.
    #[inline]
    pub(super) const fn class<const ALL: bool>(&self) -> u8 {
        let byte = self.peek();
        // No grammar has as many rows as `Grammar::ROW`, so `conversion` falls back to `Row::HOST`.
        if ALL && self.extensions.is_conversion(byte) {
            Grammar::ROW
        } else {
            self.grammar.classes[byte as usize]
        }
    }

    /// Skips the next byte if it is `byte`, and returns whether it was.
    #[inline]
    pub(super) const fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        if found {
            self.at += 1;
        }
        found
    }

    /// Reads a decimal number. One that overflows saturates, and so exceeds every limit.
    #[inline]
    pub(super) const fn number(&mut self) -> u32 {
        let (number, end) = number(self.format, self.at);
        self.at = end;
        number
    }

    pub(super) const fn has_numbers(&self) -> bool {
        !matches!(self.grammar.numbering, Numbering::Malformed)
    }

    /// Reads `n$` and returns `n`, or zero if there is none.
    #[inline]
    pub(super) const fn argument_number(&mut self) -> Result<u32, Reason> {
        let is_flag = self.grammar.lax_numbers && self.peek() == b'0';
        if !self.has_numbers() || is_flag {
            return Ok(0);
        }
        let (number, end) = argument_number(self.format, self.at);
        let is_zero = replace(&mut self.at, end) < end && number == 0;
        if is_zero { Err(Reason::ArgumentZero) } else { Ok(number) }
    }

    /// Takes the argument `number`, or without one the next argument in sequence.
    #[inline]
    pub(super) const fn argument(&mut self, number: Option<NonZeroU32>) -> NonZeroU32 {
        let next = NonZeroU32::MIN.saturating_add(self.consumed);
        if number.is_none() || matches!(self.grammar.numbering, Numbering::Advances) {
            self.consumed = next.get();
        }
        if let Some(number) = number { number } else { next }
    }
}
