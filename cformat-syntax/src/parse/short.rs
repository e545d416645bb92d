//! Looks up the directives that real formats nearly always have, in place of parsing them.

use core::num::NonZeroU32;

use super::cursor::Parser;
use crate::directive::{Entry, Parsed};
use crate::scan::rest;
use crate::spec::{Conversion, Flags, Length, Spec};
use crate::type_set::TypeSet;

impl Parser<'_> {
    /// The directive at `start`, if it is `%s %d %u %x %zu %lu %ld %lld`. It may have a one-digit
    /// `n$`, and an integer may have a `0` and a one-digit width. These are nine in ten of the
    /// directives in real programs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn short_form(&mut self, start: usize) -> Option<Parsed> {
        if !self.grammar.has_short_forms || matches!(self.is_named, Some(true)) {
            return None;
        }
        let mut at = start + 1;
        let mut number = None;
        if let [digit @ b'1'..=b'9', b'$', ..] = rest(self.format, at) {
            number = NonZeroU32::new((*digit - b'0') as u32);
            at += 2;
        }
        let mut width = 0;
        let mut written = Flags::NONE;
        if let [b'0', digit @ b'1'..=b'9', ..] = rest(self.format, at)
            && self.max_field >= 9
        {
            width = (*digit - b'0') as u32;
            written = Flags::ZERO.with(Flags::WIDTH);
            at += 2;
        }
        let (letter, conversion, length, length_len) = match rest(self.format, at) {
            [b's', ..] if width == 0 => (b's', Conversion::Text, Length::None, 0),
            [b'd', ..] => (b'd', Conversion::Signed, Length::None, 0),
            [b'u', ..] => (b'u', Conversion::Unsigned, Length::None, 0),
            [b'x', ..] => (b'x', Conversion::Hex, Length::None, 0),
            [b'z', b'u', ..] => (b'u', Conversion::Unsigned, Length::Size, 1),
            [b'l', b'u', ..] => (b'u', Conversion::Unsigned, Length::Long, 1),
            [b'l', b'd', ..] => (b'd', Conversion::Signed, Length::Long, 1),
            [b'l', b'l', b'd', ..] => (b'd', Conversion::Signed, Length::LongLong, 2),
            _ => return None,
        };
        let written = if length_len == 0 { written } else { written.with(Flags::LENGTH) };
        self.at = at + length_len as usize + 1;
        self.is_named = Some(false);
        Some(Parsed {
            entry: Entry {
                spec: Spec::new(conversion, written, length).with_numbers(width, 0),
                value: Some(self.argument(number)),
                width_from: None,
                precision_from: None,
            },
            span: start..self.at,
            letter,
            length_len,
            set: if letter == b's' { TypeSet::Texts } else { TypeSet::Integers },
            written,
            ignored: Flags::NONE,
            repeated: Flags::NONE,
        })
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::format;

    use crate::dialect::{LIST, libc};
    use crate::{Extensions, Parser};

    #[test]
    fn the_fast_path_finds_what_the_whole_parser_finds() {
        let numbers = ["", "1$", "9$", "0$", "10$"];
        let widths = ["", "0", "01", "09", "010", "00", "5"];
        let endings = ["s", "d", "u", "x", "X", "zu", "zd", "lu", "ld", "lld", "llu", "l", "z", ""];
        let hosts = [Extensions::NONE, Extensions::NONE.with_conversions("zd")];
        let mut short_forms = 0;
        for grammar in LIST.iter().map(|entry| entry.grammar).chain([&libc::GRAMMAR]) {
            for (before, number) in pairs(&["", "%d ", "%3$s", "%(a)s"], &numbers) {
                for (width, ending) in pairs(&widths, &endings) {
                    let format = format!("{before}%{number}{width}{ending}");
                    for (max_field, host) in pairs(&[0, 8, 9, 100], &hosts) {
                        let parser = Parser::new(grammar, format.as_bytes(), max_field);
                        let mut whole = parser.extended(host).with_names();
                        if !before.is_empty() {
                            whole.step();
                        }
                        let mut fast = whole.clone();
                        short_forms += usize::from(fast.clone().short_form(before.len()).is_some());
                        let Some(found) = fast.usual_at(before.len()) else { continue };
                        let expected = whole.step().unwrap().unwrap();
                        let state = |parsed, parser: Parser<'_>| {
                            format!("{parsed:?} {:?} {:?}", parser.place(), parser.is_named)
                        };
                        assert_eq!(state(found, fast), state(expected, whole), "{format}");
                    }
                }
            }
        }
        assert!(short_forms > 1000);
    }

    fn pairs<A: Copy, B: Copy>(one: &[A], other: &[B]) -> impl Iterator<Item = (A, B)> {
        one.iter().flat_map(move |&one| other.iter().map(move |&other| (one, other)))
    }
}
