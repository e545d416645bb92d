//! `--check`: reads each catalogue, and reports on stderr what is wrong with it.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

use cformat::cformat;

use crate::catalogue::{self, Excerpt, Finding, Severity, Tally};
use crate::options::CheckRequest;
use crate::quote::Quote;
use crate::visible::visible;

/// The size of the largest file that is read, in MiB.
const MAX_MIB: u64 = 64;
/// How many bytes of a long message are shown before, in and after the part at fault.
const CONTEXT: usize = 100;

pub fn run(request: &CheckRequest) -> ExitCode {
    let out = BufWriter::new(io::stderr().lock());
    let mut report = Report { out, errors: 0, is_lost: false };
    let mut total = Tally::default();
    for path in &request.files {
        let name = visible(path.as_encoded_bytes());
        match read(path) {
            Ok(file) => {
                let tally = catalogue::check(&file, request.dialect, &mut |finding| {
                    report.errors += usize::from(finding.severity == Severity::Error);
                    if finding.severity == Severity::Error || !request.quiet {
                        report.write(&describe(&name, &finding));
                    }
                });
                total.checked += tally.checked;
                total.skipped += tally.skipped;
                total.unflagged += tally.unflagged;
            }
            Err(error) => {
                report.errors += 1;
                report.write(&cformat!("%s: error: cannot read the file: %s\n", name, error));
            }
        }
    }
    report.write(&summary(total, request.files.len(), report.errors));
    let flushed = report.out.flush();
    report.note_loss(flushed);
    if report.errors == 0 && !report.is_lost { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Reads a file, or stdin for `-`.
fn read(path: &OsStr) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let limit = MAX_MIB << 20;
    let mut file = Vec::with_capacity(1 << 16);
    if source.take(limit + 1).read_to_end(&mut file)? as u64 > limit {
        return Err(io::Error::other(cformat!("it is larger than the limit of %u MiB", MAX_MIB)));
    }
    Ok(file)
}

struct Report<W> {
    out: W,
    errors: usize,
    /// Whether a part of the report could not be written.
    is_lost: bool,
}

impl<W: Write> Report<W> {
    fn write(&mut self, text: &str) {
        let written = self.out.write_all(text.as_bytes());
        self.note_loss(written);
    }

    /// After a closed pipe the check goes on, so that the exit code still gives the verdict.
    fn note_loss(&mut self, result: io::Result<()>) {
        self.is_lost |= result.is_err_and(|error| error.kind() != io::ErrorKind::BrokenPipe);
    }
}

fn describe(file: &str, finding: &Finding) -> String {
    let severity = match finding.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    let why = visible(finding.why.as_bytes());
    let mut lines = cformat!("%s:%u: %s: %s\n", file, finding.line, severity, why);
    let width = finding.excerpts.iter().map(|excerpt| excerpt.keyword.len()).max().unwrap_or(0);
    for Excerpt { keyword, text, fault } in &finding.excerpts {
        let quote = Quote::new(text.as_bytes(), fault.clone().unwrap_or(0..0), CONTEXT);
        lines += &cformat!("  %-*s \"%s\"\n", width, keyword, quote.line());
        if fault.is_some() {
            lines += &cformat!("  %*s  %s\n", width, "", quote.carets());
        }
    }
    if let Some(note) = &finding.note {
        lines += &cformat!("  note: %s\n", note);
    }
    lines
}

fn summary(tally: Tally, files: usize, errors: usize) -> String {
    let counted = |count: usize, one: &str, many: &str| {
        cformat!("%u %s", count, if count == 1 { one } else { many })
    };
    let advice = if tally.checked == 0 && tally.unflagged > 0 {
        "; to check the entries that have no format flag, pass --dialect"
    } else {
        ""
    };
    cformat!(
        "%s checked, %u skipped, %s in %s%s\n",
        counted(tally.checked, "entry", "entries"),
        tally.skipped,
        counted(errors, "error", "errors"),
        counted(files, "file", "files"),
        advice
    )
}
