//! Mistakes that translators make. `check_like` and `like = "..."` must give the same verdict on
//! each.

use std::cell::Cell;

use cformat::{Dialect, ErrorKind, Format, Locale, Options, cformat, format_dyn};

use super::{LP64, check};

/// Asserts that `check_like` accepts each translation in `$fit` and rejects each in `$refused`.
/// Also asserts that `cformat!` prints an accepted translation, and prints the original in place of
/// a rejected one.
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
    let mut rng = fastrand::Rng::with_seed(2);
    let mut slips = 0;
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

/// The macro accepts most translations after only a quick check, which must agree with the full
/// check of `check_like`.
#[test]
fn the_macro_and_check_like_agree_on_random_translations() {
    let parts = ["%s", "%d", "%1$s", "%2$d", "%3$lx", "%lx", "%hhx", "%2$5d", "% d", "%%", "%u"];
    let words = ["", " ", "a", "50", "é ", "％s"];
    let mut rng = fastrand::Rng::with_seed(3);
    let original = Format::parse("%s %d%% %lx").unwrap();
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

#[test]
fn a_mistranslation_gives_way_to_the_original() {
    let copied = |locale: Locale, translated: &str, files: u32| {
        cformat!(locale = locale, like = "Copied %'d files in %.1f s", translated, files, 2.5)
    };
    let german = Locale::new(',', '.', &[3]);
    let french = Locale::new(',', '\u{202f}', &[3]);
    assert_eq!(
        copied(german, "%'d Dateien in %.1f s kopiert", 1200),
        "1.200 Dateien in 2,5 s kopiert"
    );
    assert_eq!(copied(french, "Un fichier copié en %2$.1f s", 1), "Un fichier copié en 2,5 s");
    assert_eq!(copied(french, "%s fichiers copiés en %.1f s", 2), "Copied 2 files in 2,5 s");
}

const PYTHON: Options = Options::new().dialect(Dialect::Python);

/// Asserts that the original, `%(n)s changed`, is printed in place of each translation, and that
/// the error from `check_like` ends with the advice in `cure`.
fn assert_named_slips(translations: &[&str], cure: &str) {
    for &translated in translations {
        for options in [LP64.names(true), PYTHON] {
            let error = check(options, "%(n)s changed", translated).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Mismatch, "{translated}");
            assert!(error.to_string().ends_with(cure), "{translated}: {error}");
        }
        assert_eq!(cformat!(like = "%(n)s changed", translated, n = 3), "3 changed");
        assert_eq!(
            cformat!(dialect = python, like = "%(n)s changed", translated, n = 3),
            "3 changed"
        );
    }
}

#[test]
fn a_name_that_is_lost_to_a_mangled_directive_does_not_fit() {
    let mangled = [
        "%%(n)s Dateien",
        "(n)s Dateien",
        "von(n)s",
        "(n)-8s",
        "％(n)s",
        "$(n)s",
        "%%(n) Dateien",
        "{n} Dateien",
        "${n}",
        "%%s Dateien",
        "{0}",
    ];
    assert_named_slips(&mangled, "write one `%` and the name in parentheses, as in `%(name)s`");
    for (translated, span) in [("%%(n)s Dateien", 1..6), ("é (n)s", 3..7), ("{n}.", 0..3)] {
        assert_eq!(check(PYTHON, "%(n)s changed", translated).unwrap_err().span(), span);
    }
    for (translated, expected) in [
        ("eine Datei(n) geändert", None),
        ("modifié(e)s", None),
        ("(n)sicher {m}", None),
        ("(%(n)s) (n)s", Some("(3) (n)s")),
    ] {
        assert_eq!(check(PYTHON, "%(n)s changed", translated), Ok(()));
        assert_eq!(
            cformat!(like = "%(n)s changed", translated, n = 3),
            expected.unwrap_or(translated)
        );
    }
    // Text that looks like a mangled directive is accepted if the original has that text too, but
    // not more often.
    assert_eq!(check(PYTHON, "%(n)s uses of %%(n)s", "one use of %%(n)s"), Ok(()));
    assert!(check(PYTHON, "%(n)s uses of %%(n)s", "(n)s uses of %%(n)s").is_err());
    // Leaving out `n` is allowed, but `(dir)s` has lost its `%`.
    assert!(check(PYTHON, "%(n)d files in %(dir)s", "one file in (dir)s").is_err());
}

