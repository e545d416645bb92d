//! Reads the conversion letter, and applies its row of the grammar to the parts before it.

use core::num::NonZeroU32;

use super::cursor::Parser;
use super::written::{Count, Parts};
use crate::directive::{Entry, Parsed};
use crate::grammar::{Consumes, Grammar, Row, Stars};
use crate::malformed::Reason;
use crate::scan::{first_char, rest};
use crate::spec::{Flags, Spec};

impl Parser<'_> {
    /// Finishes the directive whose `%` is at `start`. Drops the parts that its conversion ignores,
    /// and assigns its arguments.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn conversion<const ALL: bool>(
        &mut self,
        start: usize,
        parts: Parts,
    ) -> Result<Parsed, Reason> {
        let Parts {
            number,
            written,
            repeated,
            width,
            mut precision,
            is_bare_dot,
            length,
            length_len,
            suffix_len,
            is_named,
        } = parts;
        let letter = self.peek();
        let row = ((self.class::<ALL>() & Grammar::ROW) as usize).wrapping_sub(1);
        let row = if row < self.grammar.rows.len() {
            &self.grammar.rows[row]
        } else if !ALL {
            return Err(Reason::Unfinished);
        } else if self.extensions.is_conversion(letter) {
            &Row::HOST
        } else {
            let (len, reason) = diagnose(self.grammar, rest(self.format, self.at));
            self.at += len;
            return Err(reason);
        };
        self.at += 1 + suffix_len as usize;
        if written.has(row.forbids) {
            return Err(Reason::Forbidden(written.within(row.forbids), letter as char));
        }

        let heeds = if row.lengths.has(length) { row.heeds.with(Flags::LENGTH) } else { row.heeds };
        let mut flags = written.within(heeds).with(row.adds);
        flags = flags.with(if letter.is_ascii_uppercase() { Flags::UPPER } else { Flags::NONE });
        if is_bare_dot && heeds.has(Flags::PRECISION) {
            match row.bare_dot {
                Some(meaning) => precision.number = meaning as u32,
                None => flags = flags.without(Flags::PRECISION),
            }
        }
        let prints = match row.consumes {
            Consumes::Always => true,
            Consumes::Never => false,
            Consumes::WhenAsked => written.has(Flags::ALT) || number.is_some() || is_named,
        };
        if is_named && !prints {
            return Err(Reason::Forbidden(Flags::NAMED, letter as char));
        } else if is_named && (width.is_star || precision.is_star) {
            return Err(Reason::Star);
        } else if prints || width.is_star || precision.is_star {
            if matches!(self.is_named, Some(before) if before != is_named) {
                return Err(Reason::Mixed);
            }
            self.is_named = Some(is_named);
        }
        flags = flags.with(if is_named { Flags::NAMED } else { Flags::NONE });
        let (width, width_from) = self.bind(width, prints, &mut flags);
        let (precision, precision_from) = self.bind(precision, prints, &mut flags);
        let value = if prints { Some(self.argument(number)) } else { None };
        let length = if written.within(heeds).has(Flags::LENGTH) { length } else { row.implied };
        let spec = Spec::new(row.conversion, flags, length);
        let width = if flags.has(Flags::WIDTH) { width } else { 0 };
        let precision = if flags.has(Flags::PRECISION) { precision } else { 0 };
        Ok(Parsed {
            entry: Entry {
                spec: spec.with_numbers(width, precision),
                value,
                width_from,
                precision_from,
            },
            span: start..self.at,
            letter,
            length_len,
            set: row.set,
            written,
            ignored: written.without(heeds),
            repeated,
        })
    }

    /// Resolves a width or precision to its written number, or for a `*` to the argument that
    /// supplies it.
    #[inline]
    const fn bind(
        &mut self,
        count: Count,
        prints: bool,
        flags: &mut Flags,
    ) -> (u32, Option<NonZeroU32>) {
        if !count.is_star {
            *flags = flags.with(if count.number > self.max_field {
                Flags::PAST_LIMIT
            } else {
                Flags::NONE
            });
            return (count.number, None);
        }
        if !prints && matches!(self.grammar.stars, Stars::ConsumeWithValue) {
            return (0, None);
        }
        *flags = flags.with(Flags::STARS);
        (0, Some(self.argument(NonZeroU32::new(count.number))))
    }
}

/// Why `text` does not start with a conversion, and how many of its bytes are at fault.
#[cfg_attr(not(feature = "small"), cold)]
#[cfg_attr(feature = "small", inline(always))]
const fn diagnose(grammar: &Grammar, text: &[u8]) -> (usize, Reason) {
    let [byte, ..] = *text else {
        return (0, Reason::Unfinished);
    };
    let Some(char) = first_char(text) else {
        return (1, Reason::Conversion(char::REPLACEMENT_CHARACTER));
    };
    let class = grammar.classes[byte as usize];
    let reason = match char {
        _ if class & Grammar::STARTS_LENGTH != 0 => Reason::Length,
        _ if class & Grammar::FLAG != 0 => Reason::MisplacedFlag(char),
        '$' => Reason::Number,
        '*' => Reason::Star,
        _ => Reason::Conversion(char),
    };
    (char.len_utf8(), reason)
}
