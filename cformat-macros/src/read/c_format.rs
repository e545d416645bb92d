//! Reads the format of a C function. It is a literal or any other pointer. A literal may stand
//! behind casts, in a call of `gettext`, or in the arms of an `if` or a `match`.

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
    /// Whether the literal stands behind a cast or `.as_ptr()`, or in a wrapper.
    pub is_cast: bool,
}

/// Whether a literal in `cstr!` or in a function of `CStr` counts as one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wrappers {
    Opened,
    /// For `printf!`, which reads such a format at run time.
    Closed,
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
        Self::read_with(tokens, Wrappers::Closed)
    }

    pub fn read_with(tokens: &[TokenTree], wrappers: Wrappers) -> Self {
        let (bare, casts) = uncast(tokens);
        let is_branch =
            bare.first().is_some_and(|first| is_word(first, "if") || is_word(first, "match"));
        if let Some(literal) = CLiteral::read(tokens, wrappers) {
            Self::Literal(literal)
        } else if is_branch && let arms @ [_, _, ..] = &branches(&bare)[..] {
            Self::Branches(arms.iter().map(|arm| Self::read_with(arm, wrappers)).collect())
        } else {
            gettext(&bare, casts, wrappers).map_or(Self::Pointer, Self::Translated)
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
    pub fn read(tokens: &[TokenTree], wrappers: Wrappers) -> Option<Self> {
        let (bare, casts) = uncast(tokens);
        if wrappers == Wrappers::Opened {
            if let Some(inner) = inside_macro(&bare) {
                let inner = Self::read(&inner, Wrappers::Closed)?;
                return Some(Self { has_nul: true, is_cast: true, ..inner });
            } else if let Some(inner) = inside_function(&bare) {
                return Some(Self { is_cast: true, ..Self::read(&inner, wrappers)? });
            }
        }
        let mut literal = Literal::read(&bare)?;
        let nul = literal.bytes.iter().position(|&byte| byte == 0);
        let has_nul = nul.is_some() || literal.is_one_token(|token| matches!(token, Lit::CStr(_)));
        literal.bytes.truncate(nul.unwrap_or(usize::MAX));
        Some(Self { literal, has_nul, is_cast: !casts.is_empty() })
    }
}

/// The argument of `cstr!(..)` or `c_str!(..)`, with which bindings add a NUL to a literal.
fn inside_macro(tokens: &[TokenTree]) -> Option<Expr> {
    let [path @ .., bang, TokenTree::Group(inside)] = tokens else { return None };
    let name = path.last().filter(|_| is_path(path) && is_punct(Some(bang), "!"))?;
    (is_word(name, "cstr") || is_word(name, "c_str")).then(|| Vec::from_iter(inside.stream()))
}

/// The argument of a function that makes a `&CStr` of the same bytes.
fn inside_function(tokens: &[TokenTree]) -> Option<Expr> {
    const FUNCTIONS: [&str; 4] = [
        "from_bytes_with_nul_unchecked",
        "from_bytes_with_nul",
        "from_bytes_until_nul",
        "from_ptr",
    ];
    let call = without_call(without_call(tokens, "unwrap"), "expect");
    let [path @ .., TokenTree::Group(inside)] = call else { return None };
    let [.., owner, _, _, name] = path else { return None };
    let is_known = is_word(owner, "CStr") && FUNCTIONS.iter().any(|known| is_word(name, known));
    let inside = Vec::from_iter(inside.stream());
    let argument = &inside[..inside.len() - usize::from(is_punct(inside.last(), ","))];
    (is_known && is_path(path)).then(|| without_call(argument, "as_bytes").to_vec())
}

/// The receiver if `tokens` end in a call of `method`, and else all of `tokens`.
fn without_call<'a>(tokens: &'a [TokenTree], method: &str) -> &'a [TokenTree] {
    match tokens {
        [receiver @ .., dot, name, TokenTree::Group(_)]
            if is_punct(Some(dot), ".") && is_word(name, method) =>
        {
            receiver
        }
        _ => tokens,
    }
}

