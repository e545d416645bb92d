//! `--check`. Each test writes its own catalogues.

mod entries;
mod files;
mod msgfmt;
mod plurals;
mod report;

use std::io::Write;
use std::process::Stdio;

use super::command;

const GERMAN: &str = "nplurals=2; plural=n != 1;";
const RUSSIAN: &str = "nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : \
    n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;";

/// A header of five lines, with `Plural-Forms` on the fourth.
fn header(charset: &str, plural_forms: &str) -> String {
    format!(
        "msgid \"\"\nmsgstr \"\"\n\"Content-Type: text/plain; charset={charset}\\n\"\n\
         \"Plural-Forms: {plural_forms}\\n\"\n\n"
    )
}

/// An entry that has its flags on its first line, and its translation on its third.
fn entry(flags: &str, original: &str, translated: &str) -> String {
    format!("#, {flags}\nmsgid \"{original}\"\nmsgstr \"{translated}\"\n\n")
}

/// An entry that has its flags on its first line, and its first form on its fourth.
fn plural(flags: &str, original: &str, forms: &[impl AsRef<str>]) -> String {
    let mut entry = format!("#, {flags}\nmsgid \"{original}\"\nmsgid_plural \"{original}\"\n");
    for (index, form) in forms.iter().enumerate() {
        entry += &format!("msgstr[{index}] \"{}\"\n", form.as_ref());
    }
    entry + "\n"
}

/// What the command says about a catalogue on its stdin.
struct Report(String);

impl Report {
    #[track_caller]
    fn of(file: impl AsRef<[u8]>, options: &[&str]) -> Self {
        let mut command = command(&[&["--check", "-"], options].concat());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(file.as_ref()).unwrap();
        let output = child.wait_with_output().unwrap();
        let report = Self(String::from_utf8(output.stderr).unwrap());
        let code = i32::from(!report.bad_lines().is_empty());
        assert_eq!(output.status.code(), Some(code), "{}", report.0);
        assert!(output.stdout.is_empty());
        report
    }

    /// The line of each error.
    fn bad_lines(&self) -> Vec<usize> {
        let line = |text: &str| text.strip_prefix("-:")?.split_once(": error: ")?.0.parse().ok();
        self.0.lines().filter_map(line).collect()
    }

    fn summary(&self) -> &str {
        self.0.lines().last().unwrap()
    }

    /// Asserts that there is just one error, which is on `line` and has `cause` in its words.
    #[track_caller]
    fn has_error(&self, line: usize, cause: &str) {
        assert_eq!(self.bad_lines(), [line], "{}", self.0);
        assert!(self.0.contains(cause), "{}", self.0);
    }
}
