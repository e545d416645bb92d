//! The code that checks the type of an argument of `printf!` or its family, and makes a `CValue` of it.

use cformat_syntax::Parsed;
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::scope::{Scope, TypeCheck, field};
use super::type_errors::spelled;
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
    /// The uses for the width, the precision and the value of `directive`, whose `checks` these are.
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

    /// The argument as a `CValue`. A wrong type is an error.
    pub fn typed_value(self, scope: &Scope<'_>) -> TokenStream {
        let (rt, value) = (scope.rt, operand(scope, self.check.index));
        let spelled = spelled(rt, self.literal, self.directive);
        match self.class(rt) {
            Class::Probed(convert) => {
                let which = scope.which(self.check.index);
                let blame = if self.is_star {
                    scope.blame(self.check)
                } else {
                    quote!(#rt::OwnMessage<#spelled>, #which)
                };
                let arg = scope.arg_of(self.check, &value, &blame);
                quote!(#convert(#arg))
            }
            Class::Pointer(class) => {
                let method = Ident::new("value", Span::call_site().located_at(self.check.format));
                let number = Token::usize_unsuffixed(self.check.index + 1);
                quote!(#rt::pointer_check::<#class, _>(#value).#method::<#spelled, #number>(#value))
            }
        }
    }

    /// The argument as a `CValue`. A wrong type is a warning.
    fn lenient_value(self, scope: &Scope<'_>) -> TokenStream {
        let (rt, value) = (scope.rt, operand(scope, self.check.index));
        let span = Span::call_site().located_at(Place::of(&scope.args[self.check.index]).start);
        let check_type = Ident::new("check_type", span);
        match self.class(rt) {
            Class::Probed(convert) => {
                let steps = format_ident!("{}", format!("{:?}", self.check.need.set));
                let lint = quote!(#rt::lint(#rt::#steps(#value)));
                quote!((#lint.#check_type(), #convert(#lint.arg(&#value))).1)
            }
            // The target decides whether such a string is wide.
            Class::Pointer(_) if depends_on_target(self.literal, self.directive) => {
                quote!(#rt::CValue::Nothing)
            }
            Class::Pointer(class) => quote!(#rt::pointer_check::<#class, _>(#value).#check_type()),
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
    /// By the runtime's probe, as in `cprintf!`. This function makes a `CValue` of the resulting `Arg`.
    Probed(TokenStream),
    /// By `cformat-ffi`, since C follows the pointer. This type says what the pointer is for.
    Pointer(TokenStream),
}

/// For a translation: an array with a row for each argument, which has each value that the originals make of it.
pub fn typed_rows(scope: &Scope<'_>, uses: &[CUse<'_>]) -> TokenStream {
    rows(scope, uses, |_, uses| uses.iter().map(|one| one.typed_value(scope)).collect())
}

/// Like [`typed_rows`], for a format that is parsed at run time. Each row ends with the value that the argument's own type
/// suggests, since the format may not be one of the literals that `uses` come from.
pub fn run_time_rows(scope: &Scope<'_>, uses: &[CUse<'_>]) -> TokenStream {
    rows(scope, uses, |index, uses| {
        let (rt, value) = (scope.rt, operand(scope, index));
        let own = quote!(#rt::inspect(#value).c_value(#value));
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

/// Statements that warn of each integer that is wider than the type that its directive reads.
pub fn width_warnings(scope: &Scope<'_>, uses: &[CUse<'_>]) -> TokenStream {
    let (rt, mut done, mut statements) = (scope.rt, Vec::new(), TokenStream::new());
    for one in
        uses.iter().filter(|one| one.is_star || !depends_on_target(one.literal, one.directive))
    {
        let (CType::Integer(read), index) = (one.as_type, one.check.index) else { continue };
        if !done.contains(&(index, read)) {
            done.push((index, read));
            let (place, value) = (Place::of(&scope.args[index]), operand(scope, index));
            let read = format_ident!("{}", format!("{read:?}"));
            // The warning underlines this call from its first token to its last. Inside a tuple, it comes without the
            // compiler's advice to write `let _ =`.
            let probe = quote_spanned!(place.start=> (#rt::width(#value)));
            let verdict = quote_spanned!(place.end=> #probe.compare::<#rt::#read>());
            statements.extend(quote!((#verdict,);));
        }
    }
    statements
}

/// A reference to the argument with this index.
fn operand(scope: &Scope<'_>, index: usize) -> TokenStream {
    borrowed(scope.first_arg + index, Place::of(&scope.args[index]))
}

/// A reference to a field of `__cformat_args`, spanned so that an error about it underlines `place`.
pub fn borrowed(index: usize, place: Place) -> TokenStream {
    let value = field(index, place);
    quote_spanned!(Span::call_site().located_at(place.start)=> &#value)
}
