//! Whether a translation can stand in for its original.

use core::num::NonZeroU32;

use cformat_syntax::{ArgKind, Conversion, Entry, Flags, Length, Parsed, Use};

use super::slips;
use crate::engine::{Call, Config};
use crate::error::Error;
use crate::fault::{Fault, Mismatch};

/// If the original prints an integer without truncating it, as in `%d`, the integer is taken to be
/// 64 bits wide.
const USUAL_BITS: u32 = 64;

/// One use of an argument by a directive.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Usage {
    pub(super) index: usize,
    is_named: bool,
    kind: ArgKind,
    /// How many bits of the value the directive keeps. `None` if it keeps all.
    bits: Option<u32>,
    /// Whether the directive is `%.0s`, which prints nothing of its value.
    is_skip: bool,
    /// Whether the directive is one of a group, such as Python's `%s`, `%r` and `%a`, whose members
    /// may replace each other.
    is_interchangeable: bool,
}

/// A copy of `parsed` in which a named argument has the index that `index_of` gives for its name.
#[inline]
pub(super) fn numbered(
    call: &Call<'_>,
    parsed: &Parsed,
    index_of: impl FnOnce(&str) -> Option<usize>,
) -> Parsed {
    let Some(name) = call.name(&parsed.entry, &parsed.span) else { return parsed.clone() };
    let index = index_of(name).and_then(|index| index.try_into().ok()).unwrap_or(u32::MAX);
    let entry = Entry { value: Some(NonZeroU32::MIN.saturating_add(index)), ..parsed.entry };
    Parsed { entry, ..parsed.clone() }
}

/// Like [`numbered`], with the index at which a macro has put the named argument.
#[inline]
fn placed(call: &Call<'_>, parsed: &Parsed) -> Parsed {
    numbered(call, parsed, |name| call.index_of(name))
}

/// The arguments that a directive uses, in order: for its width, for its precision and for its
/// value.
#[inline]
pub(super) fn usages(
    &Parsed { entry, set, .. }: &Parsed,
    Config { rules, settings }: &Config,
) -> impl Iterator<Item = Usage> + Clone + use<> {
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
    // `%.0s` can skip an argument of any kind only if the dialect's `%s` takes every value, as it
    // does if it takes lists and maps. Any other `%s` takes only text.
    let is_skip =
        spec.precision() == Some(0) && entry.precision_from.is_none() && rules.text.walks_trees;
    (entry.uses().enumerate()).map(move |(at, Use { index, kind })| Usage {
        index,
        is_named: spec.has(Flags::NAMED),
        kind,
        bits: bits.filter(|_| at == stars),
        is_skip: is_skip && kind == ArgKind::Text,
        is_interchangeable: set.is_interchangeable() && at == stars,
    })
}

/// Checks the arguments that one directive of a translation takes. `known` gives the original's
/// uses of an argument.
pub(super) fn check<I: Iterator<Item = Usage> + Clone>(
    mut usages: impl Iterator<Item = Usage>,
    known: impl Fn(usize) -> I,
) -> Result<(), Error> {
    usages.try_for_each(|Usage { index, is_named, kind, bits, is_skip, is_interchangeable }| {
        let mut known = known(index).filter(|other| other.is_named == is_named);
        let alike = known.clone().filter(|other| {
            other.kind == kind || is_skip || is_interchangeable && other.is_interchangeable
        });
        // If the original takes an argument in several ways, the translation may take it in any of
        // them.
        let why = match (alike.map(|other| other.bits.unwrap_or(USUAL_BITS)).min(), bits) {
            (Some(needed), Some(bits)) if bits < needed => Mismatch::Cuts,
            (Some(_), _) => return Ok(()),
            (None, _) if kind == ArgKind::Counter => Mismatch::AddsCounter,
            (None, _) => known.next().map_or(Mismatch::Absent, |other| Mismatch::Kind(other.kind)),
        };
        Err(mismatch(why, index, kind).with_figure(bits.unwrap_or(0) as usize))
    })
}

/// Checks a translation as a whole, once each of its directives fits. `lost` is the index of the
/// first argument that it leaves out, and `is_name` says whether the original has a given name.
#[inline]
pub(super) fn check_text(
    call: &Call<'_>,
    original: &Call<'_>,
    lost: Option<usize>,
    is_name: &dyn Fn(&str) -> bool,
) -> Result<(), Error> {
    let text = call.format.as_bytes();
    // A catalogue cannot hold an empty translation, so translators write a space for a word that
    // their language omits. That counts as empty only if an argument is lost.
    let is_empty = if lost.is_some() { text.trim_ascii() } else { text }.is_empty();
    check_spelling(call, original)?;
    let (why, span) = if is_empty && original.format.len() > 0 {
        (Mismatch::Empty, 0..0)
    } else if let Some(span) = slips::prose(call, original) {
        (Mismatch::Prose, span)
    } else if let Some(span) = lost.and_then(|_| slips::remnant(call, original, is_name)) {
        (if original.is_named() { Mismatch::MangledName } else { Mismatch::Mangled }, span)
    } else {
        return Ok(());
    };
    Err(mismatch(why, lost.unwrap_or(0), ArgKind::Data).at(call.format, span))
}

