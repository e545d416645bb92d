//! `decimal`: numbers that are printed from their digits.

use std::cell::Cell;
use std::fmt::{self, Display};
use std::io::Write;
use std::process::{Command, Stdio};

use cformat::{
    Arg, Dialect, ErrorKind, Locale, Options, args, cformat, csnprintf, cwrite, decimal, format_dyn,
};
use fastrand::Rng;
use rust_decimal::RoundingStrategy::MidpointNearestEven;

/// Displays its text a character at a time, and counts how often it is asked to.
struct Pieces<'a>(&'a str, Cell<usize>);

impl Display for Pieces<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1.set(self.1.get() + 1);
        self.0.chars().try_for_each(|char| write!(f, "{char}"))
    }
}

/// A random number in any notation. Drawing from only a few digits gives many ties and carries.
fn number(rng: &mut Rng) -> String {
    let digits = rng.choice(["0123456789", "0005", "9995", "9", "0"]).unwrap().as_bytes();
    let most = if rng.u8(..50) == 0 { 900 } else { rng.choice([3, 8, 45]).unwrap() };
    let [whole, fraction]: [String; 2] = [(); 2].map(|()| {
        (0..rng.usize(..most)).map(|_| char::from(*rng.choice(digits).unwrap())).collect()
    });
    let mantissa = match (whole.is_empty(), fraction.is_empty()) {
        (true, true) => "5".into(),
        (_, true) if rng.bool() => whole,
        _ => format!("{whole}.{fraction}"),
    };
    let power = rng.i32(-30..30);
    let exponent = rng.choice([String::new(), format!("e{power}"), format!("E{power:+04}")]);
    format!("{}{mantissa}{}", rng.choice(["", "-", "+"]).unwrap(), exponent.unwrap())
}

/// A conversion, a precision, and a number as `decimal.py` reads it.
pub type Case = (char, usize, String);

/// What Python's `decimal` prints for each case, with grouping. `rounding` is `even` or `away`.
pub fn pythons(rounding: &str, cases: &[Case]) -> Option<Vec<String>> {
    let mut python = Command::new("python3");
    python.args(["-I", "-c", include_str!("../support/decimal.py"), rounding]);
    let python = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    if !crate::oracle::is_at_hand("python3", python.is_ok()) {
        return None;
    }
    let mut python = python.unwrap();
    let lines =
        cases.iter().map(|(letter, precision, text)| format!("{letter} {precision} {text}\n"));
    python.stdin.take().unwrap().write_all(String::from_iter(lines).as_bytes()).unwrap();
    let theirs = String::from_utf8(python.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(theirs.lines().count(), cases.len());
    Some(theirs.lines().map(String::from).collect())
}

#[test]
fn the_digits_are_those_of_pythons_decimal() {
    let mut rng = Rng::with_seed(1);
    let cases = Vec::from_iter((0..10_000).map(|_| {
        let most = rng.choice([4, 4, 12, 60, 1200]).unwrap();
        (rng.choice(['d', 'f', 'e', 'g']).unwrap(), rng.usize(..most), number(&mut rng))
    }));
    for (rounding, options) in [("even", Options::new()), ("away", Options::new().ties_away(true))]
    {
        let Some(theirs) = pythons(rounding, &cases) else { return };
        for ((letter, precision, text), theirs) in cases.iter().zip(theirs) {
            let format =
                if *letter == 'd' { "%'d".into() } else { format!("%'.{precision}{letter}") };
            let ours = options.format(&format, &args![decimal(text)]).unwrap();
            assert_eq!(ours, theirs, "{format} of {text}, ties {rounding}");
        }
    }
}

/// Floats and integers are tested against glibc elsewhere. Here each is compared with a decimal of
/// exactly its value.
#[test]
fn flags_and_locales_work_as_for_floats_and_integers() {
    let mut rng = Rng::with_seed(2);
    let locales =
        [Locale::default(), Locale::new('٫', '\u{202f}', &[3, 2]), Locale::new(',', '.', &[])];
    for _ in 0..20_000 {
        let flags = String::from_iter("-+ #0'".chars().filter(|_| rng.u8(..4) == 0));
        let width = if rng.bool() { rng.u8(1..30).to_string() } else { String::new() };
        let precision = if rng.bool() { format!(".{}", rng.u8(..14)) } else { String::new() };
        let letter = rng.choice("fFeEgGdiuoxXb".as_bytes()).map(|&byte| char::from(byte)).unwrap();
        let format = format!("%{flags}{width}{precision}{letter}");
        let sign = if "uoxXb".contains(letter) || rng.bool() { 1.0 } else { -1.0 };
        let float = sign * f64::from(rng.u32(..) >> rng.u8(..32)) * 2f64.powi(rng.i32(-30..20));
        let options = Options::new().locale(rng.choice(locales).unwrap());
        let ours = format!("{float:.30}");
        let theirs = options.format(&format, &args![float]);
        assert_eq!(options.format(&format, &args![decimal(&ours)]), theirs, "{format} of {ours}");
    }
}

#[test]
fn in_pythons_dialect_a_whole_part_is_laid_out_as_its_integers_are() {
    let python = Options::new().dialect(Dialect::Python);
    for format in ["%08.3d", "%-+8.3i", "%.0d", "% 05u", "%#o", "%#010.4X", "%#x", "%.0x"] {
        for int in [0, 7, -255] {
            let theirs = python.format(format, &args![int]).unwrap();
            assert_eq!(python.format(format, &args![decimal(int)]).unwrap(), theirs, "{format}");
        }
    }
}

#[test]
fn rust_decimal_rounds_the_same() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..3000 {
        let units = rng.i128(..) >> rng.u8(33..127);
        let price = rust_decimal::Decimal::from_i128_with_scale(units, rng.u32(2..=28));
        let cents = price.round_dp_with_strategy(2, MidpointNearestEven).abs();
        // C keeps the sign of a value that rounds to zero.
        let expected = format!("{}{cents:.2}", if units < 0 { "-" } else { "" });
        assert_eq!(cformat!("%.2f", decimal(&price)), expected);
        assert_eq!(format_dyn("%.2f", &args![decimal(price)]).unwrap(), expected);
        assert_eq!(cformat!("%d", decimal(price)), (units / 10i128.pow(price.scale())).to_string());
    }
}

