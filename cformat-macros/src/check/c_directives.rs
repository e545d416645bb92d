//! What `printf!` and `checked!` share: the directives of a literal for C's `printf`, and the C
//! type that each reads.

use cformat_syntax::{ArgKind, Conversion, Flags, Length, MAX_FIELD, Parsed, Parser};

use super::directives::parse;
use super::messages::{self, Audience};
use super::nul::Extent;
pub use crate::c_dialects::table::CInteger;
use crate::read::literal::Literal;
use crate::report::Reports;

/// The well-formed directives of `literal`. The others are reported. `bytes` are those of the
/// literal, in which the caller may have overwritten directives that are not C's.
pub fn parse_for_c(literal: &Literal, bytes: &[u8], reports: &mut Reports) -> Vec<Parsed> {
    // Only the size of the characters in `%ws` and `%hS` depends on the target, so they are checked
    // as `%ls` and `%lS`.
    let mut portable = bytes.to_vec();
    for at in microsofts_lengths(bytes) {
        portable[at] = b'l';
    }
    let parser = Parser::new(Audience::C.dialect().grammar, &portable, MAX_FIELD);
    let directives = parse(Audience::C, literal, parser, reports);
    for directive in directives.iter().filter(|directive| !is_in_c(literal, directive)) {
        messages::not_for_c(literal, directive).error(literal, reports);
    }
    directives
}

/// Where `bytes` have the `w` of `%ws` or `%wc`, or the `h` of `%hS` or `%hC`.
fn microsofts_lengths(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let parser = Parser::new(Audience::C.dialect().grammar, bytes, MAX_FIELD);
    // The parser knows no `%ws`, and stops at its `w`.
    let places =
        parser.map(|found| found.map_or_else(|bad| bad.span.end - 1, |one| one.span.end - 2));
    places.filter(|&at| {
        matches!(bytes[at..], [b'w', b's' | b'c' | b'S' | b'C', ..] | [b'h', b'S' | b'C', ..])
    })
}

/// Whether the grammar of C's own functions has the conversion and the length of `directive`.
fn is_in_c(literal: &Literal, directive: &Parsed) -> bool {
    let grammar = Audience::C.grammar();
    let length = &literal.bytes[..directive.span.end - 1];
    let length = &length[length.len() - usize::from(directive.length_len)..];
    grammar.letters().any(|letter| letter == char::from(directive.letter))
        && (length.is_empty()
            || depends_on_target(literal, directive)
            || grammar.lengths().any(|known| known.as_bytes() == length))
}

/// Whether a directive means one thing to glibc and another to Microsoft or Apple, as `%I64d`,
/// `%wf16d`, `%ws` and `%hS` do. A macro cannot know the target.
pub fn depends_on_target(literal: &Literal, directive: &Parsed) -> bool {
    let text = literal.text(directive.span.clone());
    text.contains('I') && !is_pri(literal, directive)
        || text.contains("wf")
        || microsofts_lengths(&literal.bytes).any(|at| directive.span.contains(&at))
}

/// Whether any directive of `literal` [`depends_on_target`].
pub fn has_target_directive(literal: &Literal) -> bool {
    let directives = parse_for_c(literal, &literal.bytes, &mut Reports::default());
    directives.iter().any(|directive| depends_on_target(literal, directive))
}

/// Whether the directive ends in a name of `<inttypes.h>`, such as `PRIu64`.
pub fn is_pri(literal: &Literal, directive: &Parsed) -> bool {
    literal.bytes[directive.span.end - 1] == b'>'
}

/// How far `directive` reads if its argument is a string.
pub fn extent(directive: &Parsed) -> Extent {
    match directive.entry.spec.precision() {
        _ if directive.entry.precision_from.is_some() => Extent::Star,
        Some(precision) => Extent::AtMost(precision),
        None => Extent::ToNul,
    }
}

/// The type as which C reads an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CType {
    Integer(CInteger),
    Double,
    String,
    WideString,
    Pointer,
    /// The pointer of a `%n`.
    Counter(CInteger),
}

impl CType {
    /// The type of the argument of a `*`.
    pub const STAR: Self = Self::Integer(CInteger::CInt);

    /// The type of the value of `directive`.
    pub fn of(directive: &Parsed) -> Self {
        let spec = directive.entry.spec;
        let named = match spec.length() {
            Length::Char => CInteger::CChar,
            Length::Short => CInteger::CShort,
            Length::None | Length::Bits32 => CInteger::CInt,
            Length::Long => CInteger::CLong,
            Length::Size => CInteger::CSize,
            _ => CInteger::CLongLong,
        };
        match (ArgKind::of(spec.conversion()), named) {
            // C passes a shorter integer as an `int`.
            (ArgKind::Char, _) | (ArgKind::Integer, CInteger::CChar | CInteger::CShort) => {
                Self::STAR
            }
            (ArgKind::Float, _) => Self::Double,
            (ArgKind::Text, CInteger::CInt) if !spec.has(Flags::UPPER) => Self::String,
            (ArgKind::Text, _) => Self::WideString,
            (ArgKind::Pointer, _) => Self::Pointer,
            _ if spec.conversion() == Conversion::Count => Self::Counter(named),
            _ => Self::Integer(named),
        }
    }
}
