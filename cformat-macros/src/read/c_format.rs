//! Reads the format of a C function: a literal, which may stand behind casts, a call of `gettext`, or any other
//! pointer.

use proc_macro2::{Delimiter, Group, TokenTree};

use super::literal::Literal;
use super::tokens::{Expr, is_path, is_punct, is_word};

pub enum CFormat {
    /// A literal, up to its first NUL.
    Literal(Literal),
    Translated(Gettext),
    Pointer,
}

/// A call of `gettext` or one of its variants, whose messages are literals.
pub struct Gettext {
    pub callee: Expr,
    pub arguments: Group,
    /// The message, or its singular and its plural.
    pub originals: Vec<Literal>,
    /// In a plural form, the number of arguments before the count.
    pub before_count: usize,
}

impl CFormat {
    pub fn read(tokens: &[TokenTree]) -> Self {
        let bare = uncast(tokens);
        match literal(&bare) {
            Some(literal) => Self::Literal(literal),
            None => gettext(&bare).map_or(Self::Pointer, Self::Translated),
        }
    }

    /// The literals against which the arguments are checked.
    pub fn originals(&self) -> &[Literal] {
        match self {
            Self::Literal(literal) => std::slice::from_ref(literal),
            Self::Translated(gettext) => &gettext.originals,
            Self::Pointer => &[],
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

/// Whether `tokens` call `as_ptr()`, `cast::<c_char>()` or another method that keeps the address.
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
    // Each letter adds parameters: `d` a domain, `c` a category, `n` a plural and a count, and `p` a context.
    // The two `_aux` functions are what gnulib's `pgettext` macros expand to.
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
