//! Messages that xgettext gets wrong if it reads them as C. `extraction.rs` both compiles this
//! file and extracts from it.

macro_rules! tr {
    (gettext($message:literal) $($args:tt)*) => {
        $message
    };
    (ngettext($one:literal, $many:literal, $count:expr) $($args:tt)*) => {
        $one
    };
}

/// Each message as the compiler reads it.
#[rustfmt::skip]
pub fn all() -> [&'static str; 7] {
    let after_lifetime: &'static str = tr!(gettext("After a lifetime: %s"), name);
    [
        after_lifetime,
        tr!(gettext(r#"A raw "%s" in C:\new"#), name),
        tr!(gettext("Two
lines with %d, \
            and one continued"), 1),
        tr!(gettext("Caf\u{e9} %s"), name),
        tr!(gettext("Braces {} are text beside %d"), 1),
        tr!(gettext("No directive")),
        tr!(ngettext("%u file", "%u files", n), n),
    ]
}
