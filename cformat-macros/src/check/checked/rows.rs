//! Reads the directives of a dialect whose table has rows.

use std::ops::Range;

use super::directive::{Directive, Pri, Read, complain};
use super::printf;
use crate::c_dialects::table::{Dialect, Fields, Kind, Row, Syntax};
use crate::check::messages::Message;
use crate::check::nul::Extent;
use crate::read::checked::CheckedCall;
use crate::read::literal::Literal;
use crate::report::{Reports, Warning};

pub fn directives(call: &CheckedCall, literal: &Literal, reports: &mut Reports) -> Vec<Directive> {
    let bytes = &literal.bytes;
    if let Some(at) = bytes.iter().position(|byte| !byte.is_ascii())
        && call.dialect.needs_ascii
    {
        let headline = format!("{} fails on a format that is not ASCII", call.dialect.title);
        Message::new(&(at..at + 1), headline)
            .help("pass that text as the argument of a `%s`")
            .error(literal, reports);
    }
    let mut directives = Vec::new();
    let mut at = 0;
    while let Some(len) = bytes[at..].iter().position(|&byte| byte == b'%') {
        let start = at + len;
        let declared = call.declarations.at_start_of(&bytes[start..]);
        let declared = declared.map(|declaration| Directive::declared(start, declaration));
        let Some(directive) = declared.or_else(|| read(call, literal, start, reports)) else {
            break;
        };
        at = directive.span.end;
        directives.push(directive);
    }
    directives
}

/// The directive at `start`, or `None` after an error.
fn read(
    call: &CheckedCall,
    literal: &Literal,
    start: usize,
    reports: &mut Reports,
) -> Option<Directive> {
    let dialect = call.dialect;
    let opening = Opening::read(dialect.syntax, &literal.bytes, start);
    if dialect.syntax == Syntax::Scanf
        && matches!(literal.bytes[opening.end..], [b'a', b's' | b'S' | b'[', ..])
    {
        // Which of the two it is depends on the symbol that the binding links.
        complain(
            literal,
            &(start..opening.end + 2),
            "stores a float in standard C, but a string in glibc",
        )
        .help("write `f` in place of the `a` for a float, or `m` for a string")
        .error(literal, reports);
        return None;
    }
    if let Some((row, directive)) = look_up(dialect, &opening, &literal.bytes) {
        if let Some(versions) = row.needs {
            complain(literal, &directive.span, &format!("needs {versions}"))
                .help("if you require that, write `#[allow(deprecated)]` on the function that calls it")
                .warn(Warning::Mistake, literal, reports);
        }
        return Some(directive);
    }
    let complaint = format!("is not a directive of {}", dialect.title);
    if let Some(relatives) = dialect.relatives.filter(|_| !call.names_dialect)
        && let Some(directive) = printf::directive_at(literal, start)
    {
        complain(literal, &directive.span, &complaint)
            .help(dialect.summary)
            .help(format!("for {relatives}, write `dialect = c,` before the call"))
            .warn(Warning::Mistake, literal, reports);
        return Some(directive);
    }
    let span = opening.likely_span(&literal.bytes);
    let help = match &literal.bytes[opening.end..span.end] {
        [.., b'[']
            if dialect.syntax == Syntax::Scanf
                && end_of_set(&literal.bytes, span.end).is_none() =>
        {
            "close the set with `]`"
        }
        [] => "to write a percent sign, write `%%`",
        _ => dialect.summary,
    };
    complain(literal, &span, &complaint).help(help).error(literal, reports);
    None
}

/// The first row that has the directive, and the directive as that row reads it.
fn look_up(
    dialect: &Dialect,
    opening: &Opening<'_>,
    bytes: &[u8],
) -> Option<(&'static Row, Directive)> {
    let pri = Pri::read(bytes, opening.end).filter(|_| dialect.syntax != Syntax::Scanf);
    let spelled = pri.as_ref().map(|pri| [pri.length.as_bytes(), &[pri.letter]].concat());
    let ending = spelled.as_deref().unwrap_or(&bytes[opening.end..]);
    let fields = opening.fields()?;
    let row = dialect.rows.iter().find(|row| {
        let letter = ending.strip_prefix(row.length.as_bytes()).and_then(<[u8]>::first);
        letter.is_some_and(|letter| row.letters.as_bytes().contains(letter))
            && opening.flags.iter().all(|flag| row.flags.as_bytes().contains(flag))
            && fields <= row.fields
    })?;
    let mut end = pri.as_ref().map_or(opening.end + row.length.len() + 1, |pri| pri.span.end);
    if bytes[end - 1] == b'[' {
        end = end_of_set(bytes, end)?;
    }
    let stars =
        [opening.width, opening.precision].into_iter().filter(|field| *field == Field::Star);
    let mut reads = Vec::from_iter(stars.map(|_| Read::next(Kind::Star)));
    if !opening.flags.contains(&b'*') {
        let widened = pri.as_ref().and_then(Pri::kind);
        let read = |&kind: &Kind| Read { kind: widened.unwrap_or(kind), index: opening.index };
        reads.extend(row.reads.iter().map(read));
    }
    if opening.index.is_some() && reads.is_empty() {
        return None;
    }
    Some((row, Directive { span: opening.start..end, reads, extent: opening.extent(), pri }))
}

