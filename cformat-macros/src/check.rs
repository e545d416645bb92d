//! Checks a literal against the call, and plans what to emit.

use cformat_runtime::syntax::{Conversion, Directive, MAX_FIELD, Parser};

use crate::advice;
use crate::call::{Call, Format};
use crate::literal::Literal;
use crate::report::{Place, Reports};

/// How a call is carried out.
pub enum Plan<'a> {
    /// There is an error. The call keeps its type and uses its arguments, so that no other follows.
    StandIn,
    /// One typed call for each directive.
    Typed(&'a Literal, Vec<Directive>),
    /// The only argument has to be a list of all the arguments.
    List(&'a Literal, Vec<Directive>),
    /// The run-time engine, with the arguments checked against the literal.
    Like(&'a Literal, Vec<Directive>),
    /// The run-time engine.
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
    let may_be_list =
        cfg!(feature = "json") && call.dialect.grammar.spreads_list && call.args.len() == 1;
    if may_be_list && call.like.is_none() && directives.iter().flat_map(Directive::uses).count() > 1
    {
        return Plan::List(literal, directives);
    }
    count(call, literal, &directives, reports);
    match call.like {
        _ if reports.has_errors() => Plan::StandIn,
        Some(_) => Plan::Like(literal, directives),
        None => Plan::Typed(literal, directives),
    }
}

/// The well-formed directives. Every other is reported.
fn parse(call: &Call, literal: &Literal, reports: &mut Reports) -> Vec<Directive> {
    let mut directives = Vec::new();
    for parsed in Parser::new(call.dialect.grammar, &literal.bytes) {
        let directive = match parsed {
            Ok(directive) => directive,
            Err(malformed) => {
                advice::malformed(call.dialect, literal, &malformed).error(literal, reports);
                continue;
            }
        };
        if directive.largest > MAX_FIELD {
            advice::past_limit(literal, &directive).error(literal, reports);
        }
        if !cfg!(feature = "std") && reads_errno(call, &directive) {
            advice::needs_std(literal, &directive).error(literal, reports);
        }
        for warning in advice::useless(literal, &directive) {
            warning.warn(literal, reports);
        }
        directives.push(directive);
    }
    directives
}

/// Whether the directive prints the OS error.
pub fn reads_errno(call: &Call, directive: &Directive) -> bool {
    directive.spec.conversion == Conversion::Error && call.dialect.grammar.reads_errno
}

/// Every directive needs its arguments, and every argument a directive.
fn count(call: &Call, literal: &Literal, directives: &[Directive], reports: &mut Reports) {
    let given = call.args.len();
    let mut used = vec![false; given];
    let mut lacking = Vec::new();
    for directive in directives {
        for one in directive.uses() {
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
