//! Splits a call at the commas between its expressions.

use proc_macro2::{Delimiter, TokenTree};

use crate::report::Reports;

/// An expression, which is passed on unparsed. A syntax error is left for the compiler to explain.
pub type Expr = Vec<TokenTree>;

pub fn is_punct(token: Option<&TokenTree>, among: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if among.contains(punct.as_char()))
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub fn is_block(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
}

/// The parts of `tokens`, and how many of the tokens they take.
///
/// A comma can belong to an expression after a `<` or a `|`, in a turbofish or a closure. Only the
/// compiler's parser can tell, so the parts end before such an expression.
pub fn split(tokens: &[TokenTree], reports: &mut Reports) -> (Vec<Expr>, usize) {
    let (mut parts, mut start) = (Vec::new(), 0);
    for part in tokens.split(|token| is_punct(Some(token), ",")) {
        let end = start + part.len();
        if end + 1 < tokens.len() && part.iter().any(|token| is_punct(Some(token), "<|")) {
            return (parts, start);
        }
        match (part, tokens.get(end)) {
            ([], Some(comma)) => {
                reports.error(comma.span(), "expected an expression before this comma")
            }
            ([], None) => {}
            _ => parts.push(part.to_vec()),
        }
        start = end + 1;
    }
    (parts, tokens.len())
}