/// The literal of a raw pointer such as `"text".as_ptr()` or `b"text" as *const u8`.
pub fn literal_behind_pointer(tokens: &[TokenTree]) -> Option<CLiteral> {
    let makes_pointer = |token: &TokenTree| is_word(token, "as_ptr") || is_punct(Some(token), "*");
    let (bare, casts) = uncast(tokens);
    let literal = CLiteral::read(without_call(&bare, "as_bytes"), Wrappers::Closed);
    literal.filter(|_| casts.iter().flatten().any(makes_pointer))
}

/// The `text` of an argument such as `text.as_ptr().cast()` or `text.as_bytes().as_ptr()`.
pub fn owner_of_pointer(tokens: &[TokenTree]) -> Option<Expr> {
    let tokens = without_parentheses(tokens);
    let (inner, cast) = split_last_cast(&tokens)?;
    if !cast.get(1).is_some_and(|name| is_word(name, "as_ptr")) {
        return owner_of_pointer(inner);
    }
    // In `*list.as_ptr()`, the method is not called on `*list`.
    (!has_operator(inner)).then(|| without_call(inner, "as_bytes").to_vec())
}

/// Whether `tokens` have any operator that binds less tightly than the call of a method.
fn has_operator(tokens: &[TokenTree]) -> bool {
    let mut depth = 0;
    let mut previous = None;
    for token in tokens {
        if is_punct(Some(token), "<") && (depth > 0 || is_punct(previous, ":")) {
            depth += 1;
        } else if depth > 0 {
            depth -= usize::from(is_punct(Some(token), ">"));
        } else if matches!(token, TokenTree::Punct(_))
            && (previous.is_none() || !is_punct(Some(token), ".:?!"))
            && !is_punct(Some(token), ":")
        {
            return true;
        }
        previous = Some(token);
    }
    false
}

/// An expression without the parentheses around it, and out of any fragment that holds it.
pub fn without_parentheses(tokens: &[TokenTree]) -> Expr {
    match tokens {
        [TokenTree::Group(group)]
            if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
        {
            without_parentheses(&Vec::from_iter(group.stream()))
        }
        _ => tokens.to_vec(),
    }
}

/// An expression without the casts that leave its address as it is, and those casts from the
/// inside out.
fn uncast(tokens: &[TokenTree]) -> (Expr, Vec<Expr>) {
    let tokens = without_parentheses(tokens);
    let Some((inner, cast)) = split_last_cast(&tokens) else {
        return (tokens, Vec::new());
    };
    let (bare, mut casts) = uncast(inner);
    casts.push(cast.to_vec());
    (bare, casts)
}

/// The expression before the last cast of `tokens`, and that cast.
fn split_last_cast(tokens: &[TokenTree]) -> Option<(&[TokenTree], &[TokenTree])> {
    let cast = tokens.iter().rposition(|token| is_word(token, "as"));
    let method = tokens.iter().rposition(|token| is_punct(Some(token), "."));
    let start = (cast.filter(|at| is_pointer_type(&tokens[at + 1..])))
        .or(method.filter(|at| is_cast_method(&tokens[at + 1..])))?;
    Some(tokens.split_at(start))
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

fn gettext(tokens: &[TokenTree], casts: Vec<Expr>, wrappers: Wrappers) -> Option<Gettext> {
    let [callee @ .., TokenTree::Group(arguments)] = tokens else { return None };
    let name = callee.last().filter(|_| is_path(callee))?.to_string();
    let name = name.strip_prefix("libintl_").unwrap_or(&name);
    // Each letter adds parameters: `d` a domain, `c` a category, `n` a plural and a count, and `p`
    // a context. The two `_aux` functions are what gnulib's `pgettext` macros expand to.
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
    let parts = Vec::from_iter(parts);
    let first = has('d') + has('p');
    if parts.len() != first + 1 + 2 * has('n') + has('c') {
        return None;
    }
    let originals =
        parts[first..=first + has('n')].iter().map(|part| CLiteral::read(part, wrappers));
    Some(Gettext {
        callee: callee.to_vec(),
        arguments: arguments.clone(),
        casts,
        originals: originals.collect::<Option<_>>()?,
        before_count: first + 2,
    })
}
