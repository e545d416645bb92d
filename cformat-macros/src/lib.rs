//! The compile-time half of cformat. Use it through the `cformat-rs` package.
//!
//! A call is read (`call`, `literal`), checked (`check`, with `advice` for the words), and emitted
//! (`emit`, with `blame` for the errors that only the type checker can give).

mod advice;
mod blame;
mod call;
mod check;
mod emit;
mod literal;
mod prelude;
mod report;

/// `expand!($crate macro_name tokens...)`: every macro of `cformat` goes through this.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut reports = report::Reports::default();
    let call = call::Call::read(input.into(), &mut reports);
    let plan = check::check(&call, &mut reports);
    emit::emit(&call, &plan, &reports).into()
}
