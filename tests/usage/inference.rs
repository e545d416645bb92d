//! A variable that is passed to one of the macros gets the type that would be inferred for it with
//! `format!`.
#![deny(warnings)]

use std::any::type_name_of_val;
use std::cell::RefCell;
use std::hint::black_box;
use std::path::Path;

use cformat::{args, cformat, cformat_args, cfprintf, csnprintf, cwrite, format_dyn};

/// For each macro and kind of format, declares `$name`, prints it, and then evaluates `$later`,
/// which may settle its type. Asserts that the output is `$expected`, and that `$name` has the type
/// that it gets with `format!`.
macro_rules! keeps_its_type {
    ($($format:literal, $name:ident = $value:expr, $later:expr => $expected:literal;)*) => {$({
        const FORMAT: &str = $format;
        let expected = {
            let $name = $value;
            let _ = format!("{:?}", $name);
            let _ = $later;
            (type_name_of_val(&$name), String::from($expected))
        };
        keeps_its_type!(@ $name = $value, $later, expected,
            cformat!($format, $name),
            cformat!($format, &$name),
            cformat!(const FORMAT, $name),
            cformat!(black_box(FORMAT), $name),
            cformat!(like = $format, black_box(FORMAT), $name),
            cformat!(dialect = ucode, $format, $name),
            cformat!(locale = cformat::Locale::new('.', ',', &[]), $format, $name),
            cformat_args!($format, $name).to_string(),
            format_dyn(FORMAT, &args![$name]).unwrap(),
            { let mut to = String::new(); cwrite!(to, $format, $name).unwrap(); to },
            { let mut to = Vec::new(); cfprintf!(to, $format, $name).unwrap(); String::from_utf8(to).unwrap() },
            { let mut to = [0; 20]; let len = csnprintf!(&mut to, $format, $name); String::from_utf8_lossy(&to[..len]).into() }
        );
    })*};
    (@ $name:ident = $value:expr, $later:expr, $expected:ident, $($call:expr),*) => {$(
        let $name = $value;
        let printed: String = $call;
        let _ = $later;
        assert_eq!((type_name_of_val(&$name), printed), $expected, "{}", stringify!($call));
    )*};
}

#[test]
fn numbers_get_their_type_from_other_code() {
    keeps_its_type! {
        "%d", x = 7, () => "7";
        "%u", x = 7, u64::pow(x, 2) => "7";
        "%s", x = 7, () => "7";
        "%s", x = 7, i8::abs(x) => "7";
        "%c", x = 65, () => "A";
        "%.1f", x = 0.5, () => "0.5";
        "%.1f", x = 0.5, f32::abs(x) => "0.5";
        "%.1f", x = 2, u16::pow(x, 2) => "2.0";
        "%s", x = Some(7), x.map(i64::abs) => "7";
    }
}

#[test]
fn lists_get_their_type_from_other_code() {
    let bytes = |_: &[u8]| ();
    let cell = RefCell::new(vec![104, 105]);
    keeps_its_type! {
        "%s", x = vec![104, 105], bytes(&x) => "hi";
        "%3s", x = [104, 105], bytes(&x) => " hi";
        "%s", x = &[104, 105][..], bytes(x) => "hi";
        "%s", x = Box::new([104, 105]), bytes(&*x) => "hi";
        "%s", x = Some(vec![104, 105]), x.as_deref().map(bytes) => "hi";
        "%s", x = cell.borrow(), bytes(&x) => "hi";
    }
    let marks = vec![90, 300];
    let none = None::<Vec<u8>>;
    assert_eq!(cformat!("%J %s", marks, none), "[90,300] (null)");
    assert_eq!(type_name_of_val(&marks), type_name_of_val(&vec![0i32]));
}

#[test]
#[allow(deprecated)]
fn a_list_that_is_written_out_is_bytes() {
    assert_eq!(cformat!("%s %s %.1s", [104, 105], &[0x61; 2], vec![98, 99]), "hi aa b");
}

#[test]
fn a_closure_parameter_needs_no_annotation_for_text() {
    let show = |p| cformat!("%s|%3s", p, &p);
    assert_eq!(show(Path::new("a").display()), "a|  a");
    // The `Display` of a `serde_json::Value` puts a string in quotes, but `%s` prints the string
    // without them.
    let show = |value| cformat!("%s", value);
    assert_eq!(show(serde_json::json!("a")), "a");
    let show = |number| cformat!("%(number)s");
    assert_eq!(show(7), "7");
}
