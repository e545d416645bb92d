//! Whether a translation can stand in for its original.
//!
//! All here and in `typo` is `#[inline]`, so that only a crate that has translations compiles it.

use core::num::NonZeroU32;
use core::ops::Range;

use cformat_syntax::{ArgKind, Conversion, Entry, Flags, Length, Parsed, Use};

use super::batch::{Batch, Step};
use super::call::{Call, Config};
use super::typo;
use crate::error::{Cause, Mismatch};

/// An integer that the original prints whole is taken to have at most this many bits.
const USUAL_BITS: u32 = 64;

/// One use of an argument, with how much of its value that keeps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Taken {
    pub(super) index: usize,
    is_named: bool,
    kind: ArgKind,
    /// `None` if it keeps all.
    bits: Option<u32>,
}

/// The directive, with a name replaced by the one index that `index_of` has for it.
#[inline]
pub(super) fn numbered(
    call: &Call<'_>,
    parsed: &Parsed,
    index_of: impl FnOnce(&str) -> Option<usize>,
) -> Entry {
    let Some(name) = call.name(&parsed.entry, &parsed.span) else { return parsed.entry };
    let index = index_of(name).and_then(|index| index.try_into().ok()).unwrap_or(u32::MAX);
    Entry { value: Some(NonZeroU32::MIN.saturating_add(index)), ..parsed.entry }
}

/// The same for a macro.
#[inline]
fn entry(call: &Call<'_>, parsed: &Parsed) -> Entry {
    numbered(call, parsed, |name| call.index_of(name))
}

/// What a directive takes: for its width, its precision and its value.
#[inline]
pub(super) fn taken(
    entry: &Entry,
    Config { rules, settings }: &Config,
) -> impl Iterator<Item = Taken> + Clone + use<> {
    let spec = entry.spec;
    let named = settings.sizes.bits(spec.length());
    let bits = match spec.conversion() {
        conversion if conversion.is_integer() => named.or(rules.integer_bits),
        Conversion::Count => named,
        Conversion::Char if spec.length() == Length::None => Some(u8::BITS),
        _ => None,
    };
    let stars =
        usize::from(entry.width_from.is_some()) + usize::from(entry.precision_from.is_some());
    (entry.uses().enumerate()).map(move |(at, Use { index, kind })| Taken {
        index,
        is_named: spec.has(Flags::NAMED),
        kind,
        bits: bits.filter(|_| at == stars),
    })
}

/// Checks what one directive of a translation takes. `known` gives the original's uses of an argument.
pub(super) fn check<I: Iterator<Item = Taken> + Clone>(
    mut taken: impl Iterator<Item = Taken>,
    known: impl Fn(usize) -> I,
) -> Result<(), Cause> {
    taken.try_for_each(|Taken { index, is_named, kind, bits }| {
        let mut known = known(index).filter(|other| other.is_named == is_named);
        let alike = known.clone().filter(|other| other.kind == kind);
        // Where the original takes an argument in several ways, each of them is allowed.
        let why = match (alike.map(|other| other.bits.unwrap_or(USUAL_BITS)).min(), bits) {
            (Some(needed), Some(bits)) if bits < needed => Mismatch::Cuts(bits),
            (Some(_), _) => return Ok(()),
            (None, _) if kind == ArgKind::Counter => Mismatch::AddsCounter,
            (None, _) => {
                known.next().map_or(Mismatch::Absent, |other| Mismatch::Kind(kind, other.kind))
            }
        };
        Err(Cause::Mismatch(why, index.saturating_add(1)))
    })
}

