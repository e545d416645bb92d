//! The code that checks the type of an argument of `printf!` or its family, and makes a `CValue` of
//! it.

use std::collections::BTreeSet;

use cformat_syntax::Parsed;
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::scope::{Scope, TypeCheck, reference};
use super::type_errors::{spelled, spelled_star};
use crate::check::c_directives::{CType, depends_on_target};
use crate::read::literal::Literal;
use crate::report::Place;

/// One use of an argument by a directive.
#[derive(Clone, Copy)]
pub struct CUse<'a> {
    check: TypeCheck,
    as_type: CType,
    is_star: bool,
    literal: &'a Literal,
    directive: &'a Parsed,
}

impl<'a> CUse<'a> {
    /// The uses for the width, the precision and the value of `directive`, whose `checks` these
    /// are.
    pub fn of(
        literal: &'a Literal,
        directive: &'a Parsed,
        checks: [Option<TypeCheck>; 3],
    ) -> [Option<Self>; 3] {
        [0, 1, 2].map(|place| {
            let is_star = place < 2;
            let as_type = if is_star { CType::STAR } else { CType::of(directive) };
            Some(Self { check: checks[place]?, as_type, is_star, literal, directive })
        })
    }

    pub fn all(literal: &'a Literal, directives: &'a [Parsed]) -> impl Iterator<Item = Self> {
        let checks = directives.iter().zip(TypeCheck::all(literal, directives));
        checks.flat_map(|(directive, checks)| Self::of(literal, directive, checks)).flatten()
    }

