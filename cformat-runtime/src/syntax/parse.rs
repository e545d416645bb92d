//! The parser. It serves compile time and run time, and allocates nothing.
//!
//! ```text
//! directive = "%" [number "$"] {flag} [count] ["." [count]] [length] conversion
//! count     = number | "*" [number "$"]
//! ```
//!
//! The [`Grammar`] of a dialect says which flags, lengths and conversions there are, and whether it
//! has `$` and `*`.

use core::fmt;
use core::num::NonZeroU32;
use core::ops::Range;

use super::{
    ArgKind, Consumes, FlagOrder, Flags, Grammar, Length, Numbering, Row, Spec, Stars, Takes,
};

/// A well-formed directive.
#[derive(Clone, Debug)]
pub struct Directive {
    /// What it asks for. A `*` is still to be filled in.
    pub spec: Spec,
    /// Its bytes in the format.
    pub span: Range<usize>,
    /// The argument that it prints, counted from 1.
    pub value: Option<NonZeroU32>,
    /// The argument that gives the width.
    pub width_from: Option<NonZeroU32>,
    /// The argument that gives the precision.
    pub precision_from: Option<NonZeroU32>,
    /// The larger of the width and the precision as written, also if the conversion ignores them.
    pub largest: u32,
    /// The number of bytes of its length modifier.
    pub length_len: u8,
    /// The types that a literal accepts for the value.
    pub takes: Takes,
    /// The parts that are written.
    pub written: Flags,
    /// Those that are written and have no effect on this conversion.
    pub ignored: Flags,
    /// The flags that are written more than once.
    pub repeated: Flags,
}

/// One use of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    /// Counted from 0.
    pub index: usize,
    /// What is made of it.
    pub kind: ArgKind,
}

impl Directive {
    /// The arguments that it reads: width, precision, value.
    pub fn uses(&self) -> impl Iterator<Item = Use> + Clone + use<> {
        let value = (self.value, ArgKind::of(self.spec.conversion));
        [(self.width_from, ArgKind::Integer), (self.precision_from, ArgKind::Integer), value]
            .into_iter()
            .filter_map(|(number, kind)| Some(Use { index: number?.get() as usize - 1, kind }))
    }
}

/// A directive that the grammar does not allow.
#[derive(Clone, Debug)]
pub struct Malformed {
    /// From the `%` through the character at fault. Parsing goes on after it.
    pub span: Range<usize>,
    /// What is wrong.
    pub reason: Reason,
}

/// What is wrong with a directive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The format ends inside it.
    Unfinished,
    /// Not a conversion of this dialect.
    Conversion(char),
    /// A flag after the width, or out of the dialect's order.
    MisplacedFlag(char),
    /// A length that does not exist, or not before this conversion.
    Length,
    /// `0$`.
    ArgumentZero,
    /// `n$` where it cannot stand.
    Number,
    /// `*` where it cannot stand.
    Star,
    /// Parts that the dialect forbids for this conversion.
    Forbidden(Flags, char),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unfinished => f.write_str("the format ends before the conversion"),
            Self::Conversion(char) if char.is_control() => {
                write!(f, "`{}` is not a conversion", char.escape_default())
            }
            Self::Conversion(char) => write!(f, "`{char}` is not a conversion"),
            Self::MisplacedFlag(char) => write!(f, "the flag `{char}` is out of place"),
            Self::Length => f.write_str("the length modifier is not valid here"),
            Self::ArgumentZero => f.write_str("arguments are numbered from 1"),
            Self::Number => f.write_str("an argument number is not allowed here"),
            Self::Star => f.write_str("`*` is not allowed here"),
            Self::Forbidden(parts, letter) => {
                write!(f, "`%{letter}` takes no ")?;
                match Flags::LETTERS.iter().find(|&&flag| parts.has(Flags::of(flag))) {
                    Some(&flag) => write!(f, "`{}` flag", char::from(flag)),
                    None if parts.has(Flags::WIDTH) => f.write_str("width"),
                    None => f.write_str("precision"),
                }?;
                f.write_str(" in this dialect")
            }
        }
    }
}

/// A width or a precision, as written.
#[derive(Clone, Copy)]
struct Count {
    /// `None` without digits.
    number: Option<u32>,
    /// A `*`, perhaps with the number of its argument.
    star: Option<Option<NonZeroU32>>,
}

impl Count {
    const ABSENT: Self = Self { number: None, star: None };

    #[inline(always)]
    fn is_absent(self) -> bool {
        self.number.is_none() && self.star.is_none()
    }
}

/// What stands between the `%` and the conversion.
#[derive(Clone, Copy)]
struct Parts {
    number: Option<NonZeroU32>,
    written: Flags,
    repeated: Flags,
    width: Count,
    precision: Count,
    length: Length,
    length_len: u8,
}

