//! Errors and warnings, and how a macro on stable Rust gives them.

use std::fmt::Display;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// The spans of the first and the last of some tokens. Stable Rust cannot join two spans, but the
/// compiler underlines generated code from end to end if it starts with `start` and ends with
/// `end`.
#[derive(Clone, Copy)]
pub struct Place {
    pub start: Span,
    pub end: Span,
}

impl Place {
    /// The place of `tokens`, or of the whole call if there are none.
    pub fn of(tokens: &[TokenTree]) -> Self {
        let edge = |token: Option<&TokenTree>, pick: fn(Self) -> Span| match token {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                pick(Self::of(&Vec::from_iter(group.stream())))
            }
            token => token.map_or_else(Span::call_site, TokenTree::span),
        };
        Self {
            start: edge(tokens.first(), |place| place.start),
            end: edge(tokens.last(), |place| place.end),
        }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { start: span, end: span }
    }
}

/// The kind of a warning. The compiler shows its `name` as that of a deprecated function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Warning {
    /// A part of a directive has no effect.
    Useless,
    /// A likely mistake, in a call that still compiles.
    Mistake,
    /// The format could be checked, but is not.
    Unchecked,
    /// What stands in the place of the format looks like a destination.
    Destination,
}

impl Warning {
    fn name(self) -> &'static str {
        match self {
            Self::Useless => "useless_in_format",
            Self::Mistake => "mistake_in_format",
            Self::Unchecked => "unchecked_format",
            Self::Destination => "misplaced_format",
        }
    }
}

/// The errors and warnings of one call.
#[derive(Default)]
pub struct Reports {
    errors: Vec<(Place, String)>,
    errors_without_std: Vec<(Place, String)>,
    warnings: Vec<(Warning, Span, String)>,
}

impl Reports {
    pub fn error(&mut self, place: impl Into<Place>, message: impl Into<String>) {
        self.errors.push((place.into(), message.into()));
    }

    /// An error that is raised only if the runtime is built without `std`.
    pub fn error_without_std(&mut self, span: Span, message: String) {
        self.errors_without_std.push((span.into(), message));
    }

    pub fn warn(&mut self, warning: Warning, span: Span, message: String) {
        self.warnings.push((warning, span, message));
    }

    /// Adds the errors and the warnings of `other`, all as warnings.
    pub fn soften(&mut self, other: Self) {
        for (place, message) in other.errors {
            self.warn(Warning::Mistake, place.start, message);
        }
        self.warnings.extend(other.warnings);
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn has_warning(&self, kind: Warning) -> bool {
        self.warnings.iter().any(|warning| warning.0 == kind)
    }

    /// Statements that make the compiler print the reports. If there is an error, the warnings are
    /// left out.
    pub fn statements(&self, rt: &TokenStream) -> TokenStream {
        let error = |(place, message): &(Place, String)| {
            let name = quote_spanned!(place.start=> ::core::compile_error!);
            quote_spanned!(place.end=> #name { #message })
        };
        let without_std = self.errors_without_std.iter().map(error);
        let errors = (self.errors.iter().map(error))
            .chain(without_std.map(|error| quote!(#rt::without_std! { #error })));
        // The use of a deprecated item is the only warning whose text a macro can choose.
        let warnings =
            self.warnings.iter().filter(|_| !self.has_errors()).map(|(warning, span, message)| {
                let span = Span::call_site().located_at(*span);
                let name = Ident::new(warning.name(), span);
                quote_spanned!(span=> { #[deprecated = #message] fn #name() {} #name(); })
            });
        errors.chain(warnings).collect()
    }
}

/// Lists `items` for a message, as in "`a`, `b` and `c`".
pub fn list(items: impl Iterator<Item = impl Display>, conjunction: &str) -> String {
    let items: Vec<_> = items.map(|item| format!("`{item}`")).collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => items.concat(),
    }
}
