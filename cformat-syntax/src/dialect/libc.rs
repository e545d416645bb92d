//! The grammar of formats that come from C code, for `cformat-ffi`: that of glibc in the C locale,
//! with none of cformat's extensions.

use super::c;
use crate::grammar::{Grammar, Numbering, Row, Stars};
use crate::spec::Length;

const LONG_DOUBLE: &[Length] = &[Length::LongLong, Length::LongDouble];
/// The lengths that may change what `%c` or `%s` reads.
const WIDE: &[Length] = &[
    Length::Long,
    Length::LongLong,
    Length::LongDouble,
    Length::Size,
    Length::Bits64,
    Length::Fast16,
    Length::Fast32,
    // Microsoft's `%hS` is narrow, and its `%ws` wide.
    #[cfg(windows)]
    Length::Short,
    #[cfg(windows)]
    Length::Wide,
];

const LENGTHS: &[(&str, Length, &str)] = &[
    // Microsoft's `I` lengths exist only on Windows. In glibc, `I` is a flag.
    #[cfg(windows)]
    ("I32", Length::Bits32, ""),
    #[cfg(windows)]
    ("I64", Length::Bits64, ""),
    #[cfg(windows)]
    ("I", Length::Size, ""),
    ("ll", Length::LongLong, ""),
    ("l", Length::Long, ""),
    ("z", Length::Size, ""),
    ("hh", Length::Char, ""),
    ("h", Length::Short, ""),
    ("j", Length::Bits64, ""),
    ("t", Length::Size, ""),
    ("L", Length::LongDouble, ""),
    ("Z", Length::Size, ""),
    ("q", Length::LongLong, ""),
    ("w8", Length::Char, ""),
    ("w16", Length::Short, ""),
    ("w32", Length::Bits32, ""),
    ("w64", Length::Bits64, ""),
    ("wf8", Length::Fast8, ""),
    ("wf16", Length::Fast16, ""),
    ("wf32", Length::Fast32, ""),
    ("wf64", Length::Bits64, ""),
    #[cfg(windows)]
    ("w", Length::Wide, "cCsS"),
];

/// The grammar.
pub static GRAMMAR: Grammar = Grammar {
    rows: &[
        c::SIGNED.in_c_locale(),
        c::UNSIGNED.in_c_locale(),
        c::OCTAL.in_c_locale(),
        c::HEX.in_c_locale(),
        c::BINARY.in_c_locale(),
        c::FIXED.in_c_locale().lengths(LONG_DOUBLE),
        c::EXPONENT.in_c_locale().lengths(LONG_DOUBLE),
        c::GENERAL.in_c_locale().lengths(LONG_DOUBLE),
        c::HEX_FLOAT.in_c_locale().lengths(LONG_DOUBLE),
        c::CHAR.letters("cC").lengths(WIDE),
        c::TEXT.lengths(WIDE),
        c::POINTER,
        c::COUNT,
        c::ERROR.in_c_locale(),
        Row::PERCENT,
    ],
    flags: "-+ #0'I",
    lengths: LENGTHS,
    numbering: Numbering::Apart,
    stars: Stars::Consume,
    reads_errno: true,
    has_short_forms: true,
    ..Grammar::BASE
}
.indexed();
