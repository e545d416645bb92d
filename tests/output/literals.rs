//! A literal gives the same bytes as the run-time API, in every dialect and through every sink.
#![allow(deprecated)] // `product!` also makes directives whose flags have no effect.

use std::cell::Cell;
use std::ffi::CString;
use std::num::{NonZero, Wrapping};

use cformat::{Arg, Dialect, Options, args, cformat, cformat_args, csnprintf, cwrite};
use serde_json::json;

thread_local! {
    static CHECKED: Cell<usize> = const { Cell::new(0) };
}

#[track_caller]
fn check(dialect: Dialect, format: &str, args: &[Arg], text: String) {
    let expected = Options::new().dialect(dialect).format(format, args);
    assert_eq!(Ok(text), expected, "{format:?} of {args:?}");
}

/// Checks one literal with each of `$values`.
macro_rules! same {
    ($name:ident $dialect:ident, $format:expr, $values:expr $(, $star:expr)*) => {{
        CHECKED.set(CHECKED.get() + 1);
        for value in $values {
            let text = cformat!(dialect = $name, $format, $($star,)* value);
            check(Dialect::$dialect, $format, &args![$($star,)* value], text);
        }
    }};
}

/// Checks every directive that joins one of the starts to one of the ends.
macro_rules! product {
    ($name:ident $dialect:ident, [$($start:literal)*] $ends:tt, $values:expr) => {
        $(product!(@one $name $dialect, $start $ends, $values);)*
    };
    (@one $name:ident $dialect:ident, $start:literal [$($end:literal)*], $values:expr) => {{
        // A function of its own keeps the unoptimised stack frame small.
        fn row() {
            $(same!($name $dialect, concat!("é<%", $start, $end, ">%%"), $values);)*
        }
        row();
    }};
}

const INTS: [i32; 8] = [0, 1, -1, 42, -99_999, 123_456_789, i32::MAX, i32::MIN];
const LONGS: [i64; 5] = [0, -7, 5_000_000_000, i64::MAX, i64::MIN];
const FLOATS: [f64; 12] = [
    0.0,
    -0.0,
    0.5,
    2.675,
    -9.9995,
    123_456.789,
    1e21,
    1e-7,
    5e-324,
    f64::MAX,
    f64::INFINITY,
    f64::NAN,
];
const TEXTS: [&str; 6] =
    ["", "a", "naïve", "0x42", "two words %d", "日本語のテキスト, and then some more"];

#[test]
fn c_numbers() {
    product!(c C, ["" "5" "-7" "+" " " "#" "08" "+012" "#010" ".0" "12.5" "'" "-#40.20"]
        ["d" "u" "o" "x" "X" "b" "hhd" "hx" "lld" "lu"], INTS);
    product!(c C, ["" "22" "-+3" "020" "'"] ["i" "x" "w32u" "D" "zo"], LONGS);
    product!(c C, ["" "#45" "'"] ["d" "x" "B"], [i128::MIN, -1, 1 << 100]);
    product!(c C, ["" "6"] ["d" "x" "c" "lc" "y" "Y" "s" "f" "J"], [0u8, 65, 200]);
    product!(c C, ["" "12" "-12" "+" "#" "015" ".0" ".2" "#.0" "+20.10" ".17" ".25" "'.3" " 50.3"]
        ["f" "F" "e" "E" "g" "G" "a" "LA"], FLOATS);
    product!(c C, ["" "9.4"] ["f" "g" "s" "J" "q" "V" "T"], [0.1f32, -1e30, f32::MIN_POSITIVE]);
    assert!(CHECKED.get() > 300);
}

#[test]
fn c_text_and_data() {
    product!(c C, ["" "3" "-12" "08" ".0" ".2" "9.4" "-40.30"] ["s" "ls" "J" "q" "Q" "T" "V"], TEXTS);
    product!(c C, ["" "-6" ".2"] ["s"], [&b"caf\xc3\xa9"[..], b"a\xffb"]);
    product!(c C, ["" "8" ".3"] ["s"], [Some("text"), None]);
    product!(c C, ["" "4" "-4"] ["c" "d" "s" "J"], ['a', 'é', '日']);
    product!(c C, ["" "7.2"] ["d" "y" "s" "J"], [true, false]);
    product!(c C, ["" "-20" "+020"] ["p"], [std::ptr::null::<u8>(), std::ptr::dangling()]);
    product!(c C, ["" "#" ".0" ".2" "30"] ["J" "s" "q" "T" "V"],
        [json!(null), json!("a"), json!(1.5), json!([]), json!({"a": [1, "é"], "b c": {}})]);
    for star in [0, 3, -3, 25] {
        same!(c C, "%*d|", INTS, star);
        same!(c C, "%0*.*f|", FLOATS, star, star);
        same!(c C, "%2$-*1$.*1$s|%2$s", TEXTS, star);
    }
}