/// The end of the set of `%[`, whose members start at `start`. The first member may be `]`.
fn end_of_set(bytes: &[u8], start: usize) -> Option<usize> {
    let second = start + usize::from(bytes.get(start) == Some(&b'^')) + 1;
    Some(second + bytes.get(second..)?.iter().position(|&byte| byte == b']')? + 1)
}

/// The part of a directive before its length.
struct Opening<'a> {
    start: usize,
    end: usize,
    /// The index of the argument that `n$` names.
    index: Option<usize>,
    flags: &'a [u8],
    width: Field,
    precision: Field,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Absent,
    /// A `.` with nothing after it.
    Empty,
    Number(usize),
    Star,
}

impl<'a> Opening<'a> {
    fn read(syntax: Syntax, bytes: &'a [u8], start: usize) -> Self {
        let mut rest = &bytes[start + 1..];
        let mut index = None;
        let mut after_number = rest;
        if syntax == Syntax::Scanf
            && let Field::Number(number @ 1..) = take_field(&mut after_number)
            && let Some(after) = after_number.strip_prefix(b"$")
        {
            index = Some(number - 1);
            rest = after;
        }
        let flags = match syntax {
            Syntax::Scanf => &rest[..usize::from(rest.starts_with(b"*"))],
            _ => &rest[..rest.iter().take_while(|byte| b"-+ #0'!,".contains(byte)).count()],
        };
        rest = &rest[flags.len()..];
        let width = take_field(&mut rest);
        let mut precision = Field::Absent;
        if let Some(after) = rest.strip_prefix(b".") {
            rest = after;
            precision = match take_field(&mut rest) {
                Field::Absent => Field::Empty,
                field => field,
            };
        }
        Self { start, end: bytes.len() - rest.len(), index, flags, width, precision }
    }

    /// What a row must allow for this width and precision. `None` if no row does.
    fn fields(&self) -> Option<Fields> {
        const TOO_LARGE: usize = i32::MAX as usize + 1;
        Some(match (self.width, self.precision) {
            (Field::Number(0 | TOO_LARGE..), _) | (_, Field::Number(TOO_LARGE..)) => return None,
            (Field::Star, _) | (_, Field::Star) => Fields::Stars,
            (Field::Absent, Field::Absent) => Fields::None,
            (Field::Number(1), Field::Absent) => Fields::WidthOfOne,
            (_, Field::Absent) => Fields::Width,
            _ => Fields::Digits,
        })
    }

    fn extent(&self) -> Extent {
        match self.precision {
            // With SQLite's `!`, the precision counts characters, so it does not bound the bytes.
            _ if self.flags.contains(&b'!') => Extent::ToNul,
            Field::Number(precision) => Extent::AtMost(precision),
            Field::Star => Extent::Star,
            // CPython takes a lone `.` for no precision.
            Field::Absent | Field::Empty => Extent::ToNul,
        }
    }

    /// What to quote of a directive that no row has: this opening, any length of C's, and a letter.
    fn likely_span(&self, bytes: &[u8]) -> Range<usize> {
        let rest = &bytes[self.end..];
        let mut len = rest.iter().take_while(|byte| b"hlLjzt".contains(byte)).count();
        if rest.starts_with(b"<PRI") {
            len = rest.iter().position(|&byte| byte == b'>').unwrap_or(0);
        }
        len += usize::from(rest.get(len).is_some_and(u8::is_ascii_graphic));
        self.start..self.end + len
    }
}

/// Takes a `*` or a number from the start of `rest`.
fn take_field(rest: &mut &[u8]) -> Field {
    if let Some(after) = rest.strip_prefix(b"*") {
        *rest = after;
        return Field::Star;
    }
    let len = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (digits, after) = rest.split_at(len);
    *rest = after;
    let append = |number: usize, digit: &u8| {
        number.saturating_mul(10).saturating_add(usize::from(digit - b'0'))
    };
    if digits.is_empty() { Field::Absent } else { Field::Number(digits.iter().fold(0, append)) }
}
