//! The code for `const FORMAT`, whose text only the compiler knows.

use cformat_syntax::CONSTANT_NEEDS;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::scope::Scope;
use crate::read::tokens::unraw;
use crate::report::Place;

/// The statements that check the call against `constant`, and print it. With a `translation`, the constant
/// is its original.
pub fn check_and_print(
    scope: &Scope<'_>,
    constant: &[TokenTree],
    translation: Option<&TokenStream>,
) -> TokenStream {
    let (Scope { rt, errno, .. }, dialect, locale) = (scope, scope.dialect_type(), scope.locale());
    let span = Span::call_site().located_at(Place::of(constant).start);
    let (count, may_be_list) = (scope.args.len(), scope.may_be_list && translation.is_none());
    let names = scope.names.iter().map(|name| name.as_ref().map(unraw).unwrap_or_default());
    let value = quote!(#rt::Constant::<#count>::new::<#dialect>(#(#constant)*, [#(#names),*], #may_be_list));
    // A `const` item is evaluated only once, so it is quicker to compile than a copy of `value` at each use.
    let has_item = !rules_out_item(constant.iter().cloned().collect());
    let (item, names, parsed) = if has_item {
        let item = quote!(const __CFORMAT: &#rt::Constant<#count> = &#value;);
        (item, scope.declare_names(), quote!(__CFORMAT))
    } else {
        (TokenStream::new(), TokenStream::new(), value)
    };
    let check = quote_spanned! {span=>
        #rt::checked::<{
            match #parsed.mistake() {
                ::core::option::Option::Some(mistake) => ::core::panic!("{}", mistake),
                ::core::option::Option::None => true,
            }
        }>();
    };
    let arg = |index: usize, place: usize| {
        let (value, method) = (scope.value(index), Ident::new("arg", span));
        let need = quote!(#parsed.need(#index, #place));
        let steps = if scope.may_be_list { quote!(OrList) } else { quote!(Steps) };
        let nth = match (may_be_list, has_item) {
            (true, _) => quote!(#rt::Nth<{ #parsed.needed }>),
            (_, true) => scope.which(index),
            _ => scope.nth(index + 1),
        };
        quote!(
            #rt::probe::<<#rt::Numbered<{ #need.0 }> as #rt::Probed>::#steps, _>(#value)
                .#method::<#rt::Taker<{ #need.1 }>, #nth>(#value, &#value)
        )
    };
    let rows = (0..CONSTANT_NEEDS).map(|place| {
        let args = (0..count).map(|index| arg(index, place));
        quote!([#(#args),*])
    });
    let print = match translation {
        Some(format) => quote! {
            #rt::print_like::<#dialect>(
                const { #parsed.text }, "", __cformat_out, #format, &[#(#rows),*][0], #locale, #errno,
            );
        },
        None => quote! {
            #rt::print_constant::<#dialect, #count>(
                __cformat_out,
                const {
                    (#parsed.text, &#parsed.table::<{ #parsed.table_len() }>(), #parsed.has_several_needs())
                },
                [#(#rows),*],
                #locale,
                #errno,
            );
        },
    };
    quote!(#item { #names #check #print })
}

/// Whether the constant cannot go into an item: that can name neither `Self` nor a constant of its own name.
fn rules_out_item(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => rules_out_item(group.stream()),
        TokenTree::Ident(word) => word == "Self" || word == "__CFORMAT",
        _ => false,
    })
}
