//! The checks that every macro makes of a literal: its directives are well formed, no argument is
//! missing, and none is unused.

use cformat_syntax::dialect::Listing;
use cformat_syntax::{Conversion, Flags, MAX_FIELD, Parsed, Parser};

use super::messages::{self, Audience};
use crate::read::literal::Literal;
use crate::read::tokens::Expr;
use crate::report::{Place, Reports, Warning};

pub fn parser<'a>(dialect: &Listing, literal: &'a Literal) -> Parser<'a> {
    Parser::new(dialect.grammar, &literal.bytes, MAX_FIELD)
}

/// The well-formed directives that `parser` finds in `literal`. The malformed ones are reported.
pub fn parse(
    audience: Audience,
    literal: &Literal,
    parser: Parser<'_>,
    reports: &mut Reports,
) -> Vec<Parsed> {
    let mut directives = Vec::new();
    for parsed in parser {
        let directive = match parsed {
            Ok(directive) => directive,
            Err(malformed) => {
                messages::malformed(audience, literal, &malformed).error(literal, reports);
                continue;
            }
        };
        if directive.entry.spec.has(Flags::PAST_LIMIT) {
            messages::past_limit(literal, &directive).error(literal, reports);
        }
        for warning in messages::useless(audience.dialect(), literal, &directive) {
            warning.warn(Warning::Useless, literal, reports);
        }
        directives.push(directive);
    }
    directives
}

/// Whether the directive prints the OS error.
pub fn reads_errno(dialect: &Listing, directive: &Parsed) -> bool {
    directive.entry.spec.conversion() == Conversion::Error && dialect.grammar.reads_errno
}

/// Whether the call has every argument that the directives take. Reports the missing ones, and
/// marks the others in `used`, which has an element for each argument of the call.
pub fn has_arguments(
    literal: &Literal,
    directives: &[Parsed],
    used: &mut [bool],
    reports: &mut Reports,
) -> bool {
    let mut lacking = Vec::new();
    for directive in directives {
        for one in directive.entry.uses() {
            match used.get_mut(one.index) {
                Some(used) => *used = true,
                None => lacking.push((directive, one.index)),
            }
        }
    }
    if !lacking.is_empty() {
        messages::missing(literal, directives, &lacking, used.len()).error(literal, reports);
    }
    lacking.is_empty()
}

/// Reports the arguments that are not marked in `used`. Call it only if no argument is missing,
/// since an unused argument is otherwise most likely the one that was meant.
pub fn report_unused(
    audience: Audience,
    args: &[Expr],
    literal: &Literal,
    directives: &[Parsed],
    used: &[bool],
    reports: &mut Reports,
) {
    let mut start = 0;
    for run in used.chunk_by(bool::eq) {
        let range = start..start + run.len();
        start = range.end;
        if !run[0] {
            let place = Place {
                start: Place::of(&args[range.start]).start,
                end: Place::of(&args[range.end - 1]).end,
            };
            reports
                .error(place, messages::unused(audience, literal, directives, range, used.len()));
        }
    }
}
