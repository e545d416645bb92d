//! Reads the format of a C function: a literal, which may stand behind casts, a call of `gettext`, an `if` or a `match`,
//! or any other pointer.

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::Lit;

use super::branches::branches;
use super::literal::Literal;
use super::tokens::{Expr, is_path, is_punct, is_word};

pub enum CFormat {
    Literal(CLiteral),
    Translated(Gettext),
    /// An `if` or a `match`, with the format of each arm.
    Branches(Vec<CFormat>),
    Pointer,
}

pub struct CLiteral {
    /// The literal, up to its first NUL.
    pub literal: Literal,
    /// Whether the expression, as it is written, gives a string that ends in a NUL.
    pub has_nul: bool,
    /// Whether the literal stands behind a cast or `.as_ptr()`.
    pub is_cast: bool,
}

/// A call of `gettext` or one of its variants, whose messages are literals.
pub struct Gettext {
    pub callee: Expr,
    pub arguments: Group,
    /// What follows the call, such as `.as_ptr()` and `as *const c_char`, from the inside out.
    pub casts: Vec<Expr>,
    /// The message, or its singular and its plural.
    pub originals: Vec<CLiteral>,
    /// In a plural form, the number of arguments before the count.
    pub before_count: usize,
}

impl CFormat {
    pub fn read(tokens: &[TokenTree]) -> Self {
        let (bare, casts) = uncast(tokens);
        let is_branch =
            bare.first().is_some_and(|first| is_word(first, "if") || is_word(first, "match"));
        if let Some(literal) = CLiteral::read(tokens) {
            Self::Literal(literal)
        } else if is_branch && let arms @ [_, _, ..] = &branches(&bare)[..] {
            Self::Branches(arms.iter().map(|arm| Self::read(arm)).collect())
        } else {
            gettext(&bare, casts).map_or(Self::Pointer, Self::Translated)
        }
    }

    /// The literals against which the arguments are checked.
    pub fn originals(&self) -> Vec<&CLiteral> {
        match self {
            Self::Literal(literal) => vec![literal],
            Self::Translated(gettext) => gettext.originals.iter().collect(),
            Self::Branches(arms) => arms.iter().flat_map(Self::originals).collect(),
            Self::Pointer => Vec::new(),
        }
    }

    /// Whether `test` holds for the format, or for each of its arms.
    pub fn all_arms(&self, test: fn(&Self) -> bool) -> bool {
        match self {
            Self::Branches(arms) => arms.iter().all(|arm| arm.all_arms(test)),
            _ => test(self),
        }
    }

    /// Whether each value of the format is a literal or the translation of one.
    pub fn is_known(&self) -> bool {
        self.all_arms(|arm| !matches!(arm, Self::Pointer))
    }
}

impl CLiteral {
    fn read(tokens: &[TokenTree]) -> Option<Self> {
        let (bare, casts) = uncast(tokens);
        let mut literal = Literal::read(&bare)?;
        let nul = literal.bytes.iter().position(|&byte| byte == 0);
        let has_nul = nul.is_some() || literal.is_one_token(|token| matches!(token, Lit::CStr(_)));
        literal.bytes.truncate(nul.unwrap_or(usize::MAX));
        Some(Self { literal, has_nul, is_cast: !casts.is_empty() })
    }
}

/// Whether `tokens` are a raw pointer to a literal that has no NUL, such as `"text".as_ptr()`.
pub fn is_pointer_without_nul(tokens: &[TokenTree]) -> bool {
    let makes_pointer = |token: &TokenTree| is_word(token, "as_ptr") || is_punct(Some(token), "*");
    uncast(tokens).1.iter().flatten().any(makes_pointer)
        && CLiteral::read(tokens).is_some_and(|literal| !literal.has_nul)
}

/// An expression without the parentheses and the casts that leave its address as it is, and those casts from the inside out.
fn uncast(tokens: &[TokenTree]) -> (Expr, Vec<Expr>) {
    if let [TokenTree::Group(group)] = tokens
        && matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None)
    {
        return uncast(&Vec::from_iter(group.stream()));
    }
    let cast = tokens.iter().rposition(|token| is_word(token, "as"));
    let method = tokens.iter().rposition(|token| is_punct(Some(token), "."));
    let start = (cast.filter(|at| is_pointer_type(&tokens[at + 1..])))
        .or(method.filter(|at| is_cast_method(&tokens[at + 1..])));
    let Some((inner, cast)) = start.map(|at| tokens.split_at(at)) else {
        return (tokens.to_vec(), Vec::new());
    };
    let (bare, mut casts) = uncast(inner);
    casts.push(cast.to_vec());
    (bare, casts)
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

fn gettext(tokens: &[TokenTree], casts: Vec<Expr>) -> Option<Gettext> {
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
    let originals = parts[first..=first + has('n')].iter().map(|part| CLiteral::read(part));
    let (callee, arguments) = (callee.to_vec(), arguments.clone());
    Some(Gettext {
        callee,
        arguments,
        casts,
        originals: originals.collect::<Option<_>>()?,
        before_count: first + 2,
    })
}
