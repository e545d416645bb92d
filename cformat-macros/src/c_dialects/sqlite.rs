//! The printf of SQLite 3.40 to 3.55, from `sqlite3_str_vappendf`. `%T` and `%S` are left out,
//! since they work only inside SQLite.

use super::table::{CInteger, Dialect, Fields, Kind, Row, Syntax, Target};

const FLAGS: &str = "-+ #0!,";

const fn row(length: &'static str, letters: &'static str, reads: &'static [Kind]) -> Row {
    Row::new(length, letters, reads).with(FLAGS, Fields::Stars)
}

pub static DIALECT: Dialect = Dialect {
    name: "sqlite",
    title: "SQLite",
    functions: &[
        ("sqlite3_mprintf", 1),
        ("sqlite3_snprintf", 3),
        ("sqlite3_log", 2),
        ("sqlite3_str_appendf", 2),
    ],
    syntax: Syntax::LikePrintf,
    rows: &[
        Row::new("", "%", &[]),
        row("", "diuxXor", &[Kind::Int]),
        row("l", "diuxXor", &[Kind::Long]),
        row("ll", "diuxXor", &[Kind::LongLong]),
        row("", "feEgG", &[Kind::Double]),
        row("l", "feEgG", &[Kind::Double]),
        row("", "c", &[Kind::CodePoint]),
        row("l", "c", &[Kind::CodePoint]),
        row("", "s", &[Kind::String]),
        row("", "w", &[Kind::EscapedString]),
        row("", "qQ", &[Kind::EscapedString]).with("-+ 0!,", Fields::Stars),
        // With `#`, control characters are escaped too.
        row("", "qQ", &[Kind::EscapedString]).needs("a newer SQLite than 3.40"),
        row("", "jJ", &[Kind::EscapedString]).needs("a newer SQLite than 3.40"),
        row("", "z", &[Kind::FreedString]),
        row("", "p", &[Kind::Pointer]),
        row("", "n", &[Kind::Store(Target::Count(CInteger::CInt))]),
    ],
    summary: "it has the conversions d i u x X o r f e E g G c s q Q w z p n, the lengths `l` and `ll`, and the flags `-+ #0!,`, of which `,` groups digits",
    relatives: None,
    needs_ascii: false,
};
