//! Lays a literal out as the static table that its typed calls read. `cformat_syntax::table` has the layout.

use std::mem::take;

use cformat_syntax::table::{COPY, Header};
use cformat_syntax::{Conversion, Dialect, Entry, Flags, Parsed, Spec};
use proc_macro2::{Literal as Token, TokenStream};
use quote::{ToTokens, quote};

use super::scope::{Scope, TypeCheck, constant};
use crate::read::literal::Literal;

/// The statements that print `literal` up to its last directive, and the expression for the text after that.
///
/// `call` makes the typed call for a directive from its checks and its [`shape`]. It may append statements to its
/// last parameter, which run before anything is printed.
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
        let rt = scope.rt;
        let mut shape =
            self::shape(scope, table.push(rt, parsed, &literal.bytes[parsed.span.clone()]));
        if directives.len() == 1 && parsed.span.start == 0 {
            shape = quote!(#rt::Alone<#shape>);
        }
        table.calls.push(call(parsed, checks, shape, &mut code));
    }
    table.text.extend(&literal.bytes[done..]);
    table.pass_raw_text(scope.rt);
    let rest = table.close();
    code.extend(table.code);
    (code, rest)
}

/// Whether the directive is a `%%` with no `*`, which the table holds as plain text.
pub fn is_text(parsed: &Parsed) -> bool {
    parsed.entry.spec.conversion() == Conversion::Percent && !parsed.entry.spec.has(Flags::STARS)
}

/// The type that carries a directive's dialect, conversion, flags and length to its typed call.
fn shape(scope: &Scope<'_>, spec: Spec) -> TokenStream {
    use Conversion::{Signed, Text, Unsigned};
    let (rt, dialect) = (scope.rt, scope.dialect_type());
    let is_plain = scope.dialect.dialect == Dialect::C && spec == Spec::plain(spec.conversion());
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

/// A typed call that still lacks one argument: the expression for the part of the table that is not yet printed.
pub type PendingCall = Box<dyn Fn(&TokenStream) -> TokenStream>;

/// A table in the making, with the calls that read it.
#[derive(Default)]
struct Table {
    bytes: Vec<u8>,
    /// The text since the last directive, which is not yet in `bytes`.
    text: Vec<u8>,
    /// Where in `bytes` the text before the last directive starts.
    last_text: usize,
    calls: Vec<PendingCall>,
    code: TokenStream,
}

impl Table {
    /// Adds the pending text and a directive, and returns the `Spec` that the directive's header holds.
    fn push(&mut self, rt: &TokenStream, parsed: &Parsed, written: &[u8]) -> Spec {
        self.pass_raw_text(rt);
        let header = Header {
            // The typed call is handed its argument. Without this flag, it shares its code with unnamed directives.
            entry: Entry { spec: parsed.entry.spec.without(Flags::NAMED), ..parsed.entry },
            text: self.text.len() as u32,
            written: written.len() as u32,
        };
        let (bytes, len) = header.encode();
        self.last_text = self.bytes.len() + len;
        self.bytes.extend([&bytes[..len], &take(&mut self.text), written].concat());
        header.spec()
    }

    /// A table is a `str`. If the pending text is not UTF-8, this ends the table and emits a call for that text.
    fn pass_raw_text(&mut self, rt: &TokenStream) {
        if str::from_utf8(&self.text).is_err() {
            let raw = constant(&take(&mut self.text));
            self.close();
            self.code.extend(quote!(#rt::put_bytes(__cformat_out, #raw);));
        }
    }

    /// Moves the table and its calls into `code`, and returns the expression for the text after the last directive.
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
