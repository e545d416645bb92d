//! Splits a call at the commas between its expressions, and has the tests on tokens that all
//! readers share.
//!
//! A *fragment* is what a `macro_rules!` wrapper passes on for `$x:expr` or the like. It arrives as
//! a group with invisible delimiters.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::quote;

use crate::report::Reports;

/// An expression, which is passed on unparsed. A syntax error is left for the compiler to explain.
pub type Expr = Vec<TokenTree>;

/// The two tokens that every macro puts before the tokens of its call.
pub struct Head {
    /// `$crate`
    pub krate: Option<TokenTree>,
    /// The name of the macro.
    pub name: Option<TokenTree>,
}

impl Head {
    /// The path of the hidden module that has all that an expansion calls.
    pub fn runtime(&self) -> TokenStream {
        let krate = &self.krate;
        quote!(#krate::__private)
    }
}

/// Whether `token` is one of the punctuation characters in `among`.
pub fn is_punct(token: Option<&TokenTree>, among: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if among.contains(punct.as_char()))
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub fn is_block(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
}

/// The tokens of a call, without the brackets that the public `macro_rules!` macro has put around
/// each.
///
/// The brackets keep a fragment's grouping. The compiler ignores an invisible group that a
/// procedural macro has taken out of its stream, so `$a * 2` with `$a` as `1 + 2` would be 5. It
/// honours the group inside a stream that was never taken apart, so a fragment is passed on as the
/// untouched stream of its brackets.
pub fn unbracket(brackets: impl Iterator<Item = TokenTree>) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for bracket in brackets {
        let TokenTree::Group(bracket) = bracket else { continue };
        match &Vec::from_iter(bracket.stream())[..] {
            [only] if invisible(only).is_some() => {
                tokens.push(Group::new(Delimiter::None, bracket.stream()).into());
            }
            others => {
                // `format!` refuses `$ty::MAX` and `$ty(1)`. They have only one meaning, so they
                // are accepted here.
                if is_punct(others.first(), ":") || matches!(others, [TokenTree::Group(_)]) {
                    ungroup_path(&mut tokens);
                }
                tokens.extend_from_slice(others);
            }
        }
    }
    tokens
}

/// If the last of `tokens` is a fragment that holds a plain path, replaces it with the tokens of
/// that path.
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

/// The contents of `token`, if it is a fragment.
fn invisible(token: &TokenTree) -> Option<TokenStream> {
    let TokenTree::Group(group) = token else { return None };
    (group.delimiter() == Delimiter::None).then(|| group.stream())
}

/// The contents of `part` if it is a single fragment, however many wrappers have passed it on.
pub fn fragment(part: &[TokenTree]) -> Option<TokenStream> {
    let [only] = part else { return None };
    let stream = invisible(only)?;
    Some(fragment(&Vec::from_iter(stream.clone())).unwrap_or(stream))
}

/// The contents of `expr` if it is a single fragment, and otherwise `expr` itself. Use the result
/// only to inspect an expression: emitting it would lose the grouping.
pub fn opened(expr: &[TokenTree]) -> Expr {
    fragment(expr).map_or_else(|| expr.to_vec(), Vec::from_iter)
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

/// The `FORMAT` of `const FORMAT`. A `const { .. }` block is an ordinary expression, and gives
/// `None`.
pub fn after_const(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let (word, rest) = tokens.split_first()?;
    let starts = !rest.is_empty() && !is_block(rest.first()) && !is_punct(rest.first(), ",");
    (is_word(word, "const") && starts).then_some(rest)
}

/// The comma-separated parts of a call, of which `before_format` come before the format.
///
/// Two kinds of part need the compiler's own parser. After a `<` or a `|`, a comma may belong to a
/// turbofish or a closure. And a fragment `name = value` cannot be taken apart if the value has
/// fragments itself. The `Err` is then a call of `group!`, which parses that part and expands the
/// macro again.
pub fn split(
    head: &Head,
    tokens: &[TokenTree],
    before_format: usize,
    reports: &mut Reports,
) -> Result<Vec<Expr>, TokenStream> {
    let mut parts = Vec::<Expr>::new();
    let mut start = 0;
    for part in tokens.split(|token| is_punct(Some(token), ",")) {
        let end = start + part.len();
        let has_fragments = |(_, value): (_, Expr)| value.iter().any(|it| invisible(it).is_some());
        if end + 1 < tokens.len() && part.iter().any(|token| is_punct(Some(token), "<|"))
            || part.len() == 1 && named(part).is_some_and(has_fragments)
        {
            let unnamed = parts.iter().filter(|part| named(part).is_none()).count();
            let rt = head.runtime();
            let (done, rest) = tokens.split_at(start);
            let input = group(head, done, rest, unnamed > before_format);
            return Err(quote!(#rt::group!(#input)));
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
    Ok(parts)
}

/// The input with which `group!` parses the expressions at the start of `rest`. `done` has been
/// split already.
fn group(
    Head { krate, name }: &Head,
    done: &[TokenTree],
    rest: &[TokenTree],
    is_past_format: bool,
) -> TokenStream {
    let mut parts = rest.split(|token| is_punct(Some(token), ","));
    let first = parts.next().unwrap_or_default();
    if let Some(stream) = fragment(first) {
        let others = &rest[1..];
        return quote!(named [#krate #name [#(#done)*]] #stream #(#others)*);
    }
    // Neither `type =` nor `const` starts an expression, but what follows them does.
    let skipped = if named(first).is_some() { 2 } else { 0 };
    let skipped = skipped + usize::from(after_const(&rest[skipped..]).is_some());
    let (lead, rest) = rest.split_at(skipped);
    let has_names = parts.any(|part| part.len() > 1 && named(part).is_some());
    let how = if is_past_format && !has_names { quote!(all) } else { quote!(next) };
    quote!(#how [#krate #name [#(#done)* #(#lead)*]] #(#rest)*)
}

/// `ident` as a format spells it: without `r#`.
pub fn unraw(ident: &Ident) -> String {
    ident.to_string().trim_start_matches("r#").into()
}

/// Whether `r#name` is a valid identifier.
pub fn can_be_raw(name: &str) -> bool {
    !["", "_", "self", "Self", "super", "crate"].contains(&name)
}
