//! What call sites cost to build, beside `format!`: `cargo bench -p cformat-benches --bench cost`.
//!
//! It makes a crate for each macro under `target/`, and times Cargo on that crate alone.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use cformat::{cformat, cprintf};

const SITES: usize = 1000;
const ROUNDS: usize = 5;

/// A call with three directives. The text differs at every site, and the directives vary.
fn site(index: usize, ours: bool) -> String {
    let (width, places) = (2 + index % 13, 1 + index % 7);
    let pick = |choices: &[(String, String)], step: usize| {
        let (c, rust) = &choices[index / step % choices.len()];
        if ours { c.clone() } else { rust.clone() }
    };
    let integer = [
        ("%d".into(), "{}".into()),
        (format!("%{width}d"), format!("{{:{width}}}")),
        (format!("%0{width}d"), format!("{{:0{width}}}")),
        (format!("%0{width}x"), format!("{{:0{width}x}}")),
    ];
    let text = [
        ("%s".into(), "{}".into()),
        (format!("%-{width}s"), format!("{{:<{width}}}")),
        (format!("%{width}s"), format!("{{:>{width}}}")),
    ];
    let float = [
        (format!("%.{places}f"), format!("{{:.{places}}}")),
        (format!("%{width}.{places}f"), format!("{{:{width}.{places}}}")),
        (format!("%.{places}e"), format!("{{:.{places}e}}")),
    ];
    let name = if ours { "cformat::cformat" } else { "format" };
    format!(
        r#"{name}!("site {index}: {} and {} took {} ms", a, b, c)"#,
        pick(&integer, 1),
        pick(&text, 4),
        pick(&float, 12)
    )
}

fn program(sites: usize, ours: bool) -> String {
    let functions = (0..sites).map(|at| {
        format!("fn f{at}(a: i32, b: &str, c: f64) -> String {{ {} }}\n", site(at, ours))
    });
    let names: String = (0..sites).map(|at| format!("f{at},")).collect();
    functions.collect::<String>()
        + &format!("static ALL: &[fn(i32, &str, f64) -> String] = &[{names}];\n")
        + "fn main() { for f in std::hint::black_box(ALL) { println!(\"{}\", f(1, \"a\", 0.5)); } }\n"
}

struct Scratch(PathBuf);

impl Scratch {
    fn new() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cost");
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[workspace]\n[package]\nname = \"sites\"\nedition = \"2024\"\n[dependencies]\ncformat-rs = {{ path = {root:?} }}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        Self(folder)
    }

    fn cargo(&self, arguments: &[&str]) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).args(["--quiet", "--target-dir", "target"]).current_dir(&self.0);
        assert!(cargo.status().unwrap().success());
    }

    /// The seconds that Cargo takes for `source`, with nothing of it cached.
    fn time(&self, source: &str, arguments: &[&str]) -> f64 {
        fs::write(self.0.join("src/main.rs"), source).unwrap();
        let _ = fs::remove_dir_all(self.0.join("target/debug/incremental"));
        let start = Instant::now();
        self.cargo(arguments);
        start.elapsed().as_secs_f64()
    }

    /// The bytes of machine code in the release build of `source`, and of all that is loaded.
    fn sizes(&self, source: &str) -> [f64; 2] {
        self.time(source, &["build", "--release"]);
        let output = Command::new("size")
            .arg("-A")
            .arg(self.0.join("target/release/sites"))
            .output()
            .unwrap();
        let table = String::from_utf8(output.stdout).unwrap();
        let sections =
            table.lines().filter_map(
                |line| match line.split_whitespace().collect::<Vec<_>>()[..] {
                    [name, size, address] if address != "0" && name != ".relro_padding" => {
                        Some((name, size.parse::<f64>().ok()?))
                    }
                    _ => None,
                },
            );
        sections.fold([0.0; 2], |[code, all], (name, size)| {
            [if name == ".text" { size } else { code }, all + size]
        })
    }
}

fn main() {
    let scratch = Scratch::new();
    let [ours, theirs] = [true, false].map(|ours| program(SITES, ours));
    let row = |what: &str, [ours, theirs]: [f64; 2], places: u8| {
        let verdict = if ours > 4.0 * theirs {
            cformat!("**%.2f, past 4**", ours / theirs)
        } else {
            cformat!("%.2f", ours / theirs)
        };
        cprintf!("| %s | %.*f | %.*f | %s |\n", what, places, ours, places, theirs, verdict);
    };
    cprintf!("| %'d call sites | `cformat!` | `format!` | ratio |\n|---|--:|--:|--:|\n", SITES);
    for (what, arguments) in [
        ("`cargo check`, seconds", &["check"][..]),
        ("release build, seconds", &["build", "--release"]),
    ] {
        // This builds the dependencies.
        scratch.time(&ours, arguments);
        let mut times = [Vec::new(), Vec::new()];
        for _ in 0..ROUNDS {
            times[0].push(scratch.time(&ours, arguments));
            times[1].push(scratch.time(&theirs, arguments));
        }
        let median =
            |mut times: Vec<f64>| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1;
        row(what, times.map(median), 2);
    }
    let empty = scratch.sizes(&program(0, false));
    let sizes = [ours, theirs].map(|source| scratch.sizes(&source));
    for (index, what) in
        ["bytes of code a call", "bytes of code and data a call"].into_iter().enumerate()
    {
        row(what, sizes.map(|size| (size[index] - empty[index]) / SITES as f64), 0);
    }
}
