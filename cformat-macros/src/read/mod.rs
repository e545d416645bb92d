//! The first stage: turns the tokens of a macro call into a [`Call`].

pub mod branches;
pub mod c_format;
pub mod call;
pub mod checked;
pub mod literal;
pub mod stdio;
pub mod tokens;

use proc_macro2::{TokenStream, TokenTree};

use self::call::{Macro, RustCall};
use self::checked::CheckedCall;
use self::stdio::{Function, StdioCall};
use self::tokens::{Head, unbracket};
use crate::report::Reports;

pub enum Call {
    /// `cprintf!` or another macro of `cformat`.
    Rust(RustCall),
    /// `printf!` or another of the macros of `cformat-ffi` that stand in for C's functions.
    Stdio(StdioCall),
    /// `checked!`
    Checked(CheckedCall),
}

impl Call {
    /// Reads the input of `expand!`. Some calls need help from a `macro_rules!` first, as when only the compiler can tell
    /// where an argument ends. The `Err` is then the call of that macro, which calls `expand!` again.
    pub fn read(input: TokenStream, reports: &mut Reports) -> Result<Self, TokenStream> {
        let mut input = input.into_iter();
        let head = Head { krate: input.next(), name: input.next() };
        let name = head.name.as_ref().map(TokenTree::to_string).unwrap_or_default();
        let tokens = &unbracket(input);
        Ok(match Function::named(&name) {
            Some(function) => Self::Stdio(StdioCall::read(&head, function, tokens, reports)?),
            None if name == "checked" => return Err(checked::open_parentheses(&head, tokens)),
            None if name == "checked_arguments" => {
                Self::Checked(CheckedCall::read(&head, tokens, reports)?)
            }
            None => Self::Rust(RustCall::read(&head, Macro::named(&name), tokens, reports)?),
        })
    }
}
