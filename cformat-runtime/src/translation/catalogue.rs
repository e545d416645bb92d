//! Checks an entry of a catalogue. Unlike the check in a macro, this one does not see the
//! arguments' values, and returns an error that says what is wrong.

use alloc::vec::Vec;

use cformat_syntax::{ArgKind, Parsed, Use};

use super::fit;
use crate::engine::Call;
use crate::error::Error;
use crate::fault::Mismatch;

/// Checks that `call` can stand in for `original`. If `needs_all`, also checks that it leaves no
/// argument out.
#[inline]
pub(crate) fn check(call: &Call<'_>, original: &Call<'_>, needs_all: bool) -> Result<(), Error> {
    let directives = || original.parser().flatten();
    let names = sorted(directives().filter_map(|one| {
        Some((original.name(&one.entry, &one.span)?, Use::index_of(one.entry.value?)))
    }));
    let index_of = |name: &str| {
        let first = names.get(names.partition_point(|one| one.0 < name))?;
        (first.0 == name).then_some(first.1)
    };
    let usages = |call: &Call<'_>, parsed: &Parsed| {
        fit::usages(&fit::numbered(call, parsed, index_of), call.config)
    };
    let all = sorted(directives().flat_map(|one| usages(original, &one)));
    let known = |index: usize| {
        let from = &all[all.partition_point(|one| one.index < index)..];
        from.iter().copied().take_while(move |one| one.index == index)
    };
    for parsed in call.parser() {
        let parsed = call.check(parsed)?;
        if let Err(error) = fit::check(usages(call, &parsed), known) {
            fit::check_spelling(call, original)?;
            return Err(error.at(call.format, parsed.span));
        }
    }
    let used =
        sorted(call.parser().flatten().flat_map(|one| usages(call, &one)).map(|one| one.index));
    let lost = all.iter().map(|one| one.index).find(|index| used.binary_search(index).is_err());
    fit::check_text(call, original, lost, &|name| index_of(name).is_some())?;
    let takes_it = |one: &Parsed| usages(original, one).any(|one| Some(one.index) == lost);
    let Some((index, taker)) = lost.filter(|_| needs_all).zip(directives().find(takes_it)) else {
        return Ok(());
    };
    // The excerpt of the original's directive gives the message the argument's name. The span is
    // cleared, as it does not point into the translation.
    let mut error =
        fit::mismatch(Mismatch::Unused, index, ArgKind::Data).at(original.format, taker.span);
    error.span = 0..0;
    Err(error)
}

/// Collects `items`, sorted and without duplicates.
pub(crate) fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}
