//! The compile-time half of cformat. Use it through the `cformat-rs` package.
//!
//! A call is read (`call`, `split`, `literal`, `run_time_format`), checked (`check`, `names`, with `advice`
//! and `other_printfs` for the words) and emitted (`emit`, `typed`, `constant`). The result depends on nothing
//! but the call's tokens. `c_call` and `c_format` serve the macros of `cformat-ffi` with the same parts.

mod advice;
mod argument;
mod c_call;
mod c_format;
mod call;
mod check;
mod constant;
mod emit;
mod literal;
mod names;
mod other_printfs;
mod report;
mod run_time_format;
mod split;
mod typed;

/// `expand!($crate macro_name tokens...)`: every macro of `cformat` goes through this.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut reports = report::Reports::default();
    let mut call = match call::Call::read(input.into(), &mut reports) {
        Ok(call) => call,
        Err(second_try) => return second_try.into(),
    };
    if let Some(function) = &call.c_function {
        return c_call::expand(&call, function, &mut reports).into();
    }
    let directives = check::read_directives(&mut call, &mut reports);
    let plan = check::check(&call, directives, &mut reports);
    emit::emit(&call, &plan, &reports).into()
}