/// Checks a translation as a whole, once each of its directives fits. `lost` is the index of the first
/// argument that it leaves out.
#[inline]
pub(super) fn check_text(
    call: &Call<'_>,
    original: &Call<'_>,
    lost: Option<usize>,
) -> Result<(), (Cause, Range<usize>)> {
    let text = call.format.as_bytes();
    // A catalogue cannot hold an empty translation, so a blank stands for a word that a language lacks.
    let is_empty = if lost.is_some() { text.trim_ascii() } else { text }.is_empty();
    let (why, span) = if is_empty && original.format.len() > 0 {
        (Mismatch::Empty, 0..0)
    } else if let Some(span) = typo::prose(call, original) {
        (Mismatch::Prose, span)
    } else if let Some(span) = lost.and_then(|_| typo::remnant(call, original)) {
        (Mismatch::Mangled, span)
    } else {
        return Ok(());
    };
    Err((Cause::Mismatch(why, lost.map_or(0, |index| index.saturating_add(1))), span))
}

/// Whether a translation fits at a glance: it takes every argument with the signature that the original has
/// for it, and nothing in it is odd.
#[inline(always)]
pub(super) fn is_plain(call: &Call<'_>, batch: &Batch, signatures: &[u8]) -> bool {
    let (signatures, format, mut used) = (signatures.as_chunks().0, call.format.as_bytes(), 0u32);
    let each_fits = batch.steps().iter().all(|Step { entry, span }| {
        let is_known = entry.value.map(Use::index_of).is_none_or(|index| {
            used |= 1 << index.min(31);
            signatures.get(index) == Some(&entry.spec.signature())
        });
        is_known
            && !entry.spec.has(Flags::PAST_LIMIT)
            && !typo::may_be_prose(format, batch.written, span.end)
    });
    each_fits && used.trailing_ones() as usize == call.args.len() && !format.is_empty()
}

/// Both checks for a macro, which allocates nothing and has the values at hand.
#[inline]
pub(super) fn fits(call: &Call<'_>, original: &Call<'_>) -> bool {
    let taken = |entry: &Entry| taken(entry, call.config);
    let known = |index: usize| {
        let uses =
            original.parser().flatten().flat_map(move |parsed| taken(&entry(original, &parsed)));
        uses.filter(move |one| one.index == index)
    };
    let int = |index: usize| call.args.get(index)?.0.facet(false).int();
    // Most translations take the arguments in order and have nothing odd, and need no second look.
    let (mut in_order, mut is_odd) = (0, call.format.len() == 0);
    let each_fits = call.parser().all(|parsed| {
        let Ok(parsed) = parsed else { return false };
        let entry = entry(call, &parsed);
        in_order += usize::from(entry.value.map(Use::index_of) == Some(in_order));
        is_odd |= typo::may_be_prose(call.format.as_bytes(), parsed.written, parsed.span.end);
        // What the formats alone do not tell: whether each `*` is within the limit, and whether a length
        // keeps a value that the original prints whole, be it a large `u64` or an `i128`.
        let star = |number| Some(int(Use::index_of(number))?.get());
        let precision = entry.precision_from.and_then(star).filter(|count| !count.negative);
        let mut stars = entry.width_from.and_then(star).into_iter().chain(precision);
        let keeps = |Taken { index, kind, bits, .. }| match (bits, kind) {
            (Some(bits), ArgKind::Integer) => int(index).is_none_or(|int| {
                let signed = entry.spec.conversion() == Conversion::Signed || int.get().negative;
                int.cast(bits, signed) == int.get() || known(index).any(|one| one.bits.is_some())
            }),
            _ => true,
        };
        !entry.spec.has(Flags::PAST_LIMIT)
            && check(taken(&entry), known).is_ok()
            && stars.all(|count| count.magnitude <= call.config.settings.max_field.into())
            && taken(&entry).all(keeps)
    });
    each_fits && (!is_odd && in_order >= call.args.len() || text_fits(call, original, is_odd))
}

#[inline]
fn text_fits(call: &Call<'_>, original: &Call<'_>, is_odd: bool) -> bool {
    let lost = indices(original).filter(|&index| indices(call).all(|used| used != index)).min();
    !is_odd && lost.is_none() || check_text(call, original, lost).is_ok()
}

/// The index of each use of an argument.
#[inline]
fn indices(call: &Call<'_>) -> impl Iterator<Item = usize> {
    call.parser().flatten().flat_map(|parsed| entry(call, &parsed).uses()).map(|used| used.index)
}
