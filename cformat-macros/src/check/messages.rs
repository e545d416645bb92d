//! The text of the errors and warnings about a literal.

use std::ops::Range;

use cformat_syntax::dialect::{LIST, Listing, libc};
use cformat_syntax::{
    Conversion, Entry, Flags, Grammar, MAX_FIELD, Malformed, Parsed, Parser, Reason, is_invisible,
};

use super::braces::placeholders;
use super::other_printfs;
use crate::read::literal::Literal;
use crate::report::{Reports, Warning, list};

/// The macros that a message is for. Its advice must name only what they can do.
#[derive(Clone, Copy)]
pub enum Audience {
    /// The macros of `cformat`, with the dialect of the call.
    Rust(&'static Listing),
    /// The macros of `cformat-ffi`, which have C's directives and no options.
    C,
}

impl Audience {
    /// The dialect in which the format is parsed.
    pub fn dialect(self) -> &'static Listing {
        if let Self::Rust(dialect) = self { dialect } else { &LIST[0] }
    }

    /// The grammar of the directives that advice may name.
    pub fn grammar(self) -> &'static Grammar {
        if let Self::Rust(dialect) = self { dialect.grammar } else { &libc::GRAMMAR }
    }
}

/// An error or a warning about a part of a literal.
pub struct Message {
    about: Range<usize>,
    headline: String,
    helps: Vec<String>,
}

impl Message {
    pub fn new(about: &Range<usize>, headline: String) -> Self {
        Self { about: about.clone(), headline, helps: Vec::new() }
    }

    /// A message whose headline is the directive and then `complaint`.
    pub fn about(literal: &Literal, directive: &Parsed, complaint: &str) -> Self {
        Self::new(
            &directive.span,
            format!("`{}` {complaint}", literal.text(directive.span.clone())),
        )
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.helps.push(format!("\nhelp: {}", help.into()));
        self
    }

    pub fn error(self, literal: &Literal, reports: &mut Reports) {
        let (span, quoted) = literal.locate(self.about);
        reports.error(span, self.headline + &quoted + &self.helps.concat());
    }

    /// An error only where the runtime lacks `std`.
    pub fn error_without_std(self, literal: &Literal, reports: &mut Reports) {
        let (span, quoted) = literal.locate(self.about);
        reports.error_without_std(span, self.headline + &quoted);
    }

    pub fn warn(self, kind: Warning, literal: &Literal, reports: &mut Reports) {
        let (span, quoted) = literal.locate(self.about);
        reports.warn(kind, span, self.headline + &quoted + &self.helps.concat());
    }
}

fn arguments(count: usize) -> String {
    match count {
        0 => "no argument".into(),
        1 => "1 argument".into(),
        _ => format!("{count} arguments"),
    }
}

const PERCENT: &str = "to print a percent sign, write `%%`";

/// Whether a `%` at `at` reads as a percent sign, as in "50% done".
fn reads_as_percent(literal: &Literal, at: usize) -> bool {
    literal.bytes.get(at + 1) == Some(&b' ')
        || literal.bytes[..at].last().is_some_and(u8::is_ascii_digit)
}

