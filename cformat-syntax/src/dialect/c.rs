//! C23 and POSIX as glibc implements them, with cformat's own conversions added.

use crate::grammar::{Grammar, Numbering, Row, Stars};
use crate::spec::Conversion::{self, *};
use crate::spec::Length;
use crate::type_set::TypeSet;

const FLOAT_LENGTHS: &[Length] = &[Length::Long, Length::LongLong, Length::LongDouble];
const WIDE: &[Length] = &[Length::Long, Length::LongLong];
const INTEGERS: &str = "diouxXbBDUO";

// glibc has these rows too, so `libc.rs` shares them.
pub(super) const SIGNED: Row = Row::new("di", Conversion::Signed, TypeSet::Integers, "-+ 0'Iw.");
pub(super) const UNSIGNED: Row = Row::new("u", Unsigned, TypeSet::Integers, "-0'Iw.");
pub(super) const OCTAL: Row = Row::new("o", Octal, TypeSet::Integers, "-#0'w.");
pub(super) const HEX: Row = Row::new("xX", Hex, TypeSet::Integers, "-#0'w.");
pub(super) const BINARY: Row = Row::new("bB", Binary, TypeSet::Integers, "-#0'w.");
pub(super) const FIXED: Row =
    Row::new("fF", Fixed, TypeSet::Numbers, "-+ #0'Iw.").lengths(FLOAT_LENGTHS);
pub(super) const EXPONENT: Row =
    Row::new("eE", Exponent, TypeSet::Numbers, "-+ #0Iw.").lengths(FLOAT_LENGTHS);
pub(super) const GENERAL: Row =
    Row::new("gG", General, TypeSet::Numbers, "-+ #0'Iw.").lengths(FLOAT_LENGTHS);
pub(super) const HEX_FLOAT: Row =
    Row::new("aA", HexFloat, TypeSet::Numbers, "-+ #0w.").lengths(FLOAT_LENGTHS);
pub(super) const CHAR: Row = Row::new("c", Char, TypeSet::Chars, "-w").lengths(WIDE);
pub(super) const TEXT: Row = Row::new("sS", Conversion::Text, TypeSet::Texts, "-w.").lengths(WIDE);
pub(super) const POINTER: Row = Row::new("p", Pointer, TypeSet::Pointers, "-+ 0w.");
pub(super) const COUNT: Row = Row::new("n", Count, TypeSet::Counters, "");
pub(super) const ERROR: Row = Row::new("m", Error, TypeSet::Anything, "-+ #0'w.");

/// The grammar of the C dialect.
pub const GRAMMAR: Grammar = Grammar {
    rows: &[
        SIGNED,
        UNSIGNED,
        OCTAL,
        HEX,
        BINARY,
        SIGNED.letters("D").implies(Length::Long),
        UNSIGNED.letters("U").implies(Length::Long),
        OCTAL.letters("O").implies(Length::Long),
        FIXED,
        EXPONENT,
        GENERAL,
        HEX_FLOAT,
        CHAR,
        CHAR.letters("C").lengths(&[]).implies(Length::Long),
        TEXT,
        POINTER,
        COUNT,
        ERROR,
        Row::new("yY", Truth, TypeSet::Truths, "-#w."),
        Row::new("J", Json, TypeSet::Serializable, "-#w."),
        Row::new("q", Source, TypeSet::Serializable, "-w"),
        Row::new("Q", Unadorned, TypeSet::Serializable, "-w"),
        Row::new("T", Type, TypeSet::Serializable, "-#w"),
        Row::new("V", Primitive, TypeSet::Serializable, "-w"),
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
    has_short_forms: true,
    has_pri: true,
    ..Grammar::BASE
}
.indexed();
