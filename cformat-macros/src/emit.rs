//! Writes the code for a call. The runtime's `literal` module shows its outline.

use std::num::NonZeroU32;

use cformat_runtime::literal::numbers;
use cformat_runtime::syntax::{Conversion, Directive, Flags, MAX_FIELD, Takes};
use proc_macro2::{Delimiter, Ident, Literal as Token, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use crate::blame::{self, Blame};
use crate::call::{Call, Format, Macro};
use crate::check::{Plan, reads_errno};
use crate::literal::Literal;
use crate::prelude;
use crate::report::{Place, Reports};

pub fn emit(call: &Call, plan: &Plan<'_>, reports: &Reports) -> TokenStream {
    let mut emitter = Emitter::new(call, plan);
    let body = emitter.body(plan);
    let Emitter { rt, operands, traits, destination, .. } = emitter;
    let reports = reports.statements();
    // The buffer, or the destination that opens it.
    let start = match (call.name, destination) {
        (Macro::Args, _) => {
            return quote! {
                #rt::Lazy {
                    args: (#(#operands,)*),
                    render: |__cformat_args, __cformat_out| { #reports #traits #body },
                }
            };
        }
        (Macro::Print, _) => quote!(#rt::stdout()),
        (Macro::Eprint, _) => quote!(#rt::stderr()),
        (Macro::Format, _) => quote!(#rt::string()),
        (_, Some(destination)) => destination,
        // These follow an error, and only give the call its type.
        (Macro::Write, None) => {
            quote!(#rt::stand_in::<::core::fmt::Formatter<'_>>().cwrite_needs_fmt_write())
        }
        (Macro::Fprint, None) => quote!(#rt::stand_in::<&mut [u8]>().cfprintf_needs_io_write()),
        (Macro::Snprint, None) => quote!(#rt::Slice(&mut [])),
    };
    let open = call.name.has_destination().then(|| quote!(.open()));
    let imports = match call.name {
        Macro::Write => quote! {
            use #rt::{Opens as _, WritesText as _};
            let _ = #rt::Imported.write_str("");
        },
        Macro::Fprint => quote! {
            use #rt::{Opens as _, WritesBytes as _};
            let _ = #rt::Imported.write_all(&[]);
        },
        _ => TokenStream::new(),
    };
    // The operands are evaluated before the buffer exists, so it is never held across an `.await`.
    // The outer block drops their temporaries, as `format!` does.
    quote! {{
        #imports
        match (#(#operands,)*) {
            __cformat_args => match #start #open {
                ref mut __cformat_buffer => {
                    #reports
                    #traits
                    let __cformat_out: &mut #rt::Out<'_> = __cformat_buffer;
                    #body
                    __cformat_buffer.finish()
                }
            }
        }
    }}
}

struct Emitter<'a> {
    call: &'a Call,
    /// The runtime's hidden module.
    rt: TokenStream,
    /// The dialect's table.
    rules: TokenStream,
    /// What is evaluated once, in order, into the tuple `__cformat_args`.
    operands: Vec<TokenStream>,
    errno: TokenStream,
    destination: Option<TokenStream>,
    locale: TokenStream,
    format: TokenStream,
    /// Where the arguments start among the operands.
    first_arg: usize,
    traits: TokenStream,
    /// The names of `traits`.
    declared: Vec<String>,
    has_diagnostics: bool,
}

impl<'a> Emitter<'a> {
    fn new(call: &'a Call, plan: &Plan<'_>) -> Self {
        let krate = &call.krate;
        let rt = quote!(#krate::__private);
        let mut operands = Vec::new();
        let mut operand = |value: TokenStream| {
            operands.push(value);
            let index = Token::usize_unsuffixed(operands.len() - 1);
            quote!(__cformat_args.#index)
        };

        let needs_errno = match plan {
            Plan::Typed(_, directives) => directives.iter().any(|one| reads_errno(call, one)),
            _ => true,
        };
        let errno = if needs_errno { operand(quote!(#rt::errno())) } else { quote!(0) };
        let destination = call.destination.as_ref().map(|tokens| {
            let span = Span::call_site().located_at(Place::of(tokens).start);
            let borrowed = match call.name {
                Macro::Write => quote_spanned!(span=> (#(#tokens)*).cwrite_needs_fmt_write()),
                Macro::Fprint => quote_spanned!(span=> (#(#tokens)*).cfprintf_needs_io_write()),
                _ => quote!(#rt::Slice(#(#tokens)*)),
            };
            // Borrowing a plain place last lets the arguments read it, as they can in `write!`.
            if is_plain(tokens) { borrowed } else { operand(borrowed) }
        });
        let locale = match &call.locale {
            Some(tokens) => operand(quote!(#rt::locale(&(#(#tokens)*)))),
            None => quote!(#rt::LOCALE),
        };
        let (format, span) = match &call.format {
            Some(Format::Runtime(tokens)) => {
                operand(quote!(&(#(#tokens)*)));
                (field(operands.len() - 1, Place::of(tokens)), Place::of(tokens).start)
            }
            Some(Format::Literal(literal))
                if matches!(plan, Plan::Typed(..)) && !call.dialect.grammar.spreads_list =>
            {
                (TokenStream::new(), literal.span())
            }
            Some(Format::Literal(literal)) => {
                (constant(&literal.bytes).into_token_stream(), literal.span())
            }
            None => (TokenStream::new(), Span::call_site()),
        };
        let first_arg = operands.len();
        operands.extend(call.args.iter().map(|tokens| quote!(&(#(#tokens)*))));

        // Under a user's macro, the format and the arguments may come from different files.
        let mut spans =
            call.args.last().map(|tokens| Place::of(tokens).start).into_iter().chain([span]);
        let dialect = Ident::new(call.dialect.name, Span::call_site());
        Self {
            call,
            rules: quote!(#rt::named::#dialect),
            rt,
            operands,
            errno,
            destination,
            locale,
            format,
            first_arg,
            traits: TokenStream::new(),
            declared: Vec::new(),
            has_diagnostics: !spans.any(prelude::may_be_off),
        }
    }

    fn body(&mut self, plan: &Plan<'_>) -> TokenStream {
        let args: Vec<_> = match plan {
            Plan::StandIn => return TokenStream::new(),
            Plan::Typed(literal, directives) => return self.typed(literal, directives),
            Plan::List(literal, directives) => {
                let mut printing = directives.iter().filter(|one| one.value.is_some());
                let second =
                    printing.nth(1).map(|one| literal.text(one.span.clone())).unwrap_or_default();
                let blame = self.declare("List".into(), &|| {
                    blame::no_list(&second, 2 + printing.clone().count())
                });
                let rt = &self.rt;
                vec![self.arg(&Checked {
                    index: 0,
                    probe: quote!(#rt::probe::<#rt::takes::List, _>),
                    blame,
                })]
            }
            Plan::Like(literal, directives) => self.like_args(literal, directives),
            Plan::Runtime => (0..self.call.args.len())
                .map(|index| {
                    let checked = self.checked(index, Takes::Anything, &|| "the format".into());
                    self.arg(&checked)
                })
                .collect(),
        };
        let Self { rt, rules, format, locale, errno, .. } = self;
        let rest = quote!(__cformat_out, #format, &[#(#args),*], #locale, #errno);
        if let Plan::Like(model, _) = plan {
            let model = constant(&model.bytes);
            return quote!(#rt::fall_back_like::<#rules>(#model, #rest););
        }
        quote!(#rt::fall_back::<#rules>(#rest);)
    }

    /// Each argument as its first directive takes it, once the others have checked it too.
    fn like_args(&mut self, literal: &Literal, directives: &[Directive]) -> Vec<TokenStream> {
        let mut uses = vec![Vec::new(); self.call.args.len()];
        for directive in directives {
            for checked in self.arguments(literal, directive).into_iter().flatten() {
                uses[checked.index].push(self.arg(&checked));
            }
        }
        uses.iter().map(|all| quote!([#(#all),*][0])).collect()
    }

    fn typed(&mut self, literal: &Literal, directives: &[Directive]) -> TokenStream {
        let mut body = TokenStream::new();
        if directives.iter().any(|one| {
            one.spec.conversion == Conversion::Count && one.spec.flags.has(Flags::COUNTS_CHARS)
        }) {
            body.extend(quote!(__cformat_out.count_chars();));
        }
        let (mut text, mut done, mut first) = (Vec::new(), 0, None);
        let mut checks = TokenStream::new();
        for directive in directives {
            text.extend(&literal.bytes[done..directive.span.start]);
            done = directive.span.end;
            if directive.spec.conversion == Conversion::Percent && directive.uses().next().is_none()
            {
                text.push(b'%');
                continue;
            }
            // Text goes out in the call for the directive after it, if it can.
            if text.len() > MAX_FIELD as usize || str::from_utf8(&text).is_err() {
                body.extend(write(&std::mem::take(&mut text)));
            }
            let numbers = Token::u64_unsuffixed(numbers(directive.spec, text.len() as u32));
            text.extend(&literal.bytes[directive.span.clone()]);
            let arguments = self.arguments(literal, directive);
            checks.extend(self.check_stars(directive, &arguments));
            body.extend(self.put(
                directive,
                &arguments,
                &constant(&std::mem::take(&mut text)),
                &numbers,
            ));
            let [.., value] = arguments;
            first = first.or(value);
        }
        text.extend(&literal.bytes[done..]);
        body.extend(write(&text));
        let body = quote!(#checks #body);
        match first.filter(|_| self.call.dialect.grammar.spreads_list) {
            Some(first) => {
                let (first, Self { rt, rules, format, locale, .. }) = (self.arg(&first), &*self);
                quote!(if !#rt::spread::<#rules>(__cformat_out, #format, #first, #locale) { #body })
            }
            None => body,
        }
    }

    fn put(
        &self,
        directive: &Directive,
        arguments: &[Option<Checked>; 3],
        text: &Token,
        numbers: &Token,
    ) -> TokenStream {
        let (Self { rt, rules, .. }, [width, precision, value]) = (self, arguments);
        let (probe, value, blame) = match value {
            Some(checked) => {
                (checked.probe.clone(), self.operand(checked.index), checked.blame.clone())
            }
            None => (quote!(#rt::takes::Number), quote!(&#rt::Arg::NULL), quote!(())),
        };
        let shape = Token::u32_unsuffixed(directive.spec.shape());
        if width.is_none()
            && precision.is_none()
            && self.call.locale.is_none()
            && !reads_errno(self.call, directive)
        {
            return quote!(#probe(#value).put::<#rules, #shape, #blame>(#value, __cformat_out, #text, #numbers););
        }
        let extras = self.extras(arguments);
        quote!(#probe(#value).put_with::<#rules, #shape, #blame>(#value, __cformat_out, #text, #numbers, #extras);)
    }

    /// A `*` that would fail the call must do so before other output has left.
    fn check_stars(&self, directive: &Directive, arguments: &[Option<Checked>; 3]) -> TokenStream {
        let can_fail = matches!(self.call.name, Macro::Write | Macro::Fprint);
        if !can_fail || directive.span.start == 0 || matches!(arguments, [None, None, _]) {
            return TokenStream::new();
        }
        let (Self { rt, rules, .. }, extras) = (self, self.extras(arguments));
        let shape = Token::u32_unsuffixed(directive.spec.shape());
        quote!(#rt::check_stars::<#rules, #shape>(__cformat_out, #extras);)
    }

    fn extras(&self, [width, precision, _]: &[Option<Checked>; 3]) -> TokenStream {
        let Self { rt, locale, errno, .. } = self;
        let [width, precision] =
            [width, precision].map(|count| match count.as_ref().map(|count| self.arg(count)) {
                Some(arg) => quote!(::core::option::Option::Some(#arg)),
                None => quote!(::core::option::Option::None),
            });
        quote!(&#rt::Extras { width: #width, precision: #precision, locale: #locale, errno: #errno })
    }

    /// The width, the precision and the value of a directive, where they are arguments.
    fn arguments(&mut self, literal: &Literal, directive: &Directive) -> [Option<Checked>; 3] {
        let coerces = matches!(directive.takes, Takes::Anything | Takes::DataOrText)
            && directive.value.is_some();
        let star = if coerces { Takes::Anything } else { Takes::Star };
        let mut check = |number: Option<NonZeroU32>, takes, part: &str| {
            let subject = || format!("{part}`{}`", literal.text(directive.span.clone()));
            Some(self.checked(number?.get() as usize - 1, takes, &subject))
        };
        [
            check(directive.width_from, star, "the width of "),
            check(directive.precision_from, star, "the precision of "),
            check(directive.value, directive.takes, ""),
        ]
    }

    fn checked(&mut self, index: usize, takes: Takes, subject: &dyn Fn() -> String) -> Checked {
        let name = format_ident!("{}", format!("{takes:?}"));
        let blame = self.declare(format!("{name}Argument{}", index + 1), &|| {
            blame::wrong_type(&subject(), takes, index)
        });
        let rt = &self.rt;
        let may_be_list = self.call.dialect.grammar.spreads_list && self.call.args.len() == 1;
        let probe = if may_be_list {
            quote!(#rt::probe::<#rt::takes::#name<#rt::takes::List>, _>)
        } else {
            quote!(#rt::takes::#name)
        };
        Checked { index, probe, blame }
    }

    /// The type through which a wrong argument is blamed. Directives that take an argument the same way
    /// share one, so that the compiler reports it once.
    fn declare(&mut self, name: String, blame: &dyn Fn() -> Blame) -> TokenStream {
        let ident = Ident::new(&name, Span::call_site());
        if !self.declared.contains(&name) {
            if self.has_diagnostics {
                let Blame { message, label } = blame();
                self.traits.extend(
                    quote!(#[diagnostic::on_unimplemented(message = #message, label = #label)]),
                );
            }
            self.traits.extend(quote!(trait #ident {}));
            self.declared.push(name);
        }
        quote!(dyn #ident)
    }

    fn operand(&self, index: usize) -> TokenStream {
        field(self.first_arg + index, Place::of(&self.call.args[index]))
    }

    /// The argument as an `Arg`.
    fn arg(&self, checked: &Checked) -> TokenStream {
        let (probe, blame, value) = (&checked.probe, &checked.blame, self.operand(checked.index));
        quote!(#probe(#value).arg::<#blame>(#value, &#value))
    }
}

/// An argument, with how its type is checked.
struct Checked {
    index: usize,
    /// The function that starts the probe.
    probe: TokenStream,
    blame: TokenStream,
}

/// An operand, spanned so that an error about it underlines `place`.
fn field(index: usize, place: Place) -> TokenStream {
    let mut index = Token::usize_unsuffixed(index);
    index.set_span(Span::call_site().located_at(place.end));
    quote_spanned!(Span::call_site().located_at(place.start)=> __cformat_args.#index)
}

fn constant(bytes: &[u8]) -> Token {
    str::from_utf8(bytes).map_or_else(|_| Token::byte_string(bytes), Token::string)
}

fn write(bytes: &[u8]) -> TokenStream {
    let token = constant(bytes);
    match str::from_utf8(bytes) {
        Ok("") => TokenStream::new(),
        Ok(_) => quote!(__cformat_out.text(#token);),
        Err(_) => quote!(__cformat_out.bytes(#token);),
    }
}

/// Whether evaluating `tokens` has no effect: names, fields, `&mut` and `*`.
fn is_plain(tokens: &[TokenTree]) -> bool {
    tokens.iter().all(|token| match token {
        TokenTree::Group(group) => {
            group.delimiter() == Delimiter::None && is_plain(&Vec::from_iter(group.stream()))
        }
        TokenTree::Ident(word) => word != "await",
        TokenTree::Punct(punct) => "&*.:".contains(punct.as_char()),
        TokenTree::Literal(_) => true,
    })
}
