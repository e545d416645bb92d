//! What the macro can see of a format that is read at run time.

use proc_macro2::{Delimiter, TokenTree};

use crate::literal::Literal;
use crate::report::Place;
use crate::split::{is_block, is_path, is_punct, is_word};

/// One value that the expression of a format can have.
pub enum Arm {
    /// Its text, or text with the same directives.
    Known(Literal),
    /// It is most likely a constant.
    Constant(Place),
    /// A `const` block, which is not the same as `const` before a format.
    ConstBlock(Place),
    Unknown,
}

/// Looks through parentheses, blocks, `if` and `match`.
pub fn arms(tokens: &[TokenTree]) -> Vec<Arm> {
    if let Some(literal) = Literal::guess(tokens) {
        return vec![Arm::Known(literal)];
    }
    let bodies = match tokens {
        [TokenTree::Group(group)] if group.delimiter() != Delimiter::Bracket => {
            return arms(&Vec::from_iter(group.stream()));
        }
        [first, ..] if is_word(first, "if") => if_bodies(tokens),
        [first, .., TokenTree::Group(group)]
            if is_word(first, "match") && is_block(tokens.last()) =>
        {
            Some(match_bodies(&Vec::from_iter(group.stream())))
        }
        [first, _] if is_word(first, "const") => return vec![Arm::ConstBlock(Place::of(tokens))],
        _ if is_constant(tokens) => return vec![Arm::Constant(Place::of(tokens))],
        _ => None,
    };
    bodies.map_or(vec![Arm::Unknown], |bodies| bodies.iter().flat_map(|body| arms(body)).collect())
}

fn if_bodies(tokens: &[TokenTree]) -> Option<Vec<Vec<TokenTree>>> {
    let body = |branch: &[TokenTree]| match branch {
        // An `if` in a condition has an `else` that is not ours.
        [_, condition @ .., _] if condition.iter().any(|token| is_word(token, "if")) => None,
        [first, .., last] if is_word(first, "if") && is_block(Some(last)) => {
            Some(vec![last.clone()])
        }
        [last] if is_block(Some(last)) => Some(vec![last.clone()]),
        _ => None,
    };
    tokens.split(|token| is_word(token, "else")).map(body).collect()
}

fn match_bodies(tokens: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let is_arrow = |&at: &usize| is_punct(tokens.get(at), "=") && is_punct(tokens.get(at + 1), ">");
    let body = |arrow: usize| match &tokens[arrow + 2..] {
        [block, rest @ ..] if is_block(Some(block)) && !is_punct(rest.first(), ".") => {
            vec![block.clone()]
        }
        rest => rest.iter().take_while(|token| !is_punct(Some(token), ",")).cloned().collect(),
    };
    (0..tokens.len()).filter(is_arrow).map(body).collect()
}

/// Whether `tokens` are a path that ends in capitals, or call a standard macro that gives a literal.
fn is_constant(tokens: &[TokenTree]) -> bool {
    match tokens {
        [path @ .., name, bang, TokenTree::Group(_)] if is_punct(Some(bang), "!") => {
            is_path(path)
                && ["concat", "include_str", "env"].iter().any(|known| is_word(name, known))
        }
        [.., TokenTree::Ident(name)] => {
            let name = name.to_string();
            is_path(tokens)
                && name.contains(char::is_uppercase)
                && !name.contains(char::is_lowercase)
        }
        _ => false,
    }
}
