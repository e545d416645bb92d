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

/// Refuses a format that does not fit a row, before any line is printed.
fn line_format(text: &str) -> Result<Format, cformat::Error> {
    let names = Options::new().names(true);
    let format = names.parse(text)?;
    let row = if is_numbered(&format) { "%s %zu %f" } else { "%(name)s %(size)zu %(kib)f" };
    format.check_like(&names.parse(row)?)?;
    Ok(format)
}

fn is_numbered(format: &Format) -> bool {
    format.arguments().next().is_some()
}

fn list(request: &Request, out: &mut impl io::Write) -> Result<(), Box<dyn Error>> {
    for file in &request.files {
        let size =
            fs::metadata(file).map_err(|error| format!("{}: {error}", file.display()))?.len();
        let row = Row { name: file.display().to_string(), size, kib: size as f64 / 1024.0 };
        match is_numbered(&request.format) {
            true => request.format.write_io(out, &args![file, row.size, row.kib])?,
            false => request.format.write_io(out, &args![row])?,
        };
        writeln!(out)?;
    }
    Ok(())
}

fn main() -> ExitCode {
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
    assert!(request("%d").err().unwrap().to_string().contains("takes argument 1 as an integer"));
}

#[test]
fn prints_by_names() {
    let request = |format| Request::try_parse_from(["list", "--format", format, "LICENSE-MIT"]);
    let mut out = Vec::new();
    list(&request("%(size)06x %(name).7s").unwrap(), &mut out).unwrap();
    assert_eq!(out, format!("{:06x} LICENSE\n", include_bytes!("../LICENSE-MIT").len()).as_bytes());
    assert!(request("%(szie)d").err().unwrap().to_string().contains("takes argument `szie`"));
}