/// Checks that no directive has a character missing or out of place. Such a slip also makes the
/// directive take the wrong argument, or take it in the wrong way, so this error is reported in
/// preference to that from `check`.
#[inline]
pub(super) fn check_spelling(call: &Call<'_>, original: &Call<'_>) -> Result<(), Error> {
    if let Some(span) = slips::late_number(call, original) {
        let has_numbers = slips::has_numbers(call) && !original.is_named();
        let why = if has_numbers { Mismatch::LateNumber } else { Mismatch::NoNumbers };
        return Err(mismatch(why, 0, ArgKind::Data).at(call.format, span));
    }
    let no_dollar = || slips::no_dollar(call, original).map(|one| (Mismatch::NoDollar, one));
    let no_conversion =
        slips::no_conversion(call, original).map(|one| (Mismatch::NoConversion, one));
    no_conversion.or_else(no_dollar).map_or(Ok(()), |(why, Parsed { entry, span, .. })| {
        Err(mismatch(why, 0, ArgKind::Data).at(call.format, span).with_figure(entry.spec.width()))
    })
}

#[inline]
pub(super) fn mismatch(why: Mismatch, index: usize, kind: ArgKind) -> Error {
    Error::new(Fault::Mismatch(why)).about(Use { index, kind }, false)
}

/// Runs `check` and `check_text` for a macro. This allocates nothing, and also checks the values of
/// the arguments.
#[inline]
pub(crate) fn fits(call: &Call<'_>, original: &Call<'_>) -> bool {
    let usages = |parsed: &Parsed| usages(parsed, call.config);
    let known = |index: usize| {
        let uses =
            original.parser().flatten().flat_map(move |parsed| usages(&placed(original, &parsed)));
        uses.filter(move |one| one.index == index)
    };
    let int = |index: usize| call.args.get(index)?.0.facet(false).int();
    // Most translations take every argument in order and have no suspect directive, and so can skip
    // `text_fits`.
    let mut in_order = 0;
    let mut is_odd = call.format.len() == 0;
    let each_fits = call.parser().all(|parsed| {
        let Ok(parsed) = parsed else { return false };
        let parsed @ Parsed { entry, .. } = placed(call, &parsed);
        in_order += usize::from(entry.value.map(Use::index_of) == Some(in_order));
        is_odd |= slips::is_suspect(call, &parsed);
        // Two checks need the values. Each `*` must be within the limit. And a length modifier must
        // not truncate a value that the original prints whole, such as a large `u64` or an `i128`.
        let star = |number| Some(int(Use::index_of(number))?.get());
        let precision = entry.precision_from.and_then(star).filter(|count| !count.negative);
        let mut stars = entry.width_from.and_then(star).into_iter().chain(precision);
        let keeps = |Usage { index, kind, bits, .. }| match (bits, kind) {
            (Some(bits), ArgKind::Integer) => int(index).is_none_or(|int| {
                let signed = entry.spec.conversion() == Conversion::Signed || int.get().negative;
                int.cast(bits, signed) == int.get() || known(index).any(|one| one.bits.is_some())
            }),
            _ => true,
        };
        !entry.spec.has(Flags::PAST_LIMIT)
            && check(usages(&parsed), known).is_ok()
            && stars.all(|count| count.magnitude <= call.config.settings.max_field.into())
            && usages(&parsed).all(keeps)
    });
    each_fits && (!is_odd && in_order >= call.args.len() || text_fits(call, original, is_odd))
}

#[inline]
fn text_fits(call: &Call<'_>, original: &Call<'_>, is_odd: bool) -> bool {
    let lost = indices(original).filter(|&index| indices(call).all(|used| used != index)).min();
    !is_odd && lost.is_none()
        || check_text(call, original, lost, &|name| call.index_of(name).is_some()).is_ok()
}

/// The index of each use of an argument.
#[inline]
fn indices(call: &Call<'_>) -> impl Iterator<Item = usize> {
    call.parser()
        .flatten()
        .flat_map(|parsed| placed(call, &parsed).entry.uses())
        .map(|used| used.index)
}
