//! Binds `%(name)s` to a named argument, or else to a variable, as `format!` does.

use std::num::NonZeroU32;

use cformat_syntax::{Flags, Parsed, name_of};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::messages;
use crate::read::call::{RustCall, is_option};
use crate::read::literal::Literal;
use crate::read::tokens::{can_be_raw, unraw};
use crate::report::{Place, Reports, list};

pub fn is_named(directive: &Parsed) -> bool {
    directive.entry.spec.has(Flags::NAMED)
}

/// Gives each named directive the number of its argument, and returns the variables that are
/// captured. They are numbered as if they followed the call's own arguments.
pub fn bind(
    call: &RustCall,
    literal: &Literal,
    directives: &mut [Parsed],
    reports: &mut Reports,
) -> Vec<Ident> {
    // The tokens of a joined literal can come from different macros, in which one name means
    // different variables.
    let mut captured = Vec::new();
    let mut origins = Vec::new();
    let mut wanted = Vec::new();
    for directive in directives {
        let Some(name) = name_of(&literal.bytes[directive.span.clone()]) else { continue };
        let origin = (name, literal.token_start(directive.span.start + 2));
        let given = call
            .names
            .iter()
            .position(|given| given.as_ref().is_some_and(|given| unraw(given) == name));
        let earlier = origins.iter().position(|other| *other == origin);
        let index = match given.or(earlier.map(|index| call.args.len() + index)) {
            Some(index) => index,
            None => {
                // With the literal's span, hygiene looks the variable up where the literal was
                // written.
                let Some(ident) = ident(name, literal.span_at(directive.span.start + 2)) else {
                    messages::no_identifier(literal, directive).error(literal, reports);
                    continue;
                };
                captured.push(ident);
                origins.push(origin);
                call.args.len() + captured.len() - 1
            }
        };
        directive.entry.value = NonZeroU32::new(index as u32 + 1);
        if !wanted.contains(&name) {
            wanted.push(name);
        }
    }
    if !reports.has_errors() {
        report_unused(call, &wanted, reports);
    }
    // After an error, a captured name is most likely a misspelt argument, and would give a second
    // error.
    if reports.has_errors() { Vec::new() } else { captured }
}

/// Reports each argument whose name is not among the `wanted` ones, and each unnamed one in a
/// format with names.
fn report_unused(call: &RustCall, wanted: &[&str], reports: &mut Reports) {
    let names = match wanted {
        [only] => format!("the only name in the format is `{only}`"),
        _ => format!("the names in the format are {}", list(wanted.iter(), "and")),
    };
    for (index, (name, value)) in call.names.iter().zip(&call.args).enumerate() {
        let (place, message) = match name {
            None if wanted.is_empty() => continue,
            None => {
                let help = format!("{names}; write `name =` before the argument, or remove it");
                (Place::of(value), format!("argument {} has no name\nhelp: {help}", index + 1))
            }
            Some(name) if wanted.contains(&&*unraw(name)) => continue,
            Some(name) if is_option(name) => (name.span().into(), misplaced_option(name)),
            Some(name) => {
                let help = match wanted {
                    [] => format!(
                        "write `%({})s` or its like in the format, or remove `{name} =`",
                        unraw(name)
                    ),
                    _ => names.clone(),
                };
                (name.span().into(), format!("the argument `{name}` is never used\nhelp: {help}"))
            }
        };
        reports.error(place, message);
    }
}

/// Reports the named arguments of a call whose format cannot have names.
pub fn refuse(call: &RustCall, why: &str, reports: &mut Reports) {
    let (options, names): (Vec<_>, Vec<_>) =
        call.names.iter().flatten().partition(|name| is_option(name));
    for option in options {
        reports.error(option.span(), misplaced_option(option));
    }
    if let Some(name) = names.first() {
        reports.error(name.span(), why);
    }
}

fn misplaced_option(name: &Ident) -> String {
    format!("`{name} =` must stand before the format")
}

/// `name` as the identifier of a variable. It is raw, since `name` may be a keyword.
fn ident(name: &str, span: Span) -> Option<Ident> {
    if name == "self" {
        return Some(Ident::new(name, span));
    }
    let fits = |char: char| char.is_alphanumeric() || char == '_' || !char.is_ascii();
    let is_word = name.chars().all(fits) && can_be_raw(name);
    let tokens = is_word.then(|| name.parse::<TokenStream>().ok())??;
    match &Vec::from_iter(tokens)[..] {
        [TokenTree::Ident(word)] if word == name => Some(Ident::new_raw(name, span)),
        _ => None,
    }
}
