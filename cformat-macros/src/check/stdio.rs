//! Checks a call of `printf!` or its family.

use cformat_syntax::Parsed;

use super::c_directives::{check_originals, has_target_directive};
use super::habits;
use crate::read::c_format::CFormat;
use crate::read::stdio::StdioCall;
use crate::report::Reports;

/// How a call is carried out.
pub struct StdioPlan {
    /// Whether the call has typed calls, for a literal or for the originals of a translation. If not, the format is parsed at
    /// run time.
    pub is_typed: bool,
    /// The directives of each of the format's originals, as far as they are free of mistakes.
    pub directives: Vec<Vec<Parsed>>,
}

pub fn check(call: &mut StdioCall, reports: &mut Reports) -> StdioPlan {
    let (originals, mut found) = (call.format.originals(), Reports::default());
    let directives = check_originals(&originals, call.format.is_known(), &call.args, &mut found);
    let is_typed = matches!(call.format, CFormat::Literal(_) | CFormat::Translated(_))
        && !originals.iter().any(|original| has_target_directive(&original.literal));
    if !is_typed {
        // Such a call may well print what it should, so its mistakes are warnings.
        reports.soften(found);
    } else if !reports.has_errors() {
        *reports = found;
        habits::take_lists_as_bytes(&mut call.args, &directives.concat(), reports);
    }
    StdioPlan { is_typed, directives }
}
