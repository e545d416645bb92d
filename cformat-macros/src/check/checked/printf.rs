//! Reads the directives of the dialect `c`. Some C library will read the arguments, so this
//! refuses each directive that any of them would read as another type than the one that we pass.

use cformat_syntax::{Conversion, Flags, Length, Parsed};

use super::directive::{Directive, Pri, Read, complain};
use crate::c_dialects::table::{CInteger, Kind, Target};
use crate::check::c_directives::{CType, depends_on_target, extent, is_pri, parse_for_c};
use crate::read::checked_options::Declarations;
use crate::read::literal::Literal;
use crate::report::Reports;

/// The complaint and the advice for a format that numbers only some of its arguments.
pub const MIXED: (&str, &str) = (
    "mixes arguments with and without numbers, which C leaves undefined",
    "number every argument that the format takes, also for a `*`, and nothing else",
);

/// What hides a byte from the parser. It belongs to no directive.
const HIDDEN: u8 = b'_';

pub fn directives(
    literal: &Literal,
    declarations: &Declarations,
    reports: &mut Reports,
) -> Vec<Directive> {
    let mut bytes = literal.bytes.clone();
    let mut directives = Vec::new();
    let mut at = 0;
    while at < bytes.len() {
        if let Some(declaration) = declarations.at_start_of(&bytes[at..]) {
            let directive = Directive::declared(at, declaration);
            bytes[directive.span.clone()].fill(HIDDEN);
            directives.push(directive);
        }
        at += if bytes[at..].starts_with(b"%%") { 2 } else { 1 };
    }
    for parsed in parse_for_c(literal, &bytes, reports) {
        if let Some((complaint, help)) = unportable(literal, &parsed)
            && !reports.has_errors()
        {
            complain(literal, &parsed.span, complaint).help(help).error(literal, reports);
        }
        directives.push(convert(literal, &parsed));
    }
    directives.sort_by_key(|directive| directive.span.start);
    directives
}

/// The directive that starts at `start`, if the dialect `c` takes it.
pub fn directive_at(literal: &Literal, start: usize) -> Option<Directive> {
    let mut bytes = literal.bytes.clone();
    bytes[..start].fill(HIDDEN);
    let first = parse_for_c(literal, &bytes, &mut Reports::default()).into_iter().next()?;
    // What follows may be wrong in C, so only a second reading tells whether this directive is.
    let mut reports = Reports::default();
    parse_for_c(literal, &bytes[..first.span.end], &mut reports);
    (!reports.has_errors() && unportable(literal, &first).is_none())
        .then(|| convert(literal, &first))
}

fn convert(literal: &Literal, parsed: &Parsed) -> Directive {
    let text = &literal.bytes[parsed.span.clone()];
    let name = text.iter().position(|&byte| byte == b'<');
    let pri = name.and_then(|at| Pri::read(&literal.bytes, parsed.span.start + at));
    let value = pri.as_ref().and_then(Pri::kind).unwrap_or_else(|| kind(parsed));
    let entry = parsed.entry;
    let stars = entry.width_from.iter().chain(&entry.precision_from).count();
    let reads = entry.uses().enumerate().map(|(place, one)| Read {
        kind: if place < stars { Kind::Star } else { value },
        index: text.contains(&b'$').then_some(one.index),
    });
    Directive { span: parsed.span.clone(), reads: reads.collect(), extent: extent(parsed), pri }
}

fn kind(parsed: &Parsed) -> Kind {
    let spec = parsed.entry.spec;
    match CType::of(parsed) {
        _ if spec.conversion() == Conversion::Char => {
            let is_wide = spec.length() != Length::None || spec.has(Flags::UPPER);
            if is_wide { Kind::CodePoint } else { Kind::Byte }
        }
        CType::Integer(CInteger::CLong) => Kind::Long,
        CType::Integer(CInteger::CLongLong) => Kind::LongLong,
        CType::Integer(CInteger::CSize) => Kind::Size,
        CType::Integer(_) => Kind::Int,
        CType::Double => Kind::Double,
        CType::String => Kind::String,
        CType::WideString => Kind::WideString,
        CType::Pointer => Kind::Pointer,
        CType::Counter(integer) => Kind::Store(Target::Count(integer)),
    }
}

/// The complaint and the advice for a directive whose argument Rust cannot pass, or that C
/// libraries read differently.
fn unportable(literal: &Literal, directive: &Parsed) -> Option<(&'static str, &'static str)> {
    const DIFFERS: &str = "means different things in different C libraries";
    let spec = directive.entry.spec;
    let text = literal.text(directive.span.clone());
    let is_long_long = matches!(spec.length(), Length::LongLong | Length::LongDouble);
    Some(match spec.conversion() {
        conversion if conversion.is_float() && is_long_long => (
            "reads a `long double`, which Rust cannot pass",
            "remove the length, and pass an `f64`",
        ),
        _ if depends_on_target(literal, directive) => {
            (DIFFERS, "write the directive of standard C, such as `%d`, `%lld`, `%s` or `%ls`")
        }
        _ if text.contains('w') => (
            "has a length that glibc knows only from version 2.38, and most C libraries not at all",
            "write `hh`, `h` or `ll` for 8, 16 or 64 bits, and no length for 32",
        ),
        Conversion::Text | Conversion::Char if is_long_long => {
            (DIFFERS, "write `l` for wide characters")
        }
        _ if directive.ignored.has(Flags::LENGTH) => (DIFFERS, "remove its length"),
        _ if text.contains(['L', 'q', 'Z']) && !is_pri(literal, directive) => {
            (DIFFERS, "write `ll` for a `long long`, or `z` for a `size_t`")
        }
        Conversion::Percent if text != "%%" => (DIFFERS, "write `%%`"),
        _ if ![0, directive.entry.uses().count()].contains(&text.matches('$').count()) => MIXED,
        _ => return None,
    })
}