#[test]
fn a_name_with_no_conversion_does_not_fit() {
    // These parse as `%(n) s`, `%(n) f` and `%(n) d`, with a space flag. Only the first takes the
    // same kind as the original.
    let translations = ["%(n) sur la liste", "%(n) fichiers", "%(n) dossiers"];
    assert_named_slips(&translations, "add the missing letter after the `)`, as in `%(name)s`");
    assert_eq!(cformat!(like = "%(n)s changed", "%(n)s sur la liste", n = 3), "3 sur la liste");
    assert_eq!(cformat!(like = "%(n)s changed", "liste : %(n) s.", n = 3), "liste : 3.");
}

#[test]
fn widths_that_number_the_arguments_do_not_fit() {
    verdicts!(
        "%1$s follows %2$s", ("a", "b"),
        fit [
            "%2$s wird von %1$s verfolgt", "%1s folgt %2s", "%2$s von %1s", "%2s folgt %2s", "%2s folgt %s",
            "%3s folgt %1s", "%-2s folgt %-1s", "%1$2s folgt %2$1s", "%12s folgt %1s"
        ],
        refused ["%2s wird von %1s verfolgt", "%2s von %1$s", "%2.5s von %1.5s", "nur %2s", "%2s, %1s, %2s"]
    );
    verdicts!("%s: %s to %s", ("a", "b", "c"), fit ["%s: %3s %3s"], refused ["%s: %3s von %2s", "%3s %1s %2s"]);
    verdicts!("%d:%d", (1, 2), fit ["%2d:%2d", "%2d:%02d", "%02d:%01d"], refused ["%2d/%1d"]);
    verdicts!("%2d.%1d", (1, 2), fit["%2d,%1d"], refused["%d,%d,%1d"]);
    // The widths in `%2d` and `%1s` are accepted, because as argument numbers they would select
    // arguments of the wrong kind.
    verdicts!("%d in %s", (1, "a"), fit ["%2d in %1s", "%2d"], refused ["%2s: %1d"]);

    for (original, translated) in [("%s, %s", "%2s von %1s"), ("%d in %s", "%2s: %1d")] {
        assert_eq!(
            check(LP64, original, translated).unwrap_err().to_string(),
            "`%2s` at byte 0: has a width, but seems to mean argument 2; add the missing `$` after `%2`"
        );
    }
    // Python's dialect has no `%2$s`, so a width cannot be a mistyped argument number.
    assert_eq!(check(PYTHON, "%s, %s", "%2s von %1s"), Ok(()));
}

#[test]
fn a_number_after_its_directive_does_not_fit() {
    verdicts!(
        "%s of %s", ("A", "B"),
        fit ["%2$s of %1$s", "%s$ of %s$", "%s$s %s", "%s $2 of %s", "$%s of $%s", "%s 5%%$1 %s"],
        refused [
            "%s$2 of %s$1", "%s$1 of %s$2", "%s of %s$2", "%s$2", "%-8s$2 of %.3s$1", "%s$10 %s",
            "%2$s of %s$1", "%2$s$2 of %1$s", "%s$2の%s$1"
        ]
    );
    verdicts!(
        "%d at %.2f", (3, 2.5),
        fit ["%d à %.2f$", "%d$ à %.2f$."],
        refused ["%d$1 à %.2f$2", "%.2f$2: %'ld$1", "%#x$1 %e"]
    );
    // A `$1` that the original also has is plain text, and not a misplaced argument number.
    verdicts!("use %s$1 for %s", ("A", "B"), fit ["%2$s: %1$s$1", "%s$1 ($1): %s"], refused ["%s$2: %s$1", "%s$1: %s$1"]);
    verdicts!("%s costs $5", ("A"), fit["%s$5"], refused["%s$1 kostet $5"]);
    verdicts!("%1$5s %2$s", ("A", "B"), fit["%1$5s, %2$s"], refused["%s$5 %s"]);

    // In the second pair, the kinds do not fit either.
    for (original, translated) in [("%s of %s", "a %s$2 of %s$1"), ("%d in %s", "a %s$2: %d$1")] {
        assert_eq!(
            check(LP64, original, translated).unwrap_err().to_string(),
            "`%s$2` at byte 2: prints its `$` and number as text; \
             the number of an argument comes first, as in `%2$s`"
        );
    }
}

