//! The code that refers to an argument, checks its type, and makes an `Arg` of it.
//!
//! The runtime's `typecheck` module explains the *probe*, which does the check by method
//! resolution.

use std::collections::BTreeMap;

use cformat_syntax::dialect::Listing;
use cformat_syntax::{Need, Parsed, TypeSet, Use};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use crate::read::literal::Literal;
use crate::read::tokens::{Expr, can_be_raw, is_punct, opened, unraw};
use crate::report::Place;

/// The check of one use of an argument.
#[derive(Clone, Copy)]
pub struct TypeCheck {
    pub index: usize,
    pub need: Need,
    /// The span of the format, which the error underlines beside the argument.
    pub format: Span,
}

impl TypeCheck {
    /// For each directive, the checks of its width, its precision and its value, where those are
    /// arguments.
    ///
    /// Directives that take one argument in the same way share the check of the first. The compiler
    /// merges identical errors, and so reports a wrong type once.
    pub fn all(literal: &Literal, directives: &[Parsed]) -> Vec<[Option<Self>; 3]> {
        let mut first = BTreeMap::new();
        let mut of = |parsed: &Parsed| {
            Need::all(parsed).map(|(number, need)| {
                let index = Use::index_of(number?);
                let check = || Self { index, need, format: literal.span_at(parsed.span.start) };
                Some(*first.entry((index, need.set as u8)).or_insert_with(check))
            })
        };
        directives.iter().map(&mut of).collect()
    }
}

/// What the code of one call refers to.
pub struct Scope<'a> {
    /// The path of the runtime's hidden module.
    pub rt: &'a TokenStream,
    pub args: &'a [Expr],
    /// The names of the arguments. It is empty for C's functions, which have none.
    pub names: &'a [Option<Ident>],
    /// Whether the only argument may be a list of all the arguments.
    pub may_be_list: bool,
    /// Where the arguments start in the tuple `__cformat_args`.
    pub first_arg: usize,
    pub dialect: &'static Listing,
    /// The expression for the OS error code, if a directive may print it.
    pub errno: TokenStream,
    /// The expression for the value of `locale =`.
    pub locale: Option<TokenStream>,
}

