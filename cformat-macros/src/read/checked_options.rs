//! Reads the options that stand before the call in `checked!`.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::literal::Literal;
use super::tokens::{Expr, is_punct, is_word, named, opened};
use crate::c_dialects::{self, table::Dialect};
use crate::report::{Place, Reports, list};

#[derive(Default)]
pub struct Options {
    pub dialect: Option<&'static Dialect>,
    /// The value of `format =`, as it is written.
    pub format: Option<Expr>,
    /// The value of `arguments =`, as it is written.
    pub arguments: Option<Expr>,
    pub declarations: Declarations,
}

/// The contents of `directives(..)`.
#[derive(Default)]
pub struct Declarations {
    pub directives: Vec<Declaration>,
    /// Each type that the directives name, once.
    pub types: Vec<Expr>,
}

pub struct Declaration {
    pub text: Vec<u8>,
    /// For each argument of the directive, the index of its type in [`Declarations::types`].
    pub types: Vec<usize>,
}

/// Splits the input of `checked!` into the options, each with its comma, and the call.
pub fn split_off(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let mut len = 0;
    for part in tokens.split(|token| is_punct(Some(token), ",")) {
        let is_last = len + part.len() + 1 >= tokens.len();
        if is_last || named(part).is_none() && declarations_in(part).is_none() {
            break;
        }
        len += part.len() + 1;
    }
    tokens.split_at(len)
}

/// The tokens in the parentheses of `directives(..)`.
fn declarations_in(option: &[TokenTree]) -> Option<Expr> {
    let [word, TokenTree::Group(group)] = option else { return None };
    is_word(word, "directives").then(|| Vec::from_iter(group.stream()))
}

impl Options {
    pub fn read(tokens: &[TokenTree], reports: &mut Reports) -> Self {
        let mut options = Self::default();
        let mut seen = Vec::new();
        for option in tokens.split(|token| is_punct(Some(token), ",")) {
            if let Some(declarations) = declarations_in(option) {
                for entry in entries(&declarations) {
                    options.declarations.add(entry, reports);
                }
            } else if let Some((name, value)) = named(option) {
                if seen.contains(&name) {
                    reports.error(name.span(), format!("`{name}` is given twice"));
                }
                options.set(&name, value, reports);
                seen.push(name);
            }
        }
        options
    }

    fn set(&mut self, name: &Ident, value: Expr, reports: &mut Reports) {
        if value.is_empty() {
            reports.error(name.span(), format!("`{name} =` needs a value"));
        } else if name == "format" {
            self.format = Some(value);
        } else if name == "arguments" {
            self.arguments = Some(value);
        } else if name == "dialect" {
            let written = written(&value);
            self.dialect = c_dialects::ALL.into_iter().find(|dialect| dialect.name == written);
            if self.dialect.is_none() {
                let known = list(c_dialects::ALL.iter().map(|dialect| dialect.name), "and");
                let message =
                    format!("`{written}` is not a dialect\nhelp: the dialects are {known}");
                reports.error(Place::of(&value), message);
            }
        } else {
            let help = "the options are `dialect`, `format`, `arguments` and `directives(..)`";
            reports.error(name.span(), format!("`{name}` is not an option\nhelp: {help}"));
        }
    }
}

impl Declarations {
    /// Adds one `"%V": Type` or `"%V": (Type, Type)`.
    fn add(&mut self, entry: &[TokenTree], reports: &mut Reports) {
        let colon = entry.iter().position(|token| is_punct(Some(token), ":")).unwrap_or(0);
        let types = &entry[colon + 1..];
        let literal = Literal::read(&entry[..colon]).filter(|_| !types.is_empty());
        let Some(literal) = literal.filter(|one| matches!(one.bytes[..], [b'%', _, ..])) else {
            let help =
                "write `\"%V\": *const Str`, or `\"%b\": (*const u8, usize)` for two arguments";
            let message = format!("expected a directive and its type\nhelp: {help}");
            return reports.error(Place::of(entry), message);
        };
        if self.directives.iter().any(|other| other.text == literal.bytes) {
            let text = literal.text(0..literal.bytes.len());
            return reports.error(literal.span_at(0), format!("`{text}` is declared twice"));
        }
        let types = match &opened(types)[..] {
            [TokenTree::Group(tuple)] if tuple.delimiter() == Delimiter::Parenthesis => {
                let inside = Vec::from_iter(tuple.stream());
                entries(&inside).map(|one| self.index_of(one)).collect()
            }
            _ => vec![self.index_of(types)],
        };
        self.directives.push(Declaration { text: literal.bytes, types });
    }

    fn index_of(&mut self, new: &[TokenTree]) -> usize {
        let known = self.types.iter().position(|known| written(known) == written(new));
        known.unwrap_or_else(|| {
            self.types.push(new.to_vec());
            self.types.len() - 1
        })
    }

    /// The longest declared directive at the start of `text`.
    pub fn at_start_of(&self, text: &[u8]) -> Option<&Declaration> {
        let fitting = self.directives.iter().filter(|one| text.starts_with(&one.text));
        fitting.max_by_key(|one| one.text.len())
    }
}

/// Splits a list of types at its commas, except those between `<` and `>`.
fn entries(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let mut depth = 0;
    let mut follows_minus = false;
    let separates = move |token: &TokenTree| {
        depth += i32::from(is_punct(Some(token), "<"));
        depth -= i32::from(is_punct(Some(token), ">") && !follows_minus);
        follows_minus = is_punct(Some(token), "-");
        depth == 0 && is_punct(Some(token), ",")
    };
    tokens.split(separates).filter(|entry| !entry.is_empty())
}

/// The source text of a value or a type.
pub fn written(tokens: &[TokenTree]) -> String {
    TokenStream::from_iter(opened(tokens)).to_string()
}
