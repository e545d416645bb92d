//! The expressions that the user has written in a call of `cprintf!` or another macro of `cformat`.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::scope::{Scope, constant, field, marker, reference};
use crate::check::directives::reads_errno;
use crate::check::plan::Plan;
use crate::read::call::{Format, Macro, RustCall};
use crate::report::Place;

/// The `values` are evaluated once, in order, into the tuple `__cformat_args`. The other fields
/// refer to that tuple.
pub struct Operands<'a> {
    pub scope: Scope<'a>,
    pub values: Vec<TokenStream>,
    /// The destination, ready for its `print`. It is empty for a macro that takes none.
    pub destination: TokenStream,
    /// A reference to a reference to the format. It is empty unless the runtime reads the format.
    pub format: TokenStream,
}

impl<'a> Operands<'a> {
    pub fn new(call: &'a RustCall, plan: &Plan<'_>) -> Self {
        let rt = &call.rt;
        let mut values = Vec::new();
        let mut operand = |value: TokenStream, tokens: &[TokenTree]| {
            values.push(value);
            field(values.len() - 1, Place::of(tokens))
        };
        let needs_errno = match plan {
            Plan::Typed(_, directives) => directives.iter().any(|it| reads_errno(call.dialect, it)),
            _ => true,
        };
        let errno = if needs_errno { operand(quote!(#rt::errno()), &[]) } else { quote!() };
        // A destination with no side effect is borrowed after the arguments, so that they can read
        // it, as in `write!`.
        let destination = match &call.destination {
            Some(tokens) if !is_plain(tokens) => operand(destination(call), &[]),
            _ => destination(call),
        };
        let locale = call.locale.as_ref().map(|tokens| {
            let place = Place::of(tokens);
            let end = Span::call_site().located_at(place.end);
            let locale = reference(quote_spanned!(end=> (#(#tokens)*)), place);
            // The array coerces the operand, with a shorter error than a function would give.
            operand(quote!([#rt::LOCALE, #locale][1]), &[])
        });
        let mut format_operand = |tokens: &[TokenTree]| {
            reference(operand(quote!(&(#(#tokens)*)), tokens), Place::of(tokens))
        };
        let format = match (&call.format, plan) {
            (Some(Format::Runtime(tokens)), _) => format_operand(tokens),
            (Some(Format::Constant(tokens)), Plan::StandIn) => format_operand(tokens),
            (Some(Format::Constant(tokens)), _) if call.like.is_some() => format_operand(tokens),
            (None | Some(Format::Constant(_)), _) | (_, Plan::Typed(..)) => TokenStream::new(),
            (Some(Format::Literal(literal)), _) => {
                let bytes = constant(&literal.bytes);
                quote!(&#bytes)
            }
        };
        let first_arg = values.len();
        // The value of a misplaced `dialect =` is not an expression, so it is left out.
        let is_dialect = |name: &Option<Ident>| name.as_ref().is_some_and(|it| it == "dialect");
        for (tokens, name) in call.args.iter().zip(&call.names) {
            if !(matches!(plan, Plan::StandIn) && is_dialect(name)) {
                values.push(quote!(&(#(#tokens)*)));
            }
        }
        let RustCall { args, names, dialect, .. } = call;
        let may_be_list = call.may_be_list();
        let scope = Scope { rt, args, names, may_be_list, first_arg, dialect, errno, locale };
        Self { scope, values, destination, format }
    }
}

/// Borrows the destination. If it is missing, which has been reported, a stand-in gives the call
/// its type.
fn destination(call: &RustCall) -> TokenStream {
    let rt = &call.rt;
    let tokens = call.destination.as_deref();
    let span = Span::call_site().located_at(Place::of(tokens.unwrap_or_default()).start);
    let or_stand_in = |stand_in: TokenStream| match tokens {
        Some(tokens) => quote_spanned!(span=> (#(#tokens)*)),
        None => quote!(#rt::stand_in::<#stand_in>()),
    };
    match (call.name, tokens) {
        (Macro::Write, _) => {
            let to = or_stand_in(quote!(::core::fmt::Formatter<'_>));
            quote!((match #to.cwrite_destination() { (search, to) => search.reach(to) }))
        }
        (Macro::Fprint, _) => {
            let to = or_stand_in(quote!(&mut [u8]));
            quote_spanned!(span=> #to.cfprintf_needs_io_write())
        }
        (Macro::Snprint, Some(tokens)) => {
            let marker = marker(Place::of(tokens));
            quote!(#rt::Slice(#(#tokens)*).into_bytes(#marker))
        }
        (Macro::Snprint, None) => quote!(#rt::Slice::<u8>(&mut [])),
        _ => TokenStream::new(),
    }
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
