//! Writes the code for `cprintf!` and the other macros of `cformat`. The runtime's `macro_support`
//! module shows an outline of that code.

use std::num::NonZeroU32;

use cformat_syntax::{Need, Parsed, TypeSet};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::constant::check_and_print;
use super::operands::Operands;
use super::scope::{Scope, TypeCheck, constant};
use super::table::Output;
use super::typed::typed;
use crate::check::names::is_named;
use crate::check::plan::Plan;
use crate::read::call::{Macro, RustCall};
use crate::read::literal::Literal;
use crate::report::{Place, Reports, Warning};

pub fn emit(call: &RustCall, plan: &Plan<'_>, reports: &Reports) -> TokenStream {
    let Operands { scope, values, destination, format } = Operands::new(call, plan);
    let rt = scope.rt;
    let mut body = body(call, &scope, plan, &format);
    body.items.extend(reports.statements(rt));
    // A third of real calls have no directive, and need no buffer.
    let is_only_text = body.output.fields.is_empty() && values.is_empty() && body.items.is_empty();
    let text = is_only_text.then_some(&body.output.last_text);
    let arguments = body.output.arguments();
    let print = match text {
        Some(text) if call.name == Macro::Write => quote!(only_text(#text)),
        _ => quote!(print(#arguments)),
    };
    let mut code = match (call.name, text) {
        (Macro::Print, Some(text)) => return quote!(#rt::stdout_of(#text)),
        (Macro::Eprint, Some(text)) => return quote!(#rt::stderr_of(#text)),
        (Macro::Format, Some(text)) => return quote!(#rt::string_of(#text)),
        (Macro::Print, None) => quote!(#rt::stdout(#arguments)),
        (Macro::Eprint, None) => quote!(#rt::stderr(#arguments)),
        (Macro::Format, None) => quote!(#rt::string(#arguments)),
        (Macro::Args, _) => quote!(#rt::display(__cformat_formatter, #arguments)),
        (Macro::Write, _) => with_write_fmt(call, quote!(#destination.#print)),
        (Macro::Fprint | Macro::Snprint, _) => quote!(#destination.#print),
    };
    for statements in [&body.statements, &body.items] {
        if !statements.is_empty() {
            code = quote!({ #statements #code });
        }
    }
    if call.name == Macro::Args {
        let render = quote!(|__cformat_args, __cformat_formatter| #code);
        return quote!(#rt::Lazy { args: (#(#values,)*), render: #render });
    }
    // The operands are evaluated before any field exists, so no field is held across an `.await`.
    if !values.is_empty() {
        code = quote!(match (#(#values,)*) { __cformat_args => #code });
    }
    // A call that mistakes its format for a destination also drops its result, and one message is
    // enough for both.
    let may_drop_result = reports.has_errors() || reports.has_warning(Warning::Destination);
    match (call.name, may_drop_result) {
        (Macro::Format, false) => code = quote!(#rt::must_use(#code)),
        (Macro::Format, true) => code = quote!(::core::convert::identity(#code)),
        _ => {}
    }
    // The block drops the temporaries of the operands, as `format!` does.
    let imports = imports(call.name, rt);
    quote!({ #imports #code })
}

/// What a call prints, and the code that has to come before that.
struct Body {
    /// Statements that may hold the user's code.
    items: TokenStream,
    /// Statements in a block inside that of the `items`. They may shadow the user's types.
    statements: TokenStream,
    output: Output,
}

fn body(call: &RustCall, scope: &Scope<'_>, plan: &Plan<'_>, format: &TokenStream) -> Body {
    let (output, mut statements) = match plan {
        Plan::StandIn => (Output::of(Vec::new()), TokenStream::new()),
        Plan::Typed(literal, directives) => typed(scope, call.name, literal, directives),
        Plan::Constant(tokens) => {
            let code = check_and_print(scope, tokens, call.like.as_ref().map(|_| format));
            let output = Output::of(vec![code.field]);
            return Body { items: code.item, statements: code.checks, output };
        }
        Plan::Runtime(checks) => {
            let lints = checks.iter().map(|&(index, set)| scope.lint(index, set));
            (Output::of(vec![through_loop(call, scope, plan, format)]), lints.collect())
        }
        _ => (Output::of(vec![through_loop(call, scope, plan, format)]), TokenStream::new()),
    };
    if !output.fields.is_empty() && call.names.iter().any(Option::is_some) {
        statements.extend(scope.declare_names());
    }
    Body { items: TokenStream::new(), statements, output }
}

/// The traits whose methods reach the destination.
fn imports(name: Macro, rt: &TokenStream) -> TokenStream {
    match name {
        Macro::Write => quote!(use #rt::write_traits::*;),
        Macro::Fprint => quote! {
            use #rt::{Prints as _, WritesBytes as _};
            let _ = #rt::byte_import().write_fmt(#rt::NO_ARGUMENTS);
        },
        Macro::Snprint => quote!(use #rt::OtherSlice as _;),
        _ => TokenStream::new(),
    }
}

/// Ends a `cwrite!` whose destination may have only a `write_fmt`. An error about that method
/// underlines the destination.
fn with_write_fmt(call: &RustCall, outcome: TokenStream) -> TokenStream {
    let rt = &call.rt;
    let place = Place::of(call.destination.as_deref().unwrap_or_default());
    let method = quote_spanned!(Span::call_site().located_at(place.start)=> write_fmt);
    quote! {
        match #outcome {
            #rt::Printed(__cformat_result) => __cformat_result,
            #rt::Unprinted(mut __cformat_to, __cformat_text) => {
                __cformat_to.#method(::core::format_args!("{}", __cformat_text))
            }
        }
    }
}

/// The field that runs the runtime's loop, which takes the arguments as an array of `Arg`s.
fn through_loop(
    call: &RustCall,
    scope: &Scope<'_>,
    plan: &Plan<'_>,
    format: &TokenStream,
) -> TokenStream {
    let Scope { rt, errno, .. } = scope;
    let dialect = scope.dialect_type();
    let locale = scope.locale();
    let args = match plan {
        Plan::List(literal, needed) => {
            let probe = quote!(#rt::probe::<#rt::ArgumentList<#rt::ArgumentLists>, _>);
            let method = Ident::new("arg", Span::call_site().located_at(literal.span_at(0)));
            let value = scope.value(0);
            let borrowed = scope.borrowed(0);
            let needed = scope.nth(*needed);
            vec![quote!(#probe(#value).#method::<#rt::letter::format, #needed>(#borrowed))]
        }
        Plan::Looped(literal, directives) | Plan::Like(literal, directives) => {
            checked_args(scope, literal, directives)
        }
        _ => {
            let need = Need::new(TypeSet::Anything, b'%');
            let format = call.format_span();
            let check = |index| TypeCheck { index, need, format };
            (0..call.args.len()).map(|index| scope.arg(check(index))).collect()
        }
    };
    let interpreted = quote!(#rt::interpreted(#format, &[#(#args),*], #locale, #errno));
    match plan {
        Plan::Like(original, directives) => {
            let original = constant(&original.bytes);
            let signatures = signatures(directives);
            quote!(#interpreted.like::<#dialect>(&#rt::original(#original, #signatures)))
        }
        Plan::Runtime(_) => quote!(#interpreted.forgiving::<#dialect>()),
        _ => quote!(#interpreted.spread::<#dialect>()),
    }
}

/// The `Spec::signature` of the directive that prints each argument, in the order of the arguments.
/// The list ends at the first argument that no unnamed directive prints.
fn signatures(directives: &[Parsed]) -> String {
    let numbered = directives.iter().filter(|parsed| !is_named(parsed)).map(|parsed| parsed.entry);
    let printing = |number| numbered.clone().find(|entry| entry.value == NonZeroU32::new(number));
    (1..).map_while(printing).flat_map(|entry| entry.spec.signature()).map(char::from).collect()
}

/// Each argument as the `Arg` that its first directive makes of it. Its other directives only check
/// its type.
fn checked_args(scope: &Scope<'_>, literal: &Literal, directives: &[Parsed]) -> Vec<TokenStream> {
    let all = TypeCheck::all(literal, directives).into_iter().flatten().flatten();
    if directives.iter().any(is_named) {
        // The runtime gives each named directive the next argument, so each directive gets an `Arg`
        // of its own.
        return all.map(|check| scope.arg(check)).collect();
    }
    let mut uses = vec![Vec::new(); scope.args.len()];
    for check in all {
        uses[check.index].push(scope.arg(check));
    }
    let first =
        |all: &Vec<_>| if let [only] = &all[..] { quote!(#only) } else { quote!([#(#all),*][0]) };
    uses.iter().map(first).collect()
}
