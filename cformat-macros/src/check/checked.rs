//! Checks a call in `checked!`. C's own function will read the arguments, so this refuses each directive that some C
//! library would read as another type than the one that we pass.

use cformat_syntax::{Conversion, Flags, Length, Parsed, Use};
use proc_macro2::Span;
use syn::Lit;

use super::c_directives::{CType, check_originals, depends_on_target, is_pri};
use super::messages::{Message, NO_NUL};
use crate::read::c_format::{CFormat, CLiteral};
use crate::read::checked::CheckedCall;
use crate::read::literal::Literal;
use crate::report::{Place, Reports};

/// How C reads one of the arguments after the format.
#[derive(Clone, Copy)]
pub struct Reading {
    pub as_type: CType,
    /// Whether it is the argument of a `*`.
    pub is_star: bool,
    /// The span of the literal, which an error about the argument's type underlines too.
    pub format: Span,
}

/// How each argument after the format is read. The list is empty after an error.
pub fn check(call: &CheckedCall, reports: &mut Reports) -> Vec<Reading> {
    if reports.has_errors() {
        return Vec::new();
    }
    let (originals, mut found) = (call.format.originals(), Reports::default());
    let all = check_originals(&originals, true, &call.args, &mut found);
    let later = call.args.iter().position(|arg| CFormat::read(arg).is_known());
    if let Some(later) =
        later.filter(|_| call.is_guessed && all.concat().is_empty() && found.has_errors())
    {
        let (first, later) = (call.leading.len() + 1, call.leading.len() + later + 2);
        let help =
            format!("if argument {later} is the format, write `format = {later},` before the call");
        let message = format!(
            "this first literal, argument {first}, is taken as the format, and does not fit the call\nhelp: {help}"
        );
        reports.error(Place::of(&call.expression), message);
        return Vec::new();
    }
    *reports = found;
    let mut readings = vec![None; call.args.len()];
    for (original, directives) in originals.iter().zip(&all) {
        let is_replaced = matches!(call.format, CFormat::Literal(_));
        let mistake = check_original(&original.literal, directives, is_replaced, &mut readings);
        if let Some(message) = mistake.filter(|_| !reports.has_errors()) {
            message.error(&original.literal, reports);
        }
    }
    if let Some(original) = lacking_nul(&call.format).filter(|_| !reports.has_errors()) {
        reports.error(original.literal.span_at(0), NO_NUL);
    }
    readings.into_iter().flatten().collect()
}

/// Whether the format is an `if` or a `match` whose arms are all plain `"..."`, which then get their NULs.
pub fn has_plain_arms(format: &CFormat) -> bool {
    matches!(format, CFormat::Branches(_))
        && format.all_arms(|arm| {
            matches!(arm, CFormat::Literal(CLiteral { literal, is_cast: false, has_nul: false })
                if literal.is_one_token(|token| matches!(token, Lit::Str(_))))
        })
}

/// A literal that reaches C as it is written, but has no NUL. A lone literal never does, since it is written anew.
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

/// The first mistake in one literal. It notes in `readings` how the literal reads each argument. `is_replaced` says
/// whether C gets a copy of the literal, in which a `PRI` name is spelled out.
fn check_original(
    literal: &Literal,
    directives: &[Parsed],
    is_replaced: bool,
    readings: &mut [Option<Reading>],
) -> Option<Message> {
    let dollars = |one: &Parsed| literal.text(one.span.clone()).matches('$').count();
    let is_numbered = directives.iter().any(|one| dollars(one) > 0);
    let uses = || directives.iter().flat_map(|one| one.entry.uses());
    for directive in directives {
        let refuse =
            |complaint, help| Some(Message::about(literal, directive, complaint).help(help));
        if let Some((complaint, help)) = unportable(literal, directive) {
            return refuse(complaint, help);
        } else if is_pri(literal, directive) && !is_replaced {
            return refuse("is not spelled out here", "write its length, such as `ll` for 64 bits");
        } else if is_numbered && dollars(directive) != directive.entry.uses().count() {
            let help =
                "number every argument that the format takes, also for a `*`, and nothing else";
            return refuse(
                "mixes arguments with and without numbers, which C leaves undefined",
                help,
            );
        }
        let stars = usize::from(directive.entry.width_from.is_some())
            + usize::from(directive.entry.precision_from.is_some());
        for (place, Use { index, .. }) in directive.entry.uses().enumerate() {
            let (is_star, format) = (place < stars, literal.span_at(directive.span.start));
            let as_type = if is_star { CType::STAR } else { CType::of(directive) };
            if readings[index].get_or_insert(Reading { as_type, is_star, format }).as_type
                != as_type
            {
                let help = "give both directives one type, or pass the value twice";
                return refuse(
                    "reads its argument as another type than an earlier directive does",
                    help,
                );
            } else if index > 0 && uses().all(|other| other.index != index - 1) {
                let help =
                    "C finds an argument by the types of those before it, so take each of them too";
                return refuse("skips an argument", help);
            }
        }
    }
    None
}

/// The complaint and the advice for a directive whose argument Rust cannot pass, or that C libraries read differently.
fn unportable(literal: &Literal, directive: &Parsed) -> Option<(&'static str, &'static str)> {
    const DIFFERS: &str = "means different things in different C libraries";
    let (spec, text) = (directive.entry.spec, literal.text(directive.span.clone()));
    let is_long_long = matches!(spec.length(), Length::LongLong | Length::LongDouble);
    Some(match spec.conversion() {
        conversion if conversion.is_float() && is_long_long => (
            "reads a `long double`, which Rust cannot pass",
            "remove the length, and pass an `f64`",
        ),
        _ if depends_on_target(literal, directive) => {
            (DIFFERS, "write the directive of standard C, such as `%d`, `%lld`, `%s` or `%ls`")
        }
        _ if text.contains('w') => (
            "has a length that glibc knows only from version 2.38, and most C libraries not at all",
            "write `hh`, `h` or `ll` for 8, 16 or 64 bits, and no length for 32",
        ),
        Conversion::Text | Conversion::Char if is_long_long => {
            (DIFFERS, "write `l` for wide characters")
        }
        _ if directive.ignored.has(Flags::LENGTH) => (DIFFERS, "remove its length"),
        _ if text.contains(['L', 'q', 'Z']) && !is_pri(literal, directive) => {
            (DIFFERS, "write `ll` for a `long long`, or `z` for a `size_t`")
        }
        Conversion::Percent if text != "%%" => (DIFFERS, "write `%%`"),
        _ => return None,
    })
}
