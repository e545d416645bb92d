//! Prints the call of a macro that has `like`.

use cformat_syntax::{Flags, Parsed, Use};

use super::{fit, slips};
use crate::engine::batch::Batch;
use crate::engine::directives::parsing;
use crate::engine::measure::{could_be_too_long, is_too_long};
use crate::engine::search::find_percent;
use crate::engine::{Call, forgiving};
use crate::sink::{Chunk, Out};
use crate::value::{Arg, Value};

/// A batch of directives cannot pass the limit of the output with a format and texts of this
/// length.
const SHORT: usize = if usize::BITS < 32 { 0 } else { 30_000 };

/// Prints the translation in `call`, or `original` if the translation does not fit.
///
/// Nearly every translation takes each argument just as its original does. Such a translation is
/// parsed once, and the original not at all.
#[inline]
pub(crate) fn print(out: &mut Out, call: &Call<'_>, original: Chunk<'_>, signatures: &[u8]) {
    let format = call.format.as_bytes();
    let first = find_percent(format, 0);
    let mut batch = Batch::new();
    if first.is_none() && call.args.is_empty() && (1..=SHORT).contains(&format.len()) {
        // A third of real formats have no directive.
        out.chunk(call.format);
    } else if !crate::SMALL && is_plain(call, first, signatures, &mut batch) {
        forgiving::print_steps(out, call, batch.steps());
    } else {
        print_either(out, &call.clone(), original);
    }
}

/// The quick check: whether the translation takes every argument with the same signature as the
/// original, and has no suspect directive. If so, `batch` holds its directives.
#[inline]
fn is_plain(call: &Call<'_>, first: Option<usize>, signatures: &[u8], batch: &mut Batch) -> bool {
    let signatures = signatures.as_chunks().0;
    let format = call.format.as_bytes();
    let mut used = 0u32;
    for found in parsing(call.parser(), first) {
        let Ok(parsed @ Parsed { entry, .. }) = found else { return false };
        let is_known = entry.value.map(Use::index_of).is_none_or(|index| {
            used |= 1 << index.min(31);
            signatures.get(index) == Some(&entry.spec.signature())
        });
        let is_odd = entry.spec.has(Flags::PAST_LIMIT.with(Flags::STARS).with(Flags::NAMED))
            || slips::is_suspect(call, &parsed);
        if !is_known || is_odd || !batch.push(parsed.into()) {
            return false;
        }
    }
    used.trailing_ones() as usize == call.args.len()
        && !format.is_empty()
        && !call.config.rules.grammar.spreads_list
        && (format.len() <= SHORT && call.args.iter().all(is_short)
            || !could_be_too_long(format, call.args))
}

#[inline]
fn is_short(arg: &Arg<'_>) -> bool {
    match arg.0 {
        Value::Str(text) => text.len() <= SHORT,
        value => matches!(value, Value::Int(_)),
    }
}

#[cold]
#[inline]
fn print_either(out: &mut Out, call: &Call<'_>, original: Chunk<'_>) {
    Call { original: Some(original.as_bytes()), ..call.clone() }.spread(|call, _| {
        let original = &Call { format: original, ..call.clone() };
        if fit::fits(call, original) && !is_too_long(call, out.is_text()) {
            forgiving::print_rest(out, call, None, Some(0));
        } else {
            forgiving::print_within_limit(out, original);
        }
    });
}
