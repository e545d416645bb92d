//! Reads `checked!([format = N,] function(arguments))`.
//!
//! This takes two expansions. The arguments stand inside parentheses, where the front macro cannot put each token in
//! brackets as [`unbracket`](super::tokens::unbracket) needs. So the first expansion hands the parentheses to a
//! `macro_rules!` that does, and the second reads the result.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use super::c_format::CFormat;
use super::tokens::{Expr, Head, is_punct, is_word, opened, split};
use crate::report::{Place, Reports};

pub struct CheckedCall {
    /// The path of the hidden module of `cformat-ffi`.
    pub rt: TokenStream,
    /// The function, in parentheses.
    pub function: Expr,
    /// The arguments before the format.
    pub leading: Vec<Expr>,
    /// The format as it is written. It is empty only after an error.
    pub expression: Expr,
    pub format: CFormat,
    /// Whether the format was found by being the first literal, and not named by `format =`.
    pub is_guessed: bool,
    /// The arguments after the format.
    pub args: Vec<Expr>,
}

/// The first expansion. The second gets the parts `{ N }`, `(function)`, and then the arguments.
pub fn open_parentheses(head: &Head, tokens: &[TokenTree]) -> TokenStream {
    let (rt, reports) = (head.runtime(), &mut Reports::default());
    let (number, call) = match tokens {
        [word, sign, number, comma, call @ ..]
            if is_word(word, "format")
                && is_punct(Some(sign), "=")
                && is_punct(Some(comma), ",") =>
        {
            (Some(number), call)
        }
        _ => (None, tokens),
    };
    let call = if is_punct(call.last(), ",") { &call[..call.len() - 1] } else { call };
    match &opened(call)[..] {
        [function @ .., TokenTree::Group(arguments)]
            if arguments.delimiter() == Delimiter::Parenthesis
                && !function.is_empty()
                && !is_punct(function.last(), "!,") =>
        {
            quote!(#rt::checked_arguments!([{ #number }, (#(#function)*),] #arguments))
        }
        _ => {
            let help = "write `checked!(function(arguments))` or `checked!(format = 2, function(arguments))`";
            reports
                .error(Place::of(tokens), format!("expected the call of a function\nhelp: {help}"));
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
        let number = match parts.next().as_deref() {
            Some([TokenTree::Group(number)]) => Vec::from_iter(number.stream()),
            _ => Vec::new(),
        };
        let (function, mut leading) = (parts.next().unwrap_or_default(), Vec::from_iter(parts));
        let index = find_format(&number, &leading, reports).unwrap_or(leading.len());
        let mut rest = leading.split_off(index).into_iter();
        let expression = rest.next().unwrap_or_default();
        let (format, is_guessed) = (CFormat::read(&expression), number.is_empty());
        Ok(Self {
            rt: head.runtime(),
            function,
            leading,
            expression,
            format,
            is_guessed,
            args: rest.collect(),
        })
    }
}

/// The index of the format among `arguments`. `number` is the `N` of `format = N`, or empty.
fn find_format(number: &[TokenTree], arguments: &[Expr], reports: &mut Reports) -> Option<usize> {
    let is_literal = |argument: &Expr| CFormat::read(argument).is_known();
    let index = if number.is_empty() {
        arguments.iter().position(is_literal)
    } else {
        let written = TokenStream::from_iter(opened(number)).to_string();
        let index = written.parse().ok().and_then(|number: usize| number.checked_sub(1));
        if index.is_none_or(|index| index >= arguments.len()) {
            let count = arguments.len();
            let help = format!("the arguments are counted from 1, and the call has {count}");
            reports.error(
                Place::of(number),
                format!("`format = {written}` names no argument\nhelp: {help}"),
            );
            return None;
        }
        index
    };
    if index.is_some_and(|index| is_literal(&arguments[index])) {
        return index;
    }
    let suspect = index.map_or(arguments.last(), |index| arguments.get(index));
    reports.error(
        suspect.map_or(Span::call_site().into(), |suspect| Place::of(suspect)),
        "the format must be a literal, since C would read each `%` in any other text as a directive\nhelp: to print a message, write `\"%s\", message`",
    );
    None
}
