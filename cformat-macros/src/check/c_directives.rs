//! What `printf!` and `checked!` share: the checks of a literal for a C function, and the C type that a directive reads.

use cformat_syntax::{ArgKind, Conversion, Flags, Length, MAX_FIELD, Parsed, Parser};

use super::directives::{has_arguments, parse, report_unused};
use super::messages::{self, Audience};
use crate::read::c_format::{CLiteral, is_pointer_without_nul};
use crate::read::literal::Literal;
use crate::read::tokens::Expr;
use crate::report::{Place, Reports};

/// The directives of each of `originals`. The list is cut short at the first original with an error.
///
/// An argument is unused only if no original takes it, and only if `are_all` says that the format has no other values.
pub fn check_originals(
    originals: &[&CLiteral],
    are_all: bool,
    args: &[Expr],
    reports: &mut Reports,
) -> Vec<Vec<Parsed>> {
    let (mut used, mut all) = (vec![false; args.len()], Vec::new());
    for CLiteral { literal, .. } in originals {
        let directives = parse_for_c(literal, reports);
        if reports.has_errors() || !has_arguments(literal, &directives, &mut used, reports) {
            return all;
        }
        report_strings_without_nul(&directives, args, reports);
        all.push(directives);
    }
    if let Some((original, directives)) = originals.last().zip(all.last()).filter(|_| are_all) {
        report_unused(Audience::C, args, &original.literal, directives, &used, reports);
    }
    all
}

/// Reports each argument such as `"text".as_ptr()` for a `%s` that has no precision, and so reads up to a NUL.
fn report_strings_without_nul(directives: &[Parsed], args: &[Expr], reports: &mut Reports) {
    let reads_to_nul =
        |one: &&Parsed| CType::of(one) == CType::String && !one.entry.spec.has(Flags::PRECISION);
    let uses = directives.iter().filter(reads_to_nul).flat_map(|one| one.entry.uses());
    for arg in uses.filter(|one| one.kind == ArgKind::Text).map(|one| &args[one.index]) {
        if is_pointer_without_nul(arg) {
            reports.error(Place::of(arg), messages::NO_NUL);
        }
    }
}

fn parse_for_c(literal: &Literal, reports: &mut Reports) -> Vec<Parsed> {
    // Only the size of the characters in `%ws` and `%hS` depends on the target, so they are checked as `%ls` and `%lS`.
    let mut bytes = literal.bytes.clone();
    for at in microsofts_lengths(literal) {
        bytes[at] = b'l';
    }
    let parser = Parser::new(Audience::C.dialect().grammar, &bytes, MAX_FIELD);
    let directives = parse(Audience::C, literal, parser, reports);
    for directive in directives.iter().filter(|directive| !is_in_c(literal, directive)) {
        messages::not_for_c(literal, directive).error(literal, reports);
    }
    directives
}

/// Where `literal` has the `w` of `%ws` or `%wc`, or the `h` of `%hS` or `%hC`.
fn microsofts_lengths(literal: &Literal) -> impl Iterator<Item = usize> {
    let parser = Parser::new(Audience::C.dialect().grammar, &literal.bytes, MAX_FIELD);
    // The parser knows no `%ws`, and stops at its `w`.
    let places =
        parser.map(|found| found.map_or_else(|bad| bad.span.end - 1, |one| one.span.end - 2));
    places.filter(|&at| {
        matches!(
            literal.bytes[at..],
            [b'w', b's' | b'c' | b'S' | b'C', ..] | [b'h', b'S' | b'C', ..]
        )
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

/// Whether a directive means one thing to glibc and another to Microsoft or Apple, as `%I64d`, `%wf16d`, `%ws` and `%hS`
/// do. A macro cannot know the target.
pub fn depends_on_target(literal: &Literal, directive: &Parsed) -> bool {
    let text = literal.text(directive.span.clone());
    text.contains('I') && !is_pri(literal, directive)
        || text.contains("wf")
        || microsofts_lengths(literal).any(|at| directive.span.contains(&at))
}

/// Whether any directive of `literal` [`depends_on_target`].
pub fn has_target_directive(literal: &Literal) -> bool {
    let directives = parse_for_c(literal, &mut Reports::default());
    directives.iter().any(|directive| depends_on_target(literal, directive))
}

/// Whether the directive ends in a name of `<inttypes.h>`, such as `PRIu64`.
pub fn is_pri(literal: &Literal, directive: &Parsed) -> bool {
    literal.bytes[directive.span.end - 1] == b'>'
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

/// Each has a type of this name in `cformat-ffi`, which knows its size on the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::enum_variant_names, reason = "the names are those of the types")]
pub enum CInteger {
    CChar,
    CShort,
    CInt,
    CLong,
    CLongLong,
    CSize,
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
