//! Reads `checked!({option,} function(arguments))`.
//!
//! This takes two expansions. The arguments stand inside parentheses, where the front macro cannot
//! put each token in brackets as [`unbracket`](super::tokens::unbracket) needs. So the first
//! expansion hands the parentheses to a `macro_rules!` that does, and the second reads the result.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::c_format::{CFormat, Wrappers, without_parentheses};
use super::checked_options::{self, Declarations, Options, written};
use super::tokens::{Expr, Head, is_punct, opened, split};
use crate::c_dialects::{self, table::Dialect};
use crate::report::{Place, Reports};

pub struct CheckedCall {
    /// The path of the hidden module of `cformat-checked`.
    pub rt: TokenStream,
    /// The function, in parentheses.
    pub function: Expr,
    /// All the arguments of the function.
    pub arguments: Vec<Expr>,
    pub dialect: &'static Dialect,
    /// Whether the call has `dialect =`.
    pub names_dialect: bool,
    pub declarations: Declarations,
    /// `None` after an error, and if the format's position is not named and no argument is a
    /// literal.
    pub format: Option<FormatArgument>,
}

pub struct FormatArgument {
    pub value: CFormat,
    /// The index of the format among the arguments.
    pub index: usize,
    /// The index of the first argument that the directives take.
    pub first_variadic: usize,
    /// Whether the format was found by being the first literal.
    pub is_guessed: bool,
}

/// The first expansion. The second gets the parts `{ options }`, `(function)`, and the arguments.
pub fn open_parentheses(head: &Head, tokens: &[TokenTree]) -> TokenStream {
    let rt = head.runtime();
    let (options, call) = checked_options::split_off(tokens);
    let call = if is_punct(call.last(), ",") { &call[..call.len() - 1] } else { call };
    match &opened(call)[..] {
        [function @ .., TokenTree::Group(arguments)]
            if arguments.delimiter() == Delimiter::Parenthesis
                && !function.is_empty()
                && !is_punct(function.last(), "!,") =>
        {
            quote!(#rt::checked_arguments!([{ #(#options)* }, (#(#function)*),] #arguments))
        }
        _ => {
            let help = "write `checked!(function(arguments))` or `checked!(format = 2, function(arguments))`";
            let message = format!("expected the call of a function\nhelp: {help}");
            let mut reports = Reports::default();
            reports.error(Place::of(tokens), message);
            let errors = reports.statements(&rt);
            quote!({ #errors })
        }
    }
}

impl CheckedCall {
    /// The second expansion.
    pub fn read(
        head: &Head,
        tokens: &[TokenTree],
        reports: &mut Reports,
    ) -> Result<Self, TokenStream> {
        let mut parts = split(head, tokens, usize::MAX, reports)?.into_iter();
        let options = match parts.next().as_deref() {
            Some([TokenTree::Group(group)]) => {
                Options::read(&Vec::from_iter(group.stream()), reports)
            }
            _ => Options::default(),
        };
        let function = parts.next().unwrap_or_default();
        let arguments = Vec::from_iter(parts);
        let known = name_of(&function).and_then(|name| c_dialects::of_function(&name));
        let format = find_format(&options, known.map(|known| known.1), &arguments, reports);
        Ok(Self {
            rt: head.runtime(),
            function,
            arguments,
            dialect: options.dialect.or(known.map(|known| known.0)).unwrap_or(c_dialects::ALL[0]),
            names_dialect: options.dialect.is_some(),
            declarations: options.declarations,
            format: format.filter(|_| !reports.has_errors()),
        })
    }

    /// The arguments that the directives take.
    pub fn variadic(&self) -> &[Expr] {
        self.format.as_ref().map_or(&[], |format| &self.arguments[format.first_variadic..])
    }
}

/// The last segment of the function's path, or the name of the field that holds the function.
fn name_of(function: &[TokenTree]) -> Option<String> {
    without_parentheses(function).last().map(TokenTree::to_string)
}

/// `usual` is the position of the format in a function of this name.
fn find_format(
    options: &Options,
    usual: Option<usize>,
    arguments: &[Expr],
    reports: &mut Reports,
) -> Option<FormatArgument> {
    let count = arguments.len();
    let named = match &options.format {
        Some(value) => Some(index_in("format", value, count, count, reports)?),
        None => usual.filter(|&position| position <= count).map(|position| position - 1),
    };
    let index = named.or_else(|| guess(arguments))?;
    let value = CFormat::read_with(&arguments[index], Wrappers::Opened);
    if !value.is_known() {
        reports.error(Place::of(&arguments[index]), NO_LITERAL);
    }
    let mut first_variadic = index + 1;
    if let Some(value) = &options.arguments {
        // The format may take no argument, so this position may be one past the last.
        first_variadic = index_in("arguments", value, count + 1, count, reports)?;
        if first_variadic <= index {
            let position = index + 1;
            let message =
                format!("`arguments` must come after the format, which is argument {position}");
            reports.error(Place::of(value), message);
        }
    }
    Some(FormatArgument { value, index, first_variadic, is_guessed: named.is_none() })
}

const NO_LITERAL: &str = "the format must be a literal, since C would read each `%` in any other text as a directive\nhelp: write the literal in the call, also in place of a constant; to print a message, write `\"%s\", message`";

/// The index of the first literal. One such as `cstr!("net")`, which is in a wrapper and has no
/// `%`, gives way to a later literal.
fn guess(arguments: &[Expr]) -> Option<usize> {
    let read = |index: usize| CFormat::read_with(&arguments[index], Wrappers::Opened);
    let mut literals = (0..arguments.len()).filter(|&index| read(index).is_known());
    let first = literals.clone().next();
    let is_likely = |&index: &usize| {
        CFormat::read(&arguments[index]).is_known()
            || read(index).originals().iter().any(|one| one.literal.bytes.contains(&b'%'))
    };
    literals.find(is_likely).or(first)
}

/// The index for the position that `option = value` names, which may be at most `last`.
fn index_in(
    option: &str,
    value: &[TokenTree],
    last: usize,
    count: usize,
    reports: &mut Reports,
) -> Option<usize> {
    let written = written(value);
    let position = written.parse().ok().filter(|position| (1..=last).contains(position));
    if position.is_none() {
        let help = format!("the arguments are counted from 1, and the call has {count}");
        let message = format!("`{option} = {written}` names no argument\nhelp: {help}");
        reports.error(Place::of(value), message);
    }
    Some(position? - 1)
}
