//! A literal as its static table and one typed call for each directive.

use std::mem::take;

use cformat_syntax::table::{COPY, Header};
use cformat_syntax::{Conversion, Dialect, Entry, Flags, Parsed, Spec};
use proc_macro2::{Literal as Token, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::argument::{Scope, TypeCheck, constant};
use crate::check::reads_errno;
use crate::literal::Literal;

/// The statements that print `literal`, and the expression for the text that they leave.
pub fn typed(
    scope: &Scope<'_>,
    literal: &Literal,
    directives: &[Parsed],
) -> (TokenStream, TokenStream) {
    let counts_chars = |one: &Parsed| {
        one.entry.spec.conversion() == Conversion::Count && one.entry.spec.has(Flags::COUNTS_CHARS)
    };
    let count = directives.iter().any(counts_chars).then(|| quote!(__cformat_out.count_chars();));
    let call =
        |parsed: &_, checks, shape, before: &mut _| directive(scope, parsed, checks, shape, before);
    let (code, rest) = tabled(scope, literal, directives, call);
    (quote!(#count #code), rest)
}

/// The same with any `call` for each directive. That gets the type which stands for it, and may add to the
/// code that comes before all output.
pub fn tabled(
    scope: &Scope<'_>,
    literal: &Literal,
    directives: &[Parsed],
    call: impl Fn(&Parsed, [Option<TypeCheck>; 3], TokenStream, &mut TokenStream) -> PendingCall,
) -> (TokenStream, TokenStream) {
    let (mut code, mut table, mut done) = (TokenStream::new(), Table::default(), 0);
    for (parsed, checks) in directives.iter().zip(TypeCheck::all(literal, directives)) {
        table.text.extend(&literal.bytes[done..parsed.span.start]);
        done = parsed.span.end;
        if is_text(parsed) {
            table.text.push(b'%');
            continue;
        }
        let rt = &scope.rt;
        let mut shape = known(scope, table.push(rt, parsed, &literal.bytes[parsed.span.clone()]));
        if directives.len() == 1 && parsed.span.start == 0 {
            shape = quote!(#rt::Alone<#shape>);
        }
        table.calls.push(call(parsed, checks, shape, &mut code));
    }
    table.text.extend(&literal.bytes[done..]);
    table.pass_raw_text(&scope.rt);
    let rest = table.close();
    code.extend(table.code);
    (code, rest)
}

fn directive(
    scope: &Scope<'_>,
    parsed: &Parsed,
    checks: [Option<TypeCheck>; 3],
    shape: TokenStream,
    before: &mut TokenStream,
) -> PendingCall {
    let rt = &scope.rt;
    let extras = extras(scope, checks, &shape).map(|extras| {
        let name = format_ident!("__cformat_extras{}", parsed.span.start);
        before.extend(quote!(let #name = &#extras;));
        name
    });
    let method = if extras.is_some() { "put_with" } else { "put" };
    let (probe, blame, value) = match checks[2] {
        Some(check) => (scope.probe(check, method), scope.blame(check), scope.value(check.index)),
        None => {
            let (method, errno) = (format_ident!("{method}"), &scope.errno);
            let value = if reads_errno(scope.call, parsed) {
                quote!(&#errno)
            } else {
                quote!(&#rt::Arg::NULL)
            };
            (quote!(#rt::Numbers(#value).#method), quote!((), ()), value)
        }
    };
    Box::new(move |rest| quote!(#probe::<#shape, #blame>(#value, __cformat_out, #rest, #extras)))
}

/// Whether the directive is `%%`, and takes nothing for a `*`.
pub fn is_text(parsed: &Parsed) -> bool {
    parsed.entry.spec.conversion() == Conversion::Percent && !parsed.entry.spec.has(Flags::STARS)
}

/// The type that stands for a directive.
fn known(scope: &Scope<'_>, spec: Spec) -> TokenStream {
    use Conversion::{Signed, Text, Unsigned};
    let Scope { call, rt, dialect, .. } = scope;
    let is_plain = call.dialect.dialect == Dialect::C && spec == Spec::plain(spec.conversion());
    match (is_plain, spec.conversion()) {
        (true, Text) => quote!(#rt::PlainText),
        (true, Signed) => quote!(#rt::PlainSigned),
        (true, Unsigned) => quote!(#rt::PlainUnsigned),
        _ => {
            let shape = Token::u64_unsuffixed(spec.shape());
            let precision = spec.conversion().is_float().then_some(spec.numbers().1);
            let precision = precision.map(Token::u32_unsuffixed);
            quote!(#rt::Shaped<#dialect, #shape, #precision>)
        }
    }
}

/// What a directive with a `*` or a locale needs besides its value.
fn extras(
    scope: &Scope<'_>,
    [width, precision, _]: [Option<TypeCheck>; 3],
    shape: &TokenStream,
) -> Option<TokenStream> {
    if width.is_none() && precision.is_none() && scope.call.locale.is_none() {
        return None;
    }
    let Scope { rt, dialect, locale, .. } = scope;
    let stars = [width, precision].map(|check| match check {
        Some(check) => {
            let (probe, blame, value) =
                (scope.probe(check, "star"), scope.blame(check), scope.value(check.index));
            quote!(#probe::<#dialect, #blame>(#value))
        }
        None => quote!(#rt::Star::NONE),
    });
    Some(quote!(#rt::extras::<#shape>(__cformat_out, [#(#stars),*], #locale)))
}

/// Makes a typed call, given the expression for what is left of the table.
pub type PendingCall = Box<dyn Fn(&TokenStream) -> TokenStream>;

/// A table in the making, with the calls that read it.
#[derive(Default)]
struct Table {
    bytes: Vec<u8>,
    /// What is yet to stand before a directive, or at the end.
    text: Vec<u8>,
    /// Where the text before the last directive starts.
    last_text: usize,
    calls: Vec<PendingCall>,
    code: TokenStream,
}

impl Table {
    /// Adds a directive, and returns it as the table has it.
    fn push(&mut self, rt: &TokenStream, parsed: &Parsed, written: &[u8]) -> Spec {
        self.pass_raw_text(rt);
        let header = Header {
            // The call has its argument already, so it can share its code with those that have no name.
            entry: Entry { spec: parsed.entry.spec.without(Flags::NAMED), ..parsed.entry },
            text: self.text.len() as u32,
            written: written.len() as u32,
        };
        let (bytes, len) = header.encode();
        self.last_text = self.bytes.len() + len;
        self.bytes.extend([&bytes[..len], &take(&mut self.text), written].concat());
        header.spec()
    }

    /// Text that is not UTF-8 cannot stand in a table. It ends one, and is written by a call of its own.
    fn pass_raw_text(&mut self, rt: &TokenStream) {
        if str::from_utf8(&self.text).is_err() {
            let raw = constant(&take(&mut self.text));
            self.close();
            self.code.extend(quote!(#rt::put_bytes(__cformat_out, #raw);));
        }
    }

    /// Emits the table and its calls, and returns the expression for the text after them.
    fn close(&mut self) -> TokenStream {
        self.bytes.resize((self.bytes.len() + 1).max(take(&mut self.last_text) + COPY), 0);
        let table = constant(&take(&mut self.bytes));
        let mut rest = quote!(#table);
        for call in take(&mut self.calls) {
            let call = call(&rest);
            self.code.extend(quote!(let __cformat_rest = #call;));
            rest = quote!(__cformat_rest);
        }
        constant(&take(&mut self.text)).into_token_stream()
    }
}
