//! What a C caller can mean: glibc in the C locale, with none of our extensions. `cformat-ffi` reads it.

use crate::grammar::{Grammar, Numbering, Row, Stars};
use crate::spec::Conversion::{self, *};
use crate::spec::Length;
use crate::type_set::TypeSet;

const LONG_DOUBLE: &[Length] = &[Length::LongLong, Length::LongDouble];
/// The lengths that may change what `%c` or `%s` reads.
const WIDE: &[Length] =
    &[Length::Long, Length::LongLong, Length::LongDouble, Length::Size, Length::Bits64];
/// `int_fast16_t` and `int_fast32_t`, as they are passed.
const FAST: Length =
    if cfg!(any(all(target_os = "linux", target_env = "gnu"), target_os = "android")) {
        Length::Long
    } else {
        Length::Bits32
    };

const LENGTHS: &[(&str, Length, &str)] = &[
    // To glibc, `I` is a flag.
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
    ("wf8", Length::Char, ""),
    ("wf16", FAST, ""),
    ("wf32", FAST, ""),
    ("wf64", Length::Bits64, ""),
];

/// The grammar.
pub static GRAMMAR: Grammar = Grammar {
    rows: &[
        Row::new("di", Conversion::Signed, TypeSet::Integers, "-+ 0w."),
        Row::new("u", Unsigned, TypeSet::Integers, "-0w."),
        Row::new("o", Octal, TypeSet::Integers, "-#0w."),
        Row::new("xX", Hex, TypeSet::Integers, "-#0w."),
        Row::new("bB", Binary, TypeSet::Integers, "-#0w."),
        Row::new("fF", Fixed, TypeSet::Numbers, "-+ #0w.").lengths(LONG_DOUBLE),
        Row::new("eE", Exponent, TypeSet::Numbers, "-+ #0w.").lengths(LONG_DOUBLE),
        Row::new("gG", General, TypeSet::Numbers, "-+ #0w.").lengths(LONG_DOUBLE),
        Row::new("aA", HexFloat, TypeSet::Numbers, "-+ #0w.").lengths(LONG_DOUBLE),
        Row::new("cC", Char, TypeSet::Chars, "-w").lengths(WIDE),
        Row::new("sS", Conversion::Text, TypeSet::Texts, "-w.").lengths(WIDE),
        Row::new("p", Pointer, TypeSet::Pointers, "-+ 0w."),
        Row::new("n", Count, TypeSet::Counters, ""),
        Row::new("m", Error, TypeSet::Anything, "-#w."),
        Row::PERCENT,
    ],
    flags: "-+ #0'I",
    lengths: LENGTHS,
    numbering: Numbering::Apart,
    stars: Stars::Consume,
    reads_errno: true,
    ..Grammar::BASE
}
.indexed();
