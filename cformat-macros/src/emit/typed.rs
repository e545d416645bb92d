//! The field for each directive of a literal in `cprintf!` and the other macros of `cformat`.

use cformat_syntax::{Conversion, Flags, Parsed};
use proc_macro2::{Literal as Token, TokenStream};
use quote::{format_ident, quote};

use super::scope::{Scope, TypeCheck};
use super::table::{Output, is_text, tabled};
use crate::check::directives::reads_errno;
use crate::read::call::Macro;
use crate::read::literal::Literal;

/// The most fields that the runtime takes as a tuple. Its `typed.rs` says why it does.
const MAX_TUPLE: usize = 6;

/// The output of `literal`, and a statement that has to come before it.
pub fn typed(
    scope: &Scope<'_>,
    name: Macro,
    literal: &Literal,
    directives: &[Parsed],
) -> (Output, TokenStream) {
    let rt = scope.rt;
    let is_tuple = matches!(name, Macro::Write | Macro::Fprint | Macro::Snprint)
        && (1..=MAX_TUPLE).contains(&directives.iter().filter(|one| !is_text(one)).count())
        && directives.iter().all(|one| !one.entry.spec.has(Flags::STARS) && !counts_chars(one))
        && scope.locale.is_none()
        && str::from_utf8(&literal.bytes).is_ok();
    let mut all_extras = Vec::new();
    let mut output = tabled(scope, literal, directives, |parsed, checks, shape| {
        let extras = extras(scope, checks, &shape).map(|extras| {
            let index = Token::usize_unsuffixed(all_extras.len());
            all_extras.push(extras);
            quote!(&__cformat_extras[#index])
        });
        let method = match (&extras, is_tuple) {
            (Some(_), _) => "field_with",
            (None, true) => "typed",
            (None, false) => "field",
        };
        field(scope, method, parsed, checks[2], shape, extras)
    });
    output.is_tuple = is_tuple;
    if directives.iter().any(|one| one.entry.spec.has(Flags::STARS)) {
        output.fields.insert(0, quote!(#rt::check_stars(&__cformat_extras)));
    }
    if directives.iter().any(counts_chars) {
        output.fields.insert(0, quote!(#rt::count_chars()));
    }
    let has_extras = !all_extras.is_empty();
    let statement = has_extras.then(|| quote!(let __cformat_extras = [#(#all_extras),*];));
    (output, statement.unwrap_or_default())
}

fn counts_chars(parsed: &Parsed) -> bool {
    let spec = parsed.entry.spec;
    spec.conversion() == Conversion::Count && spec.has(Flags::COUNTS_CHARS)
}

/// `check` is that of the directive's value, if it prints one.
fn field(
    scope: &Scope<'_>,
    method: &str,
    parsed: &Parsed,
    check: Option<TypeCheck>,
    shape: TokenStream,
    extras: Option<TokenStream>,
) -> TokenStream {
    if let Some(check) = check {
        let probe = scope.probe(check, method);
        let blame = scope.blame(check);
        let value = scope.borrowed(check.index);
        return quote!(#probe::<#shape, #blame>(#value, #extras));
    }
    let Scope { rt, errno, .. } = scope;
    let method = format_ident!("{method}");
    let value = match reads_errno(scope.dialect, parsed) {
        true => quote!(&#errno),
        false => quote!(&#rt::Arg::NULL),
    };
    quote!(#rt::Numbers(#value).#method::<#shape, (), ()>(&#value, #extras))
}

/// The expression for the runtime's `Extras`, if the directive has a `*` or the call has a locale.
fn extras(
    scope: &Scope<'_>,
    checks: [Option<TypeCheck>; 3],
    shape: &TokenStream,
) -> Option<TokenStream> {
    let [width, precision, _] = checks;
    if width.is_none() && precision.is_none() && scope.locale.is_none() {
        return None;
    }
    let rt = scope.rt;
    let dialect = scope.dialect_type();
    let locale = scope.locale();
    let stars = [width, precision].map(|check| match check {
        Some(check) => {
            let probe = scope.probe(check, "star");
            let blame = scope.blame(check);
            let value = scope.borrowed(check.index);
            quote!(#probe::<#dialect, #blame>(#value))
        }
        None => quote!(#rt::Star::NONE),
    });
    Some(quote!(#rt::extras::<#shape>([#(#stars),*], #locale)))
}
