//! What cformat costs to build, beside its peers: `cargo bench -p cformat-benches --bench cost`.
//!
//! The packages that it measures stay in `target/tmp/cost`, where they can be profiled.

#[path = "../mixed.rs"]
mod mixed;
mod package;
mod programs;

use cformat::{cformat, cprintf};
use clap::{Parser, ValueEnum};

use package::Package;

const SITES: usize = 1000;

const CHECK: &[&str] = &["check"];
const DEBUG: &[&str] = &["build"];
/// A debug build that is not incremental. Cargo builds git and registry dependencies this way, such as the peer, but
/// not a path dependency, which cformat is here.
const DEBUG_AT_ONCE: &[&str] = &["build", "--config", "build.incremental=false"];
const RELEASE: &[&str] = &["build", "--release"];

#[derive(Parser)]
struct Arguments {
    /// The rows to run; all by default
    rows: Vec<Row>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Row {
    /// The first debug and release builds of a one-line program
    First,
    /// The first builds of a program that uses only cformat-runtime, beside fish-printf
    Runtime,
    /// `cargo check` of the mixed call sites
    Check,
    /// Their debug build
    Debug,
    /// Their release build
    Release,
    /// Their code and data
    Bytes,
}

fn main() {
    let Arguments { rows, .. } = Arguments::parse();
    cprintf!("| what | peer | cformat | the peer | ratio |\n|---|---|--:|--:|--:|\n");
    for row in if rows.is_empty() { Row::value_variants() } else { &rows } {
        match row {
            Row::First => {
                first_build("first debug build", DEBUG, 1.5);
                first_build("first debug build, not incremental,", DEBUG_AT_ONCE, 1.5);
                first_build("first release build", RELEASE, 2.5);
            }
            Row::Runtime => {
                first_build_of_runtime("first debug build, not incremental,", DEBUG_AT_ONCE);
                first_build_of_runtime("first release build", RELEASE);
            }
            Row::Check => rebuild("`cargo check`", CHECK, 2.0),
            Row::Debug => rebuild("debug build", DEBUG, 1.8),
            Row::Release => rebuild("release build", RELEASE, 1.5),
            Row::Bytes => bytes(1.4),
        }
    }
    cprintf!("\nSeconds are processor time. The ratio's target, in brackets, is an upper limit.\n");
}

fn first_build(what: &str, command: &[&str], target: f64) {
    let seconds = in_turns(&programs::one_line(), 3, |package| package.first_build(command));
    report(&cformat!("%s of one line, seconds", what), "thiserror", seconds, 2, Some(target));
}

fn first_build_of_runtime(what: &str, command: &[&str]) {
    let packages = programs::one_run_time_line();
    let seconds = in_turns(&packages, 3, |package| package.first_build(command));
    let what = cformat!("%s of one line on cformat-runtime, seconds", what);
    report(&what, "fish-printf", seconds, 2, None);
}

fn rebuild(what: &str, command: &[&str], target: f64) {
    let packages = programs::call_sites(SITES);
    // This builds the dependencies, which do not count here.
    for package in &packages {
        package.cargo(command);
    }
    let seconds = in_turns(&packages, 5, |package| package.rebuild(command));
    report(
        &cformat!("%s of %'d call sites, seconds", what, SITES),
        "`format!`",
        seconds,
        2,
        Some(target),
    );
}

fn bytes(target: f64) {
    let (packages, empty) = (programs::call_sites(SITES), programs::empty());
    for package in packages.iter().chain([&empty]) {
        package.cargo(RELEASE);
    }
    let bytes = packages.map(|package| (package.size() - empty.size()) as f64 / SITES as f64);
    report("bytes of code and data a call site", "`format!`", bytes, 0, Some(target));
}

/// The median of `measure` for each package. The packages take turns, so that a busy machine slows both alike.
fn in_turns(packages: &[Package; 2], rounds: usize, measure: impl Fn(&Package) -> f64) -> [f64; 2] {
    let results: Vec<_> = (0..rounds).map(|_| packages.each_ref().map(&measure)).collect();
    [0, 1].map(|side| {
        let mut times: Vec<_> = results.iter().map(|round| round[side]).collect();
        *times.select_nth_unstable_by(rounds / 2, f64::total_cmp).1
    })
}

fn report(what: &str, peer: &str, [ours, theirs]: [f64; 2], places: u8, target: Option<f64>) {
    let ratio = ours / theirs;
    let verdict = match target {
        Some(target) if ratio > target => cformat!("**%.2f, past %g**", ratio, target),
        Some(target) => cformat!("%.2f (%g)", ratio, target),
        None => cformat!("%.2f", ratio),
    };
    cprintf!("| %s | %s | %.*f | %.*f | %s |\n", what, peer, places, ours, places, theirs, verdict);
}
