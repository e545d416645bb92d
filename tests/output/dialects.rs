//! Tests of the dialects that the vector files cannot express, and edge cases that those files
//! miss.

use std::cell::Cell;
use std::{error, fmt, io};

use cformat::{
    Arg, DataModel, Dialect, ErrorKind, Options, args, cformat, cwrite, samizdat, ucode,
};
use serde_json::json;

#[track_caller]
fn check(dialect: Dialect, cases: &[(&str, Arg, &str)]) {
    for (format, arg, expected) in cases {
        let got = Options::new().dialect(dialect).format(format, &[*arg]);
        assert_eq!(got.as_deref(), Ok(*expected), "{format} of {arg:?}");
    }
}

#[test]
fn ucode_edges() {
    let floats = [f64::NAN, f64::INFINITY, 1e15, 1.0 / 3.0];
    check(
        Dialect::Ucode,
        &[
            ("%1$s %1$J", f64::NEG_INFINITY.into(), "-Infinity -1e309"),
            ("%1$s %1$J %1$f", (-f64::NAN).into(), "NaN \"NaN\" nan"),
            ("%1$s %1$J", 100.0.into(), "100 100.0"),
            ("%s", Arg::json(&floats), "[ \"NaN\", 1e309, 1e+15, 0.33333333333333 ]"),
            ("%1$d %1$u", 1e30.into(), "-1 9223372036854775807"),
            ("%1$d %1$u", (-1e30).into(), "0 9223372036854775808"),
            ("%d", "99999999999999999999".into(), "-1"),
            ("%1$5s|%1$J", "a\0b".into(), "    a|\"a\\u0000b\""),
            ("%.-3f", 2.5.into(), "2"),
            ("%01$d %'d %.1J", Arg::json(&[[0; 0]]), "%01$d %'d [\n [\n ]\n]"),
            ("%1$s %s", "a".into(), "a (null)"),
        ],
    );
    assert_eq!(
        ucode::sprintf(&args![String::from("%2$s %1$x"), -1, [1]]),
        "[ 1 ] ffffffffffffffff"
    );
    assert_eq!(ucode::sprintf(&[Arg::json(&"%d"), Arg::NULL]), "0");
    assert_eq!(ucode::sprintf(&[Arg::display(&"%d"), 1.into()]), "1");
    for nothing in [&args![][..], &args![1, 2], &[Arg::NULL], &args![["%d"]]] {
        assert_eq!(ucode::sprintf(nothing), "");
    }
}

/// The results are those of printj 1.3.1 under Node 20.
#[test]
fn printj_follows_javascript() {
    let nested = json!([[[[1]], [], {}], {"a": {"b": {"c": 1}}}]);
    let many = vec![0; 101];
    let hundred = format!("[ {}... 1 more item ]", "0, ".repeat(100));
    check(
        Dialect::Printj,
        &[
            ("%s", 1e21.into(), "1e+21"),
            ("%s", 1e20.into(), "100000000000000000000"),
            ("%s", 1e-7.into(), "1e-7"),
            ("%s", 1.5e-6.into(), "0.0000015"),
            ("%1$s %1$J %1$#J %1$V %1$g %1$y", (-0.0).into(), "0 0 -0 0 -0 false"),
            ("%1$s %1$J %1$d %1$f %1$y", f64::NAN.into(), "NaN null 0 nan false"),
            ("%1$d %1$ld", 2.5.into(), "2 3"),
            ("%1$d %1$ld", (-2.5).into(), "-2 -2"),
            ("%d", 4294967297.0.into(), "1"),
            ("%1$.0f %1$.0e", 2.5.into(), "3 3e+00"),
            ("%a", 5e-324.into(), "0x1p-1074"),
            ("%1$f %1$d", "-Infinity".into(), "-inf 0"),
            ("%f", "inf".into(), "nan"),
            ("%f", "-0x1".into(), "nan"),
            ("%f", " .5 ".into(), "0.500000"),
            ("%d", Arg::json(&[["0x10"]]), "16"),
            ("%1$d %1$y %1$c|", Arg::json(&[0; 0]), "0 true |"),
            ("%1$.s %1$.y", "ab".into(), "ab true"),
            ("%.d", 0.into(), "0"),
            ("%1$c %1$C %1$llc %1$qc", 0x1_65e5.into(), "å 日 日 å"),
            ("%s", (&nested).into(), "1,,[object Object],[object Object]"),
            ("%#J", (&nested).into(), "[ [ [ [Array] ], [], {} ], { a: { b: [Object] } } ]"),
            ("%#J", Arg::json(&many), &hundred),
            ("%#J", "'\"\x1b".into(), "`'\"\\x1B`"),
            ("%#J", "'\"`".into(), "'\\'\"`'"),
            ("%2$s %2$J %2$V %2$d %2$f %2$c", Arg::NULL, "undefined undefined null 0 nan u"),
            ("%1$p %1$#p", 255.into(), "0xff 255"),
            ("%n|", 1.into(), "|"),
        ],
    );
}

