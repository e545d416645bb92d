//! `Format::check_like` and `like = "..."`, beside `msgfmt --check-format`.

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

/// Where `msgfmt` agrees.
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

/// Where it does not. docs/translations.md gives the reasons.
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
    let (printj, newlisp) = (LP64.dialect(Dialect::Printj), LP64.dialect(Dialect::NewLisp));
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
    let (mut rng, mut fitting) = (fastrand::Rng::with_seed(1), 0);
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
    // What the original cuts itself, the translation may.
    assert_eq!(cformat!(like = "%lld", long, u64::MAX), "<-1>");
    assert_eq!(cformat!(like = "%d", "%1$*1$d", 3), "  3");
    assert_eq!(cformat!(like = "%d", "%1$*1$d", -2_000_000), "-2000000");
    assert_eq!(cformat!(like = "%d", "<%1$.*1$d>", -2_000_000), "<-2000000>");
}

#[test]
fn a_translation_reaches_a_cell_or_an_address_only_as_the_original_does() {
    let (cell, value) = (Cell::new(99), 5);
    assert_eq!(cformat!(like = "%d %s", "%d%n", 1, Arg::from(&cell)), "1 99");
    assert_eq!(cformat!(like = "%d%n", "n=%d%n", 1, cell), "n=1");
    assert_eq!(cell.get(), 3);
    assert_eq!(cformat!(like = "%p", String::from("<%p>"), &value), format!("<{:p}>", &value));
}

/// Asserts what `check_like` says of each translation, and that the macro prints by the same verdict.
macro_rules! verdicts {
    ($original:literal, ($($arg:expr),*), fit $fit:expr, refused $refused:expr) => {
        for (translations, fits) in [(&$fit[..], true), (&$refused[..], false)] {
            for &translated in translations {
                let kind = check(LP64, $original, translated).err().map(|error| error.kind());
                assert_eq!(kind, (!fits).then_some(ErrorKind::Mismatch), "{translated:?}");
                let used = if fits { translated } else { $original };
                let expected = format_dyn(used, &cformat::args![$($arg),*]).unwrap();
                assert_eq!(cformat!(like = $original, translated $(, $arg)*), expected);
                assert_eq!(cformat!(like = $original, translated.as_bytes() $(, $arg)*), expected);
            }
        }
    };
}

#[test]
fn an_empty_translation_does_not_fit() {
    verdicts!("saved %s", ("a"), fit ["ok"], refused ["", " ", "\n"]);
    verdicts!("the ", (), fit[" "], refused[""]);
    assert_eq!(check(LP64, "", ""), Ok(()));
}

#[test]
fn an_argument_that_is_lost_to_a_mangled_directive_does_not_fit() {
    verdicts!(
        "saved %s", ("a"),
        fit ["已保存%s", "已保存", "已保存 100％", "%s：％s", "۱۰۰٪ ذخیره", "٪۱۰۰", "&save", "5 $", "$size"],
        refused [
            "已保存％s", "已保存％ s", "已保存％ｓ", "已保存％1$s", "第1％s", "﹪s", "حفظ ٪s", "حفظ s٪", "٪\u{200f}s",
            "saved %%s", "saved $s", "saved 1$s", "saved &s.", "saved {}", "saved {0}", "100% %s"
        ]
    );
    verdicts!(
        "%s: %5.1f%% of %lu", ("a", 0.5, 7u8),
        fit ["%s：%.1f％", "%s: %.1f%% des", "%s: 50％ u. a.", "%s (％)"],
        refused ["%s：％5.1f％", "%s: %f%% ／ ％lu", "%s: %f%% / %%lu", "％s %2$f %3$lu"]
    );
    verdicts!("%d uses of $d", (1), fit["one use of $d"], refused["$d uses of $d"]);
}

