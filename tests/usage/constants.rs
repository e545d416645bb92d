//! Formats that are known at compile time without being literals. `ui-tests/constants.rs` tests the
//! compile errors.
#![deny(warnings)]

use std::cell::Cell;

use cformat::{
    Locale, ceprintf, cformat, cformat_args, cfprintf, cprintf, csnprintf, csprintf, cwrite,
};

const ROW: &str = "%-6s %5.1f%%\n";

/// Asserts that `$format` prints `$expected`, both as a `const` format and as a literal.
macro_rules! same {
    ($dialect:ident, $format:literal $(, $arg:expr)* => $expected:expr) => {
        assert_eq!(cformat!(dialect = $dialect, const $format $(, $arg)*), $expected);
        assert_eq!(cformat!(dialect = $dialect, $format $(, $arg)*), $expected);
    };
}

#[test]
fn every_macro_takes_a_constant() {
    let expected = "load    93.2%\n";
    let mut text = String::new();
    let mut bytes = Vec::new();
    let mut array = [0; 5];
    cprintf!(const ROW, "load", 93.25);
    ceprintf!(const ROW, "load", 93.25,);
    cwrite!(text, const ROW, "load", 93.25).unwrap();
    assert_eq!(cfprintf!(bytes, const ROW, "load", 93.25).unwrap(), expected.len());
    assert_eq!(csnprintf!(&mut array, const ROW, "load", 93.25), expected.len());
    assert_eq!((&*text, &*bytes, &array), (expected, expected.as_bytes(), b"load\0"));
    assert_eq!(csprintf!(const ROW, "load", 93.25), expected);
    let later = cformat_args!(const ROW, String::from("load"), 93.25);
    assert_eq!(later.to_string(), expected);
}

#[test]
fn every_dialect_takes_a_constant() {
    same!(c, "" => "");
    same!(c, "é%%" => "é%");
    same!(c, "%*.*f|%c|%#x|%y", 7, 2, 2.675, 'é', 255, true => "   2.67|é|0xff|true");
    same!(c, "%2$s %1$200d", 1, None::<&str> => format!("(null) {:200}", 1));
    same!(c, "%J %s", [1, 300], b"ab" => "[1,300] ab");
    same!(ucode, "%d %J", "0x42", [1] => "66 [ 1 ]");
    same!(printj, "%s %x", 1.5, -1 => "1.5 ffffffff");
    same!(newlisp, "%d %s", 1.5, "a" => "1 a");
    same!(newlisp, "%d %s", (1, "a") => "1 a");
    same!(newlisp, "%d", [7] => "7");
    same!(python, "%r %#o %.1f %c", "a", -8, true, "x" => "'a' -0o10 1.0 x");
    same!(samizdat, "%x %q", -255, "a" => "-ff \"a\"");
}

#[test]
fn each_directive_takes_an_argument_in_its_own_way() {
    let text = "a";
    same!(c, "%1$p %1$s %1$J %1$s", text => format!("{:p} a \"a\" a", text.as_ptr()));
    same!(c, "%2$s%1$d %1$c %1$.1f %2$*1$s", 9, "|" => "|9 \t 9.0         |");
    let count = Cell::new(0);
    same!(c, "é%n", &count => "é");
    assert_eq!(count.get(), 2);
}

