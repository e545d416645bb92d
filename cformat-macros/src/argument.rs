//! The code that checks the type of an argument and takes it.

use cformat_syntax::{Parsed, Takes, Use, Way};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::call::{Call, can_be_raw, unraw};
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
            Way::all(parsed).map(|(number, Way { takes, part })| {
                let part = part.into();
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
        let (rt, part) = (&self.rt, Ident::new(&part, Span::call_site()));
        let which = self.which(taken.index);
        quote!(#rt::part::#part, #which)
    }

    /// The type by which an error tells an argument: its name or its number.
    pub fn which(&self, index: usize) -> TokenStream {
        let rt = &self.rt;
        self.name_type(index).map_or_else(|| self.nth(index + 1), |name| quote!(#rt::Name<#name>))
    }

    /// A message can hold a name only as that of a type. None of the user's code may share their block.
    pub fn declare_names(&self) -> TokenStream {
        let mut names =
            Vec::from_iter((0..self.call.args.len()).filter_map(|index| self.name_type(index)));
        names.sort();
        names.dedup();
        quote!(#(enum #names {})*)
    }

    fn name_type(&self, index: usize) -> Option<Ident> {
        let name = unraw(self.call.names[index].as_ref()?);
        can_be_raw(&name).then(|| Ident::new_raw(&name, Span::call_site()))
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

    /// A statement that warns if the argument does not fit.
    pub fn lint(&self, index: usize, takes: Takes) -> TokenStream {
        let (rt, value) = (&self.rt, self.value(index));
        let steps = match takes {
            Takes::Data | Takes::DataOrText | Takes::Object | Takes::Anything => {
                return TokenStream::new();
            }
            Takes::Text => format_ident!("no_c_string"),
            _ => format_ident!("{takes:?}"),
        };
        let span = Span::call_site().located_at(Place::of(&self.call.args[index]).start);
        let method = Ident::new("check_type", span);
        quote!(#rt::lint(#rt::#steps(#value)).#method();)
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
