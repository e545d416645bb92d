//! Matches the directives of a format with the arguments of the call.

use std::num::NonZeroU32;

use cformat_syntax::{MAX_FIELD, Parsed, Parser, dialect};

use super::directive::{Directive, Read, complain};
use super::printf::MIXED;
use crate::c_dialects::table::Kind;
use crate::check::directives::{has_arguments, report_unused};
use crate::check::messages::{Audience, Message};
use crate::check::nul::{self, Suspect};
use crate::read::literal::Literal;
use crate::read::tokens::Expr;
use crate::report::Reports;

/// One literal of a format. A plural or an `if` has several.
pub struct Original<'a> {
    pub literal: &'a Literal,
    pub directives: Vec<Directive>,
}

/// One use of an argument by a directive.
struct Use<'a> {
    directive: &'a Directive,
    index: usize,
    kind: Kind,
}

/// How each of `args` is read, and which of them may have no NUL. `None` after an error.
pub fn check(
    originals: &mut [Original<'_>],
    args: &[Expr],
    reports: &mut Reports,
) -> Option<(Vec<Kind>, Vec<Suspect>)> {
    if originals.iter().any(|original| original.lacks_one_for_each_slice(args.len())) {
        originals.iter_mut().for_each(Original::take_slices);
    }
    let mut used = vec![false; args.len()];
    for original in &*originals {
        if reports.has_errors()
            || !has_arguments(original.literal, &original.as_parsed(), &mut used, reports)
        {
            return None;
        }
    }
    let last = originals.last()?;
    report_unused(Audience::C, args, last.literal, &last.as_parsed(), &used, reports);

    let mut kinds = vec![None; args.len()];
    let mut suspects = Vec::new();
    for original in &*originals {
        if let Some(mistake) = original.first_mistake(&mut kinds).filter(|_| !reports.has_errors())
        {
            mistake.error(original.literal, reports);
        }
        for one in original.uses().iter().filter(|one| one.kind.is_string()) {
            suspects.extend(nul::check(&args[one.index], one.directive.extent, reports));
        }
    }
    (!reports.has_errors()).then(|| (kinds.into_iter().flatten().collect(), suspects))
}

impl Original<'_> {
    fn uses(&self) -> Vec<Use<'_>> {
        let mut uses = Vec::new();
        let mut next = 0;
        for directive in &self.directives {
            for read in &directive.reads {
                uses.push(Use { directive, index: read.index.unwrap_or(next), kind: read.kind });
                next += usize::from(read.index.is_none());
            }
        }
        uses
    }

    /// Whether a call with `given` arguments has one too few for each `%.*s`.
    fn lacks_one_for_each_slice(&self, given: usize) -> bool {
        let slices = self.directives.iter().filter(|directive| directive.takes_slice()).count();
        slices > 0 && given + slices == self.uses().len()
    }

    fn take_slices(&mut self) {
        for directive in self.directives.iter_mut().filter(|directive| directive.takes_slice()) {
            directive.reads.truncate(directive.reads.len() - 2);
            directive.reads.push(Read::next(Kind::Slice));
        }
    }

    /// The uses in the form that the errors for missing and unused arguments take: each is a `%d`
    /// with the directive's span, and any star before it is that `%d`'s width or precision.
    fn as_parsed(&self) -> Vec<Parsed> {
        let Some(Ok(model)) = Parser::new(&dialect::c::GRAMMAR, b"%d", MAX_FIELD).next() else {
            unreachable!("`%d` is a directive");
        };
        let mut all = Vec::new();
        let mut stars = Vec::new();
        for one in self.uses() {
            let number = NonZeroU32::MIN.saturating_add(one.index.try_into().unwrap_or(u32::MAX));
            // The star of a `%*m` has no value after it.
            if one.kind == Kind::Star && one.directive.reads.iter().any(|it| it.kind != Kind::Star)
            {
                stars.push(number);
                continue;
            }
            let mut parsed = model.clone();
            parsed.span = one.directive.span.clone();
            parsed.entry.value = Some(number);
            parsed.entry.precision_from = stars.pop();
            parsed.entry.width_from = stars.pop();
            all.push(parsed);
        }
        all
    }

    /// The first mistake in how this literal numbers and reads its arguments. It notes in `kinds`
    /// how each is read.
    fn first_mistake(&self, kinds: &mut [Option<Kind>]) -> Option<Message> {
        let is_numbered =
            |directive: &Directive| directive.reads.iter().any(|one| one.index.is_some());
        let has_numbers = self.directives.iter().any(is_numbered);
        let uses = self.uses();
        for &Use { directive, index, kind } in &uses {
            let (complaint, help) = if has_numbers && !is_numbered(directive) {
                MIXED
            } else if !kinds[index].get_or_insert(kind).agrees_with(kind) {
                (
                    "reads its argument as another type than an earlier directive does",
                    "give both directives one type, or pass the value twice",
                )
            } else if has_numbers && index > 0 && uses.iter().all(|other| other.index != index - 1)
            {
                (
                    "skips an argument",
                    "C finds an argument by the types of those before it, so take each of them too",
                )
            } else {
                continue;
            };
            return Some(complain(self.literal, &directive.span, complaint).help(help));
        }
        None
    }
}
