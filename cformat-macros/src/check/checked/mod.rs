//! Checks a call in `checked!`.
//!
//! `printf` or `rows` finds the directives of each literal, and `arguments` matches them with the
//! arguments of the call.

mod arguments;
mod directive;
mod printf;
mod rows;

use syn::Lit;

use self::arguments::Original;
use self::directive::{Directive, complain};
use super::braces::placeholders;
use super::messages::NO_NUL;
use super::nul::Suspect;
use crate::c_dialects::table::{Kind, Syntax};
use crate::read::c_format::{CFormat, CLiteral};
use crate::read::checked::{CheckedCall, FormatArgument};
use crate::read::literal::Literal;
use crate::report::Reports;

pub enum CheckedPlan {
    Call(Checked),
    /// The call is wrong, and the reports say why.
    Refused,
    /// The call is wrong, but the right error depends on which parameter of the function is the
    /// format. Only the compiler knows that.
    AskCompiler,
}

pub struct Checked {
    /// The format with each `PRI` name spelled out, if it is a lone literal.
    pub text: Option<Vec<u8>>,
    /// How C reads each argument after the fixed ones.
    pub kinds: Vec<Kind>,
    /// The arguments of `%s` that may have no NUL.
    pub suspects: Vec<Suspect>,
}

pub fn check(call: &CheckedCall, reports: &mut Reports) -> CheckedPlan {
    let format = match &call.format {
        _ if reports.has_errors() => return CheckedPlan::Refused,
        Some(format) if !may_be_no_format(call, format) => format,
        _ => return CheckedPlan::AskCompiler,
    };
    let mut originals = Vec::new();
    for CLiteral { literal, .. } in format.value.originals() {
        let directives = match call.dialect.syntax {
            Syntax::Printf => printf::directives(literal, &call.declarations, reports),
            Syntax::LikePrintf | Syntax::Scanf => rows::directives(call, literal, reports),
        };
        originals.push(Original { literal, directives });
    }
    let mut text = None;
    if let CFormat::Literal(original) = &format.value {
        text = Some(spelled_out(&original.literal, &originals[0].directives));
    } else {
        originals.iter().for_each(|original| refuse_pri(original, reports));
    }
    if let Some(original) = lacking_nul(&format.value).filter(|_| !reports.has_errors()) {
        reports.error(original.literal.span_at(0), NO_NUL);
    }
    match arguments::check(&mut originals, call.variadic(), reports) {
        Some((kinds, suspects)) => CheckedPlan::Call(Checked { text, kinds, suspects }),
        None => CheckedPlan::Refused,
    }
}

/// Whether the first literal may well be some other argument: arguments follow it, but it has
/// nothing that is meant to take them.
fn may_be_no_format(call: &CheckedCall, format: &FormatArgument) -> bool {
    let is_plain = |original: &&CLiteral| {
        let bytes = &original.literal.bytes;
        !bytes.contains(&b'%') && placeholders(bytes).next().is_none()
    };
    format.is_guessed
        && !call.variadic().is_empty()
        && format.value.originals().iter().all(is_plain)
}

fn spelled_out(literal: &Literal, directives: &[Directive]) -> Vec<u8> {
    let mut bytes = literal.bytes.clone();
    for pri in directives.iter().rev().filter_map(|directive| directive.pri.as_ref()) {
        bytes.splice(pri.span.clone(), pri.length.bytes().chain([pri.letter]));
    }
    bytes
}

/// Reports a `PRI` name in a literal that reaches C as it is written.
fn refuse_pri(original: &Original<'_>, reports: &mut Reports) {
    if let Some(directive) = original.directives.iter().find(|one| one.pri.is_some()) {
        complain(original.literal, &directive.span, "is not spelled out here")
            .help("write its length, such as `ll` for 64 bits")
            .error(original.literal, reports);
    }
}

/// Whether the format is an `if` or a `match` whose arms are all plain `"..."`. The macro gives
/// those their NULs.
pub fn has_plain_arms(format: &CFormat) -> bool {
    matches!(format, CFormat::Branches(_))
        && format.all_arms(|arm| {
            matches!(arm, CFormat::Literal(CLiteral { literal, is_cast: false, has_nul: false })
                if literal.is_one_token(|token| matches!(token, Lit::Str(_))))
        })
}

/// A literal that reaches C as it is written, but has no NUL. A lone literal never does, since C
/// gets a copy of it.
fn lacking_nul(format: &CFormat) -> Option<&CLiteral> {
    match format {
        // A `gettext` that takes a `&str` adds the NUL itself.
        CFormat::Translated(gettext) => {
            gettext.originals.iter().find(|one| one.is_cast && !one.has_nul)
        }
        CFormat::Branches(arms) if !has_plain_arms(format) => {
            arms.iter().find_map(|arm| match arm {
                CFormat::Literal(literal) => Some(literal).filter(|literal| !literal.has_nul),
                CFormat::Branches(_) if has_plain_arms(arm) => arm.originals().first().copied(),
                _ => lacking_nul(arm),
            })
        }
        _ => None,
    }
}
