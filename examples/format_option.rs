//! A tool whose user chooses the output:
//! `cargo run --example format_option -- --format '%(size)8d  %(name)s' Cargo.toml README.md`.

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{fs, io};

use cformat::{Format, Options, args, ceprintf};
use clap::Parser;
use serde::Serialize;

/// Prints a line about each file.
#[derive(Parser)]
struct Request {
    /// A printf format of `name`, `size` in bytes and `kib`: by these names, or as arguments 1 to 3
    #[arg(long, default_value = "%(name)-24s %(size)'10d bytes %(kib)8.1f KiB", value_parser = line_format)]
    format: Format,

    #[arg(required = true)]
    files: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Row {
    name: String,
    size: u64,
    kib: f64,
}

/// Refuses a format that cannot print a row, before any line is printed.
fn line_format(text: &str) -> Result<Format, cformat::Error> {
    let format = Options::new().names(true).parse(text)?;
    // Text that spells a number would pass `%d`, so the trial name is a word.
    let trial = Row { name: "name".into(), size: 0, kib: 0.0 };
    print_row(&format, &trial, &mut io::sink())?;
    Ok(format)
}

fn print_row(
    format: &Format,
    row: &Row,
    out: &mut impl io::Write,
) -> Result<usize, cformat::Error> {
    let is_numbered = format.arguments().next().is_some();
    match is_numbered {
        true => format.write_io(out, &args![row.name, row.size, row.kib]),
        false => format.write_io(out, &args![row]),
    }
}

fn list(request: &Request, out: &mut impl io::Write) -> Result<(), Box<dyn Error>> {
    for file in &request.files {
        let size =
            fs::metadata(file).map_err(|error| format!("{}: {error}", file.display()))?.len();
        let row = Row { name: file.display().to_string(), size, kib: size as f64 / 1024.0 };
        print_row(&request.format, &row, out)?;
        writeln!(out)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    // With this, `format_option | head` ends quietly, as a tool in C does.
    #[cfg(unix)]
    #[allow(unsafe_code, reason = "a signal's action belongs to the whole process")]
    // SAFETY: the default action runs none of our code.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_DFL);
    }
    let Err(error) = list(&Request::parse(), &mut io::stdout().lock()) else {
        return ExitCode::SUCCESS;
    };
    ceprintf!("error: %s\n", error);
    ExitCode::FAILURE
}

#[test]
fn prints_by_a_format_that_fits() {
    let request = |format| Request::try_parse_from(["list", "--format", format, "LICENSE-MIT"]);
    let mut out = Vec::new();
    list(&request("%2$06x %1$.7s").unwrap(), &mut out).unwrap();
    assert_eq!(out, format!("{:06x} LICENSE\n", include_bytes!("../LICENSE-MIT").len()).as_bytes());
    assert!(
        request("%d")
            .err()
            .unwrap()
            .to_string()
            .contains("needs an integer, but argument 1 is text")
    );
}

#[test]
fn prints_by_names() {
    let request = |format| Request::try_parse_from(["list", "--format", format, "LICENSE-MIT"]);
    let mut out = Vec::new();
    list(&request("%(size)06x %(name).7s").unwrap(), &mut out).unwrap();
    assert_eq!(out, format!("{:06x} LICENSE\n", include_bytes!("../LICENSE-MIT").len()).as_bytes());
    assert!(request("%(szie)d").err().unwrap().to_string().contains("there is no key `szie`"));
}

#[test]
fn takes_any_format_that_can_print_a_row() {
    let size = include_bytes!("../LICENSE-MIT").len();
    for (format, expected) in [
        ("%(size)s", format!("{size}")),
        ("%(size).1f", format!("{size}.0")),
        ("%(kib)d%% of %(name)J", format!("{}% of \"LICENSE-MIT\"", size / 1024)),
        ("%2$s %2$.1f", format!("{size} {size}.0")),
        ("", String::new()),
    ] {
        let request = Request::try_parse_from(["list", "--format", format, "LICENSE-MIT"]).unwrap();
        let mut out = Vec::new();
        list(&request, &mut out).unwrap();
        assert_eq!(String::from_utf8(out).unwrap(), expected + "\n");
    }
    for format in ["%(name)d", "%(name)f", "%(size)n", "%4$s", "%(size)", "%(size)d %s"] {
        assert!(line_format(format).is_err(), "{format}");
    }
}
