//! Writes the code for `cprintf!` and the other macros of `cformat`. The runtime's `macro_support` module shows an
//! outline of that code.

use std::num::NonZeroU32;

use cformat_syntax::{ArgKind, Need, Parsed, TypeSet};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::constant::check_and_print;
use super::scope::{Scope, TypeCheck, constant, field};
use super::table::is_text;
use super::typed::typed;
use crate::check::directives::reads_errno;
use crate::check::names::is_named;
use crate::check::plan::Plan;
use crate::read::call::{Format, Macro, RustCall};
use crate::read::literal::Literal;
use crate::report::{Place, Reports, Warning};

pub fn emit(call: &RustCall, plan: &Plan<'_>, reports: &Reports) -> TokenStream {
    let Operands { scope, values, destination, format } = Operands::new(call, plan);
    let may_drop_result = reports.has_errors() || reports.has_warning(Warning::Destination);
    let (rt, reports) = (scope.rt, reports.statements(scope.rt));
    let (mut body, rest) = match plan {
        Plan::StandIn => (TokenStream::new(), quote!("")),
        Plan::Typed(literal, directives) => typed(&scope, call.name, literal, directives),
        Plan::Constant(tokens) => {
            let translation = call.like.as_ref().map(|_| &format);
            (check_and_print(&scope, tokens, translation), quote!(""))
        }
        _ => (through_loop(call, &scope, plan, &format), quote!("")),
    };
    if call.names.iter().any(Option::is_some)
        && !body.is_empty()
        && !matches!(plan, Plan::Constant(_))
    {
        body.extend(scope.declare_names());
    }
    // A third of real calls have no directive, and need no buffer.
    let is_only_text = body.is_empty() && values.is_empty() && reports.is_empty();
    let storage = match plan {
        _ if !call.name.has_destination() => quote!(&mut #rt::storage()),
        Plan::Typed(_, directives) if !directives.iter().any(may_display) => {
            quote!(&mut #rt::window_for_numbers())
        }
        _ => quote!(&mut #rt::window()),
    };
    let imports = imports(call.name, rt);
    let open = match (call.name, destination) {
        (Macro::Args, _) => {
            return quote! {
                #rt::Lazy {
                    args: (#(#values,)*),
                    render: |__cformat_args, __cformat_out| { #reports #body #rest },
                }
            };
        }
        (Macro::Print, _) if is_only_text => return quote!(#rt::stdout_of(#rest)),
        (Macro::Eprint, _) if is_only_text => return quote!(#rt::stderr_of(#rest)),
        (Macro::Format, _) if is_only_text => return quote!(#rt::string_of(#rest)),
        (Macro::Write, Some(destination)) if is_only_text => {
            let write_fmt =
                write_fmt(call, quote!(#destination.only_text(#rest)), quote!("{}", #rest));
            return quote!({ #imports #write_fmt });
        }
        (Macro::Print, _) => quote!(#rt::stdout),
        (Macro::Eprint, _) => quote!(#rt::stderr),
        (Macro::Format, _) => quote!(#rt::string),
        (_, Some(destination)) => quote!(#destination.open),
        // The destination is missing, which has been reported. These only give the call its type.
        (Macro::Write, None) => {
            let stand_in = reach(quote!(#rt::stand_in::<::core::fmt::Formatter<'_>>()));
            quote!(#stand_in.open)
        }
        (Macro::Fprint, None) => {
            quote!(#rt::stand_in::<&mut [u8]>().cfprintf_needs_io_write().open)
        }
        (Macro::Snprint, None) => quote!(#rt::Slice::<u8>(&mut []).open),
    };
    let mut finish = quote!(__cformat_out.finish(#rest));
    if call.name == Macro::Write {
        finish = write_fmt(call, finish, quote!("{}", __cformat_out));
    }
    // The operands are evaluated before the buffer exists, so the buffer is never held across an `.await`.
    let mut code = quote! {
        match (#(#values,)*) {
            __cformat_args => match #open(#storage) {
                ref mut __cformat_out => { #reports #body #finish }
            }
        }
    };
    // A call that mistakes its format for a destination also drops its result, and one message is enough for both.
    if call.name == Macro::Format && !may_drop_result {
        code = quote!(#rt::must_use(#code));
    }
    // The block drops the temporaries of the operands, as `format!` does.
    quote!({ #imports #code })
}

/// The traits whose methods open the destination.
fn imports(name: Macro, rt: &TokenStream) -> TokenStream {
    match name {
        Macro::Write => quote!(use #rt::write_traits::*;),
        Macro::Fprint => quote! {
            use #rt::{Opens as _, WritesBytes as _};
            let _ = #rt::byte_import().write_fmt(#rt::NO_ARGUMENTS);
        },
        Macro::Snprint => quote!(use #rt::OpensChars as _;),
        _ => TokenStream::new(),
    }
}

/// Borrows the destination of `cwrite!`, and finds the writer that it is or derefs to.
fn reach(destination: TokenStream) -> TokenStream {
    quote!((match #destination.cwrite_destination() { (search, to) => search.reach(to) }))
}

/// The `write_fmt` that ends a `cwrite!`. An error about it underlines the destination.
fn write_fmt(call: &RustCall, finished: TokenStream, arguments: TokenStream) -> TokenStream {
    let (rt, place) = (&call.rt, Place::of(call.destination.as_deref().unwrap_or_default()));
    let method = Ident::new("write_fmt", Span::call_site().located_at(place.start));
    quote!(#rt::recipient(#finished).#method(::core::format_args!(#arguments)))
}

/// Whether a directive can print a `Display` or `Serialize` value, which may fail after writing some output.
fn may_display(parsed: &Parsed) -> bool {
    let kind = ArgKind::of(parsed.entry.spec.conversion());
    !is_text(parsed)
        && (matches!(kind, ArgKind::Text | ArgKind::Data | ArgKind::Error)
            || parsed.set == TypeSet::Anything)
}

/// The expressions of a call. The `values` are evaluated once, in order, into the tuple `__cformat_args`, and the
/// other fields refer to that tuple.
struct Operands<'a> {
    scope: Scope<'a>,
    values: Vec<TokenStream>,
    destination: Option<TokenStream>,
    /// The expression for the format. It is empty unless the runtime's `engine` interprets the format.
    format: TokenStream,
}

impl<'a> Operands<'a> {
    fn new(call: &'a RustCall, plan: &Plan<'_>) -> Self {
        let (rt, mut values) = (&call.rt, Vec::new());
        let mut operand = |value: TokenStream, tokens: &[TokenTree]| {
            values.push(value);
            field(values.len() - 1, Place::of(tokens))
        };
        let errno = match plan {
            Plan::Typed(_, directives)
                if !directives.iter().any(|one| reads_errno(call.dialect, one)) =>
            {
                TokenStream::new()
            }
            _ => operand(quote!(#rt::errno()), &[]),
        };
        let destination = call.destination.as_ref().map(|tokens| {
            let span = Span::call_site().located_at(Place::of(tokens).start);
            let borrowed = match call.name {
                Macro::Write => reach(quote_spanned!(span=> (#(#tokens)*))),
                Macro::Fprint => quote_spanned!(span=> (#(#tokens)*).cfprintf_needs_io_write()),
                _ => quote!(#rt::Slice(#(#tokens)*)),
            };
            // A destination with no side effect is borrowed after the arguments, so they can read it, as in `write!`.
            if is_plain(tokens) { borrowed } else { operand(borrowed, &[]) }
        });
        let locale =
            call.locale.as_ref().map(|tokens| operand(quote!(#rt::locale(&(#(#tokens)*))), &[]));
        let format = match (&call.format, plan) {
            (Some(Format::Runtime(tokens)), _) => operand(quote!(&(#(#tokens)*)), tokens),
            (Some(Format::Constant(tokens)), _)
                if call.like.is_some() || matches!(plan, Plan::StandIn) =>
            {
                operand(quote!(&(#(#tokens)*)), tokens)
            }
            (None | Some(Format::Constant(_)), _) | (_, Plan::Typed(..)) => TokenStream::new(),
            (Some(Format::Literal(literal)), _) => constant(&literal.bytes).into_token_stream(),
        };
        let first_arg = values.len();
        // The value of a misplaced `dialect =` is not an expression, so it is left out.
        let is_expression = |name: &Option<Ident>| !matches!((plan, name), (Plan::StandIn, Some(name)) if name == "dialect");
        let args = call.args.iter().zip(&call.names).filter(|(_, name)| is_expression(name));
        values.extend(args.map(|(tokens, _)| quote!(&(#(#tokens)*))));
        let RustCall { args, names, dialect, .. } = call;
        let may_be_list = call.may_be_list();
        let scope = Scope { rt, args, names, may_be_list, first_arg, dialect, errno, locale };
        Self { scope, values, destination, format }
    }
}

/// The call of the runtime's loop, which takes the arguments as an array of `Arg`s.
fn through_loop(
    call: &RustCall,
    scope: &Scope<'_>,
    plan: &Plan<'_>,
    format: &TokenStream,
) -> TokenStream {
    let (Scope { rt, errno, .. }, dialect, locale) = (scope, scope.dialect_type(), scope.locale());
    let args = match plan {
        Plan::List(literal, needed) => {
            let (value, needed) = (scope.value(0), scope.nth(*needed));
            let method = Ident::new("arg", Span::call_site().located_at(literal.span_at(0)));
            vec![quote! {
                #rt::probe::<#rt::ArgumentList<#rt::ArgumentLists>, _>(#value).#method::<#rt::part::format, #needed>(#value, &#value)
            }]
        }
        Plan::Looped(literal, directives) | Plan::Like(literal, directives) => {
            checked_args(scope, literal, directives)
        }
        _ => {
            let (need, format) = (Need::new(TypeSet::Anything, b'%'), call.format_span());
            let check = |index| TypeCheck { index, need, format };
            (0..call.args.len()).map(|index| scope.arg(check(index))).collect()
        }
    };
    let rest = quote!(__cformat_out, #format, &[#(#args),*], #locale, #errno);
    match plan {
        Plan::Like(original, directives) => {
            let (original, signatures) = (constant(&original.bytes), signatures(directives));
            quote!(#rt::print_like::<#dialect>(#original, #signatures, #rest);)
        }
        Plan::Runtime(check) => {
            let lints = check.iter().map(|&(index, set)| scope.lint(index, set));
            quote!(#rt::print_forgiving::<#dialect>(#rest); #(#lints)*)
        }
        _ => quote!(#rt::print_checked::<#dialect>(#rest);),
    }
}

/// The `Spec::signature` of the directive that prints each argument, in the order of the arguments. The list ends
/// at the first argument that no unnamed directive prints.
fn signatures(directives: &[Parsed]) -> String {
    let numbered = directives.iter().filter(|parsed| !is_named(parsed)).map(|parsed| parsed.entry);
    let printing = |number| numbered.clone().find(|entry| entry.value == NonZeroU32::new(number));
    (1..).map_while(printing).flat_map(|entry| entry.spec.signature()).map(char::from).collect()
}

/// Each argument as the `Arg` that its first directive makes of it. Its other directives only check its type.
fn checked_args(scope: &Scope<'_>, literal: &Literal, directives: &[Parsed]) -> Vec<TokenStream> {
    let all = TypeCheck::all(literal, directives).into_iter().flatten().flatten();
    if directives.iter().any(is_named) {
        // The runtime gives each named directive the next argument, so each directive gets an `Arg` of its own.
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

/// Whether `tokens` are only names, fields, `&mut` and `*`, and so have no side effect.
fn is_plain(tokens: &[TokenTree]) -> bool {
    tokens.iter().all(|token| match token {
        TokenTree::Group(group) => {
            // Parentheses after anything else are a call.
            let is_bare = group.delimiter() == Delimiter::Parenthesis && tokens.len() == 1;
            (is_bare || group.delimiter() == Delimiter::None)
                && is_plain(&Vec::from_iter(group.stream()))
        }
        TokenTree::Ident(word) => word != "await",
        TokenTree::Punct(punct) => "&*.:".contains(punct.as_char()),
        TokenTree::Literal(_) => true,
    })
}
