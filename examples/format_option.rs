//! A tool whose user chooses the output:
//! `cargo run --example format_option -- --format '%2$8zu  %1$s' Cargo.toml README.md`.

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{fs, io};

use cformat::{Format, args, ceprintf};
use clap::Parser;

/// Prints a line about each file.
#[derive(Parser)]
struct Request {
    /// Argument 1 is the name, 2 the size in bytes, and 3 the size in KiB
    #[arg(long, default_value = "%1$-24s %2$'10zu bytes %3$8.1f KiB", value_parser = line_format)]
    format: Format,

    #[arg(required = true)]
    files: Vec<PathBuf>,
}

/// Refuses a format that does not fit the arguments, before any line is printed.
fn line_format(text: &str) -> Result<Format, cformat::Error> {
    let format = Format::parse(text)?;
    format.check_like(&Format::parse("%s %zu %f")?)?;
    Ok(format)
}

fn list(request: &Request, out: &mut impl io::Write) -> Result<(), Box<dyn Error>> {
    for file in &request.files {
        let size =
            fs::metadata(file).map_err(|error| format!("{}: {error}", file.display()))?.len();
        request.format.write_io(out, &args![file, size, size as f64 / 1024.0])?;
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
