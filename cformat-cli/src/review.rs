//! Where a command line that is written for printf(1) means something else here.

use std::collections::BTreeSet;

use cformat::{ArgKind, Dialect, Format, Piece, cformat};

use crate::argument::{Value, decimal_comma};
use crate::bad_word::BadWord;
use crate::constant::{self, is_numeric};
use crate::options::Request;

/// What comes of setting the arguments beside the directives that take them.
#[derive(Default)]
pub struct Review {
    /// One line each. They are said only if the output is printed.
    pub warnings: Vec<String>,
    /// Whether a numeric directive takes a character constant.
    pub has_constants: bool,
}

impl Review {
    /// An error is the index of an argument, and what is wrong with its word.
    pub fn new(
        request: &Request,
        format: &Format,
        words: &[&[u8]],
        values: &[Value<'_>],
    ) -> Result<Self, (usize, BadWord)> {
        let uses: BTreeSet<_> = format.pieces().flat_map(arguments).collect();
        let mut review = Self::default();
        // The other dialects read numbers as their own languages do.
        let numeric = uses.iter().filter(|one| is_numeric(one.1) && request.dialect == Dialect::C);
        for &(index, kind) in numeric {
            let (Some(word), Some(value)) = (words.get(index), values.get(index)) else { break };
            let warning = review.number(word, value, kind, request.forgiving);
            let warning = warning.map_err(|bad| (index, bad))?;
            review.warnings.extend(warning.map(|why| cformat!("argument %zu %s", index + 1, why)));
        }
        review.warnings.dedup();
        review.warnings.extend(left_over(uses.last().map_or(0, |one| one.0 + 1), words.len()));
        Ok(review)
    }

    /// What there is to say of a word that a numeric directive takes.
    fn number(
        &mut self,
        word: &[u8],
        value: &Value<'_>,
        kind: ArgKind,
        forgiving: bool,
    ) -> Result<Option<String>, BadWord> {
        let text = value.word().unwrap_or_default();
        if let Some((_, rest)) = constant::read(text) {
            if forgiving {
                return Ok(Some("is no number, as --forgiving reads no character constant".into()));
            }
            self.has_constants = true;
            let why = "is a character constant, so all after its first character is ignored";
            return Ok((!rest.is_empty()).then(|| why.into()));
        }
        match str::from_utf8(text).ok().and_then(decimal_comma) {
            Some(bad) if forgiving => Ok(Some(cformat!("is no number: %s", bad.why))),
            Some(bad) => Err(bad.after(word.len() - text.len())),
            // printf(1) too reads a float as decimal.
            None if kind == ArgKind::Float => Ok(None),
            None => Ok(leading_zero(word.strip_prefix(b"n:").unwrap_or(text))),
        }
    }
}

/// A name takes a key of the first argument.
fn arguments(piece: Piece<'_>) -> Vec<(usize, ArgKind)> {
    match piece {
        Piece::Directive(one) if one.name().is_some() => vec![(0, ArgKind::Data)],
        Piece::Directive(one) => one.arguments().collect(),
        _ => Vec::new(),
    }
}

/// printf(1) reads an integer with a leading zero as octal.
fn leading_zero(text: &[u8]) -> Option<String> {
    let text = str::from_utf8(text).ok()?.trim();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let sign = &text[..text.len() - unsigned.len()];
    let digits = unsigned.strip_prefix('0')?.trim_start_matches('0');
    let why = "has a leading zero, but is read as decimal";
    match digits.as_bytes() {
        // These are the same in both bases.
        [] | [b'0'..=b'7'] => None,
        all if !all.iter().all(u8::is_ascii_digit) => None,
        _ if digits.contains(['8', '9']) => Some(cformat!("%s; write %s%s", why, sign, digits)),
        _ => Some(cformat!("%s; for octal, write %s0o%s", why, sign, digits)),
    }
}

/// printf(1) starts the format again for the arguments that are left.
fn left_over(taken: usize, given: usize) -> Option<String> {
    let which = match given.saturating_sub(taken) {
        0 => return None,
        1 => cformat!("argument %zu is", given),
        _ => cformat!("arguments %zu to %zu are", taken + 1, given),
    };
    Some(cformat!("%s left over; the format is used only once", which))
}
