//! Lays a literal out as its static table, and lists the fields that read that table.
//! `cformat_syntax::table` has the layout.

use std::mem::take;

use cformat_syntax::table::{COPY, Header, Trailer};
use cformat_syntax::{ArgKind, Conversion, Dialect, Flags, Parsed, Spec, TypeSet};
use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::scope::{Scope, TypeCheck, constant};
use crate::read::literal::Literal;

/// What a call prints.
pub struct Output {
    table: Token,
    /// The expression for each field that reads the table.
    pub fields: Vec<TokenStream>,
    /// Whether the fields keep their types, and so make a tuple in place of an array.
    pub is_tuple: bool,
    /// The text after the last directive.
    pub last_text: Token,
}

impl Output {
    /// The output of a call that has no literal. Its `fields` print all of it.
    pub fn of(fields: Vec<TokenStream>) -> Self {
        let trailer = Trailer { may_display: true, has_count: false };
        Self {
            table: constant(&[trailer.byte()]),
            fields,
            is_tuple: false,
            last_text: constant(b""),
        }
    }

    /// The table, the fields and the last text, as three arguments of a call.
    pub fn arguments(&self) -> TokenStream {
        let Self { table, fields, last_text, .. } = self;
        match self.is_tuple {
            true => quote!(#table, (#(#fields,)*), #last_text),
            false => quote!(#table, &mut [#(#fields),*], #last_text),
        }
    }
}

/// The output of `literal`. `field` makes the field for a directive from its checks and its
/// [`shape`].
pub fn tabled(
    scope: &Scope<'_>,
    literal: &Literal,
    directives: &[Parsed],
    mut field: impl FnMut(&Parsed, [Option<TypeCheck>; 3], TokenStream) -> TokenStream,
) -> Output {
    let rt = scope.rt;
    let mut table = Table::default();
    let mut done = 0;
    for (parsed, checks) in directives.iter().zip(TypeCheck::all(literal, directives)) {
        table.text.extend(&literal.bytes[done..parsed.span.start]);
        done = parsed.span.end;
        if is_text(parsed) {
            table.text.push(b'%');
            continue;
        }
        table.pass_raw_text(rt);
        let spec = table.push(parsed, &literal.bytes[parsed.span.clone()]);
        let mut shape = shape(scope, spec);
        if directives.len() == 1 && parsed.span.start == 0 {
            shape = quote!(#rt::Alone<#shape>);
        }
        table.fields.push(field(parsed, checks, shape));
    }
    table.text.extend(&literal.bytes[done..]);
    table.pass_raw_text(rt);
    table.close(directives)
}

/// Whether the directive is a `%%` with no `*`, which the table holds as plain text.
pub fn is_text(parsed: &Parsed) -> bool {
    parsed.entry.spec.conversion() == Conversion::Percent && !parsed.entry.spec.has(Flags::STARS)
}

/// Whether a directive can print a `Display` or a `Serialize`, which may fail after some output.
fn may_display(parsed: &Parsed) -> bool {
    let kind = ArgKind::of(parsed.entry.spec.conversion());
    !is_text(parsed)
        && (matches!(kind, ArgKind::Text | ArgKind::Data | ArgKind::Error)
            || parsed.set == TypeSet::Anything)
}

/// The type that carries a directive's dialect, conversion, flags and length to its field.
fn shape(scope: &Scope<'_>, spec: Spec) -> TokenStream {
    use Conversion::{Signed, Text, Unsigned};
    let rt = scope.rt;
    let is_plain = scope.dialect.dialect == Dialect::C && spec == Spec::plain(spec.conversion());
    match (is_plain, spec.conversion()) {
        (true, Text) => quote!(#rt::PlainText),
        (true, Signed) => quote!(#rt::PlainSigned),
        (true, Unsigned) => quote!(#rt::PlainUnsigned),
        _ => {
            let dialect = scope.dialect_type();
            let shape = Token::u64_unsuffixed(spec.shape());
            let precision = spec.conversion().is_float().then_some(spec.numbers().1);
            let precision = precision.map(Token::u32_unsuffixed);
            quote!(#rt::Shaped<#dialect, #shape, #precision>)
        }
    }
}

/// A table in the making, with the fields that read it.
#[derive(Default)]
struct Table {
    bytes: Vec<u8>,
    /// The text since the last directive, which is not yet in `bytes`.
    text: Vec<u8>,
    /// How far into `bytes` the runtime reads when it copies a text in whole blocks.
    read_up_to: usize,
    fields: Vec<TokenStream>,
}

impl Table {
    /// Adds the pending text and a directive, and returns the `Spec` by which its header is read.
    fn push(&mut self, parsed: &Parsed, written: &[u8]) -> Spec {
        // A field is handed its argument, so a named directive can share the code of any other.
        let spec = parsed.entry.spec.without(Flags::NAMED);
        let header = Header::new(spec, self.text.len() as u32, written.len() as u32);
        self.bytes.extend(header.bytes());
        if !self.text.is_empty() {
            self.read_up_to = self.bytes.len() + COPY;
        }
        self.bytes.append(&mut self.text);
        self.bytes.extend(written);
        header.spec
    }

    /// A table is a `str`. If the pending text is not UTF-8, this makes a field of that text.
    fn pass_raw_text(&mut self, rt: &TokenStream) {
        if str::from_utf8(&self.text).is_err() {
            let raw = constant(&take(&mut self.text));
            self.fields.push(quote!(#rt::raw_text(#raw)));
        }
    }

    /// Adds the padding and the trailer.
    fn close(mut self, directives: &[Parsed]) -> Output {
        let is_count = |one: &Parsed| one.entry.spec.conversion() == Conversion::Count;
        let trailer = Trailer {
            may_display: directives.iter().any(may_display),
            has_count: directives.iter().any(is_count),
        };
        self.bytes.resize(self.bytes.len().max(self.read_up_to.saturating_sub(1)), 0);
        self.bytes.push(trailer.byte());
        Output {
            table: constant(&self.bytes),
            fields: self.fields,
            is_tuple: false,
            last_text: constant(&self.text),
        }
    }
}
