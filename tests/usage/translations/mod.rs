//! Tests `Format::check_like` and `like = "..."`, and compares their verdicts with those of
//! `msgfmt --check-format`.

mod slips;

use std::cell::Cell;
use std::io::Write;
use std::process::{Command, Stdio};

use cformat::{Arg, DataModel, Dialect, Error, ErrorKind, Format, Options, cformat, format_dyn};

fn check(options: Options, original: &str, translated: &str) -> Result<(), Error> {
    options.parse(translated)?.check_like(&options.parse(original).unwrap())
}

const LP64: Options = Options::new().data_model(DataModel::Lp64);

/// An original, a translation, and whether it fits.
type Case = (&'static str, &'static str, bool);

/// The cases in which `msgfmt` gives the same verdict as `check_like`.
const AGREED: &[Case] = &[
    ("%d files in %s", "%2$s: %1$d", true),
    ("%d of %.1f", "%'-8d of %+10.3e", true),
    ("%d", "%Id", true),
    ("%d", "100%% %i", true),
    ("%x", "%#o", true),
    ("%s", "%.10s: %m", true),
    ("%*d", "%2$*1$d", true),
    ("%d%n", "%d files%n", true),
    ("%d %s", "%s %d", false),
    ("%d", "%f", false),
    ("%d", "%c", false),
    ("%s", "%p", false),
    ("%d", "%hd", false),
    ("%ld", "%hhd", false),
    ("%hd", "%hhd", false),
    ("%lc", "%c", false),
    ("%d%n", "%d%hhn", false),
    ("%d", "%d %d", false),
    ("%d", "%*d", false),
    ("%d", "%2$d", false),
    ("%d", "%d%n", false),
    ("%d", "%n", false),
    ("%d", "%d 100%", false),
];

/// The cases in which `msgfmt` gives the opposite verdict. docs/translations.md gives the reasons.
const DISPUTED: &[Case] = &[
    ("%d files", "one file", true),
    ("%d files in %s", "one file in %2$s", true),
    ("%d %s", "%2$s %d", true),
    ("%d", "%u", true),
    ("%d", "%ld", true),
    ("%ld", "%d", true),
    ("%hd", "%d", true),
    ("%zu", "%llu", true),
    ("%f", "%Lf", true),
    ("%s", "%ls", true),
    ("%c", "%lc", true),
    ("%d files in %s", "two files%.0s in %s", true),
    ("%1$s follows %2$s", "%2s wird von %1s verfolgt", false),
    ("%d", "%2000000d", false),
];

#[test]
fn what_fits() {
    for &(original, translated, fits) in AGREED.iter().chain(DISPUTED) {
        let checked = check(LP64, original, translated);
        assert_eq!(checked.is_ok(), fits, "{translated:?} for {original:?}: {checked:?}");
    }
}

#[test]
fn msgfmt_differs_only_as_documented() {
    let accepts = |original: &str, translated: &str| {
        let mut msgfmt = Command::new("msgfmt");
        msgfmt.args(["--check-format", "--output-file=-", "-"]).stdin(Stdio::piped());
        let mut running = msgfmt.stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()?;
        let entry = format!("#, c-format\nmsgid {original:?}\nmsgstr {translated:?}\n");
        running.stdin.take()?.write_all(entry.as_bytes()).unwrap();
        Some(running.wait().unwrap().success())
    };
    if !crate::oracle::is_at_hand("msgfmt", accepts("a", "b").is_some()) {
        return;
    }
    for (cases, agrees) in [(AGREED, true), (DISPUTED, false)] {
        for &(original, translated, fits) in cases {
            let expected = Some(fits == agrees);
            assert_eq!(accepts(original, translated), expected, "{translated:?} for {original:?}");
        }
    }
}

#[test]
fn the_error_says_which() {
    for (translated, span, why) in [
        ("%d", 0..2, "takes argument 1 as an integer, but the other format takes it as text"),
        ("%s %hd", 3..6, "its length cuts argument 2 to 16 bits; the other format keeps more"),
        ("%s %d %s", 6..8, "takes argument 3, which the other format lacks"),
        ("%s%d%n", 4..6, "adds a `%n`: the other format does not write to argument 3"),
        ("%2$n", 0..4, "adds a `%n`: the other format does not write to argument 2"),
    ] {
        let error = check(LP64, "%s: %d", translated).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Mismatch, span.clone()));
        let start = span.start;
        assert_eq!(error.to_string(), format!("`{}` at byte {start}: {why}", &translated[span]));
    }
}

