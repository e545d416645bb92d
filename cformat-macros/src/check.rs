//! Checks a literal against the call, and plans what to emit.

use cformat_syntax::{Conversion, Flags, MAX_FIELD, Need, Parsed, Parser, TypeSet, Use};
use proc_macro2::TokenTree;

use crate::advice;
use crate::call::{Call, Format};
use crate::literal::Literal;
use crate::names::{self, is_named};
use crate::report::{Place, Reports, Warning};
use crate::run_time_format::{Arm, arms};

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
    /// The loop for a constant, or for a translation of one. The compiler checks it.
    Constant(&'a [TokenTree]),
    /// The loop for any other format, with what each argument is known to be taken as.
    Runtime(Vec<(usize, TypeSet)>),
}

/// The directives of a literal. The variables that they capture join the arguments of the call.
pub fn read_directives(call: &mut Call, reports: &mut Reports) -> Vec<Parsed> {
    let literal = match call.original() {
        _ if reports.has_errors() => return Vec::new(),
        Some(Format::Literal(literal)) => literal,
        Some(Format::Constant(_)) if call.like.is_none() => return Vec::new(),
        _ => {
            names::refuse(call, advice::NO_NAMES, reports);
            return Vec::new();
        }
    };
    let mut directives = parse(call, literal, parser(call, literal).with_names(), reports);
    for variable in names::bind(call, literal, &mut directives, reports) {
        call.args.push(vec![variable.clone().into()]);
        call.names.push(Some(variable));
    }
    directives
}

pub fn check<'a>(call: &'a Call, directives: Vec<Parsed>, reports: &mut Reports) -> Plan<'a> {
    let literal = match call.original() {
        _ if reports.has_errors() => return Plan::StandIn,
        Some(Format::Literal(literal)) => literal,
        Some(Format::Constant(tokens)) => return Plan::Constant(tokens),
        Some(Format::Runtime(tokens)) => return Plan::Runtime(warn(call, tokens, reports)),
        None => return Plan::StandIn,
    };
    let needed = directives.iter().flat_map(|one| one.entry.uses()).count();
    if call.may_be_list() && call.like.is_none() && needed > 1 {
        return Plan::List(literal, needed);
    }
    let mut used = vec![false; call.args.len()];
    if has_arguments(literal, &directives, &mut used, reports) {
        report_unused(call, literal, &directives, &used, reports);
    }
    match call.like {
        _ if reports.has_errors() => Plan::StandIn,
        Some(_) => Plan::Like(literal, directives),
        None if call.dialect.grammar.spreads_list
            && needed > 0
            && !directives.iter().any(is_named) =>
        {
            Plan::Looped(literal, directives)
        }
        None => Plan::Typed(literal, directives),
    }
}

/// Checks what can be seen of a format that is read at run time. Such a call prints something whatever
/// its mistakes are, so they are warnings.
fn warn(call: &Call, format: &[TokenTree], reports: &mut Reports) -> Vec<(usize, TypeSet)> {
    let (mut used, mut taken) = (vec![false; call.args.len()], Vec::new());
    let (mut knows_all, mut last) = (true, None);
    for arm in arms(format) {
        let literal = match arm {
            Arm::Known(literal) => literal,
            Arm::Constant(place) | Arm::ConstBlock(place) => {
                let help = if matches!(arm, Arm::Constant(_)) {
                    advice::CONSTANT
                } else {
                    advice::CONST_BLOCK
                };
                let message = format!("{}\nhelp: {help}", advice::UNCHECKED);
                reports.warn(Warning::Unchecked, place.start, message);
                knows_all = false;
                continue;
            }
            Arm::Unknown => {
                knows_all = false;
                continue;
            }
        };
        let mut found = Reports::default();
        let directives = parse(call, &literal, parser(call, &literal), &mut found);
        let is_sound = !found.has_errors()
            && !call.may_be_list()
            && !directives.iter().any(is_named)
            && has_arguments(&literal, &directives, &mut used, &mut found);
        reports.soften(found);
        knows_all &= is_sound;
        let needs = directives.iter().filter(|_| is_sound).flat_map(Need::all);
        for one in needs.filter_map(|(number, need)| Some((Use::index_of(number?), need.set))) {
            if !taken.contains(&one) {
                taken.push(one);
            }
        }
        last = Some((literal, directives));
    }
    // An arm may leave an argument to the others, as a singular does with its number.
    if let Some((literal, directives)) = last.filter(|_| knows_all) {
        let mut found = Reports::default();
        report_unused(call, &literal, &directives, &used, &mut found);
        reports.soften(found);
    }
    taken
}

pub fn parser<'a>(call: &Call, literal: &'a Literal) -> Parser<'a> {
    Parser::new(call.dialect.grammar, &literal.bytes, MAX_FIELD)
}

/// The well-formed directives. Every other is reported.
pub fn parse(
    call: &Call,
    literal: &Literal,
    parser: Parser<'_>,
    reports: &mut Reports,
) -> Vec<Parsed> {
    let mut directives = Vec::new();
    for parsed in parser {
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
        if reads_errno(call, &directive) && call.c_function.is_none() {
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

/// Whether every directive has its arguments, which are marked in `used`.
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
        advice::missing(literal, directives, &lacking, used.len()).error(literal, reports);
    }
    lacking.is_empty()
}

/// Only for a call that lacks no argument. Otherwise, one that is left over is most likely the one meant.
pub fn report_unused(
    call: &Call,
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
                start: Place::of(&call.args[range.start]).start,
                end: Place::of(&call.args[range.end - 1]).end,
            };
            reports.error(place, advice::unused(literal, directives, range, used.len()));
        }
    }
}
