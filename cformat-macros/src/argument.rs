//! The code that checks the type of an argument and takes it.

use cformat_syntax::{Parsed, Takes, Use};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::call::Call;
use crate::literal::Literal;
use crate::report::Place;

/// One use of an argument.
#[derive(Clone, Copy)]
pub struct Taken {
    pub index: usize,
    pub takes: Takes,
    /// What its error names: the letter of the conversion, `*` for a width or `.` for a precision.
    pub part: char,
    /// The format, at which its error points too.
    pub format: Span,
}

impl Taken {
    /// The width, the precision and the value of each directive, where they are arguments.
    ///
    /// Directives that take an argument in the same way all name the first, so that the compiler
    /// reports a wrong type once.
    pub fn all(literal: &Literal, directives: &[Parsed]) -> Vec<[Option<Self>; 3]> {
        let mut first: Vec<Self> = Vec::new();
        let mut of = |parsed: &Parsed| {
            let (entry, letter) = (parsed.entry, literal.bytes[parsed.span.end - 1].into());
            let coerces = matches!(parsed.takes, Takes::Anything | Takes::DataOrText);
            let star =
                if coerces && entry.value.is_some() { Takes::Anything } else { Takes::Count };
            let parts = [
                (entry.width_from, star, '*'),
                (entry.precision_from, star, '.'),
                (entry.value, parsed.takes, letter),
            ];
            parts.map(|(number, takes, part)| {
                let index = Use::index_of(number?);
                let earlier = first.iter().find(|one| one.index == index && one.takes == takes);
                Some(earlier.copied().unwrap_or_else(|| {
                    let taken =
                        Self { index, takes, part, format: literal.span_at(parsed.span.start) };
                    first.push(taken);
                    taken
                }))
            })
        };
        directives.iter().map(&mut of).collect()
    }
}

/// Where the expansion finds things.
pub struct Scope<'a> {
    pub call: &'a Call,
    /// The runtime's hidden module.
    pub rt: TokenStream,
    /// The dialect's type.
    pub dialect: TokenStream,
    pub errno: TokenStream,
    pub locale: TokenStream,
    /// Where the arguments start in the tuple `__cformat_args`.
    pub first_arg: usize,
}

impl Scope<'_> {
    pub fn value(&self, index: usize) -> TokenStream {
        field(self.first_arg + index, Place::of(&self.call.args[index]))
    }

    /// The start of a call of `method` on the probe for an argument, up to its generic arguments.
    pub fn probe(&self, taken: Taken, method: &str) -> TokenStream {
        let (rt, value) = (&self.rt, self.value(taken.index));
        let steps = Ident::new(&format!("{:?}", taken.takes), Span::call_site());
        let method = Ident::new(method, Span::call_site().located_at(taken.format));
        if self.call.may_be_list() {
            return quote!(#rt::probe::<#rt::#steps<#rt::List<#rt::row::#steps>>, _>(#value).#method);
        }
        quote!(#rt::#steps(#value).#method)
    }

    /// The generic arguments that word the error for a wrong type.
    pub fn blame(&self, taken: Taken) -> TokenStream {
        let part = match taken.part {
            _ if taken.takes == Takes::Anything => "format".into(),
            '*' => "width".into(),
            '.' => "precision".into(),
            letter => String::from(letter),
        };
        let (rt, part, nth) =
            (&self.rt, Ident::new(&part, Span::call_site()), self.nth(taken.index + 1));
        quote!(#rt::part::#part, #nth)
    }

    pub fn nth(&self, number: usize) -> TokenStream {
        let rt = &self.rt;
        if number < 10 {
            let name = format_ident!("Nth{number}");
            return quote!(#rt::#name);
        }
        let number = Token::usize_unsuffixed(number);
        quote!(#rt::Nth<#number>)
    }

    /// The argument as an `Arg`.
    pub fn arg(&self, taken: Taken) -> TokenStream {
        let (probe, blame, value) =
            (self.probe(taken, "arg"), self.blame(taken), self.value(taken.index));
        quote!(#probe::<#blame>(#value, &#value))
    }
}

/// An operand, spanned so that an error about it underlines `place`.
pub fn field(index: usize, place: Place) -> TokenStream {
    let mut index = Token::usize_unsuffixed(index);
    index.set_span(Span::call_site().located_at(place.end));
    quote_spanned!(Span::call_site().located_at(place.start)=> __cformat_args.#index)
}

/// A string literal if `bytes` are UTF-8, and else a byte string.
pub fn constant(bytes: &[u8]) -> Token {
    str::from_utf8(bytes).map_or_else(|_| Token::byte_string(bytes), Token::string)
}
