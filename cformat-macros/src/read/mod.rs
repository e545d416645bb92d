//! The first stage: turns the tokens of a macro call into a [`Call`].

pub mod branches;
#[cfg(feature = "checked")]
pub mod c_format;
pub mod call;
#[cfg(feature = "checked")]
pub mod checked;
#[cfg(feature = "checked")]
pub mod checked_options;
pub mod literal;
#[cfg(feature = "ffi")]
pub mod stdio;
pub mod tokens;

use proc_macro2::{TokenStream, TokenTree};

use self::call::{Macro, RustCall};
#[cfg(feature = "checked")]
use self::checked::CheckedCall;
#[cfg(feature = "ffi")]
use self::stdio::{Function, StdioCall};
use self::tokens::{Head, unbracket};
use crate::report::Reports;

pub enum Call {
    /// `cprintf!` or another macro of `cformat`.
    Rust(RustCall),
    /// `printf!` or another of the macros of `cformat-ffi` that stand in for C's functions.
    #[cfg(feature = "ffi")]
    Stdio(StdioCall),
    /// `checked!`
    #[cfg(feature = "checked")]
    Checked(CheckedCall),
}

impl Call {
    /// Reads the input of `expand!`. Some calls need help from a `macro_rules!` first, as when only
    /// the compiler can tell where an argument ends. The `Err` is then the call of that macro,
    /// which calls `expand!` again.
    pub fn read(input: TokenStream, reports: &mut Reports) -> Result<Self, TokenStream> {
        let mut input = input.into_iter();
        let head = Head { krate: input.next(), name: input.next() };
        let name = head.name.as_ref().map(TokenTree::to_string).unwrap_or_default();
        let tokens = &unbracket(input);
        #[cfg(feature = "ffi")]
        if let Some(function) = Function::named(&name) {
            return StdioCall::read(&head, function, tokens, reports).map(Self::Stdio);
        }
        #[cfg(feature = "checked")]
        if name == "checked" {
            return Err(checked::open_parentheses(&head, tokens));
        } else if name == "checked_arguments" {
            return CheckedCall::read(&head, tokens, reports).map(Self::Checked);
        }
        RustCall::read(&head, Macro::named(&name), tokens, reports).map(Self::Rust)
    }
}
