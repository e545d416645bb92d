//! Reads a call: `[destination,] {option = value,} format {, argument} [,]`.

use cformat_syntax::dialect::{LIST, Listing};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::literal::Literal;
use crate::report::{Place, Reports, list};
use crate::split::{Expr, fragment, is_block, is_punct, is_word, named, split, unbracket};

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
    /// What follows `const`.
    Constant(Expr),
    Runtime(Expr),
}

pub struct Call {
    /// `$crate`
    pub krate: TokenStream,
    pub name: Macro,
    /// The function of C's that the macro stands for, if it is one of `cformat-ffi`.
    pub c_function: Option<Ident>,
    /// What stands before the options and the format.
    pub destinations: Vec<Expr>,
    pub dialect: &'static Listing,
    pub locale: Option<Expr>,
    /// Never `Format::Runtime`.
    pub like: Option<Format>,
    /// `None` only after an error.
    pub format: Option<Format>,
    pub args: Vec<Expr>,
    /// For each argument, the name that it has.
    pub names: Vec<Option<Ident>>,
}

impl Call {
    /// An error is the same call again, by way of a macro that makes the compiler group its expressions.
    pub fn read(input: TokenStream, reports: &mut Reports) -> Result<Self, TokenStream> {
        let mut input = input.into_iter();
        let head = Vec::from_iter(input.by_ref().take(2));
        let tokens = &unbracket(input)[..];
        let name = head.get(1).map(TokenTree::to_string).unwrap_or_default();
        let c_function = C_FUNCTIONS.iter().find(|function| function.0 == name);
        let c_function =
            c_function.map(|&(name, before)| (Ident::new(name, Span::call_site()), before));
        let before =
            c_function.as_ref().map_or(Macro::named(&name).has_destination().into(), |it| it.1);
        let mut call = Self {
            krate: head.first().cloned().into_iter().collect(),
            name: Macro::named(&name),
            c_function: c_function.map(|(name, _)| name),
            destinations: Vec::new(),
            dialect: &LIST[0],
            locale: None,
            like: None,
            format: None,
            args: Vec::new(),
            names: Vec::new(),
        };
        let (parts, len) = split(tokens, reports);
        if let (done, rest @ [_, ..]) = tokens.split_at(len) {
            let plain = parts.iter().filter(|part| named(part).is_none()).count();
            let group = group(done, rest, &head, plain > before);
            let krate = call.krate;
            return Err(quote!(#krate::__private::group!(#group)));
        }
        let mut parts = parts.into_iter().peekable();
        if call.c_function.is_some() {
            return Ok(call.with_c_parts(parts, before, reports));
        }
        if call.name.has_destination() {
            call.destinations
                .extend(parts.next_if(|part| named(part).is_none() && checked(part).is_none()));
            if call.destinations.is_empty() {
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
                call.set(&name, value, reports);
                seen.push(name);
            }
        }
        call.format = parts.next().and_then(|part| format(part, reports));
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

    /// C's functions have no options and no names, and `c_format` reads their format.
    fn with_c_parts(
        mut self,
        mut parts: impl Iterator<Item = Expr>,
        before: usize,
        reports: &mut Reports,
    ) -> Self {
        self.destinations = parts.by_ref().take(before).collect();
        if let Some(early) = self.destinations.iter().find(|part| Literal::read(part).is_some()) {
            let what = if before == 1 {
                "the destination is missing: it comes"
            } else {
                "the buffer or its size is missing: they come"
            };
            reports.error(Place::of(early), format!("{what} first, before the format"));
        }
        self.format = parts.next().map(Format::Runtime);
        if self.format.is_none() && !reports.has_errors() {
            reports.error(Span::call_site(), "the format is missing");
        }
        self.args = parts.collect();
        self.names = vec![None; self.args.len()];
        self
    }

    /// Whether the only argument may be a list of all the arguments.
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
            self.like = checked(&value);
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

/// The input of the macro that groups the expressions at the start of `rest`.
fn group(
    done: &[TokenTree],
    rest: &[TokenTree],
    head: &[TokenTree],
    has_format: bool,
) -> TokenStream {
    let mut parts = rest.split(|token| is_punct(Some(token), ","));
    let first = parts.next().unwrap_or_default();
    if let Some(stream) = fragment(first) {
        let others = &rest[1..];
        return quote!(named [#(#head)* [#(#done)*]] #stream #(#others)*);
    }
    // Neither `type =` nor `const` starts an expression, but what follows them does.
    let name = if named(first).is_some() { 2 } else { 0 };
    let (lead, rest) = rest.split_at(name + usize::from(constant(&rest[name..]).is_some()));
    let has_names = parts.any(|part| part.len() > 1 && named(part).is_some());
    let how = if has_format && !has_names { quote!(all) } else { quote!(next) };
    quote!(#how [#(#head)* [#(#done)* #(#lead)*]] #(#rest)*)
}

/// Each with the number of its parameters before the format.
const C_FUNCTIONS: [(&str, usize); 6] = [
    ("printf", 0),
    ("fprintf", 1),
    ("dprintf", 1),
    ("sprintf", 1),
    ("snprintf", 2),
    ("asprintf", 1),
];

const OPTIONS: [&str; 3] = ["dialect", "locale", "like"];

pub fn is_option(name: &Ident) -> bool {
    OPTIONS.iter().any(|option| name == option)
}

/// The name that a format has for `ident`.
pub fn unraw(ident: &Ident) -> String {
    ident.to_string().trim_start_matches("r#").into()
}

/// Whether `r#` makes an identifier of `name`, be that a keyword or not.
pub fn can_be_raw(name: &str) -> bool {
    !["", "_", "self", "Self", "super", "crate"].contains(&name)
}

fn format(tokens: Expr, reports: &mut Reports) -> Option<Format> {
    if let Some(format) = checked(&tokens) {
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

/// A format that is checked at compile time.
fn checked(tokens: &[TokenTree]) -> Option<Format> {
    let constant = constant(tokens).map(|tokens| Format::Constant(tokens.to_vec()));
    constant.or_else(|| Literal::read(tokens).map(Format::Literal))
}

/// What follows `const`. A `const` block is an expression like any other.
fn constant(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let (word, rest) = tokens.split_first()?;
    let starts = !rest.is_empty() && !is_block(rest.first()) && !is_punct(rest.first(), ",");
    (is_word(word, "const") && starts).then_some(rest)
}