#[test]
fn a_length_is_judged_by_the_dialect_and_the_data_model() {
    let windows = Options::new().data_model(DataModel::Llp64);
    let printj = LP64.dialect(Dialect::Printj);
    let newlisp = LP64.dialect(Dialect::NewLisp);
    for (options, original, translated, fits) in [
        (LP64, "%lld", "%ld", true),
        (windows, "%lld", "%ld", false),
        (windows, "%d", "%D", false),
        (windows, "%w32d", "%ld", true),
        (LP64, "%d", "%w32d", false),
        (LP64, "%w128d", "%lld", false),
        (LP64, "%1$hhd %1$hd", "%hd", true),
        (LP64, "%*hhd", "%2$*1$hhd", true),
        (printj, "%d", "%ld", true),
        (printj, "%ld", "%d", false),
        (newlisp, "%lld", "%d", false),
    ] {
        let checked = check(options, original, translated);
        assert_eq!(checked.is_ok(), fits, "{translated:?} for {original:?} with {options:?}");
    }
}

#[test]
fn a_format_fits_itself_however_it_takes_an_argument() {
    for dialect in [Dialect::C, Dialect::Printj] {
        for format in ["%*1$x", "%1$*1$hd", "%1$d %1$#hhx", "%1$lc %1$c", "%1$n%1$hhn", "%1$s %1$f"]
        {
            assert_eq!(check(LP64.dialect(dialect), format, format), Ok(()), "{format}");
        }
    }
    assert_eq!(
        cformat!(like = "%1$d %1$lld", "%1$d (%1$lld)", u64::MAX),
        "18446744073709551615 (-1)"
    );
}

