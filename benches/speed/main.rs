//! cformat beside its peers: `cargo bench -p cformat-benches --bench speed`.
#![allow(unsafe_code, reason = "the peers in C and C++")]

mod inputs;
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

#[derive(Parser)]
struct Arguments {
    /// The rows to run; all by default
    #[arg(value_parser = PossibleValuesParser::new(rows::ROWS.iter().map(|row| row.name)))]
    rows: Vec<String>,
    /// Also draw the results into this SVG file, named from the root of the workspace
    #[arg(long)]
    chart: Option<PathBuf>,
    /// Be the writing end of the pipe
    #[arg(long, hide = true)]
    print_lines: Option<bool>,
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
    let wanted = |row: &&rows::Row| {
        arguments.rows.is_empty() || arguments.rows.iter().any(|name| name == row.name)
    };
    let results: Vec<_> =
        rows::ROWS.iter().filter(wanted).map(|row| (row.target, (row.run)())).collect();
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
