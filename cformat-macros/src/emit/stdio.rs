//! Writes the code for `printf!` and its family. A literal gets the same table as in `cprintf!`, but the arguments
//! are passed by value, and `cformat-ffi` prints them.

use cformat_syntax::dialect::LIST;
use cformat_syntax::{Conversion, Flags, Parsed};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::quote;

use super::c_values::{self, CUse, borrowed};
use super::scope::{Scope, TypeCheck, field};
use super::table::{PendingCall, tabled};
use crate::check::stdio::StdioPlan;
use crate::read::c_format::{CFormat, Gettext};
use crate::read::literal::Literal;
use crate::read::stdio::{Function, StdioCall};
use crate::report::{Place, Reports};

pub fn emit(call: &StdioCall, plan: &StdioPlan, reports: &Reports) -> TokenStream {
    let StdioCall { rt, destination, args, .. } = call;
    let scope = Scope {
        rt,
        args,
        names: &[],
        may_be_list: false,
        first_arg: destination.len() + 1,
        dialect: &LIST[0],
        errno: quote!(__cformat_errno),
        locale: None,
    };
    let (mut statements, (declaration, format)) =
        (reports.statements(rt), format_operand(call, plan));
    statements.extend(declaration);
    // As arguments of a call, `CString::new(text)?.as_ptr()` and its like get no warning of a dangling pointer.
    let operands = quote!((#((#(#destination)*),)* #format, #((#(#args)*),)*));
    let operands = quote!(::core::convert::identity(#operands));
    if reports.has_errors() {
        // The call keeps its type, its `unsafe` and its arguments, so that no other error follows.
        return quote!({ #statements let _ = (#operands, #rt::printf()); 0 });
    }
    let (originals, directives) = (call.format.originals(), &plan.directives);
    let uses = originals.iter().zip(directives).flat_map(|(one, all)| CUse::all(&one.literal, all));
    let uses = Vec::from_iter(uses);
    let (body, rest) = body(&scope, call, plan, &uses);
    let print = if body.is_empty() {
        quote!(unsafe { #rt::only_text(__cformat_to, #rest) })
    } else {
        let reads_errno = !(plan.is_typed && matches!(call.format, CFormat::Literal(_)))
            || directives[0].iter().any(|one| one.entry.spec.conversion() == Conversion::Error);
        let errno = reads_errno.then(|| quote!(let __cformat_errno = #rt::errno();));
        quote! {
            #errno
            match #rt::open(&mut #rt::storage(), __cformat_to) {
                ref mut __cformat_out => unsafe { #body #rt::finish(__cformat_out, __cformat_to, #rest) },
            }
        }
    };
    let (to, warnings) = (self::destination(call), c_values::width_warnings(&scope, &uses));
    // None of the user's code stands in our `unsafe` block. The function that makes the destination stands outside it,
    // and so makes the user write `unsafe`.
    quote! {{
        #statements
        match #operands {
            __cformat_args => { let __cformat_to = &#to; #warnings #print }
        }
    }}
}

/// The expression for the format, after any statement that it needs.
fn format_operand(call: &StdioCall, plan: &StdioPlan) -> (Option<TokenStream>, TokenStream) {
    let (rt, tokens) = (&call.rt, &call.expression);
    match &call.format {
        _ if tokens.is_empty() => (None, quote!(())),
        // Adjacent literals are not a Rust expression, so their joined bytes are emitted as one literal.
        CFormat::Literal(original) if !original.is_cast => {
            let bytes = Token::byte_string(&original.literal.bytes);
            (None, quote!(#bytes))
        }
        // If the translation does not fit, the count chooses between the two originals.
        CFormat::Translated(Gettext { callee, arguments, casts, originals, before_count })
            if plan.is_typed && originals.len() > 1 =>
        {
            let dots = vec![quote!(.); *before_count];
            let call =
                quote!(#rt::counted!(__cformat_is_one [#(#callee)*] [] [#(#dots)*] #arguments));
            let cast = casts.iter().fold(call, |inner, cast| quote!((#inner #(#cast)*)));
            (Some(quote!(let __cformat_is_one;)), cast)
        }
        _ => (None, quote!((#(#tokens)*))),
    }
}

/// The call that makes the `Destination` from the parameters before the format.
fn destination(call: &StdioCall) -> TokenStream {
    let (rt, function) = (&call.rt, Ident::new(call.function.name(), Span::call_site()));
    let parameters = call.destination.iter().enumerate().map(|(index, tokens)| {
        let (value, span) = (field(index, Place::of(tokens)), Place::of(tokens).start);
        let method = |name| Ident::new(name, Span::call_site().located_at(span));
        let (parameter, stream) = (method("parameter"), method("stream"));
        match (call.function, index) {
            (Function::Fprintf, _) => quote!(#rt::inspect(&#value).#stream(#value)),
            (Function::Sprintf | Function::Snprintf, 0) => {
                quote!({ use #rt::OtherBuffer as _; #rt::BufferOf(#value).#parameter() })
            }
            (Function::Snprintf, _) => {
                quote!({ use #rt::OtherSize as _; #rt::SizeOf(#value).#parameter() })
            }
            _ => value,
        }
    });
    quote!(#rt::#function(#(#parameters),*))
}

/// The statements that print the format up to its last directive, and the expression for the text after that.
fn body(
    scope: &Scope<'_>,
    call: &StdioCall,
    plan: &StdioPlan,
    uses: &[CUse<'_>],
) -> (TokenStream, TokenStream) {
    let (rt, originals) = (scope.rt, call.format.originals());
    let pointer = borrowed(scope.first_arg - 1, Place::of(&call.expression));
    let pointer = quote!(#rt::format_value(#pointer));
    if !plan.is_typed {
        let values = c_values::run_time_rows(scope, uses);
        let is_literal = call.format.all_arms(|arm| matches!(arm, CFormat::Literal(_)));
        let origin = if is_literal { quote!(Literal) } else { quote!(Unknown) };
        let print = quote!(#rt::print_pointer(__cformat_out, #pointer, #rt::Origin::#origin, &#values, __cformat_errno););
        return (print, quote!(""));
    }
    let mut forms = originals.iter().zip(&plan.directives).map(|(original, directives)| {
        tabled(scope, &original.literal, directives, |parsed, checks, shape, _| {
            directive(scope, (&original.literal, parsed), checks, shape)
        })
    });
    if matches!(call.format, CFormat::Literal(_)) {
        return forms.next().unwrap_or_default();
    }
    let forms = Vec::from_iter(forms.map(|(code, rest)| quote!({ #code #rest })));
    let print_original = match &forms[..] {
        [one, other] => quote!(if __cformat_is_one #one else #other),
        _ => quote!(#(#forms)*),
    };
    let values = c_values::typed_rows(scope, uses);
    let originals = originals.iter().map(|original| Token::byte_string(&original.literal.bytes));
    let code = quote! {
        let __cformat_rest = match #rt::print_translation(
            __cformat_out, #pointer, &[#(#originals),*], &#values, __cformat_errno,
        ) {
            true => "",
            false => #print_original,
        };
    };
    (code, quote!(__cformat_rest))
}

/// The typed call for one directive.
fn directive(
    scope: &Scope<'_>,
    (literal, parsed): (&Literal, &Parsed),
    checks: [Option<TypeCheck>; 3],
    shape: TokenStream,
) -> PendingCall {
    let (rt, spec) = (scope.rt.clone(), parsed.entry.spec);
    let [width, precision, value] =
        CUse::of(literal, parsed, checks).map(|one| Some(one?.typed_value(scope)));
    let value = value.unwrap_or_else(|| match spec.conversion() {
        Conversion::Error => quote!(#rt::CValue::Integer(__cformat_errno as _)),
        _ => quote!(#rt::CValue::Nothing),
    });
    if !spec.has(Flags::STARS) {
        return Box::new(move |rest| quote!(#rt::put::<#shape>(#value, __cformat_out, #rest)));
    }
    let stars = [width, precision].map(|star| match star {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    });
    Box::new(
        move |rest| quote!(#rt::put_starred::<#shape>(#value, __cformat_out, #rest, [#(#stars),*])),
    )
}
