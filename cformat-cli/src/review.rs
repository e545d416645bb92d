//! Finds the places where a command line that was written for printf(1) means something else to
//! cformat.

use std::collections::BTreeSet;

use cformat::{ArgKind, Dialect, Format, Piece, cformat};

use crate::argument::{Value, decimal_comma};
use crate::bad_word::BadWord;
use crate::constant::{self, is_numeric};
use crate::options::Request;

/// The result of checking each argument against the directives that take it.
#[derive(Default)]
pub struct Review {
    /// The warnings, one line each. They are printed only after the output has been written.
    pub warnings: Vec<String>,
    /// Whether a numeric directive takes a character constant.
    pub has_constants: bool,
}

impl Review {
    /// Checks the arguments. An error holds the index of the bad argument and what is wrong with
    /// it.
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
            let Some(word) = words.get(index) else { break };
            let value = &values[index];
            let warning = review.number(word, value, kind, request.forgiving);
            let warning = warning.map_err(|bad| (index, bad))?;
            review.warnings.extend(warning.map(|why| cformat!("argument %zu %s", index + 1, why)));
        }
        review.warnings.dedup();
        review.warnings.extend(left_over(uses.last().map_or(0, |one| one.0 + 1), words.len()));
        Ok(review)
    }

    /// Checks an argument of a numeric directive, and returns the warning for it, if any.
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
            // printf(1) also reads a float with a leading zero as decimal, so that needs no
            // warning.
            None if kind == ArgKind::Float => Ok(None),
            None => Ok(leading_zero(word.strip_prefix(b"n:").unwrap_or(text))),
        }
    }
}

/// The arguments that `piece` takes. A named directive takes the first argument, in which it looks
/// up a key.
fn arguments(piece: Piece<'_>) -> Vec<(usize, ArgKind)> {
    match piece {
        Piece::Directive(one) if one.name().is_some() => vec![(0, ArgKind::Data)],
        Piece::Directive(one) => one.arguments().collect(),
        _ => Vec::new(),
    }
}

/// The warning for an integer with a leading zero, which printf(1) reads as octal and cformat as
/// decimal.
fn leading_zero(text: &[u8]) -> Option<String> {
    let text = str::from_utf8(text).ok()?.trim();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let sign = &text[..text.len() - unsigned.len()];
    let digits = unsigned.strip_prefix('0')?.trim_start_matches('0');
    let why = "has a leading zero, but is read as decimal";
    match digits.as_bytes() {
        // 0 to 7 have the same value in octal and in decimal.
        [] | [b'0'..=b'7'] => None,
        all if !all.iter().all(u8::is_ascii_digit) => None,
        _ if digits.contains(['8', '9']) => Some(cformat!("%s; write %s%s", why, sign, digits)),
        _ => Some(cformat!("%s; for octal, write %s0o%s", why, sign, digits)),
    }
}

/// The warning for unused arguments, for which printf(1) would repeat the format.
fn left_over(taken: usize, given: usize) -> Option<String> {
    let which = match given.saturating_sub(taken) {
        0 => return None,
        1 => cformat!("argument %zu is", given),
        _ => cformat!("arguments %zu to %zu are", taken + 1, given),
    };
    Some(cformat!("%s left over; the format is used only once", which))
}
