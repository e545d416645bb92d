//! Tests `Arg::verbatim`, including its use by an `ArgSource` to override how a dialect prints a
//! directive.

use std::cell::Cell;

use cformat::{
    Arg, ArgRequest, ArgSource, Argument, Dialect, Error, ErrorKind, Options, Part, args, cformat,
    csnprintf, cwrite, format_dyn, kind,
};

const DIALECTS: [Dialect; 6] = {
    use Dialect::*;
    [C, Ucode, Printj, NewLisp, Samizdat, Python]
};

#[test]
fn no_directive_of_any_dialect_touches_a_finished_field() {
    // The field contains a NUL, a quote and a number, each of which some conversion would normally
    // treat specially.
    const FIELD: &str = "-0é\0\"12";
    for dialect in DIALECTS {
        let options = Options::new().dialect(dialect).conversions("k");
        let mut count = 0;
        for parts in ["", "20", "-20", "020", "+.1", "#.0", " '30.25", "1$9", "l", "hh"] {
            for letter in ('A'..='Z').chain('a'..='z') {
                let text = format!("<%{parts}{letter}>");
                let parsed = options.forgiving(false).parse(&text).ok();
                let Some(format) = parsed.filter(|it| it.arguments().count() == 1) else {
                    continue;
                };
                let args = [Arg::verbatim(FIELD)];
                let expected = format!("<{FIELD}>");
                assert_eq!(format.format(&args).as_ref(), Ok(&expected), "{text} in {dialect:?}");
                assert_eq!(options.format_bytes(&text, &args), Ok(expected.into()), "{text}");
                count += 1;
            }
        }
        assert!(count >= 5, "{dialect:?}");
    }
}

#[test]
fn its_bytes_stay_raw_unless_the_output_is_text() {
    let args = [Arg::verbatim(b"a\xff"), Arg::verbatim("")];
    assert_eq!(Options::new().format_bytes("%5.1s%9d|", &args).unwrap(), b"a\xff|");
    assert_eq!(format_dyn("%5.1s%9d|", &args).unwrap(), "a\u{fffd}|");
    assert_eq!(format!("{:?}", Arg::verbatim("a\n")), r#"Arg("a\n")"#);
}

#[test]
fn every_macro_call_takes_it() {
    let field = Arg::verbatim("n/a");
    let format = "%+9.1f|";
    assert_eq!(
        cformat!("%1$05d %1$.1s %1$9e %1$c %1$#x %1$J %1$y %1$p", field),
        ["n/a"; 8].join(" ")
    );
    assert_eq!(cformat!("%*.*f|", 9, 2, field), "n/a|");
    assert_eq!(cformat!(format, field), "n/a|");
    assert_eq!(cformat!(const FORMAT, field), "n/a|");
    assert_eq!(cformat!(dialect = python, "%(n)#9o %(n)r", n = field), "n/a n/a");
    assert_eq!(cformat!(dialect = newlisp, "%9d", field), "n/a");
    assert_eq!(cformat!(dialect = ucode, "%.1s %9J", field, field), "n/a n/a");
    assert_eq!(cformat!(like = "%d of %s", "%2$9s: %1$'05d", field, field), "n/a: n/a");
    assert_eq!(cformat!(like = "%d of %s", "%s", field, field), "n/a of n/a");
    let mut bytes = [1; 4];
    assert_eq!(
        (csnprintf!(&mut bytes, "%9d", Arg::verbatim(b"\xff1234")), bytes),
        (5, *b"\xff12\0")
    );

    const FORMAT: &str = "%+9.1f|";
}

#[test]
fn a_type_of_the_user_can_stand_for_it() {
    struct Reading(Option<f64>);

    impl Argument for Reading {
        type Kind = kind::Float;

        fn to_arg(&self) -> Arg<'_> {
            self.0.map_or(Arg::verbatim("-"), Arg::from)
        }
    }

    impl std::fmt::Display for Reading {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a reading")
        }
    }

    let some = Reading(Some(0.5));
    let none = Reading(None);
    assert_eq!(cformat!("%5.2f %5.2f", some, none), " 0.50 -");
    assert_eq!(format_dyn("%5.2f %5.2f %2$s", &args![some, none]).unwrap(), " 0.50 - a reading");
}

#[test]
fn it_is_no_width_or_precision() {
    for dialect in [Dialect::C, Dialect::Printj, Dialect::Python] {
        let options = Options::new().dialect(dialect);
        let args = [Arg::verbatim("5"), 1.into()];
        assert_eq!(
            options.format("%*d", &args).unwrap_err().to_string(),
            "`%*d` at byte 0 needs an integer for its `*`, but argument 1 is a finished field"
        );
        assert_eq!(options.format("%.*d", &args).unwrap_err().kind(), ErrorKind::WrongArgument);
        assert_eq!(options.forgiving(true).format("%*d", &args).unwrap(), "1");
    }
    assert_eq!(cformat!("%*d", Arg::verbatim("5"), 1), "1");
}

