//! Writes the code that warns of `%s` of a pointer into a `str`. The module `no_nul` of
//! `cformat-checked` explains it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::check::nul::Suspect;

/// A statement for each of `suspects`. None of them runs, so each argument is still evaluated once.
pub fn warnings(rt: &TokenStream, suspects: &[Suspect]) -> TokenStream {
    let warning = |Suspect { owner, place }: &Suspect| {
        let method = Ident::new("as_ptr", Span::call_site().located_at(place.start));
        // Unreachable code may use a value that the real argument moves.
        quote! {
            #[allow(static_mut_refs, unreachable_code)]
            if false {
                use #rt::OwnerOfPointer as _;
                loop {}
                (#(#owner)*).__cformat_owner().#method();
            }
        }
    };
    suspects.iter().map(warning).collect()
}