impl Scope<'_> {
    /// The runtime's type that stands for the dialect.
    pub fn dialect_type(&self) -> TokenStream {
        let rt = self.rt;
        let name = Ident::new(self.dialect.name, Span::call_site());
        quote!(#rt::#name)
    }

    /// The expression for the call's `&Locale`.
    pub fn locale(&self) -> TokenStream {
        let rt = self.rt;
        self.locale.clone().unwrap_or_else(|| quote!(#rt::LOCALE))
    }

    /// The operand that holds an argument.
    pub fn value(&self, index: usize) -> TokenStream {
        field(self.first_arg + index, Place::of(&self.args[index]))
    }

    /// A reference to the operand that holds an argument. An error about it underlines the
    /// argument.
    pub fn borrowed(&self, index: usize) -> TokenStream {
        borrowed(self.first_arg + index, Place::of(&self.args[index]))
    }

    /// `probe.method` for an argument. The caller adds the generic arguments and the parentheses.
    pub fn probe(&self, check: TypeCheck, method: &str) -> TokenStream {
        self.probe_of(check, method, &self.value(check.index))
    }

    /// Like `probe`, with `value` as the expression for a reference to the argument.
    pub fn probe_of(&self, check: TypeCheck, method: &str, value: &TokenStream) -> TokenStream {
        let rt = self.rt;
        let attempts = Ident::new(&format!("{:?}", check.need.set), Span::call_site());
        let method = Ident::new(method, Span::call_site().located_at(check.format));
        if self.may_be_list {
            let set = check.need.set as u8;
            return quote!(#rt::numbered_or_list::<#set, _>(#value).#method);
        }
        if check.need.set == TypeSet::Texts && may_be_parameter(&self.args[check.index]) {
            return quote!(#rt::texts_or_later(#value, 0).#method);
        }
        quote!(#rt::#attempts(#value).#method)
    }

    /// The generic arguments that choose the message for a wrong type: the directive and the
    /// argument.
    pub fn blame(&self, check: TypeCheck) -> TokenStream {
        let part = match char::from(check.need.part) {
            '%' => "format".into(),
            '*' => "width".into(),
            '.' => "precision".into(),
            letter => String::from(letter),
        };
        let rt = self.rt;
        let part = Ident::new(&part, Span::call_site());
        let which = self.which(check.index);
        quote!(#rt::letter::#part, #which)
    }

    /// The type by which an error refers to an argument: its name or its number.
    pub fn which(&self, index: usize) -> TokenStream {
        let rt = self.rt;
        self.name_type(index).map_or_else(|| self.nth(index + 1), |name| quote!(#rt::Name<#name>))
    }

    /// A diagnostic can interpolate only types, so each argument name is declared as one. The types
    /// would shadow the user's own, so no code of the user's may stand in the same block.
    pub fn declare_names(&self) -> TokenStream {
        let mut names =
            Vec::from_iter((0..self.args.len()).filter_map(|index| self.name_type(index)));
        names.sort();
        names.dedup();
        quote!(#(enum #names {})*)
    }

    fn name_type(&self, index: usize) -> Option<Ident> {
        let name = unraw(self.names.get(index)?.as_ref()?);
        can_be_raw(&name).then(|| Ident::new_raw(&name, Span::call_site()))
    }

    pub fn nth(&self, number: usize) -> TokenStream {
        let rt = self.rt;
        if number < 10 {
            let name = format_ident!("Nth{number}");
            return quote!(#rt::#name);
        }
        let number = Token::usize_unsuffixed(number);
        quote!(#rt::Nth<#number>)
    }

    /// A statement that gives a warning if the type of the argument is not in `set`.
    pub fn lint(&self, index: usize, set: TypeSet) -> TokenStream {
        let rt = self.rt;
        let value = self.value(index);
        let attempts = match set {
            TypeSet::Serializable
            | TypeSet::SerializableOrText
            | TypeSet::PythonValues
            | TypeSet::Anything => {
                return TokenStream::new();
            }
            TypeSet::Texts => format_ident!("no_c_string"),
            _ => format_ident!("{set:?}"),
        };
        let span = Span::call_site().located_at(Place::of(&self.args[index]).start);
        let method = Ident::new("in_format", span);
        quote!(#rt::#attempts(#value).warning().#method();)
    }

    /// The argument as an `Arg`.
    pub fn arg(&self, check: TypeCheck) -> TokenStream {
        let probe = self.probe(check, "arg");
        let blame = self.blame(check);
        let value = self.borrowed(check.index);
        quote!(#probe::<#blame>(#value))
    }
}

/// Whether an argument is a plain name, perhaps after `&`, and so may be a closure parameter with
/// no type yet.
fn may_be_parameter(argument: &[TokenTree]) -> bool {
    match &opened(argument)[..] {
        [TokenTree::Ident(_)] => true,
        [sign, TokenTree::Ident(_)] => is_punct(Some(sign), "&"),
        _ => false,
    }
}

/// A field of the tuple `__cformat_args`, spanned so that an error about it underlines `place`.
pub fn field(index: usize, place: Place) -> TokenStream {
    let mut index = Token::usize_unsuffixed(index);
    index.set_span(Span::call_site().located_at(place.end));
    quote_spanned!(Span::call_site().located_at(place.start)=> __cformat_args.#index)
}

/// A reference to a [`field`], spanned in the same way.
pub fn borrowed(index: usize, place: Place) -> TokenStream {
    reference(field(index, place), place)
}

/// A reference to `value`, spanned so that an error about it starts at `place`.
pub fn reference(value: TokenStream, place: Place) -> TokenStream {
    quote_spanned!(Span::call_site().located_at(place.start)=> &#value)
}

/// `&()`, spanned so that an error about it underlines `place`. A method that checks the type of
/// an operand takes this as a `&dyn` of a trait whose message is the error.
pub fn marker(place: Place) -> TokenStream {
    reference(quote_spanned!(Span::call_site().located_at(place.end)=> ()), place)
}

/// A string literal if `bytes` are UTF-8, and else a byte string.
pub fn constant(bytes: &[u8]) -> Token {
    str::from_utf8(bytes).map_or_else(|_| Token::byte_string(bytes), Token::string)
}