pub fn malformed(audience: Audience, literal: &Literal, malformed: &Malformed) -> Message {
    let dialect = audience.dialect();
    let is_c = matches!(audience, Audience::C);
    let Malformed { span, reason } = malformed;
    let written = literal.text(span.clone());
    let message = Message::new(span, format!("invalid directive `{written}`: {reason}"));
    let rest = &literal.bytes[span.start..];
    let is_valid = |parser: Parser<'_>| matches!({ parser }.next(), Some(Ok(_)));
    let parser = |dialect: &Listing| Parser::new(dialect.grammar, rest, MAX_FIELD).with_names();
    match reason {
        Reason::Mixed => return message.help("give every directive a name, or none"),
        Reason::Conversion('(') if is_c && is_valid(parser(dialect)) => {
            return message
                .help("C's functions have no named arguments; number them, as in `%1$s`");
        }
        Reason::Conversion('(') if is_valid(parser(dialect)) => {
            return message.help("a name needs a format that is a literal or `const`, or `like`");
        }
        _ => {}
    }
    let knows = |other: &&Listing| !is_c && is_valid(parser(other));
    let others: Vec<_> =
        LIST.iter().filter(knows).map(|other| format!("dialect = {}", other.name)).collect();
    if matches!(reason, Reason::Conversion(char) if is_invisible(*char)) {
        return message.help(format!("remove it; or, {PERCENT}"));
    }
    // After a digit, as in "50%,d", the `%` may just as well be meant as a percent sign.
    let follows_digit = literal.bytes[..span.start].last().is_some_and(u8::is_ascii_digit);
    let is_sign = follows_digit && !rest.get(1).is_some_and(u8::is_ascii_alphanumeric);
    if others.is_empty()
        && let Some(advice) =
            other_printfs::advice(audience.grammar(), is_c, &String::from_utf8_lossy(rest))
    {
        return if is_sign { message.help(PERCENT).help(advice) } else { message.help(advice) };
    }
    let lone = span.len() <= 2 && !rest.get(1).is_some_and(u8::is_ascii_alphanumeric);
    let is_percent = match reason {
        Reason::Unfinished | Reason::Conversion(_) if lone => true,
        _ => reads_as_percent(literal, span.start),
    };
    if is_percent && (others.is_empty() || rest.get(1) == Some(&b' ')) {
        return message.help(PERCENT);
    }
    let message = match reason {
        Reason::Unfinished => message.help("end it with a conversion, such as `s`"),
        Reason::Conversion(_) => {
            let letters: Vec<_> = audience.grammar().letters().map(String::from).collect();
            message.help(format!("the conversions of `{}` are {}", dialect.name, letters.join(" ")))
        }
        Reason::MisplacedFlag(_) => message.help(match dialect.grammar.flag_order() {
            Some(order) => {
                format!("flags come before the width, in the order {}", list(order, "then"))
            }
            None => "the order is `%`, flags, width, precision, length, conversion".into(),
        }),
        Reason::Length if is_c => {
            message.help("write one of the lengths `hh`, `h`, `l`, `ll`, `j`, `z` and `t`, or none")
        }
        Reason::Length if dialect.grammar.lengths().next().is_some() => message.help(format!(
            "leave it out, as the argument's type is known; the lengths of `{}` are {}",
            dialect.name,
            dialect.grammar.lengths().collect::<Vec<_>>().join(" "),
        )),
        Reason::OpenName => message.help("close it, as in `%(size)d`"),
        Reason::Star if rest.starts_with(b"%(") => message.help(
            "a `*` has no name, and so cannot stand beside one; number the arguments instead",
        ),
        Reason::ArgumentZero => message.help("the first argument is `1$`"),
        Reason::Number if others.is_empty() => {
            message.help("the number comes first, as in `%2$-5s`")
        }
        _ => message.help("remove it"),
    };
    if others.is_empty() {
        return message;
    }
    message.help(format!("the directive is valid with {}", list(others.iter(), "or")))
}

pub fn past_limit(literal: &Literal, directive: &Parsed) -> Message {
    let written = literal.text(directive.span.clone());
    Message::new(&directive.span, format!("the width or precision of `{written}` is too large"))
        .help(format!("the limit is {MAX_FIELD}"))
}

/// The error for a directive that only the macros of `cformat` have.
pub fn not_for_c(literal: &Literal, directive: &Parsed) -> Message {
    Message::about(literal, directive, "is not a directive of C's")
        .help("only the macros of `cformat` have it")
}

pub fn no_identifier(literal: &Literal, directive: &Parsed) -> Message {
    let written = literal.text(directive.span.clone());
    Message::new(&directive.span, format!("the name in `{written}` is not an identifier"))
        .help("write a plain name, and give any expression after the format, as in `name = a.b`")
}

pub fn needs_std(literal: &Literal, directive: &Parsed) -> Message {
    let written = literal.text(directive.span.clone());
    Message::new(
        &directive.span,
        format!("`{written}` prints the OS error, which needs the `std` feature"),
    )
}

/// The error for missing arguments. `lacking` pairs each directive with the index of an argument
/// that it lacks.
pub fn missing(
    literal: &Literal,
    all: &[Parsed],
    lacking: &[(&Parsed, usize)],
    given: usize,
) -> Message {
    let (first, index) = lacking[0];
    let mut spans: Vec<_> = lacking.iter().map(|(directive, _)| directive.span.clone()).collect();
    spans.dedup();
    let names = list(spans.iter().map(|span| literal.text(span.clone())), "and");
    let needed = lacking.iter().map(|&(_, index)| index + 1).max().unwrap_or(index + 1);
    let lacks = match spans.len() {
        1 if lacking.len() == 1 => format!("{names} lacks argument {}", index + 1),
        1 => format!("{names} lacks its arguments"),
        _ => format!("{names} lack their arguments"),
    };
    let headline =
        format!("{lacks}: the format takes {needed}, but the call has {}", arguments(given));
    let percent = all
        .iter()
        .find(|one| one.entry.value.is_some() && reads_as_percent(literal, one.span.start));
    let new_line = all.iter().find(|one| &literal.bytes[one.span.clone()] == b"%n");
    if let Some(one) = new_line {
        return Message::new(&one.span, headline).help(
            "`%n` stores the length so far in its argument; for Java's new line, write `\\n`",
        );
    }
    match percent {
        Some(one) => Message::new(&one.span, headline).help(format!(
            "`{}` is read as a directive; {PERCENT}",
            literal.text(one.span.clone())
        )),
        None if first.entry.uses().count() > 1 => Message::new(&first.span, headline)
            .help("each `*` takes an argument of its own, before the value"),
        None => Message::new(&first.span, headline).help("add what is missing after the format"),
    }
}

