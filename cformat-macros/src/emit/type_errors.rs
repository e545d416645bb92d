//! The errors and warnings for a wrong type in `printf!` and its family.
//!
//! They quote the length and the conversion of their directive, as in `%zu`. The text of such a
//! message must be a whole literal, so `cformat-ffi` has an item for each of those spellings, and
//! this module writes them.

use cformat_syntax::dialect::{c, libc};
use cformat_syntax::{Conversion, Flags, Length, MAX_FIELD, Parsed, Parser};
use proc_macro2::{Literal as Token, TokenStream};
use quote::{format_ident, quote};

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

/// The type of `cformat-ffi` that selects the warning for a `*`.
pub fn spelled_star(rt: &TokenStream) -> TokenStream {
    let number = number(b"*");
    quote!(#rt::Spelled<#number>)
}

/// The bytes of a spelling as one number.
fn number(spelling: &[u8]) -> Token {
    Token::u64_unsuffixed(spelling.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

/// Each length and conversion that takes an argument, with its directive.
fn spellings() -> impl Iterator<Item = (String, Parsed)> {
    // A literal with one of the other lengths is read at run time, where no message quotes it.
    let is_portable = |length: &&str| !length.contains(['I', 'f']) && *length != "w";
    let lengths = libc::GRAMMAR.lengths().filter(is_portable).chain([""]);
    let spellings = |length| libc::GRAMMAR.letters().map(move |letter| format!("{length}{letter}"));
    lengths.flat_map(spellings).filter_map(|spelling| {
        let directive = format!("%{spelling}");
        let parsed = Parser::new(&c::GRAMMAR, directive.as_bytes(), MAX_FIELD).next()?.ok()?;
        let is_whole = parsed.span.end == directive.len() && !parsed.ignored.has(Flags::LENGTH);
        (is_whole && parsed.entry.value.is_some()).then_some((spelling, parsed))
    })
}

/// For each spelling, a trait with its error, and the `impl` by which `Spelled` selects that trait.
pub fn declare_errors() -> TokenStream {
    let declare = |(spelling, parsed): (String, Parsed)| {
        let (needs, advice) = describe(&parsed);
        let number = number(spelling.as_bytes());
        let message = format!("`%{spelling}` needs {needs}, but argument {{N}} is `{{T}}`");
        quote! {
            const _: () = {
                #[diagnostic::on_unimplemented(message = #message, label = #advice)]
                pub trait Argument<T: ?Sized, const N: usize>: Refused<T> {}
                impl<'r, T: ?Sized, const N: usize> OwnNeeds<'r, T, N> for Spelled<#number> {
                    type Object = dyn Argument<T, N> + 'r;
                }
            };
        }
    };
    spellings().map(declare).collect()
}

/// For each spelling that reads an integer, and for `*`, a type whose `must_use` is the warning.
pub fn declare_warnings() -> TokenStream {
    let declare = |name: &str, spelling: &str, message: &str| {
        let name = format_ident!("{name}");
        let number = number(spelling.as_bytes());
        quote! {
            #[must_use = #message]
            pub struct #name;
            impl ReadsInteger for Spelled<#number> { type TooWide = #name; }
        }
    };
    let mut code = declare(
        "star",
        "*",
        "a `*` reads an `int`, so only the low bits of this integer count; cast it with `as c_int`",
    );
    for (spelling, parsed) in spellings() {
        if matches!(CType::of(&parsed), CType::Integer(_)) {
            let message = format!(
                "this integer is wider than the type that `%{spelling}` reads, so only its low bits \
                 are printed; give the directive a length, as in `%ld`, `%lld` or `%zu`, or cast the \
                 argument"
            );
            code.extend(declare(&format!("percent_{spelling}"), &spelling, &message));
        }
    }
    code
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
