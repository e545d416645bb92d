//! Reads a call of `printf!` or its family, which has the parameters of C's function.

use proc_macro2::{Span, TokenStream, TokenTree};

use super::c_format::CFormat;
use super::literal::Literal;
use super::tokens::{Expr, Head, split};
use crate::report::{Place, Reports};

/// The C function that a macro stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Printf,
    Fprintf,
    Dprintf,
    Sprintf,
    Snprintf,
    Asprintf,
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        use Function::*;
        [Printf, Fprintf, Dprintf, Sprintf, Snprintf, Asprintf]
            .into_iter()
            .find(|function| function.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Printf => "printf",
            Self::Fprintf => "fprintf",
            Self::Dprintf => "dprintf",
            Self::Sprintf => "sprintf",
            Self::Snprintf => "snprintf",
            Self::Asprintf => "asprintf",
        }
    }

    /// The number of parameters before the format.
    fn leading_parameters(self) -> usize {
        match self {
            Self::Printf => 0,
            Self::Snprintf => 2,
            _ => 1,
        }
    }
}

pub struct StdioCall {
    /// The path of the hidden module of `cformat-ffi`.
    pub rt: TokenStream,
    pub function: Function,
    /// The parameters before the format: a stream, a descriptor, or a buffer and its size.
    pub destination: Vec<Expr>,
    /// The format as it is written. It is empty only after an error.
    pub expression: Expr,
    pub format: CFormat,
    pub args: Vec<Expr>,
}

impl StdioCall {
    pub fn read(
        head: &Head,
        function: Function,
        tokens: &[TokenTree],
        reports: &mut Reports,
    ) -> Result<Self, TokenStream> {
        let leading = function.leading_parameters();
        let mut parts = split(head, tokens, leading, reports)?.into_iter();
        let destination = Vec::from_iter(parts.by_ref().take(leading));
        if let Some(early) = destination.iter().find(|part| Literal::read(part).is_some()) {
            let what = match function {
                Function::Snprintf => "the buffer or its size is missing: they come",
                _ => "the destination is missing: it comes",
            };
            reports.error(Place::of(early), format!("{what} first, before the format"));
        }
        let expression = parts.next().unwrap_or_default();
        if expression.is_empty() && !reports.has_errors() {
            reports.error(Span::call_site(), "the format is missing");
        }
        let format = CFormat::read(&expression);
        let args = parts.collect();
        Ok(Self { rt: head.runtime(), function, destination, expression, format, args })
    }
}
