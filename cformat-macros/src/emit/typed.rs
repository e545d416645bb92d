//! The typed call for each directive of a literal in `cprintf!` and the other macros of `cformat`.

use cformat_syntax::{Conversion, Flags, Parsed, Spec};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::scope::{Scope, TypeCheck};
use super::table::{PendingCall, tabled};
use crate::check::directives::reads_errno;
use crate::read::call::Macro;
use crate::read::literal::Literal;

/// The statements that print `literal` up to its last directive, and the expression for the text after that.
pub fn typed(
    scope: &Scope<'_>,
    name: Macro,
    literal: &Literal,
    directives: &[Parsed],
) -> (TokenStream, TokenStream) {
    let counts_chars = |one: &Parsed| {
        one.entry.spec.conversion() == Conversion::Count && one.entry.spec.has(Flags::COUNTS_CHARS)
    };
    let count = directives.iter().any(counts_chars).then(|| quote!(__cformat_out.count_chars();));
    // `put_child` lets a value write past the buffer, where `%n` would not count its output.
    let may_nest = name == Macro::Write
        && directives.iter().all(|one| one.entry.spec.conversion() != Conversion::Count);
    let call = |parsed: &Parsed, checks, shape, before: &mut _| {
        let is_child =
            may_nest && parsed.entry.spec.without(Flags::NAMED) == Spec::plain(Conversion::Text);
        directive(scope, parsed, checks, shape, is_child, before)
    };
    let (code, rest) = tabled(scope, literal, directives, call);
    (quote!(#count #code), rest)
}

fn directive(
    scope: &Scope<'_>,
    parsed: &Parsed,
    checks: [Option<TypeCheck>; 3],
    shape: TokenStream,
    is_child: bool,
    before: &mut TokenStream,
) -> PendingCall {
    let rt = scope.rt;
    let extras = extras(scope, checks, &shape).map(|extras| {
        let name = format_ident!("__cformat_extras{}", parsed.span.start);
        before.extend(quote!(let #name = &#extras;));
        name
    });
    let method = match extras {
        Some(_) => "put_with",
        None if is_child => "put_child",
        None => "put",
    };
    let (probe, blame, value) = match checks[2] {
        Some(check) => (scope.probe(check, method), scope.blame(check), scope.value(check.index)),
        None => {
            let (method, errno) = (format_ident!("{method}"), &scope.errno);
            let value = if reads_errno(scope.dialect, parsed) {
                quote!(&#errno)
            } else {
                quote!(&#rt::Arg::NULL)
            };
            (quote!(#rt::Numbers(#value).#method), quote!((), ()), value)
        }
    };
    Box::new(move |rest| quote!(#probe::<#shape, #blame>(#value, __cformat_out, #rest, #extras)))
}

/// The expression for the runtime's `Extras`, if the directive has a `*` or the call has a locale.
fn extras(
    scope: &Scope<'_>,
    [width, precision, _]: [Option<TypeCheck>; 3],
    shape: &TokenStream,
) -> Option<TokenStream> {
    if width.is_none() && precision.is_none() && scope.locale.is_none() {
        return None;
    }
    let (rt, dialect, locale) = (scope.rt, scope.dialect_type(), scope.locale());
    let stars = [width, precision].map(|check| match check {
        Some(check) => {
            let (probe, blame, value) =
                (scope.probe(check, "star"), scope.blame(check), scope.value(check.index));
            quote!(#probe::<#dialect, #blame>(#value))
        }
        None => quote!(#rt::Star::NONE),
    });
    Some(quote!(#rt::extras::<#shape>(__cformat_out, [#(#stars),*], #locale)))
}
