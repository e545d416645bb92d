//! The parser. It is `const`, runs both at compile time and at run time, and allocates nothing.
//!
//! ```text
//! directive = "%" [number "$" | "(" name ")"] {flag} [count] ["." [count]] (ending | "<PRIu64>")
//! ending    = [length] conversion
//! count     = number | "*" [number "$"]
//! ```
//!
//! The [`Grammar`] of a dialect says which flags, lengths and conversions there are, and whether it has `$` and
//! `*`. A caller may add named directives and its own conversions, with `Extensions`.

use core::mem::replace;
use core::num::NonZeroU32;

use crate::SMALL;
use crate::directive::{Entry, Parsed};
use crate::extensions::Extensions;
use crate::grammar::{Consumes, FlagOrder, Grammar, Numbering, Row, Stars};
use crate::malformed::{Malformed, Reason};
use crate::name::{PRI, pri, skip_name};
use crate::scan::{argument_number, find_percent, first_char, number, position, rest};
use crate::spec::{Flags, Length, Spec};

/// Stands in for the `?` operator, which a `const fn` cannot use.
macro_rules! tri {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(reason) => return Err(reason),
        }
    };
}

/// A width or a precision, as written.
#[derive(Clone, Copy)]
struct Count {
    /// The written number, or the `n` of `*n$`. Zero if there is neither.
    number: u32,
    is_star: bool,
}

/// What stands between the `%` and the conversion.
#[derive(Clone, Copy)]
struct Parts {
    number: Option<NonZeroU32>,
    written: Flags,
    repeated: Flags,
    width: Count,
    precision: Count,
    /// Whether the `.` has nothing after it.
    is_bare_dot: bool,
    length: Length,
    length_len: u8,
    /// The number of bytes after the conversion, as in `<PRIu64>`.
    suffix_len: u8,
    is_named: bool,
}

impl Parts {
    const NONE: Self = Self {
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

/// An iterator over the directives of a format. Whatever lies between their spans is literal text.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    grammar: &'a Grammar,
    format: &'a [u8],
    at: usize,
    /// How many arguments have been taken in sequence. The next unnumbered directive or `*` takes the one after
    /// those.
    consumed: u32,
    max_field: u32,
    extensions: Extensions,
    /// Whether this format takes its arguments by name. `None` until the first directive that takes an argument.
    is_named: Option<bool>,
}

impl Iterator for Parser<'_> {
    type Item = Result<Parsed, Malformed>;

    fn next(&mut self) -> Option<Self::Item> {
        self.step()
    }
}

impl<'a> Parser<'a> {
    /// Starts at the beginning of `format`. A directive whose width or precision is above `max_field` gets
    /// [`Flags::PAST_LIMIT`].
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

    /// The byte offset and the number of arguments taken so far. For a format without names, that is all the state
    /// that `resumed` needs.
    pub const fn place(&self) -> (usize, u32) {
        (self.at, self.consumed)
    }

    /// Continues from a saved [`place`](Self::place). A parser that is rebuilt this way, unlike a stored one, lets
    /// the optimiser fold its constant fields.
    #[must_use]
    pub const fn resumed(self, (at, consumed): (usize, u32)) -> Self {
        Self { at, consumed, ..self }
    }

