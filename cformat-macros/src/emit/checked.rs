//! Writes the code for `checked!`: the call itself, with each argument converted to the type that C reads.

use std::ffi::CString;

use cformat_syntax::dialect::LIST;
use cformat_syntax::{Length, Parsed};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{format_ident, quote};

use crate::check::c_directives::{CInteger, CType, is_pri};
use crate::check::checked::{Reading, has_plain_arms};
use crate::check::directives::parser;
use crate::read::c_format::CFormat;
use crate::read::checked::CheckedCall;
use crate::read::literal::Literal;
use crate::read::tokens::Expr;
use crate::report::{Place, Reports};

pub fn emit(call: &CheckedCall, readings: &[Reading], reports: &Reports) -> TokenStream {
    let CheckedCall { rt, function, leading, expression, args, .. } = call;
    let statements = reports.statements(rt);
    if reports.has_errors() {
        // The other arguments are used, and the last error is the value, so that no other error follows.
        let others = leading.iter().chain(args).filter(|arg| Literal::read(arg).is_none());
        let others = others.map(|arg| quote!((#(#arg)*)));
        return quote!({ let _ = (#(#function)*, #(#others),*); #statements });
    }
    let format = in_parameter(call, format(call), "last_fixed");
    let args = args.iter().zip(readings).enumerate().map(|(index, (arg, reading))| {
        let value = convert(rt, index + 1, arg, reading);
        if index == 0 { in_parameter(call, value, "first_variadic") } else { value }
    });
    let leading = leading.iter().map(|arg| quote!((#(#arg)*)));
    let code = quote!(#(#function)*(#(#leading,)* #format, #(#args),*));
    // A literal behind casts is written anew. The casts are still compiled, since they may use the caller's imports.
    let casts = matches!(&call.format, CFormat::Literal(original) if original.is_cast)
        .then(|| quote!(let _ = #(#expression)*;));
    if statements.is_empty() && casts.is_none() {
        code
    } else {
        quote!({ #statements #casts #code })
    }
}

/// `value`, by way of a `Parameter` whose `method` checks whether the function declares a type for this argument.
fn in_parameter(call: &CheckedCall, value: TokenStream, method: &str) -> TokenStream {
    let (rt, span) = (&call.rt, Span::call_site().located_at(Place::of(&call.expression).start));
    let method = Ident::new(method, span);
    quote!(match #rt::parameter(#value) { it => if false { it.declared() } else { it.#method() } })
}

/// The expression for a pointer to the format.
fn format(call: &CheckedCall) -> TokenStream {
    let (rt, expression) = (&call.rt, &call.expression);
    let text = match &call.format {
        CFormat::Literal(original) => c_string(&original.literal),
        format if has_plain_arms(format) => {
            let arm = |literal: &Literal| {
                (String::from_utf8_lossy(&literal.bytes).into_owned(), c_string(literal))
            };
            let (plain, with_nul): (Vec<_>, Vec<_>) =
                format.originals().iter().map(|one| arm(&one.literal)).unzip();
            let (first, plain, with_nul) = (&with_nul[0], &plain[1..], &with_nul[1..]);
            quote!(match (#(#expression)*) { #(#plain => #with_nul,)* _ => #first })
        }
        _ => quote!(#(#expression)*),
    };
    quote!(#rt::pass_format(#text))
}

/// `literal` as `c"..."`, with a length that every C library knows in place of each `PRI` name.
fn c_string(literal: &Literal) -> TokenStream {
    let mut bytes = literal.bytes.clone();
    let directives = Vec::from_iter(parser(&LIST[0], literal).flatten());
    for directive @ Parsed { span, letter, entry, .. } in directives.iter().rev() {
        if is_pri(literal, directive) {
            let length = match entry.spec.length() {
                Length::None => "",
                Length::Long => "l",
                Length::Size => "z",
                _ => "ll",
            };
            let start =
                bytes[..span.end].iter().rposition(|&byte| byte == b'<').unwrap_or(span.end);
            bytes.splice(start..span.end, length.bytes().chain([*letter]));
        }
    }
    // `CString::new` cannot fail, because the literal was cut at its first NUL when it was read.
    let token = Token::c_string(&CString::new(bytes).unwrap_or_default());
    quote!(#token)
}

/// The call that converts the argument with this `number`, counted from the format.
fn convert(rt: &TokenStream, number: usize, arg: &Expr, reading: &Reading) -> TokenStream {
    let (name, pointee) = match reading.as_type {
        _ if reading.is_star => ("pass_star", None),
        CType::Integer(CInteger::CLong) => ("pass_long", None),
        CType::Integer(CInteger::CLongLong) => ("pass_long_long", None),
        CType::Integer(CInteger::CSize) => ("pass_size", None),
        CType::Integer(_) => ("pass_int", None),
        CType::Double => ("pass_double", None),
        CType::String => ("pass_string", None),
        CType::WideString => ("pass_wide_string", None),
        CType::Pointer => ("pass_pointer", None),
        CType::Counter(integer) => {
            ("pass_counter", Some(format_ident!("{}", format!("{integer:?}"))))
        }
    };
    let function = Ident::new(name, Span::call_site().located_at(reading.format));
    let (number, pointee) = (Token::usize_unsuffixed(number), pointee.iter());
    quote!(#rt::#function::<#number #(, #rt::#pointee)*>(#(#arg)*))
}
