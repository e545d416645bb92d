//! `Plural-Forms`, and which forms may leave an argument out.

use super::{GERMAN, RUSSIAN, Report, header, plural};

/// The line of `msgstr[0]` in a file with a header and one entry.
const FIRST_FORM: usize = 9;

/// `msgfmt -c` refuses the same forms.
#[test]
fn a_form_that_serves_many_counts_needs_every_argument() {
    let only = "nplurals=1; plural=0;";
    for (rule, flags, original, forms, bad) in [
        (GERMAN, "c-format", "%u new", &["one", "%u"][..], &[][..]),
        (GERMAN, "c-format", "%u in %s", &["%u in %s", "%u Dateien"], &[1]),
        (GERMAN, "c-format", "%u new", &["%s", "%u"], &[0]),
        (GERMAN, "c-format", "%u new", &["%u", ""], &[1]),
        (RUSSIAN, "c-format", "%u new", &["one", "%u", "%u"], &[0]),
        (RUSSIAN, "c-format", "%u new", &["one", "few", "many"], &[0, 1, 2]),
        (RUSSIAN, "c-format, range: 1..20", "%u new", &["one", "few", "%u"], &[1]),
        (RUSSIAN, "c-format, range: 1..21", "%u new", &["one", "%u", "%u"], &[0]),
        (RUSSIAN, "c-format, range: 2001..2020", "%u new", &["one", "few", "%u"], &[1]),
        (RUSSIAN, "c-format, range: 9..1", "%u new", &["one", "%u", "%u"], &[0]),
        ("nplurals=2; plural=n>3;", "c-format", "%u new", &["few", "%u"], &[]),
        ("nplurals=2; plural=n>4;", "c-format", "%u new", &["few", "%u"], &[0]),
        (only, "c-format", "%u new", &["new"], &[0]),
        (only, "c-format, range: 1..1", "%u new", &["new"], &[0]),
        (GERMAN, "python-format", "%(n)d new", &["one", "%(n)d"], &[]),
        (GERMAN, "python-format", "%d new", &["one", "%d"], &[0]),
        (GERMAN, "python-format", "%d new", &["one%.0s", "%d"], &[]),
    ] {
        let file = header("UTF-8", rule) + &plural(flags, original, forms);
        let lines = Vec::from_iter(bad.iter().map(|form| FIRST_FORM + form));
        assert_eq!(Report::of(&file, &[]).bad_lines(), lines, "{file}");
    }
}

#[test]
fn each_entry_in_use_has_as_many_forms_as_the_header_says() {
    let report = |flags, forms: &[&str]| {
        Report::of(header("UTF-8", RUSSIAN) + &plural(flags, "a", forms), &[])
    };
    report("no-c-format", &["a"; 2]).has_error(FIRST_FORM, "2 plural forms, but the header says");
    report("no-wrap", &["a"; 4]).has_error(FIRST_FORM, "4 plural forms");
    report("no-wrap", &["a"; 100]).has_error(FIRST_FORM, "100 plural forms");
    report("no-wrap", &["a"; 101]).has_error(FIRST_FORM + 100, "past the limit of 100 forms");
    assert!(report("fuzzy", &["a"; 2]).bad_lines().is_empty());
    assert!(report("c-format", &["", "a"]).bad_lines().is_empty());
}

#[test]
fn only_a_translated_plural_needs_plural_forms() {
    for rule in ["", "nplurals=2;", "nplurals=INTEGER; plural=EXPRESSION;"] {
        let header = header("CHARSET", rule);
        let template = header.clone() + &plural("c-format", "%u", &["", ""]);
        assert!(Report::of(template, &[]).bad_lines().is_empty());
        let entries = ["%u a", "%u b"].map(|text| plural("c-format", text, &["%u"; 2])).concat();
        Report::of(header + &entries, &[]).has_error(FIRST_FORM, "the header needs a line such as");
    }
}

/// With one form, the error for a value other than 0 shows the value.
#[test]
fn an_expression_means_what_it_does_in_c() {
    for (expression, value) in [
        ("1+2*3", 7),
        ("(1 + 2)\\t* 3", 9),
        ("10-2-3", 5),
        ("24/4/2 + 7%4", 6),
        ("0-1", -1),
        ("0-1 > 5", 1),
        ("3 > 2 > 1 ? 8 : 9", 9),
        ("2 == 2 < 3 ? 8 : 9", 9),
        ("(2<=2) + (2>=3) + (2!=3) + (2<2)", 2),
        ("1 || 0 && 0", 1),
        ("5 && 7", 1),
        ("!0 + !!9 + !n", 3),
        ("1 ? 2 : 0 ? 3 : 4", 2),
        ("1 ? 0 ? 2 : 3 : 4", 3),
        ("(n && 1/n) + (!n || 1%n) + (n ? 1/n : 4)", 5),
        ("010", 10),
    ] {
        let file = header("UTF-8", &format!("nplurals=1; plural={expression}"));
        Report::of(file, &[]).has_error(4, &format!("gives form {value} for n = 0,"));
    }
}

#[test]
fn a_bad_expression_is_one_error_in_the_header() {
    let deep = |open: &str, close: &str, times| open.repeat(times) + "0" + &close.repeat(times);
    let report = |forms: &str, expression: &str| {
        let header = header("UTF-8", &format!("nplurals={forms}; plural={expression};"));
        Report::of(header + &plural("c-format", "%u", &["one", "%u"]), &[])
    };
    for (expression, cause) in [
        ("1/(n-1000)", "divides by zero for n = 1000"),
        ("n%0", "divides by zero for n = 0"),
        ("n", "gives form 2 for n = 2, but nplurals=2"),
        ("", "needs `n`, a number or a `(` here"),
        ("-n", "needs `n`"),
        ("n = 1", "needs an operator here"),
        ("n é 1", "needs an operator here"),
        ("(n", "or a `)`"),
        ("n ? 1", "needs a `:`"),
        (&deep("(", ")", 101), "nests more than 100 deep"),
        (&deep("(", ")", 100_000), "nests more than 100 deep"),
        (&deep("!", "", 100_000), "nests more than 100 deep"),
        (&deep("n?0:", "", 100_000), "nests more than 100 deep"),
        (&deep("0+", "", 100_000), "longer than the limit of 2000 bytes"),
    ] {
        let report = report("2", expression);
        report.has_error(4, cause);
        assert!(report.0.len() < 1000);
    }
    for forms in ["", "0", "-1", "two", "99999999999999999999"] {
        report(forms, "0").has_error(4, "`nplurals=` needs the number of forms");
    }
    report("9999999999999", "n").has_error(FIRST_FORM, "2 plural forms");
    for expression in [deep("(", ")", 100), deep("0+", "", 990)] {
        report("2", &expression).has_error(FIRST_FORM, "the counts 0, 1, 2 all use it");
    }
}
