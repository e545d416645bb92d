//! Reads what is written between the `%` and the conversion, whatever the conversion will make of
//! it.

use core::mem::replace;
use core::num::NonZeroU32;

use super::cursor::Parser;
use crate::SMALL;
use crate::grammar::{FlagOrder, Grammar, Stars};
use crate::malformed::Reason;
use crate::name::{PRI, pri, skip_name};
use crate::scan::{position, rest};
use crate::spec::{Flags, Length};

/// A width or a precision, as written.
#[derive(Clone, Copy)]
pub(super) struct Count {
    /// The written number, or the `n` of `*n$`. Zero if there is neither.
    pub(super) number: u32,
    pub(super) is_star: bool,
}

/// The parts of a directive between the `%` and the conversion.
#[derive(Clone, Copy)]
pub(super) struct Parts {
    pub(super) number: Option<NonZeroU32>,
    pub(super) written: Flags,
    pub(super) repeated: Flags,
    pub(super) width: Count,
    pub(super) precision: Count,
    /// Whether the `.` has nothing after it.
    pub(super) is_bare_dot: bool,
    pub(super) length: Length,
    pub(super) length_len: u8,
    /// The number of bytes after the conversion, as in `<PRIu64>`.
    pub(super) suffix_len: u8,
    pub(super) is_named: bool,
}

impl Parts {
    pub(super) const NONE: Self = Self {
        number: None,
        written: Flags::NONE,
        repeated: Flags::NONE,
        width: Count { number: 0, is_star: false },
        precision: Count { number: 0, is_star: false },
        is_bare_dot: false,
        length: Length::None,
        length_len: 0,
        suffix_len: 0,
        is_named: false,
    };
}

impl Parser<'_> {
    /// Reads from after the `%` up to the conversion.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn parts<const ALL: bool>(&mut self) -> Result<Parts, Reason> {
        let start = self.at;
        let mut parts = Parts::NONE;
        if ALL && self.peek() == b'(' && (self.extensions.names || self.grammar.has_names) {
            let (len, name) = skip_name(rest(self.format, start));
            self.at = start + len;
            parts.is_named = true;
            tri!(name);
        } else if SMALL {
            parts.number = NonZeroU32::new(tri!(self.argument_number()));
        }
        let mut width_at = self.flags::<ALL>(&mut parts);
        parts.width = tri!(self.count::<ALL>());
        if !SMALL && self.peek() == b'$' && !parts.is_named {
            // What was read as a width may be an argument number.
            let end = replace(&mut self.at, start);
            parts.number = NonZeroU32::new(tri!(self.argument_number()));
            if parts.number.is_some() {
                width_at = self.flags::<ALL>(&mut parts);
                parts.width = tri!(self.count::<ALL>());
            } else {
                self.at = end;
            }
        }
        if self.at > width_at {
            parts.written = parts.written.with(Flags::WIDTH);
        }
        if self.eat(b'.') {
            let digits_at = self.at;
            parts.precision = tri!(self.precision::<ALL>());
            parts.written = parts.written.with(Flags::PRECISION);
            parts.is_bare_dot = self.at == digits_at;
        }
        if let Some((len, length)) = self.length::<ALL>() {
            self.at += len;
            parts.length_len = len as u8;
            parts.length = length;
            parts.written = parts.written.with(Flags::LENGTH);
        } else if ALL
            && self.peek() == b'<'
            && self.grammar.has_pri
            && let Some((length, suffix_len)) = pri(rest(self.format, self.at))
        {
            self.at += PRI.len();
            parts.length = length;
            parts.suffix_len = suffix_len;
            if !matches!(length, Length::None) {
                parts.written = parts.written.with(Flags::LENGTH);
            }
        }
        Ok(parts)
    }

    /// Reads the flags, and returns where they end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn flags<const ALL: bool>(&mut self, parts: &mut Parts) -> usize {
        let mut flags = Flags::NONE;
        let mut repeated = Flags::NONE;
        let mut allowed = self.grammar.flags.as_bytes();
        while self.class::<ALL>() & Grammar::FLAG != 0 && self.length::<ALL>().is_none() {
            let byte = self.peek();
            if let FlagOrder::AsListed = self.grammar.flag_order {
                let Some(place) = position(allowed, byte) else { break };
                allowed = rest(allowed, place + (byte != b'0') as usize);
            }
            let flag = Flags::of(byte);
            repeated = repeated.with(flags.within(flag));
            flags = flags.with(flag);
            self.at += 1;
        }
        parts.written = flags;
        parts.repeated = repeated;
        self.at
    }

    #[inline]
    const fn count<const ALL: bool>(&mut self) -> Result<Count, Reason> {
        if ALL && self.peek() == b'*' && !matches!(self.grammar.stars, Stars::Malformed) {
            self.at += 1;
            return Ok(Count { number: tri!(self.argument_number()), is_star: true });
        }
        Ok(Count { number: self.number(), is_star: false })
    }

    #[inline]
    const fn precision<const ALL: bool>(&mut self) -> Result<Count, Reason> {
        if ALL && self.peek() == b'-' && self.grammar.lax_numbers {
            self.at += 1;
            self.number();
            return Ok(Count { number: 0, is_star: false });
        }
        self.count::<ALL>()
    }

    /// If a length modifier starts here, its size in bytes and its meaning.
    #[inline]
    const fn length<const ALL: bool>(&self) -> Option<(usize, Length)> {
        if self.class::<ALL>() & Grammar::STARTS_LENGTH == 0 {
            return None;
        }
        find_length(self.grammar, rest(self.format, self.at))
    }
}

#[cfg_attr(feature = "small", inline(never))]
#[cfg_attr(not(feature = "small"), inline)]
const fn find_length(grammar: &Grammar, text: &[u8]) -> Option<(usize, Length)> {
    let mut lengths = grammar.lengths;
    while let [(spelling, length, before), others @ ..] = lengths {
        let spelling = spelling.as_bytes();
        let mut len = 0;
        while len < spelling.len() && len < text.len() && spelling[len] == text[len] {
            len += 1;
        }
        if len == spelling.len()
            && (before.is_empty()
                || len < text.len() && position(before.as_bytes(), text[len]).is_some())
        {
            return Some((len, *length));
        }
        lengths = others;
    }
    None
}
