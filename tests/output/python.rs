//! Tests of the Python dialect that the vector files cannot express: literals, Rust's types, and
//! the errors. The results are those of CPython 3.11, except for the deliberate differences.
#![deny(deprecated)] // These literals are all correct, so any warning about one is a bug.

use std::collections::BTreeMap;
use std::fmt;

use cformat::{Arg, Dialect, ErrorKind, Options, args, cformat, columns};
use serde::Serialize;
use serde_json::json;

const PYTHON: Options = Options::new().dialect(Dialect::Python);

/// Checks each call as a literal, as the run-time format of a macro, and by `Options`.
macro_rules! check {
    ($($format:literal % ($($value:expr),*) => $expected:expr;)*) => {$(
        assert_eq!(cformat!(dialect = python, $format, $($value),*), $expected);
        assert_eq!(cformat!(dialect = python, String::from($format), $($value),*), $expected);
        assert_eq!(PYTHON.format($format, &args![$($value),*]).unwrap(), $expected);
    )*};
}

/// Has nothing but a `Display`.
struct Shown<'a>(&'a str);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|char| char.fmt(f))
    }
}

#[derive(Serialize)]
struct Disk {
    name: &'static str,
    load: f64,
    tags: Vec<Option<char>>,
}

fn disk() -> Disk {
    Disk { name: "sda", load: 0.25, tags: vec![Some('é'), None] }
}

#[test]
fn numbers() {
    check! {
        "%x %#o %+#X %u" % (-255, -8, 0, -1) => "-ff -0o10 +0X0 -1";
        "%.0d|%08.3d|%#010.3x" % (0, -5, 255u8) => "0|-0000005|0x000000ff";
        "%d %x %.1f %d" % (true, true, true, -0.9) => "1 1 1.0 0";
        "%d" % (-1e40) => "-10000000000000000303786028427003666890752";
        "%#x" % (i128::MIN) => "-0x80000000000000000000000000000000";
        "%05f %+06E %f" % (f64::INFINITY, f64::NAN, -f64::NAN) => "00inf +00NAN nan";
        "%.*f|%.*s|%*d" % (-1, 2.5, -1, "cut", -3, 7) => "2||7  ";
        "%d %x %g" % (json!(2.5), json!(true), json!(7)) => "2 1 7";
    }
}

#[test]
fn text_and_data() {
    check! {
        "%s %s %s %r" % (None::<i32>, true, 1e16, 1e-5) => "None True 1e+16 1e-05";
        "%c%c%3c%c" % (0x65e5, 'é', "ß", Arg::display(&Shown("!"))) => "日é  ß!";
        "%s %r %a" % (Shown("l'été"), Shown("l'été"), Shown("é")) => r#"l'été "l'été" '\xe9'"#;
        "%-6.4r|" % ("日本語です") => "'日本語  |";
        "%s %r" % (b"a'\xc2\x80", b"") => r#"b"a'\xc2\x80" b''"#;
        "%s %r" % ([1, 2], [0.5]) => "[1, 2] [0.5]";
        "%s" % (BTreeMap::from([(1, true), (2, false)])) => "{1: True, 2: False}";
        "%a" % (disk()) => r"{'name': 'sda', 'load': 0.25, 'tags': ['\xe9', None]}";
    }
}

#[test]
fn what_python_has_no_type_for() {
    let long = "'".repeat(600);
    check! {
        "%s %r" % (0.1f32, (1, "a")) => "0.1 [1, 'a']";
        "%4s|%3c" % (columns("日"), columns("日")) => "  日| 日";
        "%r" % (Shown(&long)) => format!("'{}'", r"\'".repeat(600));
    }
}

#[test]
fn names_are_always_on() {
    let format = |format| PYTHON.format(format, &args![disk()]).unwrap();
    assert_eq!(format("%(name)r %(load)05.1f %(tags)s %%"), "'sda' 000.2 ['é', None] %");
    assert_eq!(format("no key is used"), "no key is used");
    let nested = json!({"f(x)": {"y": -1}, "": 8});
    let text = cformat!(dialect = python, String::from("%(f(x))s %()#o"), nested);
    assert_eq!(text, "{'y': -1} 0o10");
}

#[test]
fn errors_name_their_cause() {
    use ErrorKind::*;
    let disk = disk();
    let cases: &[(&str, &[Arg], ErrorKind, &str)] = &[
        ("%d", &args!["1"], WrongArgument, "needs an integer, but argument 1 is text"),
        (
            "%d",
            &args![f64::NAN],
            WrongArgument,
            "needs an integer, but argument 1 is a float that is not finite",
        ),
        ("%x", &args![1.0], WrongArgument, "needs an integer, but argument 1 is a float"),
        ("%f", &args!['1'], WrongArgument, "needs a number, but argument 1 is a character"),
        (
            "%*d",
            &args![2.0, 1],
            WrongArgument,
            "needs an integer for its `*`, but argument 1 is a float",
        ),
        ("%c", &args!["ab"], WrongArgument, "argument 1 is text that is not one character"),
        ("%c", &args![0xd800], WrongArgument, "argument 1 is an integer that is no Unicode scalar"),
        ("%*d", &args![2], MissingArgument, "argument 2 is missing"),
        ("%*d", &args![2, 1, 0], ExtraArgument, "the format takes 2, and got 3"),
        ("", &args![[1]], ExtraArgument, "the format takes 0, and got 1"),
        ("%(name)s", &args![disk, 1], ExtraArgument, "the format takes 1, and got 2"),
        ("%(size)d", &args![disk], MissingArgument, "there is no key `size`"),
        ("%(name)d", &args![disk], WrongArgument, "argument `name` is text"),
        ("%(name)s", &args![1], WrongArgument, "a name needs a map"),
        ("%s %(name)s", &args![disk], Malformed, "do not mix"),
        ("%5%", &[], Malformed, "`%%` takes no width"),
        ("%l%", &[], Malformed, "`%%` takes no length"),
        ("%1$d", &args![1], Malformed, "an argument number is not allowed"),
        ("%lld", &args![1], Malformed, "the length modifier is not valid"),
    ];
    for (format, args, kind, cause) in cases {
        let error = PYTHON.format(format, args).unwrap_err();
        assert!(error.kind() == *kind && error.to_string().contains(cause), "{error:?}");
    }
}

#[test]
fn a_forgiving_call_goes_on() {
    let text = PYTHON.forgiving(true).format("%#x %f %c %k %s", &args!["a", "b", "cd"]);
    assert_eq!(text.unwrap(), "0x0 nan %c %k None");
}
