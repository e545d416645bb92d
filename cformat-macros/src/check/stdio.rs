//! Checks a call of `printf!` or its family.

use cformat_syntax::{Parsed, Use};

use super::c_directives::{CType, extent, has_target_directive, parse_for_c};
use super::directives::{has_arguments, report_unused};
use super::habits;
use super::messages::Audience;
use super::nul::{self, Suspect};
use crate::read::c_format::{CFormat, CLiteral};
use crate::read::stdio::StdioCall;
use crate::report::Reports;

/// How a call is carried out.
pub struct StdioPlan {
    /// Whether the call has typed calls, for a literal or for the originals of a translation. If
    /// not, the format is parsed at run time.
    pub is_typed: bool,
    /// The directives of each of the format's originals, as far as they are free of mistakes.
    pub directives: Vec<Vec<Parsed>>,
    /// The arguments of `%s` that may have no NUL.
    pub suspects: Vec<Suspect>,
}

pub fn check(call: &mut StdioCall, reports: &mut Reports) -> StdioPlan {
    let mut found = Reports::default();
    let mut suspects = Vec::new();
    let directives = check_originals(call, &mut suspects, &mut found);
    let is_typed = matches!(call.format, CFormat::Literal(_) | CFormat::Translated(_))
        && !call.format.originals().iter().any(|original| has_target_directive(&original.literal));
    if !is_typed {
        // Such a call may well print what it should, so its mistakes are warnings.
        reports.soften(found);
    } else if !reports.has_errors() {
        *reports = found;
        habits::take_lists_as_bytes(&mut call.args, &directives.concat(), reports);
    }
    StdioPlan { is_typed, directives, suspects }
}

/// The directives of each original. The list is cut short at the first original with an error.
fn check_originals(
    call: &StdioCall,
    suspects: &mut Vec<Suspect>,
    reports: &mut Reports,
) -> Vec<Vec<Parsed>> {
    let originals = call.format.originals();
    let mut used = vec![false; call.args.len()];
    let mut all = Vec::new();
    for CLiteral { literal, .. } in &originals {
        let directives = parse_for_c(literal, &literal.bytes, reports);
        if reports.has_errors() || !has_arguments(literal, &directives, &mut used, reports) {
            return all;
        }
        for directive in directives.iter().filter(|one| CType::of(one) == CType::String) {
            if let Some(number) = directive.entry.value {
                let argument = &call.args[Use::index_of(number)];
                suspects.extend(nul::check(argument, extent(directive), reports));
            }
        }
        all.push(directives);
    }
    // An argument is unused only if no original takes it, and the format has no other values.
    if let Some((original, directives)) = originals.last().zip(all.last())
        && call.format.is_known()
    {
        report_unused(Audience::C, &call.args, &original.literal, directives, &used, reports);
    }
    all
}
