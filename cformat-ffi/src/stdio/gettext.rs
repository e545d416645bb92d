//! A format that comes from `gettext`.

use core::ffi::c_int;

use cformat_runtime::Arg;
use cformat_runtime::for_ffi;
use cformat_syntax::{ArgKind, Conversion, Entry};

use super::destinations::Destination;
use super::overflow::deliver_all;
use super::pointer::{Origin, Row, bytes_of, parser, print_bytes, skips};
use super::values::CValue;
use crate::common::sizes::{bits, is_wide};

/// Carries out the call if `translation` can stand in for one of the `originals`, against which the
/// compiler has checked the arguments. If not, the caller prints the original.
///
/// # Safety
/// The destination is as `Destination::take` needs it, and `translation` is null or a string.
/// Each pointer among the values is null, or as the directives of the originals need it.
#[inline(never)]
pub unsafe fn print_translation<const N: usize>(
    to: &impl Destination,
    translation: CValue<'_>,
    originals: &[&[u8]],
    rows: &[Row<'_>; N],
    errno: c_int,
) -> Option<c_int> {
    // SAFETY: the caller vouches for the format.
    let format = unsafe { bytes_of(translation) }?;
    let fits = |original: &&[u8]| {
        reads_alike(format, original) && for_ffi::fits(format, original, &[Arg::NULL; N])
    };
    // An untranslated message is left to the caller's fields, which are faster. With two originals
    // it is not, since the caller picks one by whether the count is 1, and a catalogue may have
    // picked the other.
    if originals == [format] || !originals.iter().any(fits) {
        return None;
    }
    // SAFETY: the caller vouches for the destination, and the translation reads no more through any
    // pointer than the original would.
    Some(unsafe {
        deliver_all(to, |out| print_bytes(out, format, Origin::Translation, rows, errno))
    })
}

/// Whether each directive of `format` reads an argument as safely as some directive of `original`
/// does. These are C's own rules, beside those of `like`: a length decides how much of a value is
/// printed, and a precision how much of a string may be read.
fn reads_alike(format: &[u8], original: &[u8]) -> bool {
    parser(format).all(|found| {
        let Ok(parsed) = found else { return false };
        let mut others = parser(original).flatten().map(|other| other.entry);
        parsed.entry.value.is_none() || others.any(|other| stands_for(&parsed.entry, &other))
    })
}

fn stands_for(entry: &Entry, original: &Entry) -> bool {
    let spec = entry.spec;
    let other = original.spec;
    let kind = ArgKind::of(spec.conversion());
    let reads_less = other.precision().is_none_or(|most| {
        entry.precision_from == original.precision_from
            && spec.precision().is_some_and(|max| max <= most)
    });
    let is_alike = match spec.conversion() {
        Conversion::Text => is_wide(spec) == is_wide(other) && reads_less,
        Conversion::Char => is_wide(spec) == is_wide(other),
        Conversion::Count => false,
        _ => kind != ArgKind::Integer || bits(spec) >= bits(other),
    };
    entry.value == original.value
        && (skips(entry) || kind == ArgKind::of(other.conversion()) && is_alike)
}
