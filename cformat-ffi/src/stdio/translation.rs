//! A format that comes from `gettext`.

use alloc::string::String;
use core::ffi::c_int;

use cformat_runtime::Format;
use cformat_runtime::for_ffi::Out;
use cformat_syntax::{ArgKind, Conversion, Entry, Flags, MAX_FIELD, Use};

use super::arguments::CValue;
use super::print::is_long_double;
use super::run_time::{bytes_of, parser, print_bytes, skips};
use crate::types::{bits, is_wide};

/// Prints `translation` if it can stand in for one of the `originals`, against which the compiler has checked
/// the values. If not, the caller prints the original.
pub unsafe fn print_translation(
    out: &mut Out,
    translation: CValue<'_>,
    originals: &[&[u8]],
    values: &[CValue<'_>],
    errno: c_int,
) -> bool {
    // SAFETY: the caller vouches for the format.
    let Some(format) = (unsafe { bytes_of(translation) }) else { return false };
    // A catalogue may give the plural for a count of 1, so the caller's choice serves only a lone original.
    let is_printed = originals != [format]
        && originals.iter().any(|original| fits(format, original, values.len()));
    if is_printed {
        // SAFETY: it reads no more through a pointer than the original would.
        unsafe { print_bytes(out, format, values, errno, true) };
    }
    is_printed
}

/// The rules of `like`, and C's own: a length decides how much of a value is printed, and a precision how much
/// of a string may be read.
fn fits(format: &[u8], original: &[u8], count: usize) -> bool {
    let (mut used, mut is_plain) = (0u64, !format.is_empty());
    let each_fits = parser(format).all(|found| {
        let Ok(parsed) = found else { return false };
        let (entry, next) = (&parsed.entry, format.get(parsed.span.end));
        used |= entry.value.map_or(0, |number| 1 << Use::index_of(number).min(63));
        is_plain &= !parsed.written.has(Flags::parse("-+ #0'w."))
            && next.is_none_or(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
        let mut others = parser(original).flatten().map(|other| other.entry);
        let (width, precision) = entry.spec.numbers();
        width.max(precision) <= MAX_FIELD
            && (entry.value.is_none() || others.any(|other| stands_for(entry, &other)))
    });
    let parse = |bytes| Format::parse(&String::from_utf8_lossy(bytes));
    // Bare directives, set apart from the words, that take every argument can have no slip.
    each_fits
        && (is_plain && used.trailing_ones() as usize == count
            || parse(format).and_then(|format| format.check_like(&parse(original)?)).is_ok())
}

fn stands_for(entry: &Entry, original: &Entry) -> bool {
    let (spec, other) = (entry.spec, original.spec);
    let kind = ArgKind::of(spec.conversion());
    let reads_less = other.precision().is_none_or(|most| {
        entry.precision_from == original.precision_from
            && spec.precision().is_some_and(|max| max <= most)
    });
    let is_alike = match spec.conversion() {
        Conversion::Text => is_wide(spec) == is_wide(other) && reads_less,
        Conversion::Char => is_wide(spec) == is_wide(other),
        Conversion::Count => false,
        _ => !is_long_double(spec) && (kind != ArgKind::Integer || bits(spec) >= bits(other)),
    };
    entry.value == original.value
        && (skips(entry) || kind == ArgKind::of(other.conversion()) && is_alike)
}
