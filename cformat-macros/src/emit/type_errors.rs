//! The errors for a wrong type in `printf!` and its family.
//!
//! Such an error quotes the length and the conversion of its directive, as in `%zu`. The text of a trait's error must be
//! a whole literal, so `cformat-ffi` has one trait for each of those spellings, and this module writes them.

use cformat_syntax::dialect::{c, libc};
use cformat_syntax::{Conversion, Flags, Length, MAX_FIELD, Parsed, Parser};
use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use crate::check::c_directives::{CType, is_pri};
use crate::read::literal::Literal;

/// The type of `cformat-ffi` that selects the error for `directive`.
pub fn spelled(rt: &TokenStream, literal: &Literal, directive: &Parsed) -> TokenStream {
    let end = directive.span.end;
    // A `PRI` name and a length that has no effect are left out.
    let spelling = if is_pri(literal, directive) || directive.ignored.has(Flags::LENGTH) {
        &[directive.letter]
    } else {
        &literal.bytes[end - 1 - usize::from(directive.length_len)..end]
    };
    let number = number(spelling);
    quote!(#rt::Spelled<#number>)
}

/// The bytes of a spelling as one number.
fn number(spelling: &[u8]) -> Token {
    Token::u64_unsuffixed(spelling.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

/// For each spelling, a trait with its error, and the `impl` that makes `Spelled` ask for that trait.
pub fn declare() -> TokenStream {
    // A literal with one of the other lengths is read at run time, where a wrong type is only a warning.
    let lengths =
        libc::GRAMMAR.lengths().filter(|length| !length.contains(['I', 'f']) && *length != "w");
    let declare = |spelling: String| {
        let directive = format!("%{spelling}");
        let parsed = Parser::new(&c::GRAMMAR, directive.as_bytes(), MAX_FIELD).next()?.ok()?;
        parsed
            .entry
            .value
            .filter(|_| parsed.span.end == directive.len() && !parsed.ignored.has(Flags::LENGTH))?;
        let ((needs, advice), number) = (describe(&parsed), number(spelling.as_bytes()));
        let message = format!("`{directive}` needs {needs}, but argument {{N}} is `{{T}}`");
        Some(quote! {
            const _: () = {
                #[diagnostic::on_unimplemented(message = #message, label = #advice)]
                pub trait Takes<T: ?Sized, const N: usize> {}
                impl<T: ?Sized, const N: usize> OwnTakes<T, N> for Spelled<#number> where Self: Takes<T, N> {}
            };
        })
    };
    let spellings = |length| libc::GRAMMAR.letters().map(move |letter| format!("{length}{letter}"));
    lengths.chain([""]).flat_map(spellings).filter_map(declare).collect()
}

/// What a directive needs, and the advice for an argument that is something else.
fn describe(directive: &Parsed) -> (&'static str, &'static str) {
    let spec = directive.entry.spec;
    match CType::of(directive) {
        _ if spec.conversion() == Conversion::Char => {
            ("a `char` or an integer", "write `%s` for a string, or pass its first byte")
        }
        CType::Integer(_) => (
            "an integer",
            "cast it, or write `%p` for a pointer, `%f` for a float or `%s` for a string",
        ),
        CType::Double if matches!(spec.length(), Length::LongDouble | Length::LongLong) => (
            "a number",
            "convert it to `f64`: Rust has no `long double`, so this directive takes an `f64` or an `f32`",
        ),
        CType::Double => {
            ("a number", "convert it to `f64`, or write `%p` for a pointer or `%s` for a string")
        }
        CType::String => {
            ("a C string or text", "pass a pointer to `c_char`, a `&CStr`, a `&str` or a `&[u8]`")
        }
        CType::WideString => ("a wide string", "pass a pointer to `wchar_t`"),
        CType::Pointer => (
            "a pointer or a reference",
            "write `&raw const` before a variable for its address, cast a function (`as *const ()`), or write `%#x` for a number",
        ),
        CType::Counter(_) => {
            ("a pointer to an integer", "pass `&raw mut count`, or write `\\n` for a new line")
        }
    }
}
