//! Named arguments, such as `%(name)s`, in literal formats. `ui-tests/names.rs` tests the compile
//! errors.
#![deny(warnings)]

use std::cell::RefCell;
use std::fmt;

use cformat::{cformat, cformat_args, cfprintf, csnprintf, cwrite};

#[test]
fn a_name_is_an_argument_or_else_a_variable() {
    const MAX: u8 = 9;
    let name = String::from("eth0");
    let load = 0.5;
    let r#type = 'x';
    let größe = 3;
    let str = "s";
    assert_eq!(cformat!("%(name)-6s%(load)6.2f%% %(n)03d", n = name.len()), "eth0    0.50% 004");
    assert_eq!(cformat!("%(load)d %(name)s", load = 1), "1 eth0");
    assert_eq!(cformat!("%(type)c %(type)d %(größe)d %(MAX)d %(str)s"), "x 120 3 9 s");
    assert_eq!(cformat!("%(fn)d %(locale)s", r#fn = 1, locale = "de"), "1 de");
    assert_eq!(
        cformat!("%(a)y %(b)d", a = 1 < 2, b = [1].iter().fold(0, |a, b| 2 * a + b)),
        "true 1"
    );
    assert_eq!(cformat!("%(größe)" PRIu64 "!"), "3!");
}

#[test]
fn every_macro_and_dialect() {
    let n = 7;
    let mut text = String::new();
    let mut bytes = Vec::new();
    let mut array = [0; 2];
    cwrite!(text, "%(n)d").unwrap();
    cfprintf!(bytes, "%(n)d").unwrap();
    csnprintf!(&mut array, "%(n)d");
    assert_eq!((&*text, &*bytes, &array), ("7", &b"7"[..], b"7\0"));
    assert_eq!(cformat_args!("%(n)d %(m)d", m = n + 1).to_string(), "7 8");
    assert_eq!(cformat!(dialect = ucode, "%(text)d"), "7");
    assert_eq!(cformat!(dialect = printj, "%(n)s"), "7");
    assert_eq!(cformat!(dialect = newlisp, "%(n)d %(n)x"), "7 7");
    assert_eq!(cformat!(dialect = python, "%(text)r %(n)#o"), "'7' 0o7");
    assert_eq!(cformat!(dialect = samizdat, "%(text)q"), "\"7\"");
}

#[test]
fn arguments_are_evaluated_once_as_they_are_written() {
    let log = RefCell::new(Vec::new());
    let step = |number| {
        log.borrow_mut().push(number);
        number
    };
    assert_eq!(cformat!("%(b)d %(a)d %(b)x", a = step(1), b = step(10)), "10 1 a");
    assert_eq!(log.take(), [1, 10]);
}

#[test]
fn a_wrapper_captures_where_the_literal_is_written() {
    macro_rules! by_tokens {
        ($($call:tt)*) => {{ let n = "inner"; cformat!($($call)*) + n }};
    }
    macro_rules! prefixed {
        ($format:literal $(, $arg:expr)*) => {{
            let level = "warn";
            cformat!(concat!("%(level)s: ", $format) $(, $arg)*)
        }};
    }
    let n = 1;
    assert_eq!(by_tokens!("%(n)d %(m)d ", m = 2), "1 2 inner");
    assert_eq!(prefixed!("%(n)d %(m)d", m = 2), "warn: 1 2");
    let level = 3;
    assert_eq!(prefixed!("%(level)d"), "warn: 3");

    struct Shown;
    impl fmt::Display for Shown {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("shown")
        }
    }
    impl Shown {
        fn padded(&self) -> String {
            cformat!("%(self)6s")
        }
    }
    assert_eq!(Shown.padded(), " shown");
}

#[test]
fn a_translation_picks_by_name() {
    let n = 3;
    let place = "src";
    let translated = |format: &str| cformat!(like = "%(n)d files in %(place)s (%(n)d)", format);
    assert_eq!(translated("%(place)s: %(n)02d Dateien"), "src: 03 Dateien");
    for broken in ["%(n)s %(place)s", "%(n)d %(ort)s", "%d %s", "%(n)d %(place"] {
        assert_eq!(translated(broken), "3 files in src (3)", "{broken}");
    }
}

#[test]
fn a_keyword_can_name_an_argument() {
    const ROW: &str = "%(type)s %(crate)d";
    assert_eq!(cformat!("%(type)s", type = "x"), format!("{type}", type = "x"));
    assert_eq!(
        cformat!("%(a)y %(fn)d %(Self)d %(super)d", a = 1 < 2, fn = 1 | 2, Self = 4, super = 5),
        "true 3 4 5"
    );
    assert_eq!(cformat!(const ROW, type = "x", crate = 1), "x 1");
}

#[test]
fn the_expansion_hides_nothing_from_a_constant() {
    mod text {
        pub const ROW: &str = "%(text)s";
    }
    struct Table;
    impl Table {
        const WIDE: bool = false;

        fn row() -> String {
            cformat!(const if Self::WIDE { "%(text)9s" } else { text::ROW }, text = "y")
        }
    }
    const __CFORMAT: &str = "%d";
    assert_eq!(cformat!(const text::ROW, text = "x"), "x");
    assert_eq!(Table::row(), "y");
    assert_eq!(cformat!(const __CFORMAT, 1), "1");
}
