//! Which entries are checked, and in which dialect.

use super::{GERMAN, Report, entry, header, plural};

const REFUSED: &str = "1 entry checked, 0 skipped, 1 error in 1 file";
const PASSED: &str = "1 entry checked, 0 skipped, 0 errors in 1 file";
const SKIPPED: &str = "0 entries checked, 1 skipped, 0 errors in 1 file";

#[test]
fn the_flag_or_else_the_option_gives_the_dialect() {
    let c = &["--dialect", "c"][..];
    let python = &["--dialect=Python"][..];
    for (flags, options, original, translated, summary) in [
        ("c-format", &[][..], "%d", "%s", REFUSED),
        ("possible-c-format", &[], "%d", "%s", REFUSED),
        ("no-wrap,c-format\t", &[], "%d", "%s", REFUSED),
        ("no-wrap\n#, c-format\n#: a.c:1", &[], "%d", "%s", REFUSED),
        ("c-format, no-python-format", &[], "%d", "%s", REFUSED),
        ("c-format", &[], "%s %s", "%s", REFUSED),
        ("c-format", &[], "%<PRIu64> of %s", "%2$s: %1$<PRIu64>", PASSED),
        ("c-format", &[], "%<PRIu64>", "%s", REFUSED),
        ("c-format", python, "%s %s", "%2$s %1$s", PASSED),
        ("python-format", c, "%s %s", "%2$s %1$s", REFUSED),
        ("python-format", &[], "%(a)s %(b)d", "%(b)d %(a)r", PASSED),
        ("python-format", &[], "%(a)s", "%(b)s", REFUSED),
        ("c-format, python-format", &[], "%s %s", "%2$s %1$s", REFUSED),
        ("no-wrap", c, "%d", "%s", REFUSED),
        ("no-wrap", c, "Done", "100%", REFUSED),
        ("no-wrap", c, "%(n)d", "%(m)d", REFUSED),
        ("no-wrap", python, "%s", "%r", PASSED),
        ("no-rust-format", c, "{} %d", "{} %s", REFUSED),
        ("no-c-format", c, "%I:%M %p", "%H:%M", SKIPPED),
        ("no-c-format", c, "Zoom to 100%", "100% Zoom", SKIPPED),
        ("no-python-format", python, "%d", "%s", SKIPPED),
        ("c-format, no-c-format", c, "%d", "%s", SKIPPED),
        ("php-format", c, "%d", "%s", SKIPPED),
        ("python-brace-format", python, "%d", "%s", SKIPPED),
        ("fuzzy, c-format", c, "%d", "%s", SKIPPED),
        ("c-format", c, "%d", "", SKIPPED),
        ("c-format", c, "%P", "%s", SKIPPED),
        ("no-wrap", &["--dialect", "ucode"], "100%", "100%", SKIPPED),
    ] {
        let file = header("UTF-8", GERMAN) + &entry(flags, original, translated);
        assert_eq!(Report::of(&file, options).summary(), summary, "{file}");
    }
}

#[test]
fn a_check_of_nothing_says_so() {
    assert_eq!(Report::of("", &[]).0, "0 entries checked, 0 skipped, 0 errors in 1 file\n");
    let report = Report::of("msgid \"%d\"\nmsgstr \"%s\"\n", &[]);
    assert!(report.0.starts_with(SKIPPED) && report.0.ends_with("pass --dialect\n"));
}

#[test]
fn an_obsolete_entry_keeps_its_flags_to_itself() {
    let obsolete =
        "#, fuzzy\n#~| msgid \"%\"\n#~ msgid \"%d\"\n#~ msgid_plural \"\"\n#~ msgstr[0] \"%s\"\n";
    let live = "#, c-format\n#| msgid \"%s\"\nmsgid \"%d\"\nmsgstr \"%s\"\n";
    let report = Report::of([obsolete, live].concat(), &[]);
    assert_eq!(report.bad_lines(), [9]);
    assert_eq!(report.summary(), "1 entry checked, 1 skipped, 1 error in 1 file");
}

#[test]
fn a_message_is_defined_once_in_each_context() {
    let message = "msgid \"a\"\nmsgstr \"b\"\n";
    let apart = format!("{message}msgctxt \"\"\n{message}domain \"x\"\n{message}");
    assert!(Report::of(apart, &[]).bad_lines().is_empty());
    Report::of(message.repeat(2), &[]).has_error(3, "defined twice; see line 1");
}

#[test]
fn a_mistake_of_the_programmer_is_a_warning() {
    let no_format = entry("c-format", "100%", "100%");
    let singular = plural("c-format", "%u links in %s", &["", ""]);
    let singular = singular.replacen("%u links", "one link", 1);
    let file = header("UTF-8", GERMAN) + &no_format + &singular;
    let said = Report::of(&file, &["--dialect", "c"]).0;
    assert!(said.starts_with("-:7: warning: skipped, as the original is not a format"), "{said}");
    assert!(said.contains("\n-:11: warning: `%s`: takes argument 1 as text"), "{said}");
    assert!(!Report::of(&file, &[]).0.contains("-:11:"));
    assert_eq!(Report::of(&file, &["--dialect", "c", "-q"]).0.lines().count(), 1);
}