#[test]
fn printj_counts_characters() {
    let count = Cell::new(0);
    for len in [1, 300, 2000] {
        let text = "é".repeat(len);
        let mut line = String::with_capacity(800) + "ü";
        cwrite!(line, dialect = printj, "%s日%n abc", text, count).unwrap();
        assert_eq!(count.take(), len + 1);
        Options::new().dialect(Dialect::Printj).format("%s日%n abc", &args![text, count]).unwrap();
        assert_eq!(count.take(), len + 1);
    }
}

/// An error without a message.
#[derive(Debug)]
struct Silent(Option<io::Error>);

impl fmt::Display for Silent {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

impl error::Error for Silent {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        Some(self.0.as_ref()?)
    }
}

#[test]
fn printj_prints_errors() {
    let error = io::Error::other("sheetjs");
    let numbered = Silent(Some(io::Error::from_raw_os_error(69)));
    check(
        Dialect::Printj,
        &[
            ("%m %#m", Arg::error(&error), "Success sheetjs"),
            (
                "%1$m|%1$s|%1$T|%1$#T|%1$J|%1$d",
                Arg::error(&error),
                "sheetjs|Error: sheetjs|object|Error|{}|0",
            ),
            (
                "%#m",
                Arg::error(&numbered),
                if cfg!(feature = "std") { "Error number 69" } else { "Error Error" },
            ),
            ("%#m", Arg::error(&Silent(None)), "Error Error"),
            ("%#m", "not an error".into(), "Success"),
        ],
    );
    assert_eq!(cformat!(dialect = printj, "%m %#m %s", error, 1), "Success sheetjs 1");
    check(Dialect::C, &[("%9s", Arg::error(&error), "  sheetjs")]);
}

#[test]
fn printj_data_models() {
    let cut = "1";
    let whole = "4294967297";
    for (model, long, size) in [
        (DataModel::Lp64, whole, whole),
        (DataModel::Ilp32, cut, cut),
        (DataModel::Llp64, cut, whole),
    ] {
        let printj = Options::new().dialect(Dialect::Printj).data_model(model);
        let text =
            printj.format("%1$d %1$ld %1$D %1$zd %1$Iu %1$td %1$lld %1$jd", &args![4294967297.0]);
        assert_eq!(text.unwrap(), [cut, long, long, size, size, size, whole, whole].join(" "));
    }
}

