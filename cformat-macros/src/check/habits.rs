//! Warnings for calls that compile, but do not do what a habit from C or from `format!` expects.

use cformat_syntax::{ArgKind, Flags, Parsed, TypeSet};
use proc_macro2::{Delimiter, Group, Literal as Token, TokenStream, TokenTree};
use syn::Lit;

use super::braces::{Placeholder, placeholders};
use super::directives::{has_arguments, parser};
use super::messages::Message;
use super::other_printfs;
use crate::read::call::{Macro, RustCall};
use crate::read::literal::Literal;
use crate::read::tokens::{Expr, is_punct, is_word, opened};
use crate::report::{Place, Reports, Warning};

/// Warns of `csprintf!(&mut buffer, "%d", 7)` and `csnprintf!(buffer, size, "%d", 7)`, where C's
/// buffer or size stands in the place of the format. Returns whether it has warned.
pub fn misplaced_format(call: &RustCall, format: &[TokenTree], reports: &mut Reports) -> bool {
    let is_borrowed_mutably = matches!(
        &opened(format)[..],
        [sign, word, ..] if is_punct(Some(sign), "&") && is_word(word, "mut")
    );
    let is_format = |index| is_format_of_the_rest(call, index);
    let message = match call.name {
        Macro::Snprint if is_format(0) => {
            "this is taken as the format\nhelp: `csnprintf!` takes no size; to write less, pass a shorter slice"
        }
        // In `csprintf!(buffer, size, "%d", 7)`, the literal is the second argument.
        Macro::Print | Macro::Eprint | Macro::Format | Macro::Args
            if is_borrowed_mutably || is_format(0) || is_format(1) =>
        {
            "this is taken as the format, and nothing is written to it\nhelp: to fill a slice of bytes, use `csnprintf!`; to append to a `String` or another writer, use `cwrite!`"
        }
        _ => return false,
    };
    reports.warn(Warning::Destination, Place::of(format).start, message.into());
    true
}

/// Whether the argument at `index` is a literal whose directives take exactly the arguments after
/// it, and at least one.
fn is_format_of_the_rest(call: &RustCall, index: usize) -> bool {
    let Some(literal) = call.args.get(index).and_then(|arg| Literal::read(arg)) else {
        return false;
    };
    let Ok(directives) = parser(call.dialect, &literal).collect::<Result<Vec<_>, _>>() else {
        return false;
    };
    let mut used = vec![false; call.args.len() - index - 1];
    // A space flag suggests plain text such as "50% done", so such a literal is not taken for a
    // format.
    directives.iter().all(|one| !one.written.has(Flags::SPACE))
        && has_arguments(&literal, &directives, &mut used, &mut Reports::default())
        && !used.is_empty()
        && !used.contains(&false)
}

/// Warns of `cprintf!("{name}")`, which prints the braces. A macro cannot know whether there is a
/// variable `name`, and braces are common in text. So in a format that has a directive, only
/// `{name:?}` gets the warning.
pub fn captured_in_braces(literal: &Literal, directives: &[Parsed], reports: &mut Reports) {
    let has_directive = directives.iter().any(|one| one.entry.value.is_some());
    let mut captures = placeholders(&literal.bytes).filter(|one| is_capture(&literal.bytes, one));
    let Some(capture) = captures.find(|one| one.is_debug() || !has_directive) else { return };
    let headline = format!("`{}` is printed as it is written", literal.text(capture.span.clone()));
    let help = if capture.is_debug() {
        format!("it is the syntax of `format!`, and {}", other_printfs::debug(false))
    } else {
        format!(
            "it is the syntax of `format!`; to print the variable, write `%({})s`",
            capture.name
        )
    };
    Message::new(&capture.span, headline).help(help).warn(Warning::Mistake, literal, reports);
}

/// Whether a placeholder in `bytes` seems to name a variable. Other languages have `${name}`,
/// `{{name}}`, `\command{name}` and `{color:red}`, which do not count.
fn is_capture(bytes: &[u8], Placeholder { span, name, spec }: &Placeholder<'_>) -> bool {
    let before = bytes[..span.start].last();
    !before.is_some_and(|byte| byte.is_ascii_alphabetic() || b"$%#@\\{}".contains(byte))
        && name.starts_with(char::is_lowercase)
        && spec.chars().all(|char| char.is_ascii_digit() || "<^>+#.?boxXe".contains(char))
}

/// Where the argument of a `%s` is a list of untyped numbers, such as `[104, 105]`, gives them the
/// type `u8`, and warns that they are printed as text.
pub fn take_lists_as_bytes(args: &mut [Expr], directives: &[Parsed], reports: &mut Reports) {
    let takes_only_text = |one: &&Parsed| matches!(one.set, TypeSet::Texts | TypeSet::StrictTexts);
    let uses = directives.iter().filter(takes_only_text).flat_map(|one| one.entry.uses());
    for one in uses.filter(|one| one.kind == ArgKind::Text) {
        if let Some(arg) = args.get_mut(one.index)
            && let Some(typed) = with_byte_suffix(&opened(arg))
        {
            let message = "`%s` prints these numbers as the bytes of a text\nhelp: if they are meant as bytes, give the first the suffix `u8`; for the numbers, pass `format_args!(\"{:?}\", list)`";
            reports.warn(Warning::Mistake, Place::of(arg).start, message.into());
            *arg = typed;
        }
    }
}

/// `list` with `u8` after its first number, if `list` is `[..]`, `&[..]` or `vec![..]` and has only
/// untyped numbers.
fn with_byte_suffix(list: &[TokenTree]) -> Option<Expr> {
    let [lead @ .., TokenTree::Group(group)] = list else { return None };
    let is_list = lead.iter().all(|token| is_punct(Some(token), "&!") || is_word(token, "vec"))
        && !lead.last().is_some_and(|token| is_word(token, "vec"))
        && group.delimiter() == Delimiter::Bracket;
    let untyped = |token: &TokenTree| match token {
        TokenTree::Literal(token) => match Lit::new(token.clone()) {
            Lit::Int(int) if int.suffix().is_empty() => int.base10_parse::<u8>().ok(),
            _ => None,
        },
        _ => None,
    };
    let mut inside = Vec::from_iter(group.stream());
    let mut elements = inside.iter().take_while(|token| !is_punct(Some(token), ";"));
    if !is_list || !elements.all(|token| untyped(token).is_some() || is_punct(Some(token), ",")) {
        return None;
    }
    inside[0] = Token::u8_suffixed(untyped(inside.first()?)?).into();
    let mut typed = Group::new(Delimiter::Bracket, TokenStream::from_iter(inside));
    typed.set_span(group.span());
    Some([lead, &[typed.into()]].concat())
}