    /// The field that prints the argument by the directive `shape`. A wrong type is an error.
    pub fn field(self, scope: &Scope<'_>, shape: &TokenStream) -> TokenStream {
        let rt = scope.rt;
        match self.class(rt) {
            Class::Probed(_) => self.checked(scope, "field", quote!(#rt::InC<#shape>,)),
            Class::Pointer(_) => self.checked(scope, "field", quote!(#shape,)),
        }
    }

    /// The argument as a `CValue`. A wrong type is an error.
    pub fn typed_value(self, scope: &Scope<'_>) -> TokenStream {
        match self.class(scope.rt) {
            Class::Probed(convert) => {
                let arg = self.checked(scope, "arg", TokenStream::new());
                quote!(#convert(#arg))
            }
            Class::Pointer(_) => self.checked(scope, "value", TokenStream::new()),
        }
    }

    /// Calls `method` on the check of the argument's type. Its generic arguments are `generics`,
    /// and then those that select the error.
    fn checked(self, scope: &Scope<'_>, method: &str, generics: TokenStream) -> TokenStream {
        let rt = scope.rt;
        let index = self.check.index;
        let value = scope.borrowed(index);
        let twice = reference(value.clone(), Place::of(&scope.args[index]));
        let spelled = spelled(rt, self.literal, self.directive);
        if let Class::Pointer(class) = self.class(rt) {
            let method = Ident::new(method, Span::call_site().located_at(self.check.format));
            let number = Token::usize_unsuffixed(index + 1);
            let check = quote!(#rt::pointer_check::<#class, _>(#value));
            return quote!(#check.#method::<#generics #spelled, #number>(#twice));
        }
        let probe = scope.probe_of(self.check, method, &value);
        let which = scope.which(index);
        let blame = match self.is_star {
            true => scope.blame(self.check),
            false => quote!(#rt::OwnMessage<#spelled>, #which),
        };
        quote!(#probe::<#generics #blame>(#twice))
    }

    /// The argument as a `CValue`. A wrong type is a warning.
    fn lenient_value(self, scope: &Scope<'_>) -> TokenStream {
        let rt = scope.rt;
        let value = scope.borrowed(self.check.index);
        let span = Span::call_site().located_at(Place::of(&scope.args[self.check.index]).start);
        let in_format = Ident::new("in_format", span);
        match self.class(rt) {
            Class::Probed(convert) => {
                let attempts = format_ident!("{}", format!("{:?}", self.check.need.set));
                let probe = quote!(#rt::#attempts(#value));
                quote!((#probe.warning().#in_format(), #convert(#probe.arg_if_fit(&#value))).1)
            }
            // The target decides whether such a string is wide.
            Class::Pointer(_) if depends_on_target(self.literal, self.directive) => {
                quote!(#rt::CValue::Nothing)
            }
            // The format gets the value itself from the last item of the row.
            Class::Pointer(class) => {
                let check = quote!(#rt::pointer_check::<#class, _>(#value));
                quote!((#check.warning().#in_format(), #rt::CValue::Nothing).1)
            }
        }
    }

    fn class(self, rt: &TokenStream) -> Class {
        match self.as_type {
            CType::Integer(_) => Class::Probed(quote!(#rt::integer_value)),
            CType::Double => Class::Probed(quote!(#rt::double_value)),
            CType::Pointer => Class::Probed(quote!(#rt::address_value)),
            CType::String => Class::Pointer(quote!(#rt::ForString)),
            CType::WideString => Class::Pointer(quote!(#rt::ForWideString)),
            CType::Counter(_) => Class::Pointer(quote!(#rt::ForCounter)),
        }
    }
}

/// How a type is checked.
enum Class {
    /// By the runtime's probe, as in `cprintf!`. This function makes a `CValue` of the resulting
    /// `Arg`.
    Probed(TokenStream),
    /// By `cformat-ffi`, since C follows the pointer. This type says what the pointer is for.
    Pointer(TokenStream),
}

/// For a translation: an array with a row for each argument, which has each value that the
/// originals make of it.
pub fn typed_rows(scope: &Scope<'_>, uses: &[CUse<'_>]) -> TokenStream {
    rows(scope, uses, |_, uses| uses.iter().map(|one| one.typed_value(scope)).collect())
}

/// Like [`typed_rows`], for a format that is parsed at run time. Each row ends with the value that
/// the argument's own type suggests, since the format may not be one of the literals that `uses`
/// come from.
pub fn run_time_rows(scope: &Scope<'_>, uses: &[CUse<'_>]) -> TokenStream {
    rows(scope, uses, |index, uses| {
        let rt = scope.rt;
        let value = scope.borrowed(index);
        let twice = reference(value.clone(), Place::of(&scope.args[index]));
        let own = quote!(#rt::inspect(#value).c_value(#twice));
        uses.iter().map(|one| one.lenient_value(scope)).chain([own]).collect()
    })
}

fn rows(
    scope: &Scope<'_>,
    uses: &[CUse<'_>],
    values: impl Fn(usize, &[CUse<'_>]) -> Vec<TokenStream>,
) -> TokenStream {
    let row = |index| {
        let mut distinct: Vec<CUse<'_>> = Vec::new();
        for one in uses.iter().filter(|one| one.check.index == index) {
            if distinct.iter().all(|other| other.check.need.set != one.check.need.set) {
                distinct.push(*one);
            }
        }
        let values = values(index, &distinct);
        quote!(&[#(#values),*])
    };
    let rows = (0..scope.args.len()).map(row);
    quote!([#(#rows),*])
}

/// A statement that warns of each integer that is wider than the type that its directive reads. It
/// is never run, so no code is made for it.
pub fn width_warnings(scope: &Scope<'_>, uses: &[CUse<'_>]) -> Option<TokenStream> {
    let rt = scope.rt;
    let mut done = BTreeSet::new();
    let mut statements = TokenStream::new();
    for one in uses {
        let CType::Integer(read) = one.as_type else { continue };
        let index = one.check.index;
        let is_known = one.is_star || !depends_on_target(one.literal, one.directive);
        if !is_known || !done.insert((index, read as u8)) {
            continue;
        }
        let place = Place::of(&scope.args[index]);
        let value = scope.borrowed(index);
        let read = format_ident!("{}", format!("{read:?}"));
        let spelled =
            if one.is_star { spelled_star(rt) } else { spelled(rt, one.literal, one.directive) };
        // The warning underlines this call from its first token to its last.
        let probe = quote_spanned!(place.start=> (#rt::width(#value)));
        let verdict = quote_spanned!(place.end=> #probe.compare::<#rt::#read, #spelled>());
        statements.extend(quote!(#verdict;));
    }
    (!statements.is_empty()).then(|| quote!(if false { #statements }))
}