/// The results are those of newLISP 10.7.5.
#[test]
fn newlisp_edges() {
    check(
        Dialect::NewLisp,
        &[
            ("%d", 1e30.into(), "-1"),
            ("%ld", (-1e30).into(), "-9223372036854775808"),
            ("%ld", f64::NAN.into(), "0"),
            ("a%cb", 256.into(), "ab"),
            ("%s", "a\0b".into(), "a"),
            ("%'x", 1234567.into(), "12d,687"),
            ("%005d", 1.into(), "00001"),
            ("%s %.1f", Arg::json(&("a", 1)), "a 1.0"),
        ],
    );
    let newlisp = Options::new().dialect(Dialect::NewLisp);
    let kind = |format, args: &[Arg]| newlisp.format(format, args).unwrap_err().kind();
    for malformed in [
        "%+-5d", "%--5d", "% d", "%#x", "%-'d", "%0-5d", "%.2d", "%lf", "%lo", "%F", "%5%", "%1$d",
        "%*d",
    ] {
        assert_eq!(kind(malformed, &args![1]), ErrorKind::Malformed, "{malformed}");
    }
    assert_eq!(kind("%d", &args![1, 2]), ErrorKind::ExtraArgument);
    assert_eq!(kind("%d", &args![[1, 2]]), ErrorKind::ExtraArgument);
    assert_eq!(kind("%d %d", &args![[1], 2]), ErrorKind::MissingArgument);
    for wrong in args![true, "1", [[1]], 1u128 << 70, Arg::NULL] {
        assert_eq!(kind("%d", &[wrong]), ErrorKind::WrongArgument, "{wrong:?}");
    }
}

#[test]
fn samizdat_functions() {
    let map = json!({"k": [1, "a"]});
    assert_eq!(samizdat::source_string(&map).unwrap(), r#"[k: [1, "a"]]"#);
    assert_eq!(samizdat::source_string_unadorned(&map).unwrap(), r#"k: [1, "a"]"#);
    assert_eq!(samizdat::source_string_unadorned("\0\"").unwrap(), r#"\0\""#);

    for base in 2..=36 {
        for value in [0, 1, -35, i128::from(base), i128::MAX, i128::MIN] {
            let text = samizdat::string_from_int(value, base).unwrap();
            assert_eq!(
                (i128::from_str_radix(&text, base), text.to_lowercase()),
                (Ok(value), text.clone())
            );
            assert!(value == 0 || !text.trim_start_matches('-').starts_with('0'));
        }
    }
    for base in [0, 1, 37] {
        assert_eq!(
            samizdat::string_from_int(1, base).unwrap_err().to_string(),
            format!("the base is {base}, and must be from 2 to 36")
        );
    }
    assert!(samizdat::string_from_int(1.5, 10).is_err());

    let apply = |spec, arg: Arg| samizdat::formatter_from_string(spec)?(arg);
    assert_eq!(apply("q", "a".into()).unwrap(), "\"a\"");
    assert_eq!(apply("Q", "a\n".into()).unwrap(), "a\\n");
    assert_eq!(apply("s", "a\n".into()).unwrap(), "a\n");
    assert_eq!(apply("s", (&map).into()).unwrap(), r#"[k: [1, "a"]]"#);
    assert_eq!(apply("x", "a".into()).unwrap_err().kind(), ErrorKind::WrongArgument);
    for spec in ["", "d", "%q", "qq"] {
        assert_eq!(apply(spec, Arg::NULL).unwrap_err().kind(), ErrorKind::Malformed);
    }
}

#[test]
fn newlisp_refuses_an_extra_argument_to_a_format_without_directives() {
    let newlisp = Options::new().dialect(Dialect::NewLisp);
    for format in ["", "text", "100%%"] {
        let args = cformat::args![1];
        for result in [newlisp.format(format, &args), newlisp.parse(format).unwrap().format(&args)]
        {
            assert_eq!(result.unwrap_err().kind(), cformat::ErrorKind::ExtraArgument, "{format}");
        }
    }
}

#[test]
fn a_dialect_displays_and_parses_as_its_name_in_a_macro() {
    use cformat::Dialect::{self, C, NewLisp, Printj, Python, Samizdat, Ucode};

    assert_eq!(Dialect::ALL, [C, Ucode, Printj, NewLisp, Samizdat, Python]);
    let names = ["c", "ucode", "printj", "newlisp", "samizdat", "python"];
    for (&dialect, name) in Dialect::ALL.iter().zip(names) {
        assert_eq!(format!("{dialect:>9}"), format!("{name:>9}"));
        assert_eq!(name.parse(), Ok(dialect));
    }
    for text in ["", "C", " c", "libc"] {
        let error = text.parse::<Dialect>().unwrap_err();
        assert!(error.to_string().ends_with(&names.join(", ")));
    }
}