#[test]
fn a_number_after_its_directive_does_not_fit_where_there_are_no_numbers() {
    let advice = "this format cannot number its arguments";
    let translated = "%s$2 of %s$1";
    assert!(check(PYTHON, "%s, %s", translated).unwrap_err().to_string().ends_with(advice));
    assert_eq!(cformat!(dialect = python, like = "%s, %s", translated, "A", "B"), "A, B");
    assert_named_slips(&["%(n)s$1 Dateien"], advice);
}

#[test]
fn a_directive_that_prints_nothing_skips_a_value_of_any_kind() {
    let translated = "two files%.0s in %s";
    let count = Cell::new(9);
    macro_rules! skips {
        ($($dialect:ident $name:ident $original:literal $value:expr;)*) => {$(
            let options = LP64.dialect(Dialect::$name);
            assert_eq!(check(options, $original, translated), Ok(()), $original);
            let printed = cformat!(dialect = $dialect, like = $original, translated, $value, "src");
            assert_eq!(printed, "two files in src", $original);
        )*};
    }
    skips! {
        c C "%d files in %s" 2;
        c C "%w128u %s" u128::MAX;
        c C "%f %s" f64::NAN;
        c C "%f %s" cformat::decimal("2.5");
        c C "%c %s" 'é';
        c C "%y %s" true;
        c C "%p %s" std::ptr::null::<u8>();
        c C "%n %s" count;
        c C "%J %s" [[1], [2]];
        python Python "%d files in %s" 2;
        python Python "%f %s" 2.5;
        python Python "%r %s" [1, 2];
        printj Printj "%d %s" 2;
        printj Printj "%f %s" 2.5;
        printj Printj "%J %s" [1, 2];
        ucode Ucode "%d %s" 2;
        ucode Ucode "%f %s" 2.5;
    }
    assert_eq!(cformat!(like = "%(n)d files", "two files%(n).0s", n = 2), "two files");
    verdicts!(
        "%d files in %s", (2, "src"),
        fit ["%.s%s", "%2$s%1$.0s", "%3.0s%s"],
        refused ["%.1s%s", "%1$.*1$s", "%.0f%s", "%d%.0d", "%d%s%.0s"]
    );
    // The `%s` of newLISP takes only text.
    assert!(check(LP64.dialect(Dialect::NewLisp), "%d files in %s", translated).is_err());
    assert_eq!(cformat!(dialect = newlisp, like = "%d in %s", translated, 2, "src"), "2 in src");
}

#[test]
fn a_macro_and_check_like_agree_on_widths_skips_and_names() {
    let mut rng = fastrand::Rng::with_seed(4);
    macro_rules! agree {
        ($original:literal, $parts:expr, $reason:literal, $($args:tt)*) => {
            let mut fitting = 0;
            let mut slips = 0;
            for _ in 0..5000 {
                let text: String = (0..rng.u8(..5)).map(|_| rng.choice($parts).unwrap()).collect();
                let checked = check(LP64.names(true), $original, &text);
                let printed = cformat!(like = $original, text, $($args)*);
                assert_eq!(printed != cformat!($original, $($args)*), checked.is_ok(), "{text}");
                fitting += usize::from(checked.is_ok());
                slips += usize::from(checked.is_err_and(|it| it.to_string().contains($reason)));
            }
            assert!(fitting > 300 && slips > 300, "{fitting} {slips}");
        };
    }
    let parts =
        ["%s", "%1s", "%2s", "%3s", "%3d", "%2d", "%d", "%1$s", "%2$s", "%.0s", "%2.0s", " "];
    agree!("<%s %s %d>", parts, "missing `$`", "a", "b", 7);
    let parts = ["%(n)d", "%(m)s", "%(n)", "%(n).0s", "(n)", "(m)s", "%%", "{m}", " ", "d", "de"];
    agree!("<%(n)d %(m)s>", parts, "%(name)s", n = 7, m = "a");
}
