//! Checks a call of `printf!` or its family, and writes its code. The table and the errors are those of
//! `cprintf!`; the arguments are passed by value, and `cformat-ffi` prints them.

use cformat_syntax::{ArgKind, Conversion, Flags, Length, MAX_FIELD, Parsed, Parser};
use proc_macro2::{Ident, Literal as Token, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::argument::{Scope, TypeCheck, field};
use crate::c_format::{CFormat, Gettext};
use crate::call::{Call, Format};
use crate::check::{has_arguments, parse, parser, report_unused};
use crate::literal::Literal;
use crate::report::{Place, Reports};
use crate::typed::{PendingCall, tabled};

pub fn expand(call: &Call, function: &Ident, reports: &mut Reports) -> TokenStream {
    let tokens = match &call.format {
        Some(Format::Runtime(tokens)) => &tokens[..],
        _ => &[],
    };
    let mut format = CFormat::read(tokens);
    // The tokens of literals side by side are no expression.
    let mut expression = match &format {
        _ if tokens.is_empty() => quote!(()),
        CFormat::Literal(literal, false) => {
            let bytes = Token::byte_string(&literal.bytes);
            quote!(#bytes)
        }
        _ => quote!((#(#tokens)*)),
    };
    if originals(&format).iter().any(|literal| depends_on_target(call, literal)) {
        format = CFormat::Pointer;
    }
    let directives = check(call, originals(&format), reports);
    let mut declarations = TokenStream::new();
    let krate = &call.krate;
    let rt = quote!(#krate::__private);
    if let CFormat::Translated(Gettext { callee, arguments, originals, before_count }) = &format
        && originals.len() > 1
    {
        let dots = vec![quote!(.); *before_count];
        declarations = quote!(let __cformat_is_one;);
        expression =
            quote!(#rt::counted!(__cformat_is_one [#(#callee)*] [] [#(#dots)*] #arguments));
    }

    let scope = Scope {
        call,
        dialect: quote!(#rt::c),
        errno: quote!(__cformat_errno),
        locale: TokenStream::new(),
        first_arg: call.destinations.len() + 1,
        rt: rt.clone(),
    };
    let statements = reports.statements(&rt);
    let (destinations, args) = (&call.destinations, &call.args);
    let operands = quote!((#((#(#destinations)*),)* #expression, #((#(#args)*),)*));
    if reports.has_errors() {
        // The call keeps its type, its `unsafe` and its arguments, so that no other error follows.
        return quote!({ #statements #declarations let _ = (#operands, #rt::printf()); 0 });
    }
    let (body, rest) = body(&scope, &format, &directives, Place::of(tokens));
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
    let to = destination(&scope, function);
    // None of the user's code stands in our `unsafe`, and the call for the destination asks for theirs.
    quote! {{
        #statements #declarations
        match #operands {
            __cformat_args => { let __cformat_to = &#to; #print }
        }
    }}
}

fn originals(format: &CFormat) -> &[Literal] {
    match format {
        CFormat::Literal(literal, _) => std::slice::from_ref(literal),
        CFormat::Translated(gettext) => &gettext.originals,
        CFormat::Pointer => &[],
    }
}

/// Whether a directive means one thing to glibc and another to Microsoft or Apple, as `%I64d`, `%wf16d`, `%ws`
/// and `%hS` do. A macro cannot know the target, so such a literal is read at run time.
fn depends_on_target(call: &Call, literal: &Literal) -> bool {
    Parser::new(call.dialect.grammar, &literal.bytes, MAX_FIELD).any(|found| {
        let (span, next) = match found {
            Ok(parsed) => (parsed.span, None),
            Err(malformed) => (malformed.span.clone(), literal.bytes.get(malformed.span.end)),
        };
        let text = literal.text(span);
        text.contains('I') && !text.contains('<')
            || ["wf", "hS", "hC"].iter().any(|part| text.contains(part))
            || text.ends_with('w') && next.is_some_and(|letter| b"scSC".contains(letter))
    })
}

/// The directives of each original. An argument is unused only if none of them takes it.
fn check(call: &Call, originals: &[Literal], reports: &mut Reports) -> Vec<Vec<Parsed>> {
    let (mut used, mut all) = (vec![false; call.args.len()], Vec::new());
    for literal in originals {
        let directives = parse(call, literal, parser(call, literal), reports);
        for parsed in &directives {
            if let Some(advice) = crate::advice::not_for_c(literal, parsed) {
                advice.error(literal, reports);
            }
        }
        if reports.has_errors() || !has_arguments(literal, &directives, &mut used, reports) {
            return all;
        }
        all.push(directives);
    }
    if let Some((literal, directives)) = originals.last().zip(all.last()) {
        report_unused(call, literal, directives, &used, reports);
    }
    all
}

fn destination(scope: &Scope<'_>, function: &Ident) -> TokenStream {
    let rt = &scope.rt;
    let function = Ident::new(&function.to_string(), Span::call_site());
    let parameters = scope.call.destinations.iter().enumerate().map(|(index, tokens)| {
        let (value, span) = (field(index, Place::of(tokens)), Place::of(tokens).start);
        let method = Ident::new("parameter", Span::call_site().located_at(span));
        match index {
            0 if function != "sprintf" && function != "snprintf" => value,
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
    let rt = &scope.rt;
    let typed = |(literal, directives): (_, &Vec<_>)| {
        tabled(scope, literal, directives, |parsed, checks, shape, _| {
            directive(scope, parsed, checks, shape)
        })
    };
    let mut typed = originals(format).iter().zip(directives).map(typed);
    let pointer = borrowed(scope.first_arg - 1, place);
    let pointer = quote!(#rt::format_value::<0>(#pointer));
    let values = (0..scope.call.args.len()).map(|index| {
        let value = borrowed(scope.first_arg + index, Place::of(&scope.call.args[index]));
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
        borrowed(scope.first_arg + check.index, Place::of(&scope.call.args[check.index]))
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
