//! Writes the code for `checked!`: the call itself, with each argument converted to the type that
//! C reads.

use std::ffi::CString;

use proc_macro2::{Delimiter, Group, Ident, Literal as Token, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::checked_position::{self, borrowed_at, copied_at};
use super::nul;
use crate::c_dialects::table::{Kind, Target};
use crate::check::checked::{Checked, CheckedPlan, has_plain_arms};
use crate::read::c_format::{CFormat, CLiteral, Wrappers};
use crate::read::checked::{CheckedCall, FormatArgument};
use crate::read::literal::Literal;
use crate::read::tokens::{Expr, is_punct};
use crate::report::{Place, Reports};

pub fn emit(call: &CheckedCall, plan: &CheckedPlan, reports: &Reports) -> TokenStream {
    let CheckedCall { rt, function, arguments, .. } = call;
    let variable = Ident::new("function", Span::mixed_site());
    // The function is only borrowed, since it may be a value that derefs to a function. It stands
    // in a tuple because only there may an expression have an attribute.
    let function = quote!((#[allow(static_mut_refs)] &#(#function)*,));
    let position = checked_position::check(call, plan, &variable);
    let mut statements = reports.statements(rt);
    let (CheckedPlan::Call(checked), Some(format)) = (plan, &call.format) else {
        let position = (call.format.is_some() || !reports.has_errors()).then_some(position);
        // The arguments are used, and the value has any type, so that no other error follows.
        let used = arguments.iter().filter(|argument| Literal::read(argument).is_none());
        let used = used.map(|argument| quote!((#(#argument)*)));
        let value = (!reports.has_errors()).then(|| quote!(#rt::parameter::<()>().declared));
        return quote!({
            let (#variable,) = #function;
            #position
            let _ = (#(#used,)*);
            #statements
            #value
        });
    };
    statements.extend(nul::warnings(rt, &checked.suspects));
    let mut passed = Vec::from_iter(arguments.iter().map(|argument| quote!((#(#argument)*))));
    if matches!(&format.value, CFormat::Literal(original) if original.is_cast) {
        // C gets a copy. The original is still compiled, since it may use the caller's imports.
        let original = &passed[format.index];
        statements.extend(quote!(if false { let _ = #original; }));
    }
    passed[format.index] = pointer_to_format(call, format, checked);
    let mut starts = Vec::new();
    for (index, (argument, &kind)) in call.variadic().iter().zip(&checked.kinds).enumerate() {
        let mut value = convert(call, index + 1, argument, kind);
        let it = Ident::new("it", Span::mixed_site());
        let start = (kind == Kind::Slice)
            .then(|| format_ident!("start_{index}", span = Span::mixed_site()));
        if let Some(start) = &start {
            // One argument becomes two: the length, and then the variable with the start.
            value = quote!(match #value { #it => { #start = #it.1; #it.0 } });
        }
        if index == 0 {
            let choice = quote!(if false { #it.declared() } else { #it.value() });
            value = quote!(match #rt::first_variadic(#value) { #it => #choice });
        }
        let second = start.iter();
        passed[format.first_variadic + index] = quote!(#value #(, #second)*);
        starts.extend(start);
    }
    // The statements stand in the place of the function. A block around the call would drop the
    // temporaries of its arguments sooner than the plain call does.
    let callee = quote!(*match #function { (#variable,) => { #statements #position #variable } });
    let code = quote!((#callee)(#(#passed),*));
    if starts.is_empty() { code } else { quote!({ #(let #starts;)* #code }) }
}

fn pointer_to_format(
    call: &CheckedCall,
    format: &FormatArgument,
    checked: &Checked,
) -> TokenStream {
    let rt = &call.rt;
    let expression = &call.arguments[format.index];
    let originals = format.value.originals();
    let text = if let Some(text) = &checked.text {
        c_string(text)
    } else if has_plain_arms(&format.value) {
        let texts = originals.iter().map(|original| &original.literal.bytes);
        let first = c_string(&originals[0].literal.bytes);
        let plain = texts.clone().skip(1).map(|text| String::from_utf8_lossy(text));
        let with_nul = texts.skip(1).map(|text| c_string(text));
        quote!(match (#(#expression)*) { #(#plain => #with_nul,)* _ => #first })
    } else {
        replace_macros(rt, expression).unwrap_or_else(|| quote!(#(#expression)*))
    };
    let number = Token::usize_unsuffixed(format.index + 1);
    let text = borrowed_at(Place::of(expression), text);
    let mut pointer = quote!(#rt::pass_format::<#number>(#text));
    // The optimizer would call `puts`, `fputs` or `strcpy` for these, which crash on a null.
    if originals.iter().any(|original| matches!(&original.literal.bytes[..], b"%s" | b"%s\n")) {
        pointer = quote!(::core::hint::black_box(#pointer));
    }
    quote!(#pointer as _)
}

fn c_string(bytes: &[u8]) -> TokenStream {
    // `CString::new` cannot fail, because the literal was cut at its first NUL when it was read.
    let token = Token::c_string(&CString::new(bytes).unwrap_or_default());
    quote!(#token)
}

/// `tokens`, with the text that was checked in place of each `cstr!("...")`. `None` if they have
/// no such call.
fn replace_macros(rt: &TokenStream, tokens: &[TokenTree]) -> Option<TokenStream> {
    let mut output = TokenStream::new();
    let mut is_changed = false;
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        let in_path =
            |token: &&TokenTree| matches!(token, TokenTree::Ident(_)) || is_punct(Some(token), ":");
        let len = rest.iter().take_while(in_path).count() + 2;
        let call = rest.get(..len).filter(|call| is_punct(call.get(len - 2), "!"));
        if let Some(call) = call
            && let Some(original) = CLiteral::read(call, Wrappers::Opened)
            && original.is_cast
        {
            let text = c_string(&original.literal.bytes);
            output.extend(quote!(#rt::in_place_of(|| #(#call)*, #text)));
            is_changed = true;
            rest = &rest[len..];
            continue;
        }
        if let TokenTree::Group(group) = token
            && let Some(inside) = replace_macros(rt, &Vec::from_iter(group.stream()))
        {
            let is_fragment = group.delimiter() == Delimiter::None;
            let delimiter = if is_fragment { Delimiter::Parenthesis } else { group.delimiter() };
            output.extend([TokenTree::from(Group::new(delimiter, inside))]);
            is_changed = true;
        } else {
            output.extend([token.clone()]);
        }
        rest = after;
    }
    is_changed.then_some(output)
}

/// The expression that converts the argument with this `number`, counted from the format.
fn convert(call: &CheckedCall, number: usize, argument: &Expr, kind: Kind) -> TokenStream {
    let rt = &call.rt;
    let number = Token::usize_unsuffixed(number);
    let place = Place::of(argument);
    let argument = quote!(#(#argument)*);
    let pass = |function: &str, value: TokenStream| {
        let function = Ident::new(function, Span::call_site());
        let value = borrowed_at(place, value);
        quote!(#rt::#function::<#number>(#value))
    };
    let pass_address = |function: &str, width: Option<Ident>| {
        let function = Ident::new(function, Span::call_site());
        let width = width.iter();
        let copy = copied_at(place, argument.clone());
        let value = quote_spanned!(place.start=> &mut #copy);
        quote!(#rt::#function::<#number #(, { #rt::#width::COUNT })*>(#value))
    };
    match kind {
        Kind::Int => pass("pass_int", argument),
        Kind::Star => pass("pass_star", argument),
        Kind::Byte => pass("pass_byte", argument),
        Kind::CodePoint => pass("pass_code_point", argument),
        Kind::LongCodePoint => pass("pass_long_code_point", argument),
        Kind::Long => pass("pass_long", argument),
        Kind::LongLong => pass("pass_long_long", argument),
        Kind::Size => pass("pass_size", argument),
        Kind::WidenedSize { is_signed } => {
            let size = pass("pass_size", argument);
            let unsigned = (!is_signed).then(|| quote!(as ::core::primitive::usize));
            quote!(#size #unsigned as ::core::ffi::c_longlong)
        }
        Kind::Double => pass("pass_double", argument),
        Kind::String => pass("pass_string", quote!(#rt::sort(#argument).string())),
        Kind::EscapedString => pass("pass_escaped_string", quote!(#rt::sort(#argument).string())),
        Kind::PresentString => pass("pass_present_string", quote!(#rt::sort(#argument).string())),
        Kind::Object => pass("pass_object", quote!(#rt::sort(#argument).object())),
        Kind::FreedString => pass_address("pass_freed_string", None),
        Kind::WideString => pass_address("pass_wide_string", None),
        Kind::Pointer => pass_address("pass_pointer", None),
        Kind::Store(target) => {
            let width = match target {
                Target::Count(width) | Target::Integer(width) => Some(format!("{width:?}")),
                _ => None,
            };
            pass_address(store_function(target), width.map(|width| format_ident!("{width}")))
        }
        // The argument is only borrowed, so that a `String` stays with the caller.
        Kind::Slice => {
            let value = quote_spanned!(place.end=> (#argument));
            let value = quote_spanned!(place.start=> &#value);
            quote!(#rt::pass_slice::<#number, _>(#value))
        }
        Kind::Declared(index) => {
            let declared = &call.declarations.types[index];
            quote!((#rt::Declared::<#(#declared)*> { value: #argument }).value)
        }
    }
}

fn store_function(target: Target) -> &'static str {
    match target {
        Target::Count(_) => "store_count",
        Target::Integer(_) => "store_integer",
        Target::Float => "store_float",
        Target::Double => "store_double",
        Target::Pointer => "store_pointer",
        Target::Char => "store_char",
        Target::Chars => "store_chars",
        Target::WideChar => "store_wide_char",
        Target::WideChars => "store_wide_chars",
        Target::Allocated => "store_allocated",
        Target::AllocatedWide => "store_allocated_wide",
    }
}
