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
    let value_of = |index: usize| {
        let place = Place::of(&call.arguments[index]);
        let name = &names[index];
        let value = quote_spanned!(place.end=> (#name.value));
        quote_spanned!(place.start=> &#value)
    };
    let judge = |index: usize| {
        let verdict = verdict(call, plan, index)?;
        let value = value_of(index);
        Some(quote!(#verdict(#value)))
    };
    let arguments = names.iter().enumerate().map(|(index, name)| {
        let method = match index.checked_sub(1) {
            Some(before) => judge(before),
            // Without this, the call of a function that has no fixed parameter would get no error.
            None if matches!(plan, CheckedPlan::AskCompiler) => {
                Some(quote!(follows_no_literal::<1>(&())))
            }
            None => None,
        };
        let method = method.unwrap_or_else(|| quote!(settle()));
        quote!(if false { #name.declared } else { #name.#method })
    });
    let mut verdicts = Vec::from_iter(names.len().checked_sub(1).and_then(judge));
    if let Some(format) = &call.format
        && format.index + 1 < format.first_variadic
    {
        let number = Token::usize_unsuffixed(format.index + 1);
        let value = value_of(format.index);
        verdicts.push(quote!(follows_format::<#number>(#value)));
    }
    // The inner `if` keeps the verdicts reachable for a function that never returns.
    quote! {
        if false {
            #(let #names = #rt::parameter();)*
            if false {
                let _ = (*#function)(#(#arguments),*);
            }
            #(#rt::END.#verdicts;)*
        }
    }
}

/// The method that judges the call if the argument with this index is the last fixed one.
fn verdict(call: &CheckedCall, plan: &CheckedPlan, index: usize) -> Option<TokenStream> {
    let number = Token::usize_unsuffixed(index + 1);
    let next = Token::usize_unsuffixed(index + 2);
    let Some(format) = &call.format else {
        return Some(quote!(follows_no_literal::<#number>));
    };
    let is_expected = index + 1 == format.first_variadic;
    Some(if is_expected && matches!(plan, CheckedPlan::AskCompiler) {
        quote!(follows_plain_text::<#number>)
    } else if is_expected {
        return (index == format.index).then(|| quote!(follows_format::<#number>));
    } else if (format.index..format.first_variadic).contains(&index) {
        quote!(follows_early_parameter::<#number, #next>)
    } else if CFormat::read_with(&call.arguments[index], Wrappers::Opened).is_known() {
        quote!(follows_later_literal::<#number>)
    } else if index < format.index {
        quote!(follows_no_literal::<#number>)
    } else {
        quote!(follows_later_parameter::<#number, #next>)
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
