//! Writes the code that warns of `%s` of a pointer into a `str`. The module `no_nul` of
//! `cformat-checked` explains it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::check::nul::Suspect;

/// A statement for each of `suspects`. None of them runs, so each argument is still evaluated once.
pub fn warnings(rt: &TokenStream, suspects: &[Suspect]) -> TokenStream {
    let warning = |Suspect { owner, place }: &Suspect| {
        let method = Ident::new("as_ptr", Span::call_site().located_at(place.start));
        // The `loop` lets this copy of `owner` move a value that the real argument moves too.
        quote! {
            if false {
                use #rt::OwnerOfPointer as _;
                (#(#owner)*).__cformat_owner().#method();
                loop {}
            }
        }
    };
    suspects.iter().map(warning).collect()
}
