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
use programs::Calls;

const CHECK: &[&str] = &["check"];
const DEBUG: &[&str] = &["build"];
/// A debug build that is not incremental. Cargo builds git and registry dependencies this way, such
/// as the peer, but not a path dependency, which cformat is here.
const DEBUG_AT_ONCE: &[&str] = &["build", "--config", "build.incremental=false"];
const RELEASE: &[&str] = &["build", "--release"];

#[derive(Parser)]
struct Arguments {
    /// The rows to run; all by default
    rows: Vec<Row>,
    /// The kinds of call site to measure; all by default
    #[arg(long)]
    calls: Vec<Calls>,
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
    /// The release build of 1,000 calls of `printf!` in one function, beside that of 500
    Growth,
}

/// How many sites of a kind are built, and the targets of the rows that they have.
struct Sites {
    calls: Calls,
    count: usize,
    check: Option<f64>,
    debug: Option<f64>,
    release: Option<f64>,
    bytes: Option<f64>,
}

const SITES: [Sites; 4] = [
    Sites {
        calls: Calls::Cformat,
        count: 1000,
        check: Some(1.8),
        debug: Some(1.5),
        release: Some(1.3),
        bytes: Some(1.2),
    },
    Sites {
        calls: Calls::Cwrite,
        count: 1000,
        check: Some(2.5),
        debug: Some(2.2),
        release: Some(1.8),
        bytes: Some(1.4),
    },
    Sites {
        calls: Calls::Const,
        count: 300,
        check: Some(8.0),
        debug: None,
        release: None,
        bytes: None,
    },
    Sites {
        calls: Calls::Printf,
        count: 500,
        check: None,
        debug: Some(3.0),
        release: Some(3.0),
        bytes: None,
    },
];

fn main() {
    let Arguments { rows, calls, .. } = Arguments::parse();
    let chosen = || SITES.iter().filter(|sites| calls.is_empty() || calls.contains(&sites.calls));
    cprintf!("| what | peer | cformat | the peer | ratio |\n|---|---|--:|--:|--:|\n");
    for row in if rows.is_empty() { Row::value_variants() } else { &rows } {
        match row {
            Row::First => {
                first_build("first debug build", DEBUG, 1.7);
                first_build("first debug build, not incremental,", DEBUG_AT_ONCE, 1.5);
                first_build("first release build", RELEASE, 2.3);
            }
            Row::Runtime => {
                first_build_of_runtime("first debug build, not incremental,", DEBUG_AT_ONCE);
                first_build_of_runtime("first release build", RELEASE);
            }
            Row::Check => chosen().for_each(|it| rebuild(it, "`cargo check`", CHECK, it.check)),
            Row::Debug => chosen().for_each(|it| rebuild(it, "debug build", DEBUG, it.debug)),
            Row::Release => {
                chosen().for_each(|it| rebuild(it, "release build", RELEASE, it.release));
            }
            Row::Bytes => chosen().for_each(bytes),
            Row::Growth => growth(),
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

fn rebuild(sites: &Sites, what: &str, command: &[&str], target: Option<f64>) {
    if target.is_none() {
        return;
    }
    let [ours, theirs] = sites.calls.macros();
    let seconds = rebuild_in_turns(&programs::call_sites(sites.calls, sites.count), command);
    let what = cformat!("%s of %'d calls of `%s`, seconds", what, sites.count, ours);
    report(&what, &cformat!("`%s`", theirs), seconds, 2, target);
}

fn growth() {
    let [many, _] = programs::call_sites(Calls::Printf, 1000);
    let [half, _] = programs::call_sites(Calls::Printf, 500);
    let seconds = rebuild_in_turns(&[many, half], RELEASE);
    let what = "release build of 1,000 calls of `printf!` in one function, seconds";
    report(what, "500 calls", seconds, 2, Some(2.2));
}

fn rebuild_in_turns(packages: &[Package; 2], command: &[&str]) -> [f64; 2] {
    // This builds the dependencies, which do not count here.
    for package in packages {
        package.cargo(command);
    }
    in_turns(packages, 5, |package| package.rebuild(command))
}

fn bytes(sites: &Sites) {
    if sites.bytes.is_none() {
        return;
    }
    let [ours, theirs] = sites.calls.macros();
    let packages = programs::call_sites(sites.calls, sites.count);
    let empty = programs::empty();
    for package in packages.iter().chain([&empty]) {
        package.cargo(RELEASE);
    }
    let bytes = packages.map(|package| (package.size() - empty.size()) as f64 / sites.count as f64);
    let what = cformat!("bytes of code and data for a call of `%s`", ours);
    report(&what, &cformat!("`%s`", theirs), bytes, 0, sites.bytes);
}

/// The median of `measure` for each package. The packages take turns, so that a busy machine slows
/// both alike.
fn in_turns(packages: &[Package; 2], rounds: usize, measure: impl Fn(&Package) -> f64) -> [f64; 2] {
    let results: Vec<_> = (0..rounds).map(|_| packages.each_ref().map(&measure)).collect();
    [0, 1].map(|side| {
        let mut times: Vec<_> = results.iter().map(|round| round[side]).collect();
        *times.select_nth_unstable_by(rounds / 2, f64::total_cmp).1
    })
}

fn report(what: &str, peer: &str, figures: [f64; 2], places: u8, target: Option<f64>) {
    let [ours, theirs] = figures;
    let ratio = ours / theirs;
    let verdict = match target {
        Some(target) if ratio > target => cformat!("**%.2f, past %g**", ratio, target),
        Some(target) => cformat!("%.2f (%g)", ratio, target),
        None => cformat!("%.2f", ratio),
    };
    cprintf!("| %s | %s | %.*f | %.*f | %s |\n", what, peer, places, ours, places, theirs, verdict);
}
