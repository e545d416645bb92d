//! Checks a literal against the call, and plans what to emit.

use cformat_syntax::{Conversion, Flags, MAX_FIELD, Parsed, Parser};

use crate::advice;
use crate::call::{Call, Format};
use crate::literal::Literal;
use crate::report::{Place, Reports};

/// How a call is carried out.
pub enum Plan<'a> {
    /// There is an error. The call keeps its type and uses its arguments, so that no other follows.
    StandIn,
    /// One typed call for each directive.
    Typed(&'a Literal, Vec<Parsed>),
    /// The loop, as the first argument may turn out to be a list of all the arguments.
    Looped(&'a Literal, Vec<Parsed>),
    /// The same, where the only argument has to be such a list, of this many.
    List(&'a Literal, usize),
    /// The loop for a translation, with the arguments checked against the literal.
    Like(&'a Literal, Vec<Parsed>),
    /// The loop for a format that is no literal.
    Runtime,
}

pub fn check<'a>(call: &'a Call, reports: &mut Reports) -> Plan<'a> {
    let literal = match (&call.like, &call.format) {
        _ if reports.has_errors() => return Plan::StandIn,
        (Some(literal), _) | (None, Some(Format::Literal(literal))) => literal,
        _ => return Plan::Runtime,
    };
    let directives = parse(call, literal, reports);
    if reports.has_errors() {
        return Plan::StandIn;
    }
    let needed = directives.iter().flat_map(|one| one.entry.uses()).count();
    if call.may_be_list() && call.like.is_none() && needed > 1 {
        return Plan::List(literal, needed);
    }
    count(call, literal, &directives, reports);
    match call.like {
        _ if reports.has_errors() => Plan::StandIn,
        Some(_) => Plan::Like(literal, directives),
        None if call.dialect.grammar.spreads_list && needed > 0 => {
            Plan::Looped(literal, directives)
        }
        None => Plan::Typed(literal, directives),
    }
}

/// The well-formed directives. Every other is reported.
fn parse(call: &Call, literal: &Literal, reports: &mut Reports) -> Vec<Parsed> {
    let mut directives = Vec::new();
    for parsed in Parser::new(call.dialect.grammar, &literal.bytes, MAX_FIELD) {
        let directive = match parsed {
            Ok(directive) => directive,
            Err(malformed) => {
                advice::malformed(call.dialect, literal, &malformed).error(literal, reports);
                continue;
            }
        };
        if directive.entry.spec.has(Flags::PAST_LIMIT) {
            advice::past_limit(literal, &directive).error(literal, reports);
        }
        if reads_errno(call, &directive) {
            advice::needs_std(literal, &directive).error_without_std(literal, reports);
        }
        for warning in advice::useless(call.dialect, literal, &directive) {
            warning.warn(literal, reports);
        }
        directives.push(directive);
    }
    directives
}

/// Whether the directive prints the OS error.
pub fn reads_errno(call: &Call, directive: &Parsed) -> bool {
    directive.entry.spec.conversion() == Conversion::Error && call.dialect.grammar.reads_errno
}

/// Every directive needs its arguments, and every argument a directive.
fn count(call: &Call, literal: &Literal, directives: &[Parsed], reports: &mut Reports) {
    let given = call.args.len();
    let mut used = vec![false; given];
    let mut lacking = Vec::new();
    for directive in directives {
        for one in directive.entry.uses() {
            match used.get_mut(one.index) {
                Some(used) => *used = true,
                None => lacking.push((directive, one.index)),
            }
        }
    }
    // An argument that is left over is then most likely the one that was meant.
    if !lacking.is_empty() {
        return advice::missing(literal, directives, &lacking, given).error(literal, reports);
    }
    let mut start = 0;
    for run in used.chunk_by(bool::eq) {
        let range = start..start + run.len();
        start = range.end;
        if !run[0] {
            let place = Place {
                start: Place::of(&call.args[range.start]).start,
                end: Place::of(&call.args[range.end - 1]).end,
            };
            reports.error(place, advice::unused(literal, directives, range, given));
        }
    }
}
