//! The compile-time half of cformat. Use it through the `cformat-rs` package.
//!
//! A call passes through three stages, each a folder: `read` turns its tokens into a call, `check`
//! runs the parser over its format, and `emit` writes its code. A stage imports only from the
//! stages before it, and the result depends on nothing but the tokens of the call.
#![cfg_attr(
    not(feature = "ffi"),
    allow(dead_code, reason = "only the macros of `cformat-ffi` use some shared helpers")
)]

#[cfg(feature = "checked")]
mod c_dialects;
mod check;
mod emit;
mod read;
mod report;

use read::Call;

/// `expand!($crate macro_name tokens...)`: every macro of the workspace goes through this.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let reports = &mut report::Reports::default();
    match Call::read(input.into(), reports) {
        Ok(Call::Rust(mut call)) => {
            let directives = check::plan::read_directives(&mut call, reports);
            let plan = check::plan::check(&call, directives, reports);
            emit::rust::emit(&call, &plan, reports)
        }
        #[cfg(feature = "ffi")]
        Ok(Call::Stdio(mut call)) => {
            let plan = check::stdio::check(&mut call, reports);
            emit::stdio::emit(&call, &plan, reports)
        }
        #[cfg(feature = "checked")]
        Ok(Call::Checked(call)) => {
            let plan = check::checked::check(&call, reports);
            emit::checked::emit(&call, &plan, reports)
        }
        Err(second_try) => second_try,
    }
    .into()
}

/// Declares the type errors of `printf!` and its family, once, inside `cformat-ffi`.
#[cfg(feature = "ffi")]
#[doc(hidden)]
#[proc_macro]
pub fn declare_type_errors(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    emit::type_errors::declare_errors().into()
}

/// Declares the warnings for an integer that is too wide, once, inside `cformat-ffi`.
#[cfg(feature = "ffi")]
#[doc(hidden)]
#[proc_macro]
pub fn declare_width_warnings(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    emit::type_errors::declare_warnings().into()
}
