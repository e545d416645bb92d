//! The code that checks the type of an argument and takes it.

use cformat_syntax::{Need, Parsed, TypeSet, Use};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::call::{Call, can_be_raw, unraw};
use crate::literal::Literal;
use crate::report::Place;

/// The check of one use of an argument.
#[derive(Clone, Copy)]
pub struct TypeCheck {
    pub index: usize,
    pub need: Need,
    /// The format, at which its error points too.
    pub format: Span,
}

impl TypeCheck {
    /// The width, the precision and the value of each directive, where they are arguments.
    ///
    /// Directives that take an argument in the same way all name the first, so that the compiler
    /// reports a wrong type once.
    pub fn all(literal: &Literal, directives: &[Parsed]) -> Vec<[Option<Self>; 3]> {
        let mut first: Vec<Self> = Vec::new();
        let mut of = |parsed: &Parsed| {
            Need::all(parsed).map(|(number, need)| {
                let index = Use::index_of(number?);
                let earlier =
                    first.iter().find(|one| one.index == index && one.need.set == need.set);
                Some(earlier.copied().unwrap_or_else(|| {
                    let check = Self { index, need, format: literal.span_at(parsed.span.start) };
                    first.push(check);
                    check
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
    pub fn probe(&self, check: TypeCheck, method: &str) -> TokenStream {
        self.probe_of(check, method, &self.value(check.index))
    }

    fn probe_of(&self, check: TypeCheck, method: &str, value: &TokenStream) -> TokenStream {
        let rt = &self.rt;
        let steps = Ident::new(&format!("{:?}", check.need.set), Span::call_site());
        let method = Ident::new(method, Span::call_site().located_at(check.format));
        if self.call.may_be_list() {
            let set = check.need.set as u8;
            return quote!(#rt::probe::<<#rt::Numbered<#set> as #rt::Probed>::OrList, _>(#value).#method);
        }
        quote!(#rt::#steps(#value).#method)
    }

    /// The generic arguments that word the error for a wrong type.
    pub fn blame(&self, check: TypeCheck) -> TokenStream {
        let part = match char::from(check.need.part) {
            '%' => "format".into(),
            '*' => "width".into(),
            '.' => "precision".into(),
            letter => String::from(letter),
        };
        let (rt, part) = (&self.rt, Ident::new(&part, Span::call_site()));
        let which = self.which(check.index);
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
    pub fn lint(&self, index: usize, set: TypeSet) -> TokenStream {
        let (rt, value) = (&self.rt, self.value(index));
        let steps = match set {
            TypeSet::Serializable
            | TypeSet::SerializableOrText
            | TypeSet::PythonValues
            | TypeSet::Anything => {
                return TokenStream::new();
            }
            TypeSet::Texts => format_ident!("no_c_string"),
            _ => format_ident!("{set:?}"),
        };
        let span = Span::call_site().located_at(Place::of(&self.call.args[index]).start);
        let method = Ident::new("check_type", span);
        quote!(#rt::lint(#rt::#steps(#value)).#method();)
    }

    /// The argument as an `Arg`.
    pub fn arg(&self, check: TypeCheck) -> TokenStream {
        self.arg_of(check, &self.value(check.index))
    }

    /// The same, where `value` is the reference to it.
    pub fn arg_of(&self, check: TypeCheck, value: &TokenStream) -> TokenStream {
        let (probe, blame) = (self.probe_of(check, "arg", value), self.blame(check));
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
