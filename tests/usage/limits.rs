//! Formats that try to exhaust the program's memory or time. The `scale` benchmark times them.

use std::{fmt, io};

use cformat::{
    Arg, Dialect, Error, ErrorKind, Format, Options, args, cformat, cformat_args, cfprintf,
    columns, csnprintf, cwrite, decimal, format_dyn,
};

#[cfg(target_os = "linux")]
use crate::child::{child, passes};

const MAX_OUTPUT: usize = 256 << 20;

/// A destination that counts the bytes written to it, and discards them.
struct Counted(usize);

impl io::Write for Counted {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl fmt::Write for Counted {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

/// Displays its text for ever.
struct Endless(String);

impl fmt::Display for Endless {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        loop {
            f.write_str(&self.0)?;
        }
    }
}

/// Displays its text twice.
struct Twice<'a>(&'a str);

impl fmt::Display for Twice<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{0}{0}", self.0)
    }
}

/// Asserts that `format_dyn`, `Options` and `Format` all refuse the call with the same `Limit`
/// error, and write nothing. Returns the error's message.
#[track_caller]
fn refusal(format: &str, args: &[Arg]) -> String {
    let options = Options::new();
    let mut to = Counted(0);
    let error = format_dyn(format, args).unwrap_err();
    let others = [
        options.format_bytes(format, args).map(drop),
        options.write(&mut to, format, args),
        options.write_io(&mut to, format, args).map(drop),
        Format::parse(format).and_then(|format| format.write(&mut to, args)),
    ];
    assert_eq!((error.kind(), to.0), (ErrorKind::Limit, 0));
    assert!(others.iter().all(|other| other.as_ref() == Err(&error)), "{others:?}");
    error.to_string()
}

