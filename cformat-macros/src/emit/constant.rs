//! The code for `const FORMAT`, whose text only the compiler knows.

use cformat_syntax::CONSTANT_NEEDS;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::scope::Scope;
use crate::read::tokens::unraw;
use crate::report::Place;

/// The code for a call with a constant.
pub struct ConstantCall {
    /// The item that holds the parsed constant, if the constant can go into one.
    pub item: TokenStream,
    /// The statements that check the call. They must stand in a block of their own after `item`.
    pub checks: TokenStream,
    /// The field that prints the call.
    pub field: TokenStream,
}

/// Checks the call against `constant`. With a `translation`, the constant is its original.
pub fn check_and_print(
    scope: &Scope<'_>,
    constant: &[TokenTree],
    translation: Option<&TokenStream>,
) -> ConstantCall {
    let Scope { rt, errno, .. } = scope;
    let dialect = scope.dialect_type();
    let locale = scope.locale();
    let span = Span::call_site().located_at(Place::of(constant).start);
    let count = scope.args.len();
    let may_be_list = scope.may_be_list && translation.is_none();
    let names = scope.names.iter().map(|name| name.as_ref().map(unraw).unwrap_or_default());
    // A `const` item is evaluated only once, where a copy of its value is parsed at each use.
    let has_item = !rules_out_item(constant.iter().cloned().collect());
    let text = if has_item { quote!(__CFORMAT_TEXT) } else { quote!(#(#constant)*) };
    let sizes = quote!(<#count, { #rt::count_percents(#text) }>);
    let new = quote!(new::<#dialect>(#text, [#(#names),*], #may_be_list));
    let item = has_item.then(|| {
        quote! {
            const __CFORMAT_TEXT: &::core::primitive::str = #(#constant)*;
            const __CFORMAT: #rt::Constant #sizes = #rt::Constant::#new;
        }
    });
    let parsed = if has_item { quote!(__CFORMAT) } else { quote!(#rt::Constant::#sizes::#new) };
    let names = has_item.then(|| scope.declare_names());
    // The error for a mistake underlines `check`, which therefore has the span of the constant.
    let start = Place::of(constant).start;
    let checked = if has_item { quote_spanned!(start=> __CFORMAT) } else { parsed.clone() };
    let check = quote_spanned!(start=> #checked.check());
    let arg = |index: usize, row: usize| {
        let value = scope.value(index);
        let borrowed = scope.borrowed(index);
        let method = Ident::new("arg", span);
        let probe = if scope.may_be_list { quote!(numbered_or_list) } else { quote!(numbered) };
        let number = match (may_be_list, has_item) {
            (true, _) => quote!(#rt::Nth<{ #parsed.needed }>),
            (_, true) => scope.which(index),
            _ => scope.nth(index + 1),
        };
        let probe = quote!(#rt::#probe::<{ #parsed.set(#index, #row) }, _>(#value));
        let letter = quote!(#rt::Letter<{ #parsed.letter(#index, #row) }>);
        quote!(#probe.#method::<#letter, #number>(#borrowed))
    };
    let rows = (0..CONSTANT_NEEDS).map(|row| {
        let args = (0..count).map(|index| arg(index, row));
        quote!([#(#args),*])
    });
    let field = match translation {
        Some(format) => quote! {
            #rt::interpreted(#format, &[#(#rows),*][0], #locale, #errno)
                .like::<#dialect>(&#rt::original(const { #parsed.kept.text }, ""))
        },
        None => quote! {
            #rt::Kept::call(const { &{ #parsed.kept } }, &[#(#rows),*], #locale, #errno)
                .constant::<#dialect>()
        },
    };
    ConstantCall {
        item: item.unwrap_or_default(),
        checks: quote!(#names #rt::evaluated::<{ #check }>();),
        field,
    }
}

/// Whether the constant cannot go into an item, which can name neither `Self` nor itself.
fn rules_out_item(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => rules_out_item(group.stream()),
        TokenTree::Ident(word) => word == "Self" || word == "__CFORMAT" || word == "__CFORMAT_TEXT",
        _ => false,
    })
}
