//! Splits a call at the commas between its expressions.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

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

/// The tokens of a call, which come in brackets: a pair for each that the macro has not yet seen.
///
/// The compiler ignores an invisible group that has passed through a procedural macro, so that `$a * 2`
/// of `1 + 2` would be 5. But it heeds one inside a stream that was never check apart, as that in
/// the brackets is.
pub fn unbracket(brackets: impl Iterator<Item = TokenTree>) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for bracket in brackets {
        let TokenTree::Group(bracket) = bracket else { continue };
        match &Vec::from_iter(bracket.stream())[..] {
            [only] if invisible(only).is_some() => {
                tokens.push(Group::new(Delimiter::None, bracket.stream()).into());
            }
            others => {
                // `format!` refuses `$ty::MAX` and `$ty(1)`. They have only one meaning, so we take them.
                if is_punct(others.first(), ":") || matches!(others, [TokenTree::Group(_)]) {
                    ungroup_path(&mut tokens);
                }
                tokens.extend_from_slice(others);
            }
        }
    }
    tokens
}

/// Dissolves the last of `tokens`, if that is a fragment with a plain path.
fn ungroup_path(tokens: &mut Vec<TokenTree>) {
    let last = tokens.len().saturating_sub(1);
    if let Some(path) = fragment(&tokens[last..]).map(Vec::from_iter)
        && is_path(&path)
    {
        tokens.splice(last.., path);
    }
}

/// Whether `tokens` are names with `::` between them.
pub fn is_path(tokens: &[TokenTree]) -> bool {
    let is_name = |token: &TokenTree| matches!(token, TokenTree::Ident(_));
    tokens.iter().all(|token| is_name(token) || is_punct(Some(token), ":"))
        && !tokens.windows(2).any(|pair| pair.iter().all(is_name))
}

/// What another macro has passed on as one fragment.
pub fn invisible(token: &TokenTree) -> Option<TokenStream> {
    let TokenTree::Group(group) = token else { return None };
    (group.delimiter() == Delimiter::None).then(|| group.stream())
}

/// The stream inside a part that is one fragment, through any number of wrappers.
pub fn fragment(part: &[TokenTree]) -> Option<TokenStream> {
    let [only] = part else { return None };
    let stream = invisible(only)?;
    Some(fragment(&Vec::from_iter(stream.clone())).unwrap_or(stream))
}

/// The name and the value of `name = value`.
pub fn named(tokens: &[TokenTree]) -> Option<(Ident, Expr)> {
    match tokens {
        [_] => named(&Vec::from_iter(fragment(tokens)?)),
        [TokenTree::Ident(name), TokenTree::Punct(sign), value @ ..] if sign.as_char() == '=' => {
            let compares = sign.spacing() == Spacing::Joint && is_punct(value.first(), "=");
            (!compares).then(|| (name.clone(), value.to_vec()))
        }
        _ => None,
    }
}

/// The parts of `tokens`, and how many of the tokens they take. They end before a part that only the
/// compiler can read.
///
/// That is so where a comma follows a `<` or a `|`, as it may belong to a turbofish or a closure. It is
/// also so for a fragment `name = value`, which we cannot take apart if the value has fragments itself.
pub fn split(tokens: &[TokenTree], reports: &mut Reports) -> (Vec<Expr>, usize) {
    let (mut parts, mut start) = (Vec::new(), 0);
    for part in tokens.split(|token| is_punct(Some(token), ",")) {
        let end = start + part.len();
        let has_fragments = |(_, value): (_, Expr)| value.iter().any(|it| invisible(it).is_some());
        if end + 1 < tokens.len() && part.iter().any(|token| is_punct(Some(token), "<|"))
            || part.len() == 1 && named(part).is_some_and(has_fragments)
        {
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
