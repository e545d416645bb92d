//! The run-time API: coercion, errors and parsed formats.

use cformat::{Arg, ArgKind, DataModel, ErrorKind, Format, Options, Piece, args, format_dyn};
use serde_json::json;

#[test]
fn values_are_coerced() {
    struct InTwoPieces(u8);

    impl std::fmt::Display for InTwoPieces {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, " {}", self.0)
        }
    }

    let list = json!([1, "a"]);
    let displayed = InTwoPieces(12);
    let cases: &[(&str, Arg, &str)] = &[
        ("%d", "-0b101".into(), "-5"),
        ("%d", "\t+0o17\n".into(), "15"),
        ("%d", "010".into(), "10"),
        ("%d", "-2.9e1".into(), "-29"),
        (
            "%d",
            "340282366920938463463374607431768211455".into(),
            "340282366920938463463374607431768211455",
        ),
        ("%x", "-1".into(), "ffffffffffffffff"),
        ("%d", b"42".into(), "42"),
        ("%d", Arg::display(&displayed), "12"),
        ("%d", 1e19.into(), "10000000000000000000"),
        ("%d", (-0.9).into(), "0"),
        ("%hhd", 200.5.into(), "-56"),
        ("%.1f", "-0".into(), "-0.0"),
        ("%g", "0x10".into(), "16"),
        ("%g", "-inf".into(), "-inf"),
        ("%.0f", u64::MAX.into(), "18446744073709551616"),
        ("%g", true.into(), "1"),
        ("%c", 321.9.into(), "A"),
        ("%3c", "日本".into(), "  日"),
        ("%2c", "".into(), "  "),
        ("%c", Arg::NULL, "\0"),
        ("%c", Arg::display(&'é'), "é"),
        ("%4lc", 0xe9.into(), "  é"),
        ("%s", 1e21.into(), "1000000000000000000000"),
        ("%s", 1e-7.into(), "0.0000001"),
        ("%s", (-0.0).into(), "-0"),
        ("%6.3s", (-12345).into(), "   -12"),
        ("%8s", (&list).into(), r#" [1,"a"]"#),
        ("%y", "".into(), "false"),
        ("%w128x", (-1).into(), "ffffffffffffffffffffffffffffffff"),
        ("%wf8d", 200.into(), "-56"),
        ("%I32s", "a".into(), "                               a"),
        ("%08I64x", 1.into(), "00000001"),
    ];
    for (format, arg, expected) in cases {
        assert_eq!(format_dyn(format, &[*arg]).as_deref(), Ok(*expected), "{format} of {arg:?}");
    }
    for (format, arg) in [
        ("%d", Arg::from("1 2")),
        ("%d", "--1".into()),
        ("%d", "0x".into()),
        ("%d", "0x-1".into()),
        ("%d", 2e19.into()),
        ("%d", (-1e19).into()),
        ("%f", 'a'.into()),
        ("%c", (&list).into()),
        ("%lc", (-1).into()),
    ] {
        assert_eq!(
            format_dyn(format, &[arg]).unwrap_err().kind(),
            ErrorKind::WrongArgument,
            "{format} of {arg:?}"
        );
    }
}

#[test]
fn a_float_as_text_is_rusts_display() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let double = f64::from_bits(rng.u64(..));
        let single = f32::from_bits(rng.u32(..));
        let usual = rng.f64() * 10f64.powi(rng.i32(-9..24));
        assert_eq!(
            format_dyn("%s %s %s", &args![double, single, usual]).unwrap(),
            format!("{double} {single} {usual}")
        );
    }
}

#[test]
fn errors_name_the_directive_and_the_cause() {
    let long = format!("%{}k", "0".repeat(40));
    let cases = [
        ("é %k", ErrorKind::Malformed, 3..5, "`%k` at byte 3: `k` is not a conversion"),
        ("%5\n", ErrorKind::Malformed, 0..3, "`%5\\n` at byte 0: `\\n` is not a conversion"),
        (
            "%s 50%",
            ErrorKind::Malformed,
            5..6,
            "`%` at byte 5: the format ends before the conversion",
        ),
        (
            &long,
            ErrorKind::Malformed,
            0..42,
            "`%0000000000000000000000000000000...` at byte 0: `k` is not a conversion",
        ),
        ("%s %-5s", ErrorKind::MissingArgument, 3..7, "`%-5s` at byte 3: argument 2 is missing"),
        (
            "%05d",
            ErrorKind::WrongArgument,
            0..4,
            "`%05d` at byte 0 needs an integer, but argument 1 is text that is no number, or too large a one",
        ),
        (
            "%n",
            ErrorKind::WrongArgument,
            0..2,
            "`%n` at byte 0 needs a place for the count, but argument 1 is text",
        ),
        (
            "%.1048577s",
            ErrorKind::Limit,
            0..10,
            "`%.1048577s` at byte 0: the width or precision is past the limit of 1048576",
        ),
    ];
    for (format, kind, span, message) in cases {
        let error = format_dyn(format, &args!["a"]).unwrap_err();
        assert_eq!((error.kind(), error.span(), &*error.to_string()), (kind, span, message));
    }
}

