//! C23 and POSIX as glibc has them, with the extensions.

use crate::grammar::{Grammar, Numbering, Row, Stars};
use crate::kind::Takes;
use crate::spec::Conversion::{self, *};
use crate::spec::Length;

const FLOAT_LENGTHS: &[Length] = &[Length::Long, Length::LongLong, Length::LongDouble];
const WIDE: &[Length] = &[Length::Long, Length::LongLong];
const INTEGERS: &str = "diouxXbBDUO";

/// The grammar.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        Row::new("di", Conversion::Signed, Takes::Integer, "-+ 0'Iw."),
        Row::new("u", Unsigned, Takes::Integer, "-0'Iw."),
        Row::new("o", Octal, Takes::Integer, "-#0'w."),
        Row::new("xX", Hex, Takes::Integer, "-#0'w."),
        Row::new("bB", Binary, Takes::Integer, "-#0'w."),
        Row::new("D", Conversion::Signed, Takes::Integer, "-+ 0'Iw.").implies(Length::Long),
        Row::new("U", Unsigned, Takes::Integer, "-0'Iw.").implies(Length::Long),
        Row::new("O", Octal, Takes::Integer, "-#0'w.").implies(Length::Long),
        Row::new("fF", Fixed, Takes::Number, "-+ #0'Iw.").lengths(FLOAT_LENGTHS),
        Row::new("eE", Exponent, Takes::Number, "-+ #0Iw.").lengths(FLOAT_LENGTHS),
        Row::new("gG", General, Takes::Number, "-+ #0'Iw.").lengths(FLOAT_LENGTHS),
        Row::new("aA", HexFloat, Takes::Number, "-+ #0w.").lengths(FLOAT_LENGTHS),
        Row::new("c", Char, Takes::Char, "-w").lengths(WIDE),
        Row::new("C", Char, Takes::Char, "-w").implies(Length::Long),
        Row::new("sS", Conversion::Text, Takes::Text, "-w.").lengths(WIDE),
        Row::new("p", Pointer, Takes::Pointer, "-+ 0w."),
        Row::new("n", Count, Takes::Counter, ""),
        Row::new("m", Error, Takes::Anything, "-+ #0'w."),
        Row::new("yY", Truth, Takes::Truth, "-#w."),
        Row::new("J", Json, Takes::Data, "-#w."),
        Row::new("q", Source, Takes::Data, "-w"),
        Row::new("Q", Unadorned, Takes::Data, "-w"),
        Row::new("T", Type, Takes::Data, "-#w"),
        Row::new("V", Primitive, Takes::Data, "-w"),
        Row::PERCENT,
    ],
    flags: "-+ #0'I",
    lengths: &[
        ("ll", Length::LongLong, ""),
        ("l", Length::Long, ""),
        ("z", Length::Size, ""),
        ("hh", Length::Char, ""),
        ("h", Length::Short, ""),
        ("j", Length::Bits64, ""),
        ("t", Length::Size, ""),
        ("L", Length::LongDouble, ""),
        ("Z", Length::Size, ""),
        ("q", Length::LongLong, "diouxXbBn"),
        ("I32", Length::Bits32, INTEGERS),
        ("I64", Length::Bits64, INTEGERS),
        ("w8", Length::Char, ""),
        ("w16", Length::Short, ""),
        ("w32", Length::Bits32, ""),
        ("w64", Length::Bits64, ""),
        ("w128", Length::Bits128, ""),
        // glibc's fast types of 16 and 32 bits are as wide as `long`.
        ("wf8", Length::Char, ""),
        ("wf16", Length::Long, ""),
        ("wf32", Length::Long, ""),
        ("wf64", Length::Bits64, ""),
    ],
    numbering: Numbering::Apart,
    stars: Stars::Consume,
    reads_errno: true,
    has_pri: true,
    ..Grammar::BASE
}
.indexed();
