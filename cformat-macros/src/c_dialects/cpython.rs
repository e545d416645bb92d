//! `PyUnicode_FromFormat` of CPython 3.11 to 3.14, from its manual and `unicode_fromformat_arg`.

use super::table::Kind::{
    CodePoint, Int, Long, LongLong, Object, Pointer, PresentString, Size, WideString,
};
use super::table::{Dialect, Fields, Kind, Row, Syntax};

const fn in_3_11(length: &'static str, letters: &'static str, reads: &'static [Kind]) -> Row {
    Row::new(length, letters, reads).with("0", Fields::Digits)
}

const fn in_3_12(length: &'static str, letters: &'static str, reads: &'static [Kind]) -> Row {
    Row::new(length, letters, reads).with("0-", Fields::Stars).needs("CPython 3.12")
}

pub static DIALECT: Dialect = Dialect {
    name: "cpython",
    title: "CPython",
    functions: &[
        ("PyUnicode_FromFormat", 1),
        ("PyUnicodeWriter_Format", 2),
        ("PyErr_Format", 2),
        ("PyErr_FormatUnraisable", 1),
        ("PyErr_WarnFormat", 3),
        ("PyErr_WarnExplicitFormat", 6),
        ("PyErr_ResourceWarning", 3),
        ("PySys_FormatStdout", 1),
        ("PySys_FormatStderr", 1),
    ],
    syntax: Syntax::LikePrintf,
    rows: &[
        Row::new("", "%", &[]),
        Row::new("", "c", &[CodePoint]),
        Row::new("", "p", &[Pointer]),
        in_3_11("", "diux", &[Int]),
        in_3_11("l", "diu", &[Long]),
        in_3_11("ll", "diu", &[LongLong]),
        in_3_11("z", "diu", &[Size]),
        in_3_11("", "s", &[PresentString]),
        in_3_11("", "AUSR", &[Object]),
        in_3_11("", "V", &[Object, PresentString]),
        in_3_12("", "diuxXo", &[Int]),
        in_3_12("l", "diuxXo", &[Long]),
        in_3_12("ll", "diuxXo", &[LongLong]),
        in_3_12("j", "diuxXo", &[LongLong]),
        in_3_12("z", "diuxXo", &[Size]),
        in_3_12("t", "diuxXo", &[Size]),
        in_3_12("", "s", &[PresentString]),
        in_3_12("l", "s", &[WideString]),
        in_3_12("", "AUSR", &[Object]),
        in_3_12("", "V", &[Object, PresentString]),
        in_3_12("l", "V", &[Object, WideString]),
        Row::new("", "TN", &[Object]).with("0-#", Fields::Stars).needs("CPython 3.13"),
    ],
    summary: "it has d i u x with the flag `0` and the lengths `l`, `ll` and `z`; s A U V S R; and a bare `%c` and `%p`. It prints no float.",
    relatives: None,
    needs_ascii: true,
};