#[test]
fn every_way_to_pass_one() {
    let text = "123456789012345678.915";
    let owned = String::from("2.665");
    // The arguments must outlive the statement that makes them.
    let args = args![decimal(text), decimal(&owned), Some(decimal(text))];
    let expected = "123456789012345678.92 2.66 1.2E+17";
    assert_eq!(format_dyn("%.2f %.2f %.2G", &args).unwrap(), expected);
    let a = decimal(text);
    let b = decimal(owned.clone());
    let format = "%.2f %.2f %.2G";
    assert_eq!(cformat!("%.2f %.*f %.2G", a, 2, b, &a), expected);
    assert_eq!(cformat!(format, a, b, a), expected);
    assert_eq!(cformat!(like = "%f %f %f", format, a, b, a), expected);
    let mut slice = [0xff; 6];
    assert_eq!((csnprintf!(&mut slice, "%+.1f", b), &slice), (4, b"+2.7\0\xff"));
    assert_eq!(cformat!("%1$s %1$.3s %1$J", b), r#"2.665 2.6 "2.665""#);
    assert_eq!(cformat!("%1$hhd %1$u %1$#x", decimal(-300.5)), "-300 -300 -0x12c");
    assert_eq!(cformat!(dialect = newlisp, "%d %.2f", a, b), "123456789012345678 2.66");
    for dialect in [Dialect::Ucode, Dialect::Printj, Dialect::NewLisp] {
        let options = Options::new().dialect(dialect);
        assert_eq!(options.format("%.2f %.2f %.2G", &args).unwrap(), expected, "{dialect:?}");
        assert_eq!(options.format("%.2f", &args![decimal(&text)]).unwrap(), expected[..21]);
    }
}

#[test]
fn an_argument_of_your_own_can_be_one() {
    struct Price(&'static str);

    impl Display for Price {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "${}", self.0)
        }
    }

    impl cformat::Argument for Price {
        type Kind = cformat::kind::Decimal;

        fn to_arg(&self) -> Arg<'_> {
            decimal(self.0).into()
        }
    }

    assert_eq!(cformat!("%1$s %1$.2f", Price("2.675")), "$2.675 2.68");
    assert_eq!(format_dyn("%1$s %1$.2f", &args![Price("2.675")]).unwrap(), "$2.675 2.68");
}

#[test]
fn text_that_is_no_number_is_a_wrong_argument() {
    for text in "|-|.|e5|1e|1e+|1.2.3|1 2|- 1|1,5|1_0|0x10|NaN|inf|１|1\0".split('|') {
        for format in ["%f", "%d", "%g", "%x"] {
            let error = format_dyn(format, &args![decimal(text)]).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::WrongArgument, "{format} of {text:?}");
        }
        assert_eq!(cformat!("%1$05F|%1$3d", decimal(text)), "  NAN|  0");
    }
    assert_eq!(cformat!("%g", decimal(" 1.50\n")), "1.5");
    assert_eq!(cformat!("%a %x", decimal(1), decimal("1e39")), "%a %x");
}

#[test]
fn a_huge_exponent_is_refused_at_once() {
    for text in ["1e999999999", "-1e99999999999999999999999999"] {
        for format in ["%f", "%'d", "%-9.0F"] {
            for options in [Options::new(), Options::new().forgiving(true)] {
                let error = options.format(format, &args![decimal(text)]).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::Limit, "{format} of {text}");
            }
            assert_eq!(cformat!(format, decimal(text)), format);
        }
        assert_eq!(cformat!("<%f>", decimal(text)), "<%f>");
        assert!(cwrite!(String::new(), "%d", decimal(text)).is_err());
    }
    let error = Options::new().max_output(9).format("%d", &args![decimal("1e9")]).unwrap_err();
    assert_eq!(error.to_string(), "`%d` at byte 0: the output is longer than the limit of 9");
    let error = format_dyn("%e", &args![decimal("1e-1000000000000000000")]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);

    // The exponents are huge, but these directives print few digits, and so pass no limit.
    assert_eq!(
        cformat!("%1$.1e %1$g", decimal("9.96e999999999")),
        "1.0e+1000000000 9.96e+999999999"
    );
    assert_eq!(cformat!("%1$.2f %1$d", decimal("-1e-99999999999999999999")), "-0.00 0");
    assert_eq!(cformat!("%1$.0f %1$.0e", decimal("0e99999999999999999999")), "0 0e+00");
    assert_eq!(cformat!("%d", decimal("1e2000000")).len(), 2_000_001);
}

#[test]
fn a_value_is_displayed_once_and_may_fail() {
    struct Fails;

    impl Display for Fails {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("12").and(Err(fmt::Error))
        }
    }

    let text = "9".repeat(5000) + ".5";
    let long = Pieces(&text, Cell::new(0));
    assert_eq!(format_dyn("%5002.0f", &args![decimal(&long)]).unwrap(), format!(" 1{:05000}", 0));
    assert_eq!(long.1.get(), 1);
    assert_eq!(
        format_dyn("%f", &args![decimal(Fails)]).unwrap_err().kind(),
        ErrorKind::ValueFailed
    );
}
