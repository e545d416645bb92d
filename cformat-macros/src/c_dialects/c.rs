//! `printf` of C23 and POSIX. It has no rows here, since `printf!` has the same directives.

use super::table::{Dialect, Syntax};

pub static DIALECT: Dialect = Dialect {
    name: "c",
    title: "`printf`",
    functions: &[],
    syntax: Syntax::Printf,
    rows: &[],
    summary: "",
    relatives: None,
    needs_ascii: false,
};
