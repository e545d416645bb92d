//! The compile-time half of cformat. Use it through the `cformat-rs` package.
//!
//! A call is read (`call`, `split`, `literal`), checked (`check`, with `advice` for the words) and
//! emitted (`emit`, `typed`). The result depends on nothing but the call's tokens.

mod advice;
mod argument;
mod call;
mod check;
mod emit;
mod literal;
mod report;
mod split;
mod typed;

/// `expand!($crate macro_name tokens...)`: every macro of `cformat` goes through this.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut reports = report::Reports::default();
    let call = match call::Call::read(input.into(), &mut reports) {
        Ok(call) => call,
        Err(second_try) => return second_try.into(),
    };
    let plan = check::check(&call, &mut reports);
    emit::emit(&call, &plan, &reports).into()
}
