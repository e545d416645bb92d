//! Finds the literals in a format that is an expression, such as the arms of an `if` or a `match`.

use proc_macro2::{Delimiter, TokenTree};

use super::literal::Literal;
use super::tokens::{Expr, is_block, is_path, is_punct, is_word};
use crate::report::Place;

/// One value that the expression of a format can have.
pub enum Arm {
    /// A literal, in which the results of `file!` and similar macros are placeholders.
    Known(Literal),
    /// A name in capitals or a macro such as `env!`, which is most likely a constant.
    Constant(Place),
    /// A `const { .. }` block. Unlike `const FORMAT`, it is read at run time.
    ConstBlock(Place),
    Unknown,
}

/// The values that a format of `cprintf!` can have.
pub fn arms(format: &[TokenTree]) -> Vec<Arm> {
    let arm = |tokens: Expr| match (Literal::guess(&tokens), &tokens[..]) {
        (Some(literal), _) => Arm::Known(literal),
        (_, [first, _]) if is_word(first, "const") => Arm::ConstBlock(Place::of(&tokens)),
        _ if is_constant(&tokens) => Arm::Constant(Place::of(&tokens)),
        _ => Arm::Unknown,
    };
    branches(format).into_iter().map(arm).collect()
}

/// The expressions that `tokens` can evaluate to, found by looking through parentheses, blocks,
/// `if` and `match`.
pub fn branches(tokens: &[TokenTree]) -> Vec<Expr> {
    let bodies = match tokens {
        [TokenTree::Group(group)] if group.delimiter() != Delimiter::Bracket => {
            Some(vec![Vec::from_iter(group.stream())])
        }
        [first, ..] if is_word(first, "if") => if_bodies(tokens),
        [first, .., TokenTree::Group(group)]
            if is_word(first, "match") && is_block(tokens.last()) =>
        {
            Some(match_bodies(&Vec::from_iter(group.stream())))
        }
        _ => None,
    };
    match bodies {
        Some(bodies) => bodies.iter().flat_map(|body| branches(body)).collect(),
        None => vec![tokens.to_vec()],
    }
}

fn if_bodies(tokens: &[TokenTree]) -> Option<Vec<Expr>> {
    let body = |branch: &[TokenTree]| match branch {
        // An `if` inside the condition has an `else` of its own, at which the split would be wrong.
        [_, condition @ .., _] if condition.iter().any(|token| is_word(token, "if")) => None,
        [first, .., last] if is_word(first, "if") && is_block(Some(last)) => {
            Some(vec![last.clone()])
        }
        [last] if is_block(Some(last)) => Some(vec![last.clone()]),
        _ => None,
    };
    tokens.split(|token| is_word(token, "else")).map(body).collect()
}

fn match_bodies(tokens: &[TokenTree]) -> Vec<Expr> {
    let is_arrow = |&at: &usize| is_punct(tokens.get(at), "=") && is_punct(tokens.get(at + 1), ">");
    let body = |arrow: usize| match &tokens[arrow + 2..] {
        [block, rest @ ..] if is_block(Some(block)) && !is_punct(rest.first(), ".") => {
            vec![block.clone()]
        }
        rest => rest.iter().take_while(|token| !is_punct(Some(token), ",")).cloned().collect(),
    };
    (0..tokens.len()).filter(is_arrow).map(body).collect()
}

/// Whether `tokens` are a path that ends in capitals, or call a standard macro that gives a
/// literal.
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