#[test]
fn long_output_arrives_whole() {
    for width in [500, 5000, 1 << 20] {
        let expected = " ".repeat(width - 1) + "é" + &"0".repeat(width - 1) + "7";
        let args = args![width, "é", width, 7];
        assert_eq!(format_dyn("%*s%0*d", &args).unwrap(), expected);
        let mut bytes = Vec::new();
        assert_eq!(Options::new().write_io(&mut bytes, "%*s%0*d", &args), Ok(expected.len()));
        assert_eq!(bytes, expected.as_bytes());
    }
    let digits = format_dyn("%.1048576f", &args![0.5]).unwrap();
    assert_eq!((digits.len(), digits.trim_end_matches('0')), (1_048_578, "0.5"));
}

#[test]
fn forgiving() {
    let options = Options::new().forgiving(true);
    let format = "%d|%f|%c|%*d|%2000000d|%k|%n|%s|%d|%";
    let expected = "0|nan|\0|7|%2000000d|%k|%n|(null)|0|%";
    let args = args!["a", "b", [1], "wide", 7, 8, 9];
    assert_eq!(options.format(format, &args).unwrap(), expected);
    assert_eq!(options.parse(format).unwrap().format(&args).unwrap(), expected);
}

#[test]
fn data_models_size_long_and_size_t() {
    let short = "ffffffff";
    let long = "ffffffffffffffff";
    for (model, expected) in [
        (DataModel::Lp64, [long, long, long]),
        (DataModel::Ilp32, [short, short, long]),
        (DataModel::Llp64, [short, long, long]),
    ] {
        assert_eq!(
            Options::new().data_model(model).format("%1$lx %1$zx %1$llx", &args![-1]).unwrap(),
            expected.join(" ")
        );
    }
}

#[test]
fn a_format_lists_its_pieces_and_arguments() {
    fn shared<T: Clone + Send + Sync + 'static>(value: T) -> T {
        value
    }
    let format: Format = shared("é%-8.*f%%%5$s, %1$c!".parse().unwrap());
    let texts: Vec<_> = (format.pieces())
        .map(|piece| match piece {
            Piece::Text(text) => text.to_owned(),
            Piece::Directive(directive) => format!("<{}>", directive.as_str()),
            _ => unreachable!(),
        })
        .collect();
    assert_eq!(texts, ["é", "<%-8.*f>", "<%%>", "<%5$s>", ", ", "<%1$c>", "!"]);
    assert!(format.arguments().eq([
        (0, ArgKind::Integer),
        (0, ArgKind::Char),
        (1, ArgKind::Float),
        (4, ArgKind::Text)
    ]));

    let Some(Piece::Directive(first)) = format.pieces().nth(1) else { panic!() };
    assert_eq!(
        (first.span(), first.conversion(), first.width(), first.precision()),
        (2..8, 'f', Some(8), None)
    );
    assert!(first.has_flag('-') && !first.has_flag('0'));
    assert!(first.arguments().eq([(0, ArgKind::Integer), (1, ArgKind::Float)]));
}

#[test]
fn a_format_of_very_many_directives_is_like_any_other() {
    let format = Format::parse(&("%2$d%1$s,".repeat(5000) + "%3$c")).unwrap();
    assert_eq!(format.format(&args!["a", 1, '!']).unwrap(), "1a,".repeat(5000) + "!");
    assert_eq!((format.pieces().count(), format.arguments().count()), (15_001, 3));
    assert_eq!(format.format(&args!["a", 1]).unwrap_err().span(), 45_000..45_004);
    assert_eq!(Format::parse(&("%d".repeat(5000) + "%k")).unwrap_err().span(), 10_000..10_002);
}

#[test]
fn an_error_says_what_is_needed_and_what_came() {
    use cformat::Dialect::{C, NewLisp, Python, Samizdat};

    let huge = "9".repeat(40);
    let map = serde_json::json!({"secret": 1});
    let cases: &[(_, _, &[cformat::Arg], _)] = &[
        (C, "%d", &args![[1, 2]], "an integer, but argument 1 is a list"),
        (C, "%f", &args![map], "a number, but argument 1 is a map"),
        (C, "%f", &args!["secret"], "a number, but argument 1 is text that is no number"),
        (C, "%*s", &args![[1], ""], "an integer for its `*`, but argument 1 is a list"),
        (C, "%d", &args![1e30], "an integer, but argument 1 is a float past 64 bits"),
        (
            C,
            "%x",
            &args![cformat::decimal(&huge)],
            "an integer, but argument 1 is a decimal past 128 bits",
        ),
        (Python, "%x", &args![2.5], "an integer, but argument 1 is a float"),
        (
            Python,
            "%x",
            &args![cformat::Arg::json(&Some(2.5))],
            "an integer, but argument 1 is a float",
        ),
        (NewLisp, "%d", &args![u128::MAX], "an integer, but argument 1 is an integer past 64 bits"),
        (Samizdat, "%s", &args![true], "text, but argument 1 is a truth value"),
    ];
    for (dialect, format, args, needs) in cases {
        let error = Options::new().dialect(*dialect).format(format, args).unwrap_err();
        assert_eq!(error.to_string(), format!("`{format}` at byte 0 needs {needs}"));
    }
}