#[test]
fn what_a_forgiving_parse_lets_pass_does_not_fit() {
    let forgiving = Options::new().forgiving(true);
    assert_eq!(check(forgiving, "%d", "%d %k").unwrap_err().kind(), ErrorKind::Malformed);
    assert_eq!(check(forgiving, "%d", "%2000000d").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_macro_prints_what_check_like_accepts_and_else_the_original() {
    let original = Format::parse("%d files in %s, %.1f%%").unwrap();
    let parts = "%d %'5d %hhd %lx %u %1$*1$d %s %2$s %2$-9.2s %3$g %f %c %4$d %n %1$n % %k é"
        .split(' ')
        .collect::<Vec<_>>();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut fitting = 0;
    for _ in 0..5000 {
        let translated: String = (0..rng.u8(..4)).map(|_| *rng.choice(&parts).unwrap()).collect();
        let fits =
            Format::parse(&translated).and_then(|format| format.check_like(&original)).is_ok();
        let used = if fits { &translated } else { original.as_str() };
        let expected = format_dyn(used, &cformat::args![1234, "src", 0.5]).unwrap();
        assert_eq!(
            cformat!(like = "%d files in %s, %.1f%%", translated, 1234, "src", 0.5),
            expected
        );
        fitting += usize::from(fits && translated.contains('%'));
    }
    assert!((500..4500).contains(&fitting), "{fitting}");
}

#[test]
fn a_macro_also_looks_at_the_values() {
    let long = "<%lld>";
    assert_eq!(cformat!(like = "%d", long, 5u128), "<5>");
    assert_eq!(cformat!(like = "%d", long, u64::MAX), "18446744073709551615");
    assert_eq!(cformat!(like = "%d", "<%llu>", u64::MAX), "<18446744073709551615>");
    assert_eq!(cformat!(like = "%d", "<%llx>", -1), "<ffffffffffffffff>");
    assert_eq!(cformat!(like = "%d", long, i128::MIN), i128::MIN.to_string());
    // A length in the translation may change a value if the original's length changes it too.
    assert_eq!(cformat!(like = "%lld", long, u64::MAX), "<-1>");
    assert_eq!(cformat!(like = "%d", "%1$*1$d", 3), "  3");
    assert_eq!(cformat!(like = "%d", "%1$*1$d", -2_000_000), "-2000000");
    assert_eq!(cformat!(like = "%d", "<%1$.*1$d>", -2_000_000), "<-2000000>");
}

#[test]
fn a_translation_reaches_a_cell_or_an_address_only_as_the_original_does() {
    let cell = Cell::new(99);
    let value = 5;
    assert_eq!(cformat!(like = "%d %s", "%d%n", 1, Arg::from(&cell)), "1 99");
    assert_eq!(cformat!(like = "%d%n", "n=%d%n", 1, cell), "n=1");
    assert_eq!(cell.get(), 3);
    assert_eq!(cformat!(like = "%p", String::from("<%p>"), &value), format!("<{:p}>", &value));
}

#[test]
fn in_pythons_dialect_str_repr_and_ascii_stand_in_for_each_other() {
    let python = Options::new().dialect(Dialect::Python);
    // What Python 3.11 prints for `%s`, `%r` and `%a`.
    macro_rules! prints {
        ($($value:expr => $expected:expr;)*) => {$(
            for (letter, expected) in ['s', 'r', 'a'].into_iter().zip($expected) {
                let plain = format!("<%{letter}>");
                let named = format!("<%(x){letter}>");
                let printed = [
                    cformat!(dialect = python, like = "%s", plain, $value),
                    cformat!(dialect = python, like = "%r", plain, $value),
                    cformat!(dialect = python, like = "%a", plain, $value),
                    cformat!(dialect = python, like = "%(x)s", named, x = $value),
                    cformat!(dialect = python, like = "%(x)r", named, x = $value),
                ];
                assert_eq!(printed, [format!("<{expected}>").as_str(); 5], "{plain}");
            }
        )*};
    }
    prints! {
        "é" => ["é", "'é'", r"'\xe9'"];
        ["a", "é"] => ["['a', 'é']", "['a', 'é']", r"['a', '\xe9']"];
        2.0 => ["2.0"; 3];
        true => ["True"; 3];
        None::<i32> => ["None"; 3];
        std::net::Ipv4Addr::LOCALHOST => ["127.0.0.1", "'127.0.0.1'", "'127.0.0.1'"];
    }
    for (original, translated, fits) in [
        ("%r", "%s", true),
        ("%s", "%r", true),
        ("%a %r", "%-9.3r %a", true),
        ("%*r", "%*s", true),
        ("%(a)r %(b)s", "%(b)r %(a)s", true),
        ("%d", "%r", false),
        ("%r", "%d", false),
        ("%r", "%c", false),
        ("%*s", "%r %s", false),
        ("%r %s", "%*s", false),
    ] {
        let checked =
            python.parse(translated).unwrap().check_like_strict(&python.parse(original).unwrap());
        assert_eq!(checked.is_ok(), fits, "{translated:?} for {original:?}: {checked:?}");
    }
    // `%s` cannot replace `%q` or a host's own conversion, because it does not accept every value
    // that they accept.
    assert!(check(LP64, "%q", "%s").is_err());
    assert!(check(LP64.dialect(Dialect::Samizdat), "%q", "%s").is_err());
    assert!(check(python.conversions("k"), "%k", "%s").is_err());
}

#[test]
fn the_manual_marks_messages_as_the_example_does() {
    let flags = |text: &'static str| {
        let words = text.split_whitespace();
        Vec::from_iter(
            words.filter(|word| word.starts_with("--flag=") || word.starts_with("--language=C")),
        )
    };
    let manual = flags(include_str!("../../../docs/translations.md"));
    assert_eq!(manual.len(), 7);
    assert_eq!(manual, flags(include_str!("../../../examples/translated/update")));
}

/// The recipe in docs/translations.md needs gettext, so it cannot run as a doctest.
#[test]
fn the_recipe_in_the_manual_is_the_code_of_the_example() {
    let blocks = include_str!("../../../docs/translations.md").split("```");
    let lines = Vec::from_iter(
        blocks.filter_map(|it| it.strip_prefix("rust,ignore\n")).flat_map(str::lines),
    );
    assert!(!lines.is_empty());
    for line in lines {
        assert!(include_str!("../../../examples/translated/src/main.rs").contains(line), "{line}");
    }
}
