//! The command line, the words of the report, and the exit code.

use std::process::Stdio;

use super::{GERMAN, Report, entry, header};
use crate::{command, complaint};

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/translated");

/// The exit code and the stderr of a run in the example's folder.
fn in_example(words: &[&str]) -> (Option<i32>, String) {
    let output = command(words).current_dir(EXAMPLE).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn the_catalogues_of_the_example_are_good() {
    let files = ["po/de.po", "po/ja.po", "po/pl.po", "po/translated.pot"];
    let (code, said) = in_example(&[&["--dialect", "c", "--check"][..], &files].concat());
    assert_eq!(said, "9 entries checked, 3 skipped, 0 errors in 4 files\n");
    assert_eq!(code, Some(0));
}

#[test]
fn the_report_in_the_manual_is_a_real_one() {
    let manual = include_str!("../../../../docs/translations.md");
    let (_, rest) = manual.split_once("$ cformat --check tests/bad.po\n").unwrap();
    let (shown, _) = rest.split_once("```").unwrap();
    assert_eq!(in_example(&["--check", "tests/bad.po"]), (Some(1), shown.into()));
}

#[test]
fn one_bad_file_does_not_stop_the_others() {
    let (code, said) = in_example(&["--check", "no\x1b.po", "po", "update", "po/de.po"]);
    assert_eq!(code, Some(1));
    assert!(said.starts_with("no\\x1b.po: error: cannot read the file: "), "{said}");
    assert!(said.contains("\npo: error: cannot read the file: "), "{said}");
    assert!(said.contains("\nupdate:3: error: expected a keyword"), "{said}");
    assert!(said.ends_with("\n3 entries checked, 0 skipped, 3 errors in 4 files\n"), "{said}");
}

#[test]
fn a_wrong_command_line_is_refused() {
    assert!(complaint(&["--check"], 2).contains("<FILE>"));
    assert!(complaint(&["--check", "--dialect", "perl", "a.po"], 2).contains("c, ucode"));
    for option in ["--dump", "--forgiving", "--names", "-n"] {
        assert!(complaint(&[option, "--check", "a.po"], 2).contains(option));
    }
    assert!(complaint(&["--check", "--", "-n"], 1).starts_with("-n: error: "));
    crate::check(&[(&["%s", "--check"], "--check\n"), (&["--", "--check"], "--check\n")]);
}

#[test]
fn a_message_is_escaped_and_shortened() {
    let long = "日".repeat(10_000);
    let translated = format!("{long}\\033[2J\u{9b}\u{202e}\\n%\u{200f}s{long}");
    let report = Report::of(header("UTF-8", GERMAN) + &entry("c-format", &long, &translated), &[]);
    let lines = Vec::from_iter(report.0.lines());
    let (before, _) = lines[2].split_once("%\\u{200f}s").unwrap();
    assert!(before.ends_with(r"日\x1b[2J\xc2\x9b\u{202e}\n"), "{before}");
    let columns = before.chars().count() + before.matches('日').count();
    assert_eq!(lines[3], " ".repeat(columns) + "^^^^^^^^^");
    assert!(report.0.len() < 1000);
}

#[test]
fn a_closed_pipe_leaves_the_verdict() {
    for (file, code) in [("po/de.po", 0), ("tests/bad.po", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = command(&["--check", file]);
        let status = command.current_dir(EXAMPLE).stdin(Stdio::null()).stderr(writer).status();
        assert_eq!(status.unwrap().code(), Some(code));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_endless_file_and_a_full_disk_are_errors() {
    assert!(complaint(&["--check", "/dev/zero"], 1).contains("larger than the limit of 64 MiB"));
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let status = command(&["--check", "po/de.po"]).current_dir(EXAMPLE).stderr(full).status();
    assert_eq!(status.unwrap().code(), Some(1));
}
