//! `Options::format_directive`. The expected texts are those of glibc and of Python 3.11.

use cformat::{Arg, Dialect, Error, ErrorKind, Locale, Options, Piece, args};

const C: Options = Options::new();
const PYTHON: Options = Options::new().dialect(Dialect::Python);

/// Parses `format` with `reader`, and prints its last directive with `printer`.
fn last(reader: Options, format: &str, printer: Options, args: &[Arg]) -> Result<String, Error> {
    let format = reader.parse(format).unwrap();
    let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!("{format}") };
    printer.format_directive(directive, args)
}

#[test]
fn the_arguments_are_the_stars_and_then_the_value() {
    for printer in [C, PYTHON] {
        for (format, args, expected) in [
            ("%s and %05d", &args![42][..], "00042"),
            ("%7$05d", &args![42], "00042"),
            ("%s %*.*f", &args![7, 2, 2.5], "   2.50"),
            ("%1$*3$.*2$f", &args![-7, 2, 2.5], "2.50   "),
            ("%10$010.*10$f", &args![1, 2.5], "00000002.5"),
            ("%(US$1)#x", &args![255], "0xff"),
            ("%s", &args!["%d", "left over"], "%d"),
            ("%d%%", &[], "%"),
        ] {
            let printed = last(C.names(true), format, printer, args);
            assert_eq!(printed.as_deref(), Ok(expected), "{format} with {printer:?}");
        }
    }
}

#[test]
fn the_options_of_the_call_decide_the_output() {
    assert_eq!(last(PYTHON, "%(mode)#o", C, &args![420]).unwrap(), "0644");
    assert_eq!(last(C, "%2$#o", PYTHON, &args![420]).unwrap(), "0o644");
    let german = C.locale(Locale::new(',', '.', &[3]));
    assert_eq!(last(C, "%'.1f", german, &args![1234.5]).unwrap(), "1.234,5");
    assert_eq!(last(C, "%2$d", C.forgiving(true), &args!["ten"]).unwrap(), "0");
}

#[test]
fn a_list_or_a_map_is_the_value_itself() {
    assert_eq!(last(PYTHON, "%s", PYTHON, &args![[1, 2]]).unwrap(), "[1, 2]");
    let map = serde_json::json!({"a": 1});
    assert_eq!(last(PYTHON, "%(a)s", PYTHON, &args![map]).unwrap(), "{'a': 1}");
}

#[test]
fn an_error_points_into_the_whole_format() {
    for (printer, format, args, kind) in [
        (C, "n = %*d", &args![3][..], ErrorKind::MissingArgument),
        (PYTHON, "n = %2$d", &args!["ten"], ErrorKind::WrongArgument),
        (PYTHON, "n = %'d", &args![1], ErrorKind::Malformed),
        (C.max_field(8), "n = %9d", &args![1], ErrorKind::Limit),
        (C.max_output(8), "n = %9d", &args![1], ErrorKind::Limit),
    ] {
        let error = last(C, format, printer, args).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, 4..format.len()));
        assert!(error.to_string().starts_with(&format!("`{}` at byte 4", &format[4..])), "{error}");
    }
}
