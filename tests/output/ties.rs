//! `Options::ties_away`. The expected digits are those of Python's `decimal` with `ROUND_HALF_UP`.

use cformat::{Arg, DataModel, Dialect, Locale, Options, args, decimal};
use fastrand::Rng;

use crate::decimal::{Case, pythons};
use crate::random::{cases, hard_float};

const AWAY: Options = Options::new().ties_away(true);

/// The output of a format. Also checks that a parsed `Format` gives the same output.
fn printed(options: Options, format: &str, args: &[Arg<'_>]) -> String {
    let text = options.format(format, args).unwrap();
    assert_eq!(options.parse(format).unwrap().format(args).unwrap(), text, "{format}");
    text
}

#[test]
fn an_exact_tie_rounds_away_from_zero() {
    let json = serde_json::json!(2.5);
    for (format, [arg], away, even) in [
        ("%.0f", args![2.5], "3", "2"),
        ("%.0f", args![-0.5], "-1", "-0"),
        ("%.1e", args![125.0], "1.3e+02", "1.2e+02"),
        ("%.2G", args![1.25e10], "1.3E+10", "1.2E+10"),
        ("%g", args![100_000.5], "100001", "100000"),
        ("%+07.2f", args![0.125], "+000.13", "+000.12"),
        ("%'.0f", args![1_234_566.5], "1,234,567", "1,234,566"),
        // This `f64` is below the tie.
        ("%.2f", args![2.675], "2.67", "2.67"),
        ("%.2f", args![decimal("2.675")], "2.68", "2.68"),
        ("%.2f", args![decimal("2.665")], "2.67", "2.66"),
        ("%.2f", args![decimal("-2.66500")], "-2.67", "-2.66"),
        ("%.3f", args![decimal("2.665")], "2.665", "2.665"),
        ("%.1f", args![decimal("2.445")], "2.4", "2.4"),
        ("%.0f", args![decimal(".5")], "1", "0"),
        ("%.0f", args![decimal(".05")], "0", "0"),
        // Values that become a float first.
        ("%.1f", args![0.25f32], "0.3", "0.2"),
        ("%.1e", args![125], "1.3e+02", "1.2e+02"),
        ("%.0f", args!["2.5"], "3", "2"),
        ("%.0f", [Arg::json(&json)], "3", "2"),
        // 1.03125 is 0x1.08.
        ("%.1a", args![1.03125], "0x1.1p+0", "0x1.0p+0"),
        ("%.1A", args![-1.03125], "-0X1.1P+0", "-0X1.0P+0"),
        // These conversions do not round.
        ("%d", args![2.5], "2", "2"),
        ("%d", args![decimal("2.5")], "2", "2"),
        ("%s", args![2.5], "2.5", "2.5"),
    ] {
        assert_eq!(printed(AWAY, format, &[arg]), away, "{format} of {arg:?}");
        assert_eq!(printed(AWAY.ties_away(false), format, &[arg]), even, "{format} of {arg:?}");
    }
}

#[test]
fn it_holds_however_a_directive_gets_its_value() {
    assert_eq!(printed(AWAY, "%2$*1$.*3$f", &args![5, 0.25, 1]), "  0.3");
    assert_eq!(printed(AWAY.conversions("k"), "%.0k %.0k", &args![2.5, decimal("2.5")]), "3 3");
    assert_eq!(printed(AWAY.names(true), "%(x).0f", &args![serde_json::json!({"x": 2.5})]), "3");
    let german = AWAY.locale(Locale::new(',', '.', &[3]));
    assert_eq!(printed(german, "%'.1f", &args![1234.25]), "1.234,3");
}

#[test]
fn it_holds_in_every_dialect_and_outlasts_other_choices() {
    use Dialect::*;
    let format = "%.0f %.1e %.1g %.2f";
    let args = args![2.5, 125.0, 0.25, decimal("2.665")];
    for dialect in [C, Ucode, Printj, NewLisp, Python] {
        let plain = Options::new().dialect(dialect);
        let before = AWAY.dialect(dialect).forgiving(true).data_model(DataModel::Ilp32);
        for options in [plain.ties_away(true), before] {
            assert_eq!(printed(options, format, &args), "3 1.3e+02 0.3 2.67", "{options:?}");
        }
        // printj rounds the ties of floats away from zero even without the option, as JavaScript
        // does.
        let usual = if dialect == Printj { "3 1.3e+02 0.3 2.66" } else { "2 1.2e+02 0.2 2.66" };
        assert_eq!(printed(before.ties_away(false), format, &args), usual, "{dialect:?}");
    }
    assert_eq!(printed(Options::new().dialect(Printj).dialect(C), "%.0f", &args![2.5]), "2");
}

/// Returns a float whose last digit is a 5, and the precision at which the conversion `letter`
/// drops just that digit.
fn tie(rng: &mut Rng, letter: char) -> (f64, usize) {
    loop {
        let odd = (rng.u64(..) >> rng.u32(11..64) | 1) as f64;
        // An odd multiple of 2^-places has that many places, and the last is a 5.
        let most = rng.choice([4, 25, 70, 1000]).unwrap();
        let places = rng.usize(1..most);
        let fraction = odd * 0.5f64.powi(places as i32);
        if letter == 'f' {
            return (fraction, places - 1);
        }
        let value =
            if rng.u8(..4) == 0 { odd * 5.0 * 10f64.powi(rng.i32(0..20)) } else { fraction };
        let exact = format!("{value:.800e}");
        let digits = exact.split('e').next().unwrap().trim_end_matches('0').replace('.', "");
        if digits.len() > 1 && digits.ends_with('5') {
            return (value, digits.len() - if letter == 'e' { 2 } else { 1 });
        }
    }
}

#[test]
fn ties_and_their_neighbours_round_as_in_pythons_decimal() {
    let mut rng = Rng::with_seed(1);
    let mut floats = Vec::new();
    let count = cases(3000).min(1_000_000);
    for _ in 0..count {
        let letter = rng.choice(['f', 'e', 'g']).unwrap();
        let (tie, precision) = tie(&mut rng, letter);
        let tie = if rng.bool() { tie } else { -tie };
        let values = [tie, tie.next_up(), tie.next_down(), hard_float(&mut rng, precision)];
        floats.extend(values.map(|value| (letter, precision, value)));
    }
    let cases: Vec<Case> = Vec::from_iter(
        floats
            .iter()
            .map(|&(letter, places, it)| (letter, places, format!("{:#018x}", it.to_bits()))),
    );
    let Some(theirs) = pythons("away", &cases) else { return };
    let mut changed = 0;
    for ((letter, precision, value), grouped) in floats.into_iter().zip(theirs) {
        // Grouping takes another path to the digits.
        let formats = ["", "'"].map(|flag| format!("%{flag}.{precision}{letter}"));
        for (format, theirs) in formats.iter().zip([&grouped.replace(',', ""), &grouped]) {
            assert_eq!(&printed(AWAY, format, &args![value]), theirs, "{format} of {value:e}");
        }
        changed += u64::from(printed(Options::new(), &formats[1], &args![value]) != grouped);
    }
    // About half of all ties follow an even digit, where the two roundings differ.
    assert!(changed > count / 3, "{changed}");
}