#[cfg(target_os = "linux")]
#[test]
fn the_limits_hold_in_one_gibibyte() {
    let test = child("limits::hostile_formats");
    let mut capped = std::process::Command::new("sh");
    capped.args(["-c", r#"ulimit -v 1048576 && exec "$@""#, "sh"]);
    passes(capped.arg(test.get_program()).args(test.get_args()));
}

#[test]
#[ignore = "run by another test"]
fn hostile_formats() {
    assert!(Vec::<u8>::new().try_reserve(1 << 30).is_err(), "the memory is not capped");

    let digits = format!("%{}d", "9".repeat(1_000_000));
    for (format, first) in [
        ("%2147483647d", 1),
        ("%.2147483647f", 1),
        (&digits, 1),
        ("%*d", i64::MIN),
        ("%*d", i64::MAX),
        ("%.*f", i64::MAX),
    ] {
        let message = refusal(format, &args![first, 1]);
        assert!(message.ends_with("the width or precision is past the limit of 1048576"));
        assert!(message.len() < 120 && cformat!(format, first, 1) == format, "{message}");
    }
    assert_eq!(format_dyn("%.*f", &args![i64::MIN, 1]).unwrap(), "1.000000");

    let flood = "%1$1000000d".repeat(100_000);
    assert_eq!(
        refusal(&flood, &args![1]),
        "`%1$1000000d` at byte 2948: the output is longer than the limit of 268435456"
    );
    for dialect in [Dialect::Ucode, Dialect::Printj] {
        let error = Options::new().dialect(dialect).format(&flood, &args![1]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
    // `cformat!` cannot return an error, so it copies the directives past the limit as text.
    let rendered = MAX_OUTPUT / 1_000_000;
    let text = cformat!(flood, 1);
    assert_eq!(text[rendered * 1_000_000 - 2..], format!(" 1{}", &flood[rendered * 11..]));
    drop(text);
    assert_eq!(cformat!(like = "%d files", flood, 1), "1 files");

    // Precisions, `*` widths, repeated arguments and JSON's indents also make huge output.
    let list = vec![[0]; 100_000];
    let text = "x".repeat(1 << 20);
    let shown = Twice(&text);
    for (format, arg) in [
        (&*flood, Arg::from(1)),
        (&"%1$.1000000f".repeat(100_000), 1.into()),
        (&"%1$*1$d".repeat(100_000), 1_000_000.into()),
        (&"%1$s".repeat(100_000), Arg::from(&text)),
        (&"%1$s".repeat(100_000), Arg::display(&shown)),
        ("%.1048576J", Arg::json(&list)),
        ("%9999.1048576J", Arg::json(&list)),
        ("%.1048576J", text.as_bytes().into()),
    ] {
        assert!(refusal(format, &[arg]).ends_with("longer than the limit of 268435456"));
        let mut to = Counted(0);
        assert!(cwrite!(to, format, arg).is_err());
        let error = cfprintf!(to, format, arg).unwrap_err();
        assert_eq!((error.kind(), to.0), (io::ErrorKind::InvalidInput, 0));
        assert!(csnprintf!(&mut [], format, arg) <= MAX_OUTPUT + format.len());
    }

    // A format with ten million directives can still be parsed under the memory cap.
    let percents = Format::parse(&"%%".repeat(10 << 20)).unwrap();
    assert_eq!(percents.as_str().len(), 20 << 20);
}

/// To measure each of these fields would take minutes, and the child would be killed.
#[cfg(target_os = "linux")]
#[test]
fn no_field_is_measured_after_the_limit() {
    let test = child("limits::many_wide_texts");
    let mut capped = std::process::Command::new("sh");
    capped.args(["-c", r#"ulimit -t 20 && exec "$@""#, "sh"]);
    passes(capped.arg(test.get_program()).args(test.get_args()));
}

#[test]
#[ignore = "run by another test"]
fn many_wide_texts() {
    let format = "%1$1000000s".repeat(500_000);
    let text = "é".repeat(999_999);
    let error = Options::new().max_output(4096).format(&format, &args![text]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_eq!(error.span(), 0..11);
}

#[test]
fn large_fields_below_the_limit_work() {
    let wide = " ".repeat(999_999) + "7";
    let format = "%1000000d";
    assert!(format_dyn(format, &args![7]).unwrap() == wide);
    assert!(cformat!(format, 7) == wide && cformat!("%1000000d", 7) == wide);

    let tenth = "0.1000000000000000055511151231257827021181583404541015625";
    let precise = tenth.to_owned() + &"0".repeat(70_002 - tenth.len());
    let format = "%.70000f";
    assert!(format_dyn(format, &args![0.1]).unwrap() == precise);
    assert!(cformat!(format, 0.1) == precise && cformat!("%.70000f", 0.1) == precise);
}

#[test]
fn a_value_is_read_no_further_than_its_field_needs() {
    let endless = Endless("more".into());
    assert_eq!(cformat!("%.6s|%8.6s", endless, endless), "moremo|  moremo");
    assert_eq!(format_dyn("%1$700.600s", &args![endless]).unwrap().trim(), "more".repeat(150));

    // This would take hours if each directive read the whole text.
    let format = "%1$.2s".repeat(20_000);
    let text = "é".repeat(5 << 20);
    for arg in [Arg::from(&text), Arg::display(&text), columns(&text).into()] {
        assert_eq!(format_dyn(&format, &[arg]).unwrap(), "éé".repeat(20_000));
    }
}

#[test]
fn a_value_without_end_stops_at_the_limit() {
    for format in ["%s", "%9s", "%900s", "%J"] {
        let refused = Options::new().max_output(9999).format(format, &args![Endless("a".into())]);
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::Limit);
    }
    let format = "<%s>%d";
    let endless = Endless("x".repeat(1 << 20));
    let mut to = Counted(0);
    assert_eq!(csnprintf!(&mut [], format, endless, 7), "<%s>7".len());
    assert!(cfprintf!(to, format, endless, 7).is_err() && to.0 <= MAX_OUTPUT);
}

#[test]
fn directives_after_one_that_is_too_long_are_printed() {
    let format = "%1$s%1$s%1$s%2$d";
    let text = "x".repeat(100 << 20);
    assert_eq!(csnprintf!(&mut [], format, text, 7), (200 << 20) + "%1$s7".len());
}

#[test]
fn limits_can_be_set() {
    let kind = |result: Result<String, Error>| result.unwrap_err().kind();
    let narrow = Options::new().max_field(4);
    assert_eq!(narrow.format("%4.4d", &args![1]).unwrap(), "0001");
    assert_eq!(kind(narrow.format("%5d", &args![1])), ErrorKind::Limit);
    assert_eq!(kind(narrow.format("%.*d", &args![5, 1])), ErrorKind::Limit);
    assert_eq!(narrow.parse("%5d").unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        Options::new().max_field(usize::MAX).format("%2000000d", &args![1]).unwrap().len(),
        2_000_000
    );

    for options in [Options::new().max_output(5), Options::new().max_output(5).forgiving(true)] {
        assert_eq!(options.format("a%4d", &args![1]).unwrap(), "a   1");
        assert_eq!(options.format("a%5d", &args![1]).unwrap_err().span(), 1..4);
        assert_eq!(kind(options.format("%4dab", &args![1])), ErrorKind::Limit);
    }
}

#[test]
fn a_passed_limit_is_an_error_where_there_is_one_and_else_copied() {
    let huge = 2_000_000;
    assert_eq!(cformat!("a%*db%.*f", huge, 1, huge, 1.0), "a%*db%.*f");
    assert_eq!(cformat_args!("a%*d", -huge, 1).to_string(), "a%*d");
    let mut buffer = [0; 8];
    assert_eq!(csnprintf!(&mut buffer, "%*d", huge, 1), 3);

    for capacity in [0, 1000] {
        let mut text = String::with_capacity(capacity) + "kept";
        assert!(cwrite!(text, "%600d%*db", 1, huge, 1).is_err());
        assert_eq!(text, "kept");
    }
    let mut to = Counted(0);
    assert!(cwrite!(to, "%9000d%.*f", 1, huge, 1.0).is_err());
    let error = cfprintf!(to, "%9000d%*d", 1, huge, 1).unwrap_err();
    assert_eq!((error.kind(), to.0), (io::ErrorKind::InvalidInput, 0));
}

/// Asserts that a format which repeats `directive` is refused for the text that it reads.
#[track_caller]
fn reads_too_much(options: Options, directive: &str, args: &[Arg]) {
    let error = options.max_output(4096).format(&directive.repeat(8), args).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{directive}");
    assert!(error.to_string().ends_with("from the same arguments too often"), "{error}");
}

#[test]
fn long_text_is_not_read_as_a_number_again_and_again() {
    // The first reading is free, the second uses up the limit, and the third is refused.
    let zeros = "0".repeat(17 << 20);
    reads_too_much(Options::new(), "%1$.0d", &args![zeros]);

    // A debug build is slow to read so many digits, so the other cases use text that is no number.
    let text = "?".repeat(17 << 20);
    let forgiving = Options::new().forgiving(true);
    let both = [Arg::from(&text), 7.into()];
    for (options, directive, printed) in [
        (forgiving, "%1$d", "0"),
        (forgiving, "%1$x", "0"),
        (forgiving, "%1$p", "(nil)"),
        (forgiving, "%2$*1$d", "7"),
        (forgiving, "%2$.*1$d", "7"),
        (forgiving.dialect(Dialect::Ucode), "%1$c", "\0"),
    ] {
        let output = options.max_output(4096).format(&directive.repeat(3), &both).unwrap();
        assert_eq!(output, printed.repeat(2) + directive);
    }
    let bytes = [b"\xff", text.as_bytes()].concat();
    for arg in [
        Arg::from(&bytes[..]),
        decimal(text.as_str()).into(),
        decimal(&text).into(),
        Arg::json(&text),
    ] {
        let output = forgiving.max_output(4096).format("%1$f|%1$f|%1$f", &[arg]).unwrap();
        assert_eq!(output, "nan|nan|%1$f");
    }
    let map = std::collections::BTreeMap::from([("n", &text)]);
    let named = forgiving.names(true).max_output(4096).format("%(n)d|%(n)d", &[Arg::json(&map)]);
    assert_eq!(named.unwrap(), "0|%(n)d");
}

#[test]
fn text_that_is_short_or_read_once_has_no_such_limit() {
    let options = Options::new().forgiving(true).max_output(4096);
    let long = "?".repeat(17 << 20);
    assert_eq!(options.format("%d%d%d%d", &[Arg::from(&long); 4]).unwrap(), "0000");
    assert_eq!(options.format(&"%1$c%1$.1s".repeat(4), &args![long]).unwrap(), "?".repeat(8));
    assert_eq!(options.format(&"%1$.0d".repeat(40_000), &args![&long[..512]]).unwrap(), "");
}
