//! `--dump`: a table that explains each piece of a format.

use cformat::{ArgKind, Dialect, Directive, Format, Piece, cformat, columns};
use unicode_width::UnicodeWidthStr;

use crate::escape::Unescaped;
use crate::visible::visible;

/// The maximum width of a column. A wider cell pushes only the rest of its own row to the right.
const MAX_COLUMN: usize = 48;

/// Builds the table. `words` are the arguments as typed, and may be empty.
pub fn table(parsed: &Format, format: &Unescaped<'_>, dialect: Dialect, words: &[&[u8]]) -> String {
    let mut rows = vec![["piece", "argument", "meaning"].map(String::from)];
    let mut done = 0;
    for piece in parsed.pieces() {
        let mut written = |text: &str| {
            done += text.len();
            visible(&format.source[format.origin(done - text.len()..done)])
        };
        match piece {
            Piece::Text(text) => {
                rows.push([cformat!("\"%s\"", written(text)), String::new(), "text".into()]);
            }
            Piece::Directive(directive) => {
                let key =
                    directive.name().map(|name| cformat!("key \"%s\"", visible(name.as_bytes())));
                let taken: Vec<_> = directive
                    .arguments()
                    .map(|(index, kind)| argument(index, kind, words))
                    .chain(key)
                    .collect();
                rows.push([
                    written(directive.as_str()),
                    taken.join(", "),
                    meaning(directive, dialect),
                ]);
            }
            _ => {}
        }
    }
    let width = |column: usize| {
        let widths = rows.iter().map(|row| row[column].width());
        widths.filter(|&width| width <= MAX_COLUMN).max().unwrap_or(0)
    };
    let first = width(0);
    let second = width(1);
    (rows.iter())
        .map(|[piece, taken, meaning]| {
            cformat!("%-*s  %-*s  %s\n", first, columns(piece), second, columns(taken), meaning)
        })
        .collect()
}

fn argument(index: usize, kind: ArgKind, words: &[&[u8]]) -> String {
    let kind = match kind {
        ArgKind::Integer => "integer",
        ArgKind::Float => "float",
        ArgKind::Text => "text",
        ArgKind::Char => "character",
        ArgKind::Bool => "truth value",
        ArgKind::Pointer => "address",
        ArgKind::Counter => "counter",
        ArgKind::Error => "error",
        _ => "any value",
    };
    let given = match words.get(index) {
        Some(word) => cformat!(" = \"%s\"", visible(word)),
        None if words.is_empty() => String::new(),
        None => " is missing".into(),
    };
    cformat!("%zu (%s)%s", index + 1, kind, given)
}

fn meaning(directive: Directive<'_>, dialect: Dialect) -> String {
    let letter = directive.conversion();
    let mut parts = vec![conversion(letter, dialect).to_owned()];
    if "XFEGAY".contains(letter) {
        parts.push("in capitals".into());
    }
    let flags = [
        ('-', "left-aligned"),
        ('+', "always a sign"),
        (' ', "a space for a plus"),
        ('#', "alternative form"),
        ('0', "padded with zeros"),
        ('\'', "digits grouped"),
        ('I', "the locale's digits"),
    ];
    let flags = flags.into_iter().filter(|&(flag, _)| directive.has_flag(flag));
    parts.extend(flags.map(|(_, meaning)| meaning.to_owned()));

    // `arguments` yields the argument of a `*` width first, and then that of a `*` precision.
    let (before, after) = directive.as_str().split_once('.').unwrap_or((directive.as_str(), ""));
    let mut taken = directive.arguments();
    let counts =
        [("width", before, directive.width()), ("precision", after, directive.precision())];
    for (name, written, number) in counts {
        parts.extend(match written.contains('*').then(|| taken.next()).flatten() {
            Some((index, _)) => Some(cformat!("%s from argument %zu", name, index + 1)),
            None => number.map(|number| cformat!("%s %zu", name, number)),
        });
    }
    parts.extend(directive.length().map(|length| cformat!("length %s", length)));
    parts.join(", ")
}

fn conversion(letter: char, dialect: Dialect) -> &'static str {
    match letter {
        'u' if dialect == Dialect::Python => "decimal",
        'r' => "as Python's repr()",
        'a' if dialect == Dialect::Python => "as Python's ascii()",
        'd' | 'i' => "decimal",
        'u' => "unsigned decimal",
        'o' => "octal",
        'x' | 'X' => "hexadecimal",
        'b' | 'B' => "binary",
        'D' => "decimal, as a long",
        'U' => "unsigned decimal, as a long",
        'O' => "octal, as a long",
        'f' | 'F' => "fixed point",
        'e' | 'E' => "with an exponent",
        'g' | 'G' => "fixed point or with an exponent, by its size",
        'a' | 'A' => "hexadecimal float",
        's' | 'S' => "string",
        'c' => "character",
        'C' => "wide character",
        'p' => "address",
        'n' => "stores the length so far",
        'm' if dialect == Dialect::Printj => "an error's message",
        'm' => "the last error of the system",
        'y' | 'Y' => "true or false",
        'J' => "JSON",
        'q' => "source notation",
        'Q' => "source notation, without its quotes or brackets",
        'T' => "the name of the type",
        'V' => "as JavaScript's String()",
        '%' => "a percent sign",
        _ => "a conversion of this dialect",
    }
}