#[test]
fn prose_that_reads_as_a_directive_does_not_fit() {
    verdicts!(
        "Level %d: 50%% off", (3),
        fit ["Nivel %1$d: 50%% de descuento", "Nivel % d: 50%%", "%dx: 50％", "%1$ d: la mitad"],
        refused [
            "Nivel %1$d: 50% de descuento", "Niveau %1$d : 50\u{a0}% d'économie", "Nivel %1$d: 50% o más",
            "Un nivel: 50% de descuento", "Stufe %d: 50% mehr", "%1$d. szint: 50%-os", "%1$d: 50%ige",
            "%1$d: 50% - dobře", "%1$d: el % o más"
        ]
    );
    verdicts!(
        "%d percent", (3),
        fit ["% d", "[% d]", "% d個", "%dth", "% d×"],
        refused ["%1$d% o más", "más de % dominios", "% důvodů", "%1$d, 5 % i"]
    );
    verdicts!("ran %s", ("a"), fit ["'% s' lief", "=% s\n"], refused ["%1$s: 9% sicher"]);
    verdicts!("0x%x%08x", (1, 2), fit["0x%x% 08x"], refused["0x%1$x%2$08x% o"]);
    verdicts!("% d ms", (3), fit["% dms"], refused["%1$ d ms, 5% de"]);
}

#[test]
fn the_error_points_at_the_slip() {
    for (translated, message) in [
        ("", "the format is empty, and the other format is not"),
        (
            "%d: ％s",
            "`％s` at byte 4: looks like a directive, but is text, and argument 2 is left out",
        ),
        (
            "%1$d %2$s 5% de",
            "`% d` at byte 11: is read as a directive, but looks like text; a percent sign is `%%`",
        ),
    ] {
        assert_eq!(check(LP64, "%d: %s", translated).unwrap_err().to_string(), message);
    }
}

#[test]
fn the_strict_check_wants_every_argument() {
    let original = Format::parse("%*d files in %s").unwrap();
    let strict = |text| Format::parse(text).unwrap().check_like_strict(&original);
    assert_eq!(strict("%3$s: %2$*1$d"), Ok(()));
    for (translated, number) in [("%2$d in %3$s", 1), ("%*d files", 3), ("none", 1)] {
        assert_eq!(check(LP64, original.as_str(), translated), Ok(()));
        let error = strict(translated).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Mismatch);
        assert!(
            error.to_string().starts_with(&format!("argument {number} is left out")),
            "{error}"
        );
    }
    assert!(strict("%*d %d").unwrap_err().to_string().contains("as an integer"));
}

#[test]
fn a_macro_and_check_like_agree_on_slips() {
    let original = Format::parse("%d%% of %s").unwrap();
    let parts = ["%d", "%1$d", "%2$s", "%s", "% d", "%%", "％", "$", "s", "d", "5", " ", "é", "{}"];
    let (mut rng, mut slips) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..5000 {
        let text: String = (0..rng.u8(..6)).map(|_| rng.choice(parts).unwrap()).collect();
        let translated = Format::parse(&text).unwrap();
        assert_eq!(translated.check_like_strict(&translated), Ok(()), "{text}");
        let checked = translated.check_like(&original);
        let used = if checked.is_ok() { &translated } else { &original };
        let expected = used.format(&cformat::args![7, "x"]).unwrap();
        assert_eq!(cformat!(like = "%d%% of %s", text, 7, "x"), expected, "{text}");
        slips += usize::from(checked.is_err_and(|error| error.to_string().contains("looks like")));
    }
    assert!(slips > 300, "{slips}");
}

/// The macro knows most translations at a glance, and must judge them as `check_like` does.
#[test]
fn the_macro_and_check_like_agree_on_random_translations() {
    let parts = ["%s", "%d", "%1$s", "%2$d", "%3$lx", "%lx", "%hhx", "%2$5d", "% d", "%%", "%u"];
    let words = ["", " ", "a", "50", "é ", "％s"];
    let (mut rng, original) = (fastrand::Rng::with_seed(3), Format::parse("%s %d%% %lx").unwrap());
    let mut fitting = 0;
    for _ in 0..20_000 {
        let pieces = (0..rng.u8(..5)).map(|_| [rng.choice(parts), rng.choice(words)]);
        let text: String = pieces.flatten().flatten().collect();
        let parsed = Format::parse(&text).ok().filter(|it| it.check_like(&original).is_ok());
        fitting += usize::from(parsed.is_some());
        let expected = parsed.as_ref().unwrap_or(&original).format(&cformat::args!["x", 7, 300]);
        assert_eq!(cformat!(like = "%s %d%% %lx", text, "x", 7, 300), expected.unwrap(), "{text}");
    }
    assert!(fitting > 1000);
}