#[test]
fn c_types() {
    same!(c C, "%5d", [NonZero::new(7u8).unwrap()]);
    same!(c C, "%x", [Wrapping(-1i16)]);
    same!(c C, "%d", [Box::new(std::rc::Rc::new(5u64))]);
    same!(c C, "%6s", [c"caf\xc3\xa9"]);
    same!(c C, "%6s", [CString::from(c"a")]);
    #[cfg(feature = "std")]
    same!(c C, "%6s", [std::path::Path::new("é/b")]);
    #[cfg(feature = "std")]
    same!(c C, "%6s", [std::ffi::OsStr::new("é")]);
    same!(c C, "%12s", [std::net::Ipv4Addr::LOCALHOST]);
    same!(c C, "%12s", [Some(std::net::Ipv4Addr::LOCALHOST), None]);
    same!(c C, "%1$s %1$J", [std::net::Ipv4Addr::LOCALHOST]);
    same!(c C, "%J", [vec![1, 300]]);
    same!(c C, "%1$J %1$s", [vec![65u8, 66]]);
    same!(c C, "%J", [Some((1, "a", [0.5]))]);
    same!(c C, "%1$d %1$.1f %1$s %1$c", [Arg::from("0x42"), Arg::from(66.5), Arg::NULL]);
}

#[test]
fn ucode() {
    product!(ucode Ucode, ["" "+08" "-9.2"] ["d" "x" "f" "g" "c" "s" "J"], TEXTS);
    product!(ucode Ucode, ["" "#12.3"] ["d" "u" "e" "s" "J"], FLOATS);
    product!(ucode Ucode, ["" "1$25.0"] ["i" "o" "G" "s" "J"], [json!(null), json!(u64::MAX), json!([1.0, {}])]);
    same!(ucode Ucode, "%1$s %1$d %1$J", [(1, "a")]);
}

#[test]
fn printj() {
    product!(printj Printj, ["" "012" "-#9.2"] ["d" "lx" "f" "c" "S" "y" "J" "T" "V" "p"], TEXTS);
    product!(printj Printj, ["" "#012.3"] ["hhd" "D" "B" "E" "a" "s" "C" "J"], FLOATS);
    product!(printj Printj, ["" "#"] ["d" "g" "s" "J" "T" "p"], [json!(null), json!([5]), json!({"l": 3})]);
    same!(printj Printj, "%#m", [std::io::Error::other("no")]);
    same!(printj Printj, "%*s", TEXTS, "12");
}

#[test]
fn newlisp_and_samizdat() {
    product!(newlisp NewLisp, ["" "'-+15" "012"] ["d" "u" "X" "o" "lld" "I64x" "c" "f" ".2g"], LONGS);
    product!(newlisp NewLisp, ["" "+20"] ["d" "ld" "E"], FLOATS);
    product!(newlisp NewLisp, ["" "-9" "7.3"] ["s"], TEXTS);
    same!(newlisp NewLisp, "%15s %d", [("hello", 123)]);
    same!(newlisp NewLisp, "%d %d", [[1, 2]]);
    same!(newlisp NewLisp, "%05d", [json!([1]), json!(2)]);
    same!(newlisp NewLisp, "%s", [["a"]]);
    product!(samizdat Samizdat, [""] ["x" "q" "Q"], LONGS);
    product!(samizdat Samizdat, [""] ["s" "q" "Q"], TEXTS);
    product!(samizdat Samizdat, [""] ["q" "Q"], [json!({}), json!({"k": [1, null], "9": "\u{1b}"})]);
}

/// Output of every length around the sizes of the buffers, through every macro.
#[test]
fn the_sinks_agree() {
    for len in (0..700).chain([1023, 1024, 1025, 5000]) {
        let filler = "é".repeat(len / 2) + &"x".repeat(len % 2);
        let expected = format!("{filler}-00042 {:>len$}2.50{filler}!", "ü");
        macro_rules! line {
            ($macro:ident $(, $to:expr)?) => {
                $macro!($($to,)? "%s%06d %*s%.2f%1$s!", filler, -42, len, "ü", 2.5)
            };
        }
        assert_eq!(line!(cformat), expected);
        assert_eq!(line!(cformat_args).to_string(), expected);

        let capacities = [0, 3, 90, len + 50, expected.len() + 3, 20_000];
        for capacity in capacities {
            let mut string = String::with_capacity(capacity);
            string.push('日');
            line!(cwrite, string).unwrap();
            assert_eq!(string.strip_prefix('日'), Some(&*expected));
        }
        let mut string = String::new();
        let any: &mut dyn std::fmt::Write = &mut string;
        line!(cwrite, any).unwrap();
        assert_eq!(string, expected);

        #[cfg(feature = "std")]
        for capacity in capacities {
            use cformat::cfprintf;
            let mut bytes = Vec::with_capacity(capacity);
            cfprintf!(bytes, "%c", 0xff).unwrap();
            assert_eq!(line!(cfprintf, bytes).unwrap(), expected.len());
            assert_eq!(bytes.split_first(), Some((&0xff, expected.as_bytes())));

            bytes.clear();
            let any: &mut dyn std::io::Write = &mut bytes;
            assert_eq!(line!(cfprintf, any).unwrap(), expected.len());
            assert_eq!(bytes, expected.as_bytes());
        }

        let mut slice = [0xff; 600];
        assert_eq!(line!(csnprintf, &mut slice), expected.len());
        let (kept, rest) = slice.split_at(expected.len().min(599));
        assert!(expected.as_bytes().starts_with(kept) && rest[0] == 0);
        assert!(rest[1..].iter().all(|&byte| byte == 0xff));
    }
}
