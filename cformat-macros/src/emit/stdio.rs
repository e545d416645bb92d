//! Writes the code for `printf!` and its family. A literal gets the same table as in `cprintf!`, but the arguments
//! are passed by value, and `cformat-ffi` prints them.

use cformat_syntax::dialect::LIST;
use cformat_syntax::{ArgKind, Conversion, Flags, Length, Parsed};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::scope::{Scope, TypeCheck, field};
use super::table::{PendingCall, tabled};
use crate::check::stdio::StdioPlan;
use crate::read::c_format::{CFormat, Gettext};
use crate::read::literal::Literal;
use crate::read::stdio::{Function, StdioCall};
use crate::report::{Place, Reports};

pub fn emit(call: &StdioCall, plan: &StdioPlan, reports: &Reports) -> TokenStream {
    let StdioCall { rt, destination, expression: tokens, args, .. } = call;
    let (format, directives) = match plan {
        StdioPlan::Typed(directives) => (&call.format, &directives[..]),
        StdioPlan::Pointer => (&CFormat::Pointer, &[][..]),
    };
    // The tokens of literals side by side are no expression.
    let mut expression = match &call.format {
        _ if tokens.is_empty() => quote!(()),
        CFormat::Literal(literal) if Literal::read(tokens).is_some() => {
            let bytes = Token::byte_string(&literal.bytes);
            quote!(#bytes)
        }
        _ => quote!((#(#tokens)*)),
    };
    let mut declarations = TokenStream::new();
    if let CFormat::Translated(Gettext { callee, arguments, originals, before_count }) = &format
        && originals.len() > 1
    {
        let dots = vec![quote!(.); *before_count];
        declarations = quote!(let __cformat_is_one;);
        expression =
            quote!(#rt::counted!(__cformat_is_one [#(#callee)*] [] [#(#dots)*] #arguments));
    }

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
    let statements = reports.statements(rt);
    let operands = quote!((#((#(#destination)*),)* #expression, #((#(#args)*),)*));
    if reports.has_errors() {
        // The call keeps its type, its `unsafe` and its arguments, so that no other error follows.
        return quote!({ #statements #declarations let _ = (#operands, #rt::printf()); 0 });
    }
    let (body, rest) = body(&scope, format, directives, Place::of(tokens));
    let print = if body.is_empty() {
        quote!(unsafe { #rt::only_text(__cformat_to, #rest) })
    } else {
        let reads_errno = !matches!(format, CFormat::Literal(..))
            || directives[0].iter().any(|one| one.entry.spec.conversion() == Conversion::Error);
        let errno = reads_errno.then(|| quote!(let __cformat_errno = #rt::errno();));
        quote! {
            #errno
            match #rt::open(&mut #rt::storage(), __cformat_to) {
                ref mut __cformat_out => unsafe { #body #rt::finish(__cformat_out, __cformat_to, #rest) },
            }
        }
    };
    let to = self::destination(call);
    // None of the user's code stands in our `unsafe`, and the call for the destination asks for theirs.
    quote! {{
        #statements #declarations
        match #operands {
            __cformat_args => { let __cformat_to = &#to; #print }
        }
    }}
}

fn destination(call: &StdioCall) -> TokenStream {
    let (rt, function) = (&call.rt, Ident::new(call.function.name(), Span::call_site()));
    let parameters = call.destination.iter().enumerate().map(|(index, tokens)| {
        let (value, span) = (field(index, Place::of(tokens)), Place::of(tokens).start);
        let method = Ident::new("parameter", Span::call_site().located_at(span));
        match index {
            0 if !matches!(call.function, Function::Sprintf | Function::Snprintf) => value,
            0 => quote!({ use #rt::OtherBuffer as _; #rt::BufferOf(#value).#method() }),
            _ => quote!({ use #rt::OtherSize as _; #rt::SizeOf(#value).#method() }),
        }
    });
    quote!(#rt::#function(#(#parameters),*))
}

/// The statements that print, and the expression for the text that they leave.
fn body(
    scope: &Scope<'_>,
    format: &CFormat,
    directives: &[Vec<Parsed>],
    place: Place,
) -> (TokenStream, TokenStream) {
    let rt = scope.rt;
    let typed = |(literal, directives): (_, &Vec<_>)| {
        tabled(scope, literal, directives, |parsed, checks, shape, _| {
            directive(scope, parsed, checks, shape)
        })
    };
    let mut typed = format.originals().iter().zip(directives).map(typed);
    let pointer = borrowed(scope.first_arg - 1, place);
    let pointer = quote!(#rt::format_value::<0>(#pointer));
    let values = (0..scope.args.len()).map(|index| {
        let value = borrowed(scope.first_arg + index, Place::of(&scope.args[index]));
        quote!(#rt::any(#value).c_value(#value))
    });
    let code = match format {
        CFormat::Literal(..) => return typed.next().unwrap_or_default(),
        CFormat::Pointer => {
            quote!(#rt::print_pointer(__cformat_out, #pointer, &[#(#values),*], __cformat_errno);)
        }
        CFormat::Translated(Gettext { originals, .. }) => {
            let originals = originals.iter().map(|literal| Token::byte_string(&literal.bytes));
            let forms = Vec::from_iter(typed.map(|(code, rest)| quote!({ #code #rest })));
            let original = match &forms[..] {
                [one, other] => quote!(if __cformat_is_one #one else #other),
                _ => quote!(#(#forms)*),
            };
            let code = quote! {
                let __cformat_rest = match #rt::print_translation(
                    __cformat_out, #pointer, &[#(#originals),*], &[#(#values),*], __cformat_errno,
                ) {
                    true => "",
                    false => #original,
                };
            };
            return (code, quote!(__cformat_rest));
        }
    };
    (code, quote!(""))
}

/// A reference to an operand, spanned so that an error about it underlines `place`.
fn borrowed(index: usize, place: Place) -> TokenStream {
    let value = field(index, place);
    quote_spanned!(Span::call_site().located_at(place.start)=> &#value)
}

/// The typed call for one directive.
fn directive(
    scope: &Scope<'_>,
    parsed: &Parsed,
    checks: [Option<TypeCheck>; 3],
    shape: TokenStream,
) -> PendingCall {
    let (rt, spec) = (scope.rt.clone(), parsed.entry.spec);
    let operand = |check: TypeCheck| {
        borrowed(scope.first_arg + check.index, Place::of(&scope.args[check.index]))
    };
    let probed = |function: &str, check: TypeCheck| {
        let (function, arg) =
            (Ident::new(function, Span::call_site()), scope.arg_of(check, &operand(check)));
        quote!(#rt::#function(#arg))
    };
    let bounded = |function: &str, check: TypeCheck| {
        let function = Ident::new(function, Span::call_site().located_at(check.format));
        let (number, value) = (Token::usize_unsuffixed(check.index + 1), operand(check));
        quote!(#rt::#function::<#number>(#value))
    };
    let is_wide = spec.length() != Length::None || spec.has(Flags::UPPER);
    let value = match (checks[2], ArgKind::of(spec.conversion())) {
        (None, ArgKind::Error) => quote!(#rt::CValue::Integer(__cformat_errno as _)),
        (None, _) => quote!(#rt::CValue::Nothing),
        (Some(check), ArgKind::Float) => probed("double_value", check),
        (Some(check), ArgKind::Pointer) => probed("address_value", check),
        (Some(check), ArgKind::Text) if is_wide => bounded("wide_value", check),
        (Some(check), ArgKind::Text) => bounded("text_value", check),
        (Some(check), ArgKind::Counter) => bounded("counter_value", check),
        (Some(check), _) => probed("integer_value", check),
    };
    if !spec.has(Flags::STARS) {
        return Box::new(move |rest| quote!(#rt::put::<#shape>(#value, __cformat_out, #rest)));
    }
    let stars = [checks[0], checks[1]].map(|check| {
        match check.map(|check| probed("integer_value", check)) {
            Some(value) => quote!(::core::option::Option::Some(#value)),
            None => quote!(::core::option::Option::None),
        }
    });
    Box::new(
        move |rest| quote!(#rt::put_starred::<#shape>(#value, __cformat_out, #rest, [#(#stars),*])),
    )
}
