//! cformat beside its peers: `cargo bench -p cformat-benches --bench speed`.
#![allow(unsafe_code, reason = "the peers in C and C++")]

mod inputs;
mod programs;
mod race;
mod report;
mod rows;
mod sites;
mod values;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;
use clap::builder::PossibleValuesParser;

/// The name of the rows that are whole programs.
const PROGRAMS: &str = "programs";

#[derive(Parser)]
struct Arguments {
    /// The rows to run; all by default
    #[arg(value_parser = PossibleValuesParser::new(rows::ROWS.iter().map(|row| row.name).chain([PROGRAMS])))]
    rows: Vec<String>,
    /// Also draw the results into this SVG file, named from the root of the workspace
    #[arg(long)]
    chart: Option<PathBuf>,
    /// Be the writing end of the pipe
    #[arg(long, hide = true)]
    print_lines: Option<bool>,
    /// Be one of the whole programs
    #[arg(long, hide = true, requires = "printer")]
    program: Option<programs::Program>,
    #[arg(long, hide = true)]
    printer: Option<programs::Printer>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    if let Some(ours) = arguments.print_lines {
        rows::print_lines(ours);
        return Ok(());
    }
    if let Some((program, printer)) = arguments.program.zip(arguments.printer) {
        programs::play(program, printer);
        return Ok(());
    }
    let wanted =
        |row: &str| arguments.rows.is_empty() || arguments.rows.iter().any(|name| name == row);
    if wanted(PROGRAMS) {
        programs::report();
    }
    let results: Vec<_> = rows::ROWS
        .iter()
        .filter(|row| wanted(row.name))
        .map(|row| (row.target, (row.run)()))
        .collect();
    report::times(&results);
    report::targets(&results);
    if let Some(file) = arguments.chart {
        fs::write(
            Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file),
            report::chart(&results)?,
        )?;
    }
    Ok(())
}
