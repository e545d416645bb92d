//! Checks a call of `cprintf!` or another macro of `cformat`, and plans what to emit.

use cformat_syntax::{Need, Parsed, Parser, TypeSet, Use};
use proc_macro2::TokenTree;

use super::directives::{self, has_arguments, parser, reads_errno, report_unused};
use super::messages::Audience;
use super::names::{self, is_named};
use super::{habits, messages};
use crate::read::branches::{Arm, arms};
use crate::read::call::{Format, RustCall};
use crate::read::literal::Literal;
use crate::report::{Reports, Warning};

/// How a call is carried out. Every plan but `StandIn` and `Typed` goes through the runtime's loop,
/// which parses or walks the format at run time.
pub enum Plan<'a> {
    /// The call has an error. Its code prints nothing, but keeps the call's type and uses the
    /// arguments, so that no other error follows.
    StandIn,
    /// A literal, printed by one typed call for each directive.
    Typed(&'a Literal, Vec<Parsed>),
    /// A literal in a dialect where the first argument may turn out to be a list of all the
    /// arguments.
    Looped(&'a Literal, Vec<Parsed>),
    /// Like `Looped`, but the call has one argument and the literal takes several, so that argument
    /// must be the list. The number is how many the literal takes.
    List(&'a Literal, usize),
    /// A translation, with the arguments checked against the literal that is its original.
    Like(&'a Literal, Vec<Parsed>),
    /// A constant, or the translation of one. The compiler checks it, by evaluating the parser.
    Constant(&'a [TokenTree]),
    /// Any other format. If it is an `if` or a `match` with literals as arms, this holds the index
    /// of each argument that those literals take, and the types that fit it.
    Runtime(Vec<(usize, TypeSet)>),
}

/// The directives of the call's literal. Variables that `%(name)s` captures are added to the call's
/// arguments.
pub fn read_directives(call: &mut RustCall, reports: &mut Reports) -> Vec<Parsed> {
    let literal = match call.original() {
        _ if reports.has_errors() => return Vec::new(),
        Some(Format::Literal(literal)) => literal,
        Some(Format::Constant(_)) if call.like.is_none() => return Vec::new(),
        _ => {
            names::refuse(call, messages::NO_NAMES, reports);
            return Vec::new();
        }
    };
    let mut directives = parse(call, literal, parser(call.dialect, literal).with_names(), reports);
    for variable in names::bind(call, literal, &mut directives, reports) {
        call.args.push(vec![variable.clone().into()]);
        call.names.push(Some(variable));
    }
    habits::take_lists_as_bytes(&mut call.args, &directives, reports);
    directives
}

pub fn check<'a>(call: &'a RustCall, directives: Vec<Parsed>, reports: &mut Reports) -> Plan<'a> {
    let literal = match call.original() {
        _ if reports.has_errors() => return Plan::StandIn,
        Some(Format::Literal(literal)) => literal,
        Some(Format::Constant(tokens)) => return Plan::Constant(tokens),
        Some(Format::Runtime(tokens)) if habits::misplaced_format(call, tokens, reports) => {
            return Plan::Runtime(Vec::new());
        }
        Some(Format::Runtime(tokens)) => return Plan::Runtime(check_arms(call, tokens, reports)),
        None => return Plan::StandIn,
    };
    let needed = directives.iter().flat_map(|one| one.entry.uses()).count();
    if call.may_be_list() && call.like.is_none() && needed > 1 {
        return Plan::List(literal, needed);
    }
    let mut used = vec![false; call.args.len()];
    if has_arguments(literal, &directives, &mut used, reports) {
        report_unused(
            Audience::Rust(call.dialect),
            &call.args,
            literal,
            &directives,
            &used,
            reports,
        );
    }
    habits::captured_in_braces(literal, &directives, reports);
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

/// Checks the literals among the arms of a run-time format, and returns the contents of
/// [`Plan::Runtime`]. Such a call prints something even with a mistake, so mistakes are warnings.
fn check_arms(
    call: &RustCall,
    format: &[TokenTree],
    reports: &mut Reports,
) -> Vec<(usize, TypeSet)> {
    let mut used = vec![false; call.args.len()];
    let mut taken = Vec::new();
    let mut knows_all = true;
    let mut last = None;
    for arm in arms(format) {
        let literal = match arm {
            Arm::Known(literal) => literal,
            Arm::Constant(place) | Arm::ConstBlock(place) => {
                let help = if matches!(arm, Arm::Constant(_)) {
                    messages::CONSTANT
                } else {
                    messages::CONST_BLOCK
                };
                let message = format!("{}\nhelp: {help}", messages::UNCHECKED);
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
        let directives = parse(call, &literal, parser(call.dialect, &literal), &mut found);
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
    // An argument is unused only if no arm takes it: a singular form often leaves out its number.
    if let Some((literal, directives)) = last.filter(|_| knows_all) {
        let mut found = Reports::default();
        report_unused(
            Audience::Rust(call.dialect),
            &call.args,
            &literal,
            &directives,
            &used,
            &mut found,
        );
        reports.soften(found);
    }
    taken
}

/// Like [`directives::parse`], and also reports a `%m` where the runtime has no `std`.
fn parse(
    call: &RustCall,
    literal: &Literal,
    parser: Parser<'_>,
    reports: &mut Reports,
) -> Vec<Parsed> {
    let directives = directives::parse(Audience::Rust(call.dialect), literal, parser, reports);
    for directive in directives.iter().filter(|one| reads_errno(call.dialect, one)) {
        messages::needs_std(literal, directive).error_without_std(literal, reports);
    }
    directives
}