    /// The whole format.
    pub const fn format(&self) -> &'a [u8] {
        self.format
    }

    /// The next directive.
    #[inline(never)]
    pub const fn step(&mut self) -> Option<Result<Parsed, Malformed>> {
        self.step_inline()
    }

    /// Like `step`, but inlined, so that the lookups in a constant grammar fold away.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step_inline(&mut self) -> Option<Result<Parsed, Malformed>> {
        let Some(start) = find_percent(self.format, self.at) else { return None };
        self.at = start + 1;
        Some(match self.directive::<true>(start) {
            Ok(parsed) => Ok(parsed),
            Err(reason) => Err(Malformed { span: start..self.at, reason }),
        })
    }

    /// A fast path for the directive whose `%` is at `start`, which inlines only the parsing that most directives
    /// need. For any other directive it returns `None`, and leaves the parser at `start` for [`step`](Self::step).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn usual_at(&mut self, start: usize) -> Option<Parsed> {
        self.at = start + 1;
        if self.extensions.letters == 0
            && let Ok(parsed) = self.directive::<false>(start)
        {
            return Some(parsed);
        }
        self.at = start;
        None
    }

    /// Assigns an argument to each `*` of the malformed directive that was just read, which begins at `start`.
    /// glibc consumes those arguments before it looks at the conversion.
    pub const fn take_stars(&mut self, start: usize) -> [Option<NonZeroU32>; 2] {
        let (mut stars, mut at) = ([None; 2], start);
        // The directive's last byte is where the conversion should be, so a `*` there takes no argument.
        while at + 1 < self.at && at < self.format.len() {
            at += 1;
            if self.format[at - 1] == b'*' {
                let number = NonZeroU32::new(argument_number(self.format, at).0);
                stars[stars[0].is_some() as usize] = Some(self.argument(number));
            }
        }
        stars
    }

    /// Parses the directive whose `%` is at `start`. With `ALL` false this is the fast path: it fails on a `*`, a
    /// name or a host's conversion, and the `Reason` of any error is not to be trusted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn directive<const ALL: bool>(&mut self, start: usize) -> Result<Parsed, Reason> {
        // Most directives are a bare conversion, which in a translation follows an `n$`. For those, `bare` is
        // nearly constant, and most of the work in `conversion` folds away.
        let mut bare = Parts::NONE;
        if let (false, [digit @ b'1'..=b'9', b'$', ..]) = (SMALL, rest(self.format, self.at))
            && self.has_numbers()
        {
            (self.at, bare.number) = (self.at + 2, NonZeroU32::new((*digit - b'0') as u32));
        }
        if !SMALL && matches!(self.class::<ALL>(), 1..=Grammar::ROW) {
            return self.conversion::<ALL>(start, bare);
        }
        self.at = start + 1;
        let parts = tri!(self.parts::<ALL>());
        self.conversion::<ALL>(start, parts)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn parts<const ALL: bool>(&mut self) -> Result<Parts, Reason> {
        let (start, mut parts) = (self.at, Parts::NONE);
        if ALL && self.peek() == b'(' && (self.extensions.names || self.grammar.has_names) {
            let (len, name) = skip_name(rest(self.format, start));
            (self.at, parts.is_named) = (start + len, true);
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
            (parts.written, parts.is_bare_dot) =
                (parts.written.with(Flags::PRECISION), self.at == digits_at);
        }
        if let Some((len, length)) = self.length::<ALL>() {
            (self.at, parts.length_len) = (self.at + len, len as u8);
            (parts.length, parts.written) = (length, parts.written.with(Flags::LENGTH));
        } else if ALL
            && self.peek() == b'<'
            && self.grammar.has_pri
            && let Some((length, suffix_len)) = pri(rest(self.format, self.at))
        {
            (self.at, parts.length, parts.suffix_len) = (self.at + PRI.len(), length, suffix_len);
            if !matches!(length, Length::None) {
                parts.written = parts.written.with(Flags::LENGTH);
            }
        }
        Ok(parts)
    }

    /// Reads the conversion, and applies its row of the grammar to the parts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn conversion<const ALL: bool>(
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
        let (letter, row) =
            (self.peek(), ((self.class::<ALL>() & Grammar::ROW) as usize).wrapping_sub(1));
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
                spec: spec.with_numbers((width, precision)),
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

    /// The next byte, or NUL at the end of the format. NUL is never a flag, a length or a conversion.
    const fn peek(&self) -> u8 {
        if self.at < self.format.len() { self.format[self.at] } else { 0 }
    }

    #[inline]
    const fn class<const ALL: bool>(&self) -> u8 {
        let byte = self.peek();
        // No grammar has as many rows as `Grammar::ROW`, so `conversion` falls back to `Row::HOST`.
        if ALL && self.extensions.is_conversion(byte) {
            Grammar::ROW
        } else {
            self.grammar.classes[byte as usize]
        }
    }

    #[inline]
    const fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        if found {
            self.at += 1;
        }
        found
    }

    /// Reads a decimal number. One that overflows saturates, and so exceeds every limit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn number(&mut self) -> u32 {
        let (number, end) = number(self.format, self.at);
        self.at = end;
        number
    }

    const fn has_numbers(&self) -> bool {
        !matches!(self.grammar.numbering, Numbering::Malformed)
    }

    /// Reads `n$`. Zero if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn argument_number(&mut self) -> Result<u32, Reason> {
        let is_flag = self.grammar.lax_numbers && self.peek() == b'0';
        if !self.has_numbers() || is_flag {
            return Ok(0);
        }
        let (number, end) = argument_number(self.format, self.at);
        let is_zero = replace(&mut self.at, end) < end && number == 0;
        if is_zero { Err(Reason::ArgumentZero) } else { Ok(number) }
    }

    /// Reads the flags, and returns where they end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn flags<const ALL: bool>(&mut self, parts: &mut Parts) -> usize {
        let (mut flags, mut repeated) = (Flags::NONE, Flags::NONE);
        let mut allowed = self.grammar.flags.as_bytes();
        while self.class::<ALL>() & Grammar::FLAG != 0 && self.length::<ALL>().is_none() {
            let byte = self.peek();
            if let FlagOrder::AsListed = self.grammar.flag_order {
                let Some(place) = position(allowed, byte) else { break };
                allowed = rest(allowed, place + (byte != b'0') as usize);
            }
            let flag = Flags::of(byte);
            (flags, repeated) = (flags.with(flag), repeated.with(flags.within(flag)));
            self.at += 1;
        }
        (parts.written, parts.repeated) = (flags, repeated);
        self.at
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn count<const ALL: bool>(&mut self) -> Result<Count, Reason> {
        if ALL && self.peek() == b'*' && !matches!(self.grammar.stars, Stars::Malformed) {
            self.at += 1;
            return Ok(Count { number: tri!(self.argument_number()), is_star: true });
        }
        Ok(Count { number: self.number(), is_star: false })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn precision<const ALL: bool>(&mut self) -> Result<Count, Reason> {
        if ALL && self.peek() == b'-' && self.grammar.lax_numbers {
            self.at += 1;
            self.number();
            return Ok(Count { number: 0, is_star: false });
        }
        self.count::<ALL>()
    }

    /// If a length modifier starts here, its size in bytes and its meaning.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn length<const ALL: bool>(&self) -> Option<(usize, Length)> {
        if self.class::<ALL>() & Grammar::STARTS_LENGTH == 0 {
            return None;
        }
        find_length(self.grammar, rest(self.format, self.at))
    }

    /// Resolves a width or precision to its written number, or for a `*` to the argument that supplies it.
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[inline]
    const fn argument(&mut self, number: Option<NonZeroU32>) -> NonZeroU32 {
        let next = NonZeroU32::MIN.saturating_add(self.consumed);
        if number.is_none() || matches!(self.grammar.numbering, Numbering::Advances) {
            self.consumed = next.get();
        }
        if let Some(number) = number { number } else { next }
    }
}

#[cfg_attr(feature = "small", inline(never))]
#[cfg_attr(not(feature = "small"), inline)]
const fn find_length(grammar: &Grammar, text: &[u8]) -> Option<(usize, Length)> {
    let mut lengths = grammar.lengths;
    while let [(spelling, length, before), others @ ..] = lengths {
        let (spelling, mut len) = (spelling.as_bytes(), 0);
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
