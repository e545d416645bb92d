//! Reads a call of `cprintf!` or another macro of `cformat`:
//! `[destination,] {option = value,} format {, argument} [,]`.

use cformat_syntax::dialect::{LIST, Listing};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::literal::Literal;
use super::tokens::{Expr, Head, after_const, is_word, named, split, unraw};
use crate::report::{Place, Reports, list};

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
    pub fn named(name: &str) -> Self {
        match name {
            "cprintf" => Self::Print,
            "ceprintf" => Self::Eprint,
            "cwrite" => Self::Write,
            "cfprintf" => Self::Fprint,
            "csnprintf" => Self::Snprint,
            "cformat_args" => Self::Args,
            // `cformat!` and `csprintf!`
            _ => Self::Format,
        }
    }

    pub fn has_destination(self) -> bool {
        matches!(self, Self::Write | Self::Fprint | Self::Snprint)
    }
}

pub enum Format {
    Literal(Literal),
    /// The expression after `const`.
    Constant(Expr),
    /// Any other expression, whose value is parsed at run time.
    Runtime(Expr),
}

pub struct RustCall {
    /// The path of the runtime's hidden module.
    pub rt: TokenStream,
    pub name: Macro,
    /// `None` if the macro has no destination, or after an error.
    pub destination: Option<Expr>,
    pub dialect: &'static Listing,
    pub locale: Option<Expr>,
    /// The original of a translation. It is never `Format::Runtime`.
    pub like: Option<Format>,
    /// `None` only after an error.
    pub format: Option<Format>,
    pub args: Vec<Expr>,
    /// For each argument, the `name` of `name = value`.
    pub names: Vec<Option<Ident>>,
}

impl RustCall {
    pub fn read(
        head: &Head,
        name: Macro,
        tokens: &[TokenTree],
        reports: &mut Reports,
    ) -> Result<Self, TokenStream> {
        let parts = split(head, tokens, name.has_destination().into(), reports)?;
        let mut parts = parts.into_iter().peekable();
        let mut call = Self {
            rt: head.runtime(),
            name,
            destination: None,
            dialect: &LIST[0],
            locale: None,
            like: None,
            format: None,
            args: Vec::new(),
            names: Vec::new(),
        };
        if name.has_destination() {
            call.destination =
                parts.next_if(|part| named(part).is_none() && compile_time_format(part).is_none());
            if call.destination.is_none() {
                let place = Place::of(parts.peek().map_or(&[], Vec::as_slice));
                reports
                    .error(place, "the destination is missing: it comes first, before the format");
            }
        }
        let mut seen = Vec::new();
        while let Some((name, value)) = parts.peek().and_then(|part| named(part)) {
            parts.next();
            if seen.contains(&name) {
                reports.error(name.span(), format!("`{name}` is given twice"));
            } else {
                call.set_option(&name, value, reports);
                seen.push(name);
            }
        }
        call.format = parts.next().and_then(|part| read_format(part, reports));
        if call.format.is_none() && !reports.has_errors() {
            reports.error(Span::call_site(), "the format is missing");
        }
        for part in parts {
            let (name, value) =
                named(&part).map_or((None, part), |(name, value)| (Some(name), value));
            if let Some(name) = &name {
                if value.is_empty() {
                    reports.error(name.span(), format!("`{name} =` needs a value"));
                } else if call.names.iter().flatten().any(|other| unraw(other) == unraw(name)) {
                    reports.error(name.span(), format!("`{name}` is given twice"));
                }
            }
            call.names.push(name);
            call.args.push(value);
        }
        Ok(call)
    }

    /// Whether the call has one argument, in a dialect where that may be a list of all the
    /// arguments.
    pub fn may_be_list(&self) -> bool {
        self.dialect.grammar.spreads_list && matches!(self.names[..], [None])
    }

    /// The format against which the arguments are checked.
    pub fn original(&self) -> Option<&Format> {
        self.like.as_ref().or(self.format.as_ref())
    }

    pub fn format_span(&self) -> Span {
        match &self.format {
            Some(Format::Literal(literal)) => literal.span_at(0),
            Some(Format::Runtime(tokens) | Format::Constant(tokens)) => Place::of(tokens).start,
            None => Span::call_site(),
        }
    }

    fn set_option(&mut self, name: &Ident, value: Expr, reports: &mut Reports) {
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
            self.like = compile_time_format(&value);
            if self.like.is_none() {
                reports.error(
                    place,
                    "`like` needs a literal, against which the arguments are checked\nhelp: for a constant, write `like = const NAME`",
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

pub fn is_option(name: &Ident) -> bool {
    OPTIONS.iter().any(|option| name == option)
}

fn read_format(tokens: Expr, reports: &mut Reports) -> Option<Format> {
    if let Some(format) = compile_time_format(&tokens) {
        return Some(format);
    }
    if let [word] = &tokens[..]
        && is_word(word, "const")
    {
        reports.error(word.span(), "expected a constant of type `&str` after `const`");
        return None;
    }
    let len = (1..tokens.len()).rfind(|&len| Literal::read(&tokens[..len]).is_some());
    let (place, message) = match len.map(|len| &tokens[len]) {
        Some(TokenTree::Ident(word)) if word.to_string().starts_with("PRI") => (
            word.span(),
            format!(
                "`{word}` is not a name of <inttypes.h>\nhelp: a name is `PRI`, one of d i u o x X b B, and a size such as `32`, `LEAST8`, `FAST16`, `MAX` or `PTR`"
            ),
        ),
        Some(next @ (TokenTree::Ident(_) | TokenTree::Literal(_))) if !is_word(next, "as") => {
            (next.span(), "expected `,` after the format".into())
        }
        _ => return Some(Format::Runtime(tokens)),
    };
    reports.error(place, message);
    None
}

/// Reads a literal or `const FORMAT`, the two forms that are checked at compile time.
fn compile_time_format(tokens: &[TokenTree]) -> Option<Format> {
    let constant = after_const(tokens).map(|tokens| Format::Constant(tokens.to_vec()));
    constant.or_else(|| Literal::read(tokens).map(Format::Literal))
}