/// The error for the arguments in `range`, counted from 0, which no directive takes.
pub fn unused(
    audience: Audience,
    literal: &Literal,
    directives: &[Parsed],
    range: Range<usize>,
    given: usize,
) -> String {
    let headline = match range.len() {
        1 => format!("argument {} is never used", range.end),
        _ => format!("arguments {} to {} are never used", range.start + 1, range.end),
    };
    let (them, their) = if range.len() == 1 { ("it", "it") } else { ("them", "each") };
    let braces = placeholders(&literal.bytes).next().map(|one| literal.text(one.span));
    let help = if let Some(braces) = braces.as_ref().filter(|braces| braces.ends_with("?}")) {
        format!(
            "`{braces}` is the syntax of `format!`, and {}",
            other_printfs::debug(matches!(audience, Audience::C))
        )
    } else if let Some(braces) = braces {
        format!(
            "`{braces}` is the syntax of `format!`; write `%s` for text, `%d` for an integer or `%f` for a float"
        )
    } else if range.end < given {
        format!(
            "the numbered directives skip {them}; use `%{}$s`, or remove {them} and renumber",
            range.start + 1
        )
    } else {
        let taken = directives
            .iter()
            .flat_map(|one| one.entry.uses())
            .map(|one| one.index + 1)
            .max()
            .unwrap_or(0);
        format!(
            "the format takes {}; remove {them}, or add a directive such as `%s` for {their}",
            arguments(taken)
        )
    };
    format!("{headline}\nhelp: {help}")
}

pub const NO_NAMES: &str = "named arguments need a format that is a literal or `const`\nhelp: for a translation, write `like = \"...\"` with a literal before the format";
pub const NO_NUL: &str =
    "this literal does not end in a NUL, so C would read past it\nhelp: write it as `c\"...\"`";
pub const UNCHECKED: &str =
    "this format is read at run time, so the arguments are not checked against it";
pub const CONSTANT: &str = "write `const` before a constant of type `&str` to have it checked, or `&` before any format to leave it so";
pub const CONST_BLOCK: &str =
    "write `const` without the braces to have it checked, or `&` before it to leave it so";

/// A warning for each part of a directive that is legal but has no effect.
pub fn useless(dialect: &Listing, literal: &Literal, directive: &Parsed) -> Vec<Message> {
    let Parsed { entry: Entry { spec, .. }, span, ignored, repeated, .. } = directive;
    let has = |flags| spec.flags().has(flags);
    let mut found = Vec::new();
    let mut add = |part: &str, why: &str| {
        let written = literal.text(span.clone());
        found.push(
            Message::new(span, format!("{part} in `{written}` does nothing{why}"))
                .help("remove it"),
        );
    };
    let letter = char::from(directive.letter);
    let ignores = || format!(": `%{letter}` ignores it");
    for &flag in Flags::LETTERS {
        let bit = Flags::of(flag);
        let name = |which| match flag {
            b' ' => format!("the {which}space flag"),
            _ => format!("the {which}`{}` flag", char::from(flag)),
        };
        let is_whole = spec.conversion().is_integer() || spec.conversion() == Conversion::Pointer;
        // A `*` precision may be negative at run time, which counts as no precision.
        let has_digits =
            is_whole && has(Flags::PRECISION) && directive.entry.precision_from.is_none();
        match flag {
            _ if !directive.written.has(bit) => {}
            _ if ignored.has(bit) => add(&name(""), &ignores()),
            b'+' | b' ' | b'0' | b'\'' if letter == 'm' && !has(Flags::ALT) => {
                add(&name(""), &ignores())
            }
            b' ' if has(Flags::PLUS) => add(&name(""), " beside `+`"),
            b'0' if has(Flags::LEFT) => add(&name(""), " beside `-`"),
            b'0' if has_digits && !dialect.grammar.zero_beside_precision => {
                add(&name(""), " beside the precision of an integer")
            }
            _ if repeated.has(bit) => add(&name("repeated "), ""),
            _ => {}
        }
    }
    for (bit, name) in [
        (Flags::WIDTH, "the width"),
        (Flags::PRECISION, "the precision"),
        (Flags::LENGTH, "the length"),
    ] {
        if ignored.has(bit) {
            add(name, &ignores());
        }
    }
    found
}
