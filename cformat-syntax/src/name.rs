//! The two kinds of name in a directive: `%(size)d`, and gettext's `%<PRIu64>`.

use crate::malformed::Reason;
use crate::scan::{position, rest};
use crate::spec::Length;

/// The name in the parentheses at the start of `text`. As in Python, it may contain balanced
/// parentheses.
pub(crate) const fn in_parentheses(text: &[u8]) -> Option<&[u8]> {
    let mut depth = 1usize;
    let mut at = 1;
    while at < text.len() {
        match text[at] {
            b'(' => depth += 1,
            b')' if depth == 1 => return Some(rest(text.split_at(at).0, 1)),
            b')' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    None
}

/// The name of a well-formed directive, if it has one.
pub const fn name_of(directive: &[u8]) -> Option<&str> {
    let [b'%', b'(', ..] = directive else { return None };
    let Some(name) = in_parentheses(rest(directive, 1)) else { return None };
    if let Ok(name) = core::str::from_utf8(name) { Some(name) } else { None }
}

/// Reads the `(name)` at the start of `text`, and says how many bytes that takes.
#[cold]
pub(crate) const fn skip_name(text: &[u8]) -> (usize, Result<(), Reason>) {
    match in_parentheses(text) {
        None => (text.len(), Err(Reason::OpenName)),
        Some(name) if core::str::from_utf8(name).is_err() => (name.len() + 2, Err(Reason::Name)),
        Some(name) => (name.len() + 2, Ok(())),
    }
}

/// What stands before the conversion in `<PRIu64>`.
pub(crate) const PRI: &[u8] = b"<PRI";

/// The sizes of `<inttypes.h>`. As in glibc, a type that C promotes to `int` needs no length.
const PRI_SIZES: &[(&str, Length)] = &[
    ("64>", Length::Bits64),
    ("32>", Length::None),
    ("16>", Length::None),
    ("8>", Length::None),
    ("MAX>", Length::Bits64),
    ("PTR>", Length::Size),
    ("LEAST64>", Length::Bits64),
    ("LEAST32>", Length::None),
    ("LEAST16>", Length::None),
    ("LEAST8>", Length::None),
    ("FAST64>", Length::Bits64),
    ("FAST32>", Length::Long),
    ("FAST16>", Length::Long),
    ("FAST8>", Length::None),
];

/// If `text` starts with a name like `<PRIu64>`, returns the length modifier that it stands for,
/// and the number of bytes after its conversion letter.
#[cold]
pub(crate) const fn pri(text: &[u8]) -> Option<(Length, u8)> {
    let [letter, size @ ..] = rest(text, PRI.len()) else { return None };
    if !starts_with(text, PRI) || position(b"diouxXbB", *letter).is_none() {
        return None;
    }
    let mut sizes = PRI_SIZES;
    while let [(spelling, length), others @ ..] = sizes {
        if starts_with(size, spelling.as_bytes()) {
            return Some((*length, spelling.len() as u8));
        }
        sizes = others;
    }
    None
}

const fn starts_with(text: &[u8], start: &[u8]) -> bool {
    match (text, start) {
        (_, []) => true,
        ([first, text @ ..], [wanted, start @ ..]) => *first == *wanted && starts_with(text, start),
        _ => false,
    }
}