#[test]
fn a_count_includes_it() {
    let count = Cell::new(0);
    let field = Arg::verbatim("éé");
    for (dialect, expected) in [(Dialect::C, 4), (Dialect::Printj, 2)] {
        Options::new().dialect(dialect).format("%9d%n", &[field, Arg::from(&count)]).unwrap();
        assert_eq!(count.take(), expected);
    }
}

#[test]
fn the_limits_hold() {
    let options = Options::new().max_output(6).max_field(2);
    let field = [Arg::verbatim("abc")];
    assert_eq!(options.format("%1$d%1$2s", &field).unwrap(), "abcabc");
    for format in ["%1$d%1$s.", "%1$d%1$.0s%1$c", "%3d"] {
        let mut text = String::new();
        assert_eq!(options.write(&mut text, format, &field).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(text, "");
    }

    // A macro does not hold its output back until the end, so it must work out beforehand that 257
    // MiB exceed the limit.
    let megabyte = "x".repeat(1 << 20);
    for directive in ["%1$.0s", "%1$n"] {
        let flood = directive.repeat(257);
        let mut text = String::new();
        assert!(cwrite!(text, flood, Arg::verbatim(&megabyte)).is_err());
        assert_eq!(text.len(), 0);
    }
    let large = megabyte.repeat(65);
    let mut text = String::new();
    assert!(cwrite!(text, "%1$c".repeat(4), Arg::verbatim(&large)).is_err());
    assert_eq!(text.len(), 0);
}

const PYTHON: Options = Options::new().dialect(Dialect::Python);

/// Jsonnet's `%` operator. It is like Python's, except that the prefix of `%#o` is `0` and counts
/// towards the precision.
#[derive(Default)]
struct Jsonnet<'a> {
    values: &'a [i64],
    width: Option<i64>,
    precision: Option<i64>,
    field: String,
}

impl ArgSource for Jsonnet<'_> {
    type Error = Error;

    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
        let value = self.values[request.position().unwrap_or(0)];
        let directive = request.directive();
        match request.part() {
            Part::Width => self.width = Some(value),
            Part::Precision => self.precision = Some(value),
            _ => {
                let width = self.width.take().or(directive.width().map(|it| it as i64));
                let precision = self.precision.take().or(directive.precision().map(|it| it as i64));
                if directive.conversion() == 'o' && directive.has_flag('#') {
                    let digits =
                        format!("{:o}", value.unsigned_abs()).len() + usize::from(value != 0);
                    let flags =
                        String::from_iter("-+ 0".chars().filter(|&it| directive.has_flag(it)));
                    let args =
                        args![width.unwrap_or(0), precision.unwrap_or(0).max(digits as i64), value];
                    self.field = PYTHON.format(&format!("%{flags}*.*o"), &args)?;
                    return Ok(Some(Arg::verbatim(&self.field)));
                }
            }
        }
        Ok(Some(value.into()))
    }
}

/// The results are those of Jsonnet 0.18.
#[test]
fn a_host_prints_the_octal_of_jsonnet() {
    let print = |format: &str, values: &[i64]| {
        PYTHON.format_with(format, &mut Jsonnet { values, ..Jsonnet::default() }).unwrap()
    };
    for (format, expected) in [
        ("%#o", ["012", "0", "-012"]),
        ("%#5o", ["  012", "    0", " -012"]),
        ("%#05o", ["00012", "00000", "-0012"]),
        ("%#-5o|", ["012  |", "0    |", "-012 |"]),
        ("%#+o", ["+012", "+0", "-012"]),
        ("%# .4o", [" 0012", " 0000", "-0012"]),
        ("%#+08.4o", ["+0000012", "+0000000", "-0000012"]),
        ("%#.2o", ["012", "00", "-012"]),
        ("%#.0o", ["012", "0", "-012"]),
        ("%#-+07.3o|", ["+012   |", "+000   |", "-012   |"]),
        ("%o", ["12", "0", "-12"]),
        ("%5.3o", ["  012", "  000", " -012"]),
    ] {
        assert_eq!([10, 0, -10].map(|value| print(format, &[value])), expected, "{format}");
    }
    assert_eq!(print("%#*.*o|%#o", &[8, 4, 10, 10]), "    0012|012");
    assert_eq!(print("%#0*o", &[6, -10]), "-00012");
    assert_eq!(print("%*d|%#o", &[6, 1, 10]), "     1|012");
    assert_eq!(print("%(mode)#06o %(mode)#x", &[420]), "000644 0x1a4");
}