impl Parts {
    const NONE: Self = Self {
        number: None,
        written: Flags::NONE,
        repeated: Flags::NONE,
        width: Count::ABSENT,
        precision: Count::ABSENT,
        length: Length::None,
        length_len: 0,
    };
}

/// The directives of a format. What lies between their spans is text.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    grammar: &'a Grammar,
    format: &'a [u8],
    at: usize,
    /// How many arguments the running count has passed.
    consumed: u32,
}

impl Iterator for Parser<'_> {
    type Item = Result<Directive, Malformed>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let start = self.at + self.format.get(self.at..)?.iter().position(|&byte| byte == b'%')?;
        self.at = start + 1;
        Some(self.directive(start).map_err(|reason| Malformed { span: start..self.at, reason }))
    }
}

impl<'a> Parser<'a> {
    /// Starts at the beginning of `format`.
    #[inline(always)]
    pub fn new(grammar: &'a Grammar, format: &'a [u8]) -> Self {
        Self { grammar, format, at: 0, consumed: 0 }
    }

    #[inline(always)]
    fn directive(&mut self, start: usize) -> Result<Directive, Reason> {
        // Most directives are a bare conversion, for which most of the work folds away.
        if (1..=Grammar::ROW).contains(&self.class()) {
            return self.conversion(start, Parts::NONE);
        }
        let parts = self.parts()?;
        self.conversion(start, parts)
    }

    #[inline(always)]
    fn parts(&mut self) -> Result<Parts, Reason> {
        let (start, mut parts) = (self.at, Parts::NONE);
        (parts.written, parts.repeated) = self.flags();
        parts.width = self.count()?;
        // What was read as a width was an argument number.
        if self.grammar.numbering != Numbering::Malformed && self.peek() == b'$' {
            self.at = start;
            parts.number = self.argument_number()?;
            (parts.written, parts.repeated) = self.flags();
            parts.width = self.count()?;
        }
        if !parts.width.is_absent() {
            parts.written = parts.written.with(Flags::WIDTH);
        }
        if self.eat(b'.') {
            parts.written = parts.written.with(Flags::PRECISION);
            parts.precision = self.precision()?;
        }
        if let Some((len, length)) = self.length() {
            (self.at, parts.length_len) = (self.at + len, len as u8);
            (parts.length, parts.written) = (length, parts.written.with(Flags::LENGTH));
        }
        Ok(parts)
    }

    /// Reads the conversion, and applies its row of the grammar to the parts.
    #[inline(always)]
    fn conversion(&mut self, start: usize, parts: Parts) -> Result<Directive, Reason> {
        let Parts { number, written, repeated, width, mut precision, length, length_len } = parts;
        let (letter, row) = (self.peek(), usize::from(self.class() & Grammar::ROW));
        let Some(row) = self.grammar.rows.get(row.wrapping_sub(1)) else {
            let (len, reason) = diagnose(self.grammar, self.format.get(self.at..).unwrap_or(&[]));
            self.at += len;
            return Err(reason);
        };
        self.at += 1;
        if written.has(row.forbids) {
            return Err(Reason::Forbidden(written.within(row.forbids), letter.into()));
        }

        let heeds = if row.lengths.has(length) { row.heeds.with(Flags::LENGTH) } else { row.heeds };
        let mut flags = written.within(heeds).with(row.adds);
        if letter.is_ascii_uppercase() {
            flags = flags.with(Flags::UPPER);
        }
        if flags.has(Flags::PRECISION) && precision.is_absent() {
            match row.bare_dot {
                Some(meaning) => precision.number = Some(meaning.into()),
                None => flags = flags.without(Flags::PRECISION),
            }
        }
        let prints = self.prints(row, written, number);
        let (width, width_from) = self.bind(width, prints);
        let (precision, precision_from) = self.bind(precision, prints);
        let value = prints.then(|| self.argument(number));
        Ok(Directive {
            spec: Spec {
                length: if flags.has(Flags::LENGTH) { length } else { row.implied },
                flags,
                ..Spec::plain(row.conversion)
            }
            .with_numbers(width, precision),
            span: start..self.at,
            value,
            width_from,
            precision_from,
            largest: width.max(precision),
            length_len,
            takes: row.takes,
            written,
            ignored: written.without(heeds),
            repeated,
        })
    }

