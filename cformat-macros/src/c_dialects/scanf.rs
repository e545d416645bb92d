//! `scanf` of C23 and POSIX. The length `L` is left out, since Rust has no `long double`, and so
//! is `wf`, whose sizes differ between C libraries.

use super::table::CInteger::{CChar, CInt, CLong, CLongLong, CShort, CSize};
use super::table::Kind::Store;
use super::table::Target::{
    Allocated, AllocatedWide, Char, Chars, Count, Double, Float, Integer, Pointer, WideChar,
    WideChars,
};
use super::table::{Dialect, Fields, Kind, Row, Syntax};

const C23: &str = "a C library with C23's `scanf`, such as glibc 2.38";

const fn row(length: &'static str, letters: &'static str, reads: &'static [Kind]) -> Row {
    Row::new(length, letters, reads).with("*", Fields::Width)
}

/// The table, with the rows of integers written out for each length.
macro_rules! rows {
    ([$($length:literal $size:ident)*] [$($new:literal $bits:ident)*] $($other:expr,)*) => {&[
        $(
            row($length, "diuoxX", &[Store(Integer($size))]),
            row($length, "b", &[Store(Integer($size))]).needs(C23),
            Row::new($length, "n", &[Store(Count($size))]),
        )*
        $(
            row($new, "diuoxXb", &[Store(Integer($bits))]).needs(C23),
            Row::new($new, "n", &[Store(Count($bits))]).needs(C23),
        )*
        $($other,)*
    ]};
}

pub static DIALECT: Dialect = Dialect {
    name: "scanf",
    title: "`scanf`",
    functions: &[("scanf", 1), ("fscanf", 2), ("sscanf", 2)],
    syntax: Syntax::Scanf,
    rows: rows! {
        ["" CInt "hh" CChar "h" CShort "l" CLong "ll" CLongLong "j" CLongLong "z" CSize "t" CSize]
        ["w8" CChar "w16" CShort "w32" CInt "w64" CLongLong]
        Row::new("", "%", &[]),
        row("", "aAeEfFgG", &[Store(Float)]),
        row("l", "aAeEfFgG", &[Store(Double)]),
        row("", "p", &[Store(Pointer)]),
        row("", "c", &[Store(Char)]).with("*", Fields::WidthOfOne),
        row("l", "c", &[Store(WideChar)]).with("*", Fields::WidthOfOne),
        row("", "C", &[Store(WideChar)]).with("*", Fields::WidthOfOne),
        row("", "cs[", &[Store(Chars)]),
        row("l", "cs[", &[Store(WideChars)]),
        row("", "CS", &[Store(WideChars)]),
        row("m", "cs[", &[Store(Allocated)]),
        row("ml", "cs[", &[Store(AllocatedWide)]),
        row("m", "CS", &[Store(AllocatedWide)]),
    },
    summary: "the order is `%`, `*`, a width above 0, `m`, length, conversion. There is no other flag and no precision, and Rust has no `long double`.",
    relatives: None,
    needs_ascii: false,
};
