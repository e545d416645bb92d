//! Checks a call of `printf!` or its family.

use cformat_syntax::Parsed;
use cformat_syntax::dialect::LIST;

use super::directives::{has_arguments, parse, parser, report_unused};
use super::messages;
use crate::read::literal::Literal;
use crate::read::stdio::StdioCall;
use crate::report::Reports;

/// How a call is carried out.
pub enum StdioPlan {
    /// The format is a literal or the translation of one. This has the directives of each original.
    Typed(Vec<Vec<Parsed>>),
    /// The format is parsed at run time.
    Pointer,
}

pub fn check(call: &StdioCall, reports: &mut Reports) -> StdioPlan {
    let originals = call.format.originals();
    if originals.is_empty() || originals.iter().any(depends_on_target) {
        return StdioPlan::Pointer;
    }
    let (mut used, mut all) = (vec![false; call.args.len()], Vec::new());
    for literal in originals {
        let directives = parse(&LIST[0], literal, parser(&LIST[0], literal), reports);
        for parsed in &directives {
            if let Some(message) = messages::not_for_c(literal, parsed) {
                message.error(literal, reports);
            }
        }
        if reports.has_errors() || !has_arguments(literal, &directives, &mut used, reports) {
            return StdioPlan::Pointer;
        }
        all.push(directives);
    }
    // An argument is unused only if no original takes it.
    if let Some((literal, directives)) = originals.last().zip(all.last()) {
        report_unused(&call.args, literal, directives, &used, reports);
    }
    StdioPlan::Typed(all)
}

/// Whether a directive means one thing to glibc and another to Microsoft or Apple, as `%I64d`, `%wf16d`, `%ws`
/// and `%hS` do. A macro cannot know the target, so such a literal is read at run time.
fn depends_on_target(literal: &Literal) -> bool {
    parser(&LIST[0], literal).any(|found| {
        let (span, next) = match found {
            Ok(parsed) => (parsed.span, None),
            Err(malformed) => (malformed.span.clone(), literal.bytes.get(malformed.span.end)),
        };
        let text = literal.text(span);
        text.contains('I') && !text.contains('<')
            || ["wf", "hS", "hC"].iter().any(|part| text.contains(part))
            || text.ends_with('w') && next.is_some_and(|letter| b"scSC".contains(letter))
    })
}