#[test]
fn any_constant_expression() {
    struct Pair<A, B>(A, B);
    impl<A, B> Pair<A, B> {
        const FORMAT: &str = "<%d>";
    }
    struct Own;
    impl Own {
        const FORMAT: &str = "[%d]";
        fn show<T: std::fmt::Display>(other: T) -> String {
            cformat!(const Self::FORMAT, 1) + &cformat!(const "%s", other)
        }
    }
    macro_rules! prefixed {
        ($format:literal) => {
            concat!(env!("CARGO_PKG_NAME"), ": ", $format)
        };
    }
    const fn pick(wide: bool) -> &'static str {
        if wide { "%5d" } else { "%d" }
    }
    assert_eq!(cformat!(const Pair::<u8, u8>::FORMAT, 1), "<1>");
    assert_eq!(cformat!(like = const Pair::<u8, u8>::FORMAT, "(%d)", 1), "(1)");
    assert_eq!(Own::show("a"), "[1]a");
    assert_eq!(cformat!(const prefixed!("%d"), 1), "cformat-rs: 1");
    assert_eq!(cformat!(const pick(1 < 2), 1), "    1");
    assert_eq!(
        cformat!(const include_str!("../../LICENSE-MIT")),
        include_str!("../../LICENSE-MIT")
    );
    assert_eq!(cformat!(const "%s", cformat!(const "%d", 1)), "1");
}

#[test]
fn with_options_and_names() {
    let german = Locale::new(',', '.', &[3]);
    assert_eq!(cformat!(locale = german, const "%'.1f", 1234.5), "1.234,5");
    assert_eq!(cformat!(like = const ROW, "%2$.0f %1$s", "a", 2.0), "2 a");
    assert_eq!(cformat!(like = const "%d!", "%s", 2), "2!");
    assert_eq!(cformat!(like = "%s %f", const ROW, "a", 2.0), "a        2.0%\n");
    assert_eq!(cformat!(const "%(b)s %(a)03d %(a)s", a = 1, b = "x"), "x 001 1");
}

#[test]
fn a_failure_is_as_in_a_literal() {
    let mut text = String::new();
    assert!(cwrite!(text, const "a%*d", 2_000_000, 1).is_err());
    assert_eq!(text, "");
}

#[test]
fn sound_formats_that_are_read_at_run_time_give_no_warning() {
    let expected = format!("{}:{}: 1 a", file!(), line!() + 1);
    assert_eq!(cformat!(concat!(file!(), ":", line!(), ": %d %s"), 1, "a"), expected);
    assert_eq!(
        cformat!(concat!(module_path!(), " ", stringify!(a + b), "=%.1f"), 2),
        "usage::constants a + b=2.0"
    );
    let files = |n: u32| cformat!(if n < 2 { "one file" } else { "%d files" }, n);
    assert_eq!(files(1) + ", " + &files(2), "one file, 2 files");
    let other = String::from("%2$s");
    let pick = |n: u8| {
        cformat!(
            match n {
                0 => "%d",
                1 => {
                    "%x"
                }
                _ => &other,
            },
            10,
            "b"
        )
    };
    assert_eq!([pick(0), pick(1), pick(2)], ["10", "a", "b"]);
    assert_eq!(cformat!(&ROW, "a", 1), "a        1.0%\n");
    assert_eq!(cformat!(like = "%s %f", ROW, "a", 1), "a        1.0%\n");
}

#[test]
#[expect(deprecated)]
fn a_mistake_that_is_a_warning_keeps_its_bytes() {
    const BAD: &str = "%d %s %k";
    assert_eq!(cformat!(BAD, 1), "1 (null) %k");
    assert_eq!(cformat!(const { BAD }, 1), "1 (null) %k");
    assert_eq!(cformat!(concat!(module_path!(), " %d %s"), "0x10"), "usage::constants 16 (null)");
    assert_eq!(cformat!(concat!(module_path!(), " %s"), [1, 2]), "usage::constants [1,2]");
    assert_eq!(cformat!(if BAD.is_empty() { "%d" } else { "%d%" }, 1.5, 2), "1%");
}

#[test]
fn concat_keeps_the_spelling_of_numbers() {
    macro_rules! each {
        ($($number:expr),*) => { $(assert_eq!(cformat!(concat!("a", $number)), concat!("a", $number));)* };
    }
    each!(1E3, 1e+3, 1.50, 1_0.0_1E-0_2, 2.5f32, 1., -1E3_f64, 01f32, 0x1f32, 0b11, 1_000u64);
}