    /// The next byte. NUL, which is no part of any directive, stands for the end.
    #[inline(always)]
    fn peek(&self) -> u8 {
        self.format.get(self.at).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn class(&self) -> u8 {
        self.grammar.classes[usize::from(self.peek())]
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        if found {
            self.at += 1;
        }
        found
    }

    /// Reads digits. Too large a number saturates, and so is past every limit.
    #[inline(always)]
    fn number(&mut self) -> u32 {
        let mut number = 0;
        while self.peek().is_ascii_digit() {
            number = (number * 10 + u64::from(self.peek() - b'0')).min(u32::MAX.into());
            self.at += 1;
        }
        number as u32
    }

    #[inline(always)]
    fn argument_number(&mut self) -> Result<Option<NonZeroU32>, Reason> {
        let start = self.at;
        let known = self.grammar.numbering != Numbering::Malformed;
        if known && self.peek().is_ascii_digit() && !(self.grammar.lax_numbers && self.eat(b'0')) {
            let number = self.number();
            if self.eat(b'$') {
                return NonZeroU32::new(number).map(Some).ok_or(Reason::ArgumentZero);
            }
        }
        self.at = start;
        Ok(None)
    }

    /// The flags, and those of them that are repeated.
    #[inline(always)]
    fn flags(&mut self) -> (Flags, Flags) {
        let (mut flags, mut repeated) = (Flags::NONE, Flags::NONE);
        let mut still_allowed = self.grammar.flags.as_bytes();
        while self.class() & Grammar::FLAG != 0 && self.length().is_none() {
            let byte = self.peek();
            if let FlagOrder::AsListed = self.grammar.flag_order {
                let Some(place) = still_allowed.iter().position(|&flag| flag == byte) else {
                    break;
                };
                still_allowed = &still_allowed[place + usize::from(byte != b'0')..];
            }
            let flag = Flags::of(byte);
            (flags, repeated) = (flags.with(flag), repeated.with(flags.within(flag)));
            self.at += 1;
        }
        (flags, repeated)
    }

    #[inline(always)]
    fn count(&mut self) -> Result<Count, Reason> {
        Ok(if self.peek().is_ascii_digit() {
            Count { number: Some(self.number()), star: None }
        } else if self.grammar.stars != Stars::Malformed && self.eat(b'*') {
            Count { number: None, star: Some(self.argument_number()?) }
        } else {
            Count::ABSENT
        })
    }

    #[inline(always)]
    fn precision(&mut self) -> Result<Count, Reason> {
        if self.grammar.lax_numbers && self.eat(b'-') {
            self.number();
            return Ok(Count { number: Some(0), star: None });
        }
        self.count()
    }

    /// The length that starts here, and the number of its bytes.
    #[inline(always)]
    fn length(&self) -> Option<(usize, Length)> {
        if self.class() & Grammar::STARTS_LENGTH == 0 {
            return None;
        }
        find_length(self.grammar, self.format.get(self.at..)?)
    }

    #[inline(always)]
    fn prints(&self, row: &Row, written: Flags, number: Option<NonZeroU32>) -> bool {
        match row.consumes {
            Consumes::Always => true,
            Consumes::Never => false,
            Consumes::WhenAsked => written.has(Flags::ALT) || number.is_some(),
        }
    }

    /// A count as its number, or as the argument that gives it.
    #[inline(always)]
    fn bind(&mut self, count: Count, prints: bool) -> (u32, Option<NonZeroU32>) {
        match count.star {
            Some(number) if prints || self.grammar.stars == Stars::Consume => {
                (0, Some(self.argument(number)))
            }
            _ => (count.number.unwrap_or(0), None),
        }
    }

    #[inline(always)]
    fn argument(&mut self, number: Option<NonZeroU32>) -> NonZeroU32 {
        let next = NonZeroU32::MIN.saturating_add(self.consumed);
        if number.is_none() || self.grammar.numbering == Numbering::Advances {
            self.consumed = next.get();
        }
        number.unwrap_or(next)
    }
}

#[inline]
fn find_length(grammar: &Grammar, rest: &[u8]) -> Option<(usize, Length)> {
    grammar.lengths.iter().find_map(|&(spelling, length, before)| {
        let len = spelling.len();
        let spelled = spelling.bytes().eq(rest.iter().copied().take(len));
        let followed = || rest.get(len).is_some_and(|next| before.as_bytes().contains(next));
        (spelled && (before.is_empty() || followed())).then_some((len, length))
    })
}

/// Why `rest` does not start with a conversion, and how many of its bytes are at fault.
#[cold]
fn diagnose(grammar: &Grammar, rest: &[u8]) -> (usize, Reason) {
    let Some(&byte) = rest.first() else {
        return (0, Reason::Unfinished);
    };
    let first = rest[..rest.len().min(4)].utf8_chunks().next();
    let Some(char) = first.and_then(|part| part.valid().chars().next()) else {
        return (1, Reason::Conversion(char::REPLACEMENT_CHARACTER));
    };
    let class = grammar.classes[usize::from(byte)];
    let reason = match char {
        _ if class & Grammar::STARTS_LENGTH != 0 => Reason::Length,
        _ if class & Grammar::FLAG != 0 => Reason::MisplacedFlag(char),
        '$' => Reason::Number,
        '*' => Reason::Star,
        _ => Reason::Conversion(char),
    };
    (char.len_utf8(), reason)
}
