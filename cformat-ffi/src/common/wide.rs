//! `%lc` and `%ls`, as UTF-8. The width and the precision count bytes.

use cformat_runtime::for_ffi::{self, Fault, Found, Out};
use cformat_syntax::Spec;

/// `wchar_t`, which holds UTF-16 or UTF-32. On Xtensa it has 16 bits with gcc, which ESP-IDF uses,
/// but 32 with clang.
#[cfg(any(windows, target_os = "uefi", target_arch = "xtensa"))]
pub(crate) type Unit = u16;
#[cfg(not(any(windows, target_os = "uefi", target_arch = "xtensa")))]
pub(crate) type Unit = u32;

const HAS_PAIRS: bool = Unit::BITS == 16;

#[inline(never)]
pub(crate) fn encode(code: u32, bytes: &mut [u8; 4]) -> Result<&[u8], Fault> {
    Ok(char::from_u32(code).ok_or(Fault::Wrong(Found::WideText))?.encode_utf8(bytes).as_bytes())
}

/// # Safety
/// `text` can be read up to its NUL, or as far as it takes to fill the precision.
#[inline]
pub(crate) unsafe fn print_wide(out: &mut Out, spec: Spec, text: *const Unit) -> Result<(), Fault> {
    // SAFETY: the caller vouches for `text`, up to the precision.
    let len = unsafe { convert(text, spec.precision().unwrap_or(usize::MAX), None) }?;
    // SAFETY: this second pass reads no further than the first, which has succeeded.
    for_ffi::field(out, spec, len, |out| _ = unsafe { convert(text, len, Some(out)) });
    Ok(())
}

/// The length in UTF-8 of as many whole characters as fit `max` bytes. With an `out`, it also
/// writes them.
///
/// # Safety
/// `text` can be read up to its NUL, or as far as it takes to fill `max` bytes.
#[inline(never)]
unsafe fn convert(
    mut text: *const Unit,
    max: usize,
    mut out: Option<&mut Out>,
) -> Result<usize, Fault> {
    #[allow(clippy::useless_conversion, reason = "a unit is shorter on Windows")]
    let mut next = || {
        // SAFETY: `next` is called only while neither the NUL nor `max` has been reached.
        let unit = unsafe { text.read_unaligned() };
        text = text.wrapping_add(1);
        u32::from(unit)
    };
    let mut len = 0;
    let mut bytes = [0; 4];
    while len < max {
        let code = match next() {
            0 => break,
            // A surrogate pair makes four bytes. If four do not fit, the pair's second half need
            // not be readable.
            0xd800..0xdc00 if HAS_PAIRS && max - len < 4 => break,
            high @ 0xd800..0xdc00 if HAS_PAIRS => match next() {
                low @ 0xdc00..0xe000 => 0x1_0000 + ((high & 0x3ff) << 10 | low & 0x3ff),
                _ => high,
            },
            code => code,
        };
        let encoded = encode(code, &mut bytes)?;
        if encoded.len() > max - len {
            break;
        }
        len += encoded.len();
        if let Some(out) = &mut out {
            for_ffi::bytes(out, encoded);
        }
    }
    Ok(len)
}
