//! Reads a call: `[destination,] {option = value,} format {, argument} [,]`.

use cformat_syntax::dialect::{LIST, Listing};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use crate::literal::Literal;
use crate::report::{Place, Reports, list};
use crate::split::{Expr, is_punct, split};

/// Which macro was called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macro {
    Print,
    Eprint,
    Format,
    Write,
    Fprint,
    Snprint,
    Args,
}

impl Macro {
    fn named(name: &str) -> Self {
        match name {
            "cprintf" => Self::Print,
            "ceprintf" => Self::Eprint,
            "cwrite" => Self::Write,
            "cfprintf" => Self::Fprint,
            "csnprintf" => Self::Snprint,
            "cformat_args" => Self::Args,
            _ => Self::Format,
        }
    }

    pub fn has_destination(self) -> bool {
        matches!(self, Self::Write | Self::Fprint | Self::Snprint)
    }
}

pub enum Format {
    Literal(Literal),
    Runtime(Expr),
}

pub struct Call {
    /// `$crate`
    pub krate: TokenStream,
    pub name: Macro,
    pub destination: Option<Expr>,
    pub dialect: &'static Listing,
    pub locale: Option<Expr>,
    pub like: Option<Literal>,
    /// `None` only after an error.
    pub format: Option<Format>,
    pub args: Vec<Expr>,
}

impl Call {
    /// An error is the same call again, by way of a macro that makes the compiler group its expressions.
    pub fn read(input: TokenStream, reports: &mut Reports) -> Result<Self, TokenStream> {
        let input = Vec::from_iter(input);
        let (head, tokens) = input.split_at(input.len().min(2));
        let mut call = Self {
            krate: head.first().cloned().into_iter().collect(),
            name: Macro::named(&head.get(1).map(TokenTree::to_string).unwrap_or_default()),
            destination: None,
            dialect: &LIST[0],
            locale: None,
            like: None,
            format: None,
            args: Vec::new(),
        };
        let (parts, len) = split(tokens, reports);
        if let (done, rest @ [_, ..]) = tokens.split_at(len) {
            let plain = parts.iter().filter(|part| option(part).is_none()).count();
            let (krate, has_format) = (call.krate, plain > call.name.has_destination().into());
            return Err(
                quote!(#krate::__private::group!(#has_format [#(#head)* #(#done)*] #(#rest)*)),
            );
        }
        let mut parts = parts.into_iter().peekable();
        if call.name.has_destination() {
            call.destination =
                parts.next_if(|part| option(part).is_none() && Literal::read(part).is_none());
            if call.destination.is_none() {
                let place = Place::of(parts.peek().map_or(&[], Vec::as_slice));
                reports
                    .error(place, "the destination is missing: it comes first, before the format");
            }
        }
        let mut seen = Vec::new();
        while let Some((name, value)) = parts.peek().and_then(|part| option(part)) {
            parts.next();
            if seen.contains(&name) {
                reports.error(name.span(), format!("`{name}` is given twice"));
            } else {
                call.set(&name, value, reports);
                seen.push(name);
            }
        }
        call.format = parts.next().and_then(|part| format(part, reports));
        if call.format.is_none() && !reports.has_errors() {
            reports.error(Span::call_site(), "the format is missing");
        }
        for part in parts {
            match option(&part) {
                None => call.args.push(part),
                Some((name, _)) => reports.error(name.span(), misplaced_name(&name)),
            }
        }
        Ok(call)
    }

    /// Whether the only argument may be a list of all the arguments.
    pub fn may_be_list(&self) -> bool {
        self.dialect.grammar.spreads_list && self.args.len() == 1
    }

    pub fn format_span(&self) -> Span {
        match &self.format {
            Some(Format::Literal(literal)) => literal.span_at(0),
            Some(Format::Runtime(tokens)) => Place::of(tokens).start,
            None => Span::call_site(),
        }
    }

    fn set(&mut self, name: &Ident, value: Expr, reports: &mut Reports) {
        let place = if value.is_empty() { name.span().into() } else { Place::of(&value) };
        if !is_option(name) {
            let known = list(OPTIONS.iter(), "and");
            reports.error(
                name.span(),
                format!("`{name}` is not an option\nhelp: the options are {known}"),
            );
        } else if value.is_empty() {
            reports.error(place, format!("`{name} =` needs a value"));
        } else if name == "locale" {
            self.locale = Some(value);
        } else if name == "like" {
            self.like = Literal::read(&value);
            if self.like.is_none() {
                reports.error(
                    place,
                    "`like` needs a literal, against which the arguments are checked",
                );
            }
        } else {
            let written = TokenStream::from_iter(value).to_string();
            match LIST.iter().find(|dialect| dialect.name == written) {
                Some(dialect) => self.dialect = dialect,
                None => {
                    let known = list(LIST.iter().map(|dialect| dialect.name), "and");
                    reports.error(
                        place,
                        format!("`{written}` is not a dialect\nhelp: the dialects are {known}"),
                    );
                }
            }
        }
    }
}

const OPTIONS: [&str; 3] = ["dialect", "locale", "like"];

fn is_option(name: &Ident) -> bool {
    OPTIONS.iter().any(|option| name == option)
}

fn misplaced_name(name: &Ident) -> String {
    if is_option(name) {
        return format!("`{name} =` must stand before the format");
    }
    format!(
        "arguments have no names\nhelp: remove `{name} =`; a directive picks its argument by number, as in `%2$s`"
    )
}

fn format(tokens: Expr, reports: &mut Reports) -> Option<Format> {
    if let Some(literal) = Literal::read(&tokens) {
        return Some(Format::Literal(literal));
    }
    let starts_operand = match tokens.get(1) {
        Some(TokenTree::Ident(word)) => word != "as",
        next => matches!(next, Some(TokenTree::Literal(_))),
    };
    if starts_operand && Literal::read(&tokens[..1]).is_some() {
        reports.error(tokens[1].span(), "expected `,` after the format");
        return None;
    }
    Some(Format::Runtime(tokens))
}

/// The name and the value of `name = value`.
fn option(tokens: &[TokenTree]) -> Option<(Ident, Expr)> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            option(&Vec::from_iter(group.stream()))
        }
        [TokenTree::Ident(name), TokenTree::Punct(sign), value @ ..] if sign.as_char() == '=' => {
            let compares = sign.spacing() == Spacing::Joint && is_punct(value.first(), "=");
            (!compares).then(|| (name.clone(), value.to_vec()))
        }
        _ => None,
    }
}
