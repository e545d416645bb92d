//! The sizes of the C types that a directive names on this target.

#[cfg(not(target_os = "uefi"))]
pub(crate) use core::ffi::c_long as Long;
// On UEFI, Rust's `c_long` has 64 bits, but the C compiler follows Windows.
#[cfg(target_os = "uefi")]
pub(crate) use core::primitive::i32 as Long;

use cformat_syntax::{Conversion, Flags, Length, Spec};

/// The bits of C's `long`.
pub(crate) const LONG: u8 = Long::BITS as u8;

/// The bits of `int_fast8_t`, `int_fast16_t` and `int_fast32_t`. `None` where they depend on the C
/// compiler, as on bare metal: gcc makes the first two an `int`, and clang makes them as short as
/// it can.
pub(crate) const FAST: Option<[u8; 3]> = if cfg!(any(
    all(any(target_os = "linux", target_os = "hurd"), target_env = "gnu"),
    target_env = "uclibc",
    target_os = "android",
)) {
    Some([8, LONG, LONG])
} else if cfg!(any(target_vendor = "apple", all(windows, target_env = "gnu"), target_os = "wasi")) {
    Some([8, 16, 32])
} else if cfg!(any(
    all(any(target_env = "musl", target_env = "ohos"), not(target_arch = "wasm32")),
    all(windows, target_env = "msvc"),
)) {
    Some([8, 32, 32])
} else if cfg!(any(target_os = "freebsd", target_os = "openbsd")) {
    Some([32, 32, 32])
} else {
    None
};

/// Whether `spec` is a `%c` or `%s`, such as `%zs`, that some C libraries read as wide and others
/// as narrow.
#[inline]
pub(crate) const fn is_disputed(spec: Spec) -> bool {
    let length = spec.length();
    let is_microsofts = cfg!(windows) && matches!(length, Length::Short | Length::Wide);
    matches!(spec.conversion(), Conversion::Text | Conversion::Char)
        && !is_microsofts
        && !matches!(length, Length::None | Length::Long | Length::LongLong)
}

/// Whether a `%c` or `%s` is wide: `%lc`, `%ls`, `%C` or `%S`. On Windows, `%ws` is wide too, and
/// `%hS` is narrow.
#[inline]
pub(crate) const fn is_wide(spec: Spec) -> bool {
    match spec.length() {
        Length::None => spec.has(Flags::UPPER),
        Length::Short => !cfg!(windows),
        _ => true,
    }
}

/// The number of bits of the integer type that the length of `spec` names.
#[inline]
pub(crate) const fn bits(spec: Spec) -> u32 {
    // A table takes less flash than a `match`.
    const BITS: [u8; 16] = {
        let mut bits = [64; 16];
        // A fast type of unknown size is passed as an `int`.
        let fast = if let Some(fast) = FAST { fast } else { [32; 3] };
        bits[Length::None as usize] = 32;
        bits[Length::Bits32 as usize] = 32;
        bits[Length::Char as usize] = 8;
        bits[Length::Short as usize] = 16;
        bits[Length::Long as usize] = LONG;
        bits[Length::Size as usize] = usize::BITS as u8;
        bits[Length::Fast8 as usize] = fast[0];
        bits[Length::Fast16 as usize] = fast[1];
        bits[Length::Fast32 as usize] = fast[2];
        bits
    };
    BITS[spec.signature()[1] as usize % BITS.len()] as u32
}

/// The sign and the magnitude of an argument, cast to the integer type of `bits` bits that `spec`
/// reads. `read` gives the argument, and is told whether all of 64 bits are needed or only 32.
#[inline]
pub(crate) fn cast(spec: Spec, bits: u32, read: impl FnOnce(bool) -> u64) -> (bool, u64) {
    // With the value at the top of a word, its sign is the word's, and a shift brings the magnitude
    // back down. Shifting only 32 bits, where that is enough, takes less flash.
    let top =
        if bits == 64 { read(true) } else { u64::from((read(false) as u32) << (32 - bits)) << 32 };
    let negative = (spec.conversion() == Conversion::Signed) & ((top as i64) < 0);
    (negative, if negative { top.wrapping_neg() } else { top } >> (64 - bits))
}
