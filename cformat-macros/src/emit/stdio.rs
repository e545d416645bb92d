//! Writes the code for `printf!` and its family. A literal gets the same table as in `cprintf!`,
//! but the arguments are passed by value, and `cformat-ffi` prints them.

use cformat_syntax::dialect::LIST;
use cformat_syntax::{Conversion, Flags, Parsed};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::quote;

use super::c_values::{self, CUse};
use super::nul;
use super::scope::{Scope, TypeCheck, borrowed, field, marker, reference};
use super::table::tabled;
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
    let mut statements = reports.statements(rt);
    let (declaration, format) = format_operand(call, plan);
    statements.extend(declaration);
    // As arguments of a call, `CString::new(text)?.as_ptr()` and its like get no warning of a
    // dangling pointer.
    let operands = quote!((#((#(#destination)*),)* #format, #((#(#args)*),)*));
    let operands = quote!(::core::convert::identity(#operands));
    if reports.has_errors() {
        // The call keeps its type, its `unsafe` and its arguments, so that no other error follows.
        return quote!({ #statements let _ = (#operands, #rt::printf()); 0 });
    }
    statements.extend(nul::warnings(rt, &plan.suspects));
    let originals = call.format.originals();
    let directives = &plan.directives;
    let uses = originals.iter().zip(directives).flat_map(|(one, all)| CUse::all(&one.literal, all));
    let uses = Vec::from_iter(uses);
    let print = print(&scope, call, plan, &uses);
    let reads_errno = !(plan.is_typed && matches!(call.format, CFormat::Literal(_)))
        || directives[0].iter().any(|one| one.entry.spec.conversion() == Conversion::Error);
    let errno = reads_errno.then(|| quote!(let __cformat_errno = #rt::errno();));
    let to = self::destination(call);
    let warnings = c_values::width_warnings(&scope, &uses);
    // None of the user's code stands in our `unsafe` block. The function that makes the destination
    // stands outside it, and so makes the user write `unsafe`.
    quote! {{
        #statements
        match #operands {
            __cformat_args => { let __cformat_to = #to; #warnings #errno unsafe { #print } }
        }
    }}
}

/// The expression for the format, after any statement that it needs.
fn format_operand(call: &StdioCall, plan: &StdioPlan) -> (Option<TokenStream>, TokenStream) {
    let rt = &call.rt;
    let tokens = &call.expression;
    match &call.format {
        _ if tokens.is_empty() => (None, quote!(())),
        // Adjacent literals are not a Rust expression, so their joined bytes are emitted as one
        // literal.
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
    let rt = &call.rt;
    let function = Ident::new(call.function.name(), Span::call_site());
    let parameters = call.destination.iter().enumerate().map(|(index, tokens)| {
        let place = Place::of(tokens);
        let value = field(index, place);
        let marker = marker(place);
        match (call.function, index) {
            (Function::Fprintf, _) => quote!(#rt::inspect(&#value).stream(#marker, #value)),
            (Function::Sprintf | Function::Snprintf, 0) => {
                quote!({ use #rt::OtherBuffer as _; #rt::BufferOf(#value).parameter(#marker) })
            }
            (Function::Snprintf, _) => {
                quote!({ use #rt::OtherSize as _; #rt::SizeOf(#value).parameter(#marker) })
            }
            (Function::Asprintf, _) => quote!(#value, #marker),
            _ => value,
        }
    });
    quote!(#rt::#function(#(#parameters),*))
}

/// The expression that prints the call, and gives its result.
fn print(scope: &Scope<'_>, call: &StdioCall, plan: &StdioPlan, uses: &[CUse<'_>]) -> TokenStream {
    let rt = scope.rt;
    let originals = call.format.originals();
    let place = Place::of(&call.expression);
    let pointer = reference(borrowed(scope.first_arg - 1, place), place);
    let pointer = quote!(#rt::format_value(#pointer));
    if !plan.is_typed {
        let values = c_values::run_time_rows(scope, uses);
        let is_literal = call.format.all_arms(|arm| matches!(arm, CFormat::Literal(_)));
        let origin = if is_literal { quote!(Literal) } else { quote!(Unknown) };
        let origin = quote!(#rt::Origin::#origin);
        return quote!(#rt::print_pointer(__cformat_to, #pointer, #origin, &#values, __cformat_errno));
    }
    let forms = originals.iter().zip(&plan.directives);
    let forms = forms.map(|(original, all)| print_literal(scope, call, &original.literal, all));
    let print_original = match &Vec::from_iter(forms)[..] {
        [one, other] => quote!(if __cformat_is_one { #one } else { #other }),
        forms => quote!(#(#forms)*),
    };
    if matches!(call.format, CFormat::Literal(_)) {
        return print_original;
    }
    let values = c_values::typed_rows(scope, uses);
    let originals = originals.iter().map(|original| Token::byte_string(&original.literal.bytes));
    let originals = quote!(&[#(#originals),*]);
    quote! {
        match #rt::print_translation(&__cformat_to, #pointer, #originals, &#values, __cformat_errno) {
            ::core::option::Option::Some(__cformat_result) => __cformat_result,
            ::core::option::Option::None => #print_original,
        }
    }
}

fn print_literal(
    scope: &Scope<'_>,
    call: &StdioCall,
    literal: &Literal,
    directives: &[Parsed],
) -> TokenStream {
    let rt = scope.rt;
    let field = |parsed: &_, checks, shape| directive(scope, literal, parsed, checks, &shape);
    let output = tabled(scope, literal, directives, field);
    let text = &output.last_text;
    let arguments = output.arguments();
    match call.function {
        _ if output.fields.is_empty() => quote!(#rt::only_text(__cformat_to, #text)),
        // Writing to an array is so quick that the shared loop's indirect calls would add a third.
        // In a closure of its own, each field becomes a direct call.
        Function::Sprintf | Function::Snprintf => quote! {
            #rt::deliver_all(&__cformat_to, |__cformat_out| #rt::print_constant_fields(__cformat_out, #arguments))
        },
        _ => quote!(#rt::print(__cformat_to, #arguments)),
    }
}

/// The field for one directive.
fn directive(
    scope: &Scope<'_>,
    literal: &Literal,
    parsed: &Parsed,
    checks: [Option<TypeCheck>; 3],
    shape: &TokenStream,
) -> TokenStream {
    let rt = scope.rt;
    let spec = parsed.entry.spec;
    let [width, precision, value] = CUse::of(literal, parsed, checks);
    let value = match value {
        Some(value) if !spec.has(Flags::STARS) => return value.field(scope, shape),
        Some(value) => value.typed_value(scope),
        None if spec.conversion() == Conversion::Error => {
            quote!(#rt::CValue::Integer(__cformat_errno as _))
        }
        None => quote!(#rt::CValue::Nothing),
    };
    let stars = [width, precision].map(|star| match star.map(|star| star.typed_value(scope)) {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    });
    quote!((#rt::Starred { value: #value, stars: [#(#stars),*] }).field::<#shape>())
}
