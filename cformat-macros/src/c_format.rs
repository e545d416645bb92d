//! The format of `printf!` and its family, which is a literal in one of C's disguises, a call of `gettext`,
//! or any other pointer.

use proc_macro2::{Delimiter, Group, TokenTree};

use crate::literal::Literal;
use crate::split::{Expr, is_path, is_punct, is_word};

pub enum CFormat {
    /// With whether it is also an expression, whose casts must still be compiled.
    Literal(Literal, bool),
    Translated(Gettext),
    Pointer,
}

/// A call of `gettext` or its like, with literals.
pub struct Gettext {
    pub callee: Expr,
    pub arguments: Group,
    /// The message, or its singular and its plural.
    pub originals: Vec<Literal>,
    /// How many arguments stand before a count.
    pub before_count: usize,
}

impl CFormat {
    pub fn read(tokens: &[TokenTree]) -> Self {
        let bare = uncast(tokens);
        match literal(&bare) {
            Some(literal) => Self::Literal(literal, Literal::read(tokens).is_none()),
            None => gettext(&bare).map_or(Self::Pointer, Self::Translated),
        }
    }
}

fn literal(tokens: &[TokenTree]) -> Option<Literal> {
    let mut literal = Literal::read(tokens)?;
    literal.bytes.truncate(literal.bytes.iter().position(|&byte| byte == 0).unwrap_or(usize::MAX));
    Some(literal)
}

/// An expression without the parentheses and the casts that leave its address as it is.
fn uncast(tokens: &[TokenTree]) -> Expr {
    let last = |word| tokens.iter().rposition(|token| is_word(token, word));
    if let [TokenTree::Group(group)] = tokens
        && matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None)
    {
        return uncast(&Vec::from_iter(group.stream()));
    }
    if let Some(at) = last("as")
        && is_pointer_type(&tokens[at + 1..])
    {
        return uncast(&tokens[..at]);
    }
    match tokens.iter().rposition(|token| is_punct(Some(token), ".")) {
        Some(dot) if is_cast_method(&tokens[dot + 1..]) => uncast(&tokens[..dot]),
        _ => tokens.to_vec(),
    }
}

fn is_pointer_type(tokens: &[TokenTree]) -> bool {
    let is_one = |tokens: &[TokenTree]| tokens.len() == 1;
    match tokens {
        [star, _, pointee @ ..] if is_punct(Some(star), "*") => is_path(pointee) || is_one(pointee),
        [reference, _] => is_punct(Some(reference), "&"),
        _ => is_one(tokens) || is_path(tokens),
    }
}

/// Whether `tokens` are `as_ptr()`, `cast::<c_char>()` or their like.
fn is_cast_method(tokens: &[TokenTree]) -> bool {
    let [name, generics @ .., TokenTree::Group(arguments)] = tokens else { return false };
    ["as_ptr", "cast", "cast_mut", "cast_const"].iter().any(|known| is_word(name, known))
        && arguments.stream().is_empty()
        && (generics.is_empty()
            || is_punct(generics.first(), ":") && is_punct(generics.last(), ">"))
}

fn gettext(tokens: &[TokenTree]) -> Option<Gettext> {
    let [callee @ .., TokenTree::Group(arguments)] = tokens else { return None };
    let name = callee.last().filter(|_| is_path(callee))?.to_string();
    let name = name.strip_prefix("libintl_").unwrap_or(&name);
    // The letters stand for a domain, a category, a count and a context. gnulib's macros call the last two.
    let letters = match name {
        "pgettext_aux" => "dcp",
        "npgettext_aux" => "dcnp",
        _ => name.strip_suffix("gettext")?,
    };
    let has = |letter| usize::from(letters.contains(letter));
    if !["", "d", "dc"].contains(&letters.trim_end_matches('p').trim_end_matches('n')) {
        return None;
    }
    let inside = Vec::from_iter(arguments.stream());
    let parts = inside.split(|token| is_punct(Some(token), ",")).filter(|part| !part.is_empty());
    let (parts, first) = (Vec::from_iter(parts), has('d') + has('p'));
    if parts.len() != first + 1 + 2 * has('n') + has('c') {
        return None;
    }
    let originals = parts[first..=first + has('n')].iter().map(|part| literal(&uncast(part)));
    let (callee, arguments) = (callee.to_vec(), arguments.clone());
    Some(Gettext {
        callee,
        arguments,
        originals: originals.collect::<Option<_>>()?,
        before_count: first + 2,
    })
}
