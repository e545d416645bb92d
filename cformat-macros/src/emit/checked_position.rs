//! Writes the code that checks where the function of a `checked!` has its last fixed parameter.
//! The module `parameters` of `cformat-checked` explains it.

use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::check::checked::CheckedPlan;
use crate::read::c_format::{CFormat, Wrappers};
use crate::read::checked::CheckedCall;
use crate::report::Place;

/// A statement that never runs. `function` is the variable that refers to the function.
pub fn check(call: &CheckedCall, plan: &CheckedPlan, function: &Ident) -> TokenStream {
    let rt = &call.rt;
    let name = |index| format_ident!("parameter_{index}", span = Span::mixed_site());
    let names = Vec::from_iter((0..call.arguments.len()).map(name));
    let variadic = quote!(#rt::variadic());
    let parameter = |index: usize| names.get(index).map_or(variadic.clone(), |name| quote!(#name));
    let judge = |index: usize, verdict: TokenStream, next: TokenStream| {
        let this = parameter(index);
        let found = quote!(#rt::if_last_fixed(#this, #next));
        let found = borrowed_at(Place::of(&call.arguments[index]), found);
        quote!(#rt::#verdict(#found);)
    };
    let mut verdicts = TokenStream::new();
    for index in 0..names.len() {
        if let Some(verdict) = verdict(call, plan, index) {
            verdicts.extend(judge(index, verdict, parameter(index + 1)));
        }
    }
    if let Some(format) = &call.format
        && format.index + 1 < format.first_variadic
    {
        let number = Token::usize_unsuffixed(format.index + 1);
        verdicts.extend(judge(format.index, quote!(is_format::<#number>), variadic.clone()));
    }
    if matches!(plan, CheckedPlan::AskCompiler) {
        // Without this, the call of a function that has no fixed parameter would get no error.
        let first = parameter(0);
        verdicts
            .extend(quote!(#rt::is_no_literal::<1>(&#rt::if_last_fixed(#rt::fixed(), #first));));
    }
    // The inner `if` keeps the verdicts reachable for a function that never returns.
    quote! {
        if false {
            #(let #names = #rt::parameter();)*
            if false {
                let _ = (*#function)(#(if false { #names.declared() } else { #names.settle() }),*);
            }
            #verdicts
        }
    }
}

/// The function that judges the call if the argument with this index is the last fixed one.
fn verdict(call: &CheckedCall, plan: &CheckedPlan, index: usize) -> Option<TokenStream> {
    let number = Token::usize_unsuffixed(index + 1);
    let next = Token::usize_unsuffixed(index + 2);
    let Some(format) = &call.format else {
        return Some(quote!(is_no_literal::<#number>));
    };
    let is_expected = index + 1 == format.first_variadic;
    Some(if is_expected && matches!(plan, CheckedPlan::AskCompiler) {
        quote!(takes_no_argument::<#number>)
    } else if is_expected {
        return (index == format.index).then(|| quote!(is_format::<#number>));
    } else if (format.index..format.first_variadic).contains(&index) {
        quote!(is_before_arguments::<#number, #next>)
    } else if CFormat::read_with(&call.arguments[index], Wrappers::Opened).is_known() {
        quote!(is_later_literal::<#number>)
    } else if index < format.index {
        quote!(is_no_literal::<#number>)
    } else {
        quote!(is_later_parameter::<#number, #next>)
    })
}

/// A reference to a copy of `value`, spanned so that an error about it underlines `place`.
pub fn borrowed_at(place: Place, value: TokenStream) -> TokenStream {
    let copy = copied_at(place, value);
    quote_spanned!(place.start=> &#copy)
}

/// `(value,).0`. Unlike `value` itself, this can be borrowed also if `value` is a `static mut` or
/// a packed field. Unlike a block, it keeps the temporaries of `value` alive.
pub fn copied_at(place: Place, value: TokenStream) -> TokenStream {
    let mut zero = Token::usize_unsuffixed(0);
    zero.set_span(place.end);
    quote_spanned!(place.start=> (#value,).#zero)
}
