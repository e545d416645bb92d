//! Random calls from the table of each dialect, on the real library, beside the same calls in C.
//!
//! The table says what Rust passes. What C passes is written here, from each library's manual, so a
//! wrong row shows as a difference. With `CFORMAT_NEWEST`, the rows that need a newer SQLite or
//! CPython than Debian 12's run too; `PKG_CONFIG_PATH` then says where those are.

mod arguments;

use std::process::Command;
use std::{env, fs};

use fastrand::Rng;

use self::arguments::{Argument, Piece, pick};
use crate::c_dialects;
use crate::c_dialects::table::{Dialect, Fields, Row, Syntax};
use crate::oracle::is_at_hand;
use crate::program::{cargo, stdout};

/// A format, the arguments for it, and for `scanf` the text that it reads.
#[derive(Default)]
struct Call {
    format: String,
    arguments: Vec<Argument>,
    input: String,
}

impl Call {
    fn push(&mut self, rng: &mut Rng, dialect: &Dialect, row: &Row, letter: char) {
        let flags = String::from_iter(row.flags.chars().filter(|_| rng.u8(..6) == 0));
        let width = match row.fields {
            Fields::None => "",
            Fields::WidthOfOne => pick(rng, "|1"),
            Fields::Width if "cC".contains(letter) => "3",
            Fields::Width => pick(rng, "|30"),
            Fields::Digits => pick(rng, "||9"),
            Fields::Stars => pick(rng, "||9|*"),
        };
        let precision = match row.fields {
            Fields::Digits => pick(rng, "||.3"),
            Fields::Stars => pick(rng, "||.3|.*"),
            _ => "",
        };
        if width == "*" {
            self.arguments.push(Argument::star(rng));
        }
        let takes_slice = precision == ".*" && !flags.contains('!');
        let set = if letter == '[' { pick(rng, "a-z]|]a-z%]|^ ]") } else { "" };
        self.format += &format!("%{flags}{width}{precision}{}{letter}{set}", row.length);
        if dialect.syntax == Syntax::Scanf {
            self.input += &arguments::input(rng, letter, width);
        }
        // A call must pass a slice for every `%.*s` or for none. These calls pass one for each.
        if takes_slice && matches!(row.reads, [kind] if kind.is_string()) {
            self.arguments.push(Argument::slice(rng));
        } else if !flags.contains('*') {
            if precision == ".*" {
                self.arguments.push(Argument::star(rng));
            }
            for (place, &kind) in row.reads.iter().enumerate() {
                let slot = self.arguments.len();
                let piece =
                    Piece { dialect: dialect.name, length: row.length, letter, place, slot };
                self.arguments.push(Argument::new(rng, kind, &piece, width));
            }
        }
        self.format += " ";
        self.input += " ";
    }
}

/// Random calls, which together have each letter of each row `rounds` times.
fn calls(rng: &mut Rng, dialect: &Dialect, rounds: usize) -> Vec<Call> {
    let has_newest = env::var_os("CFORMAT_NEWEST").is_some() && dialect.syntax != Syntax::Scanf;
    let rows = dialect.rows.iter().filter(|row| row.needs.is_none() || has_newest);
    let all = rows.flat_map(|row| row.letters.chars().map(move |letter| (row, letter)));
    let mut all = Vec::from_iter(all).repeat(rounds);
    rng.shuffle(&mut all);
    let mut calls = Vec::new();
    while !all.is_empty() {
        let mut call = Call::default();
        // With ten directives, the registers run out.
        let count = rng.choice([1, 2, 3, 10]).unwrap().min(all.len());
        for (row, letter) in all.split_off(all.len() - count) {
            call.push(rng, dialect, row, letter);
        }
        calls.push(call);
    }
    calls
}

const KNOWN: &str = "[42 -1]\n['it''s' NULL 1,234,567]\n['it''s' ä]\n[-5 € 0.5]\n['größe' 'gr\\xf6\\xdfe']\nab 1099511627776 7 x\n";

#[test]
fn each_dialect_gives_the_results_of_the_same_calls_in_c() {
    let flags = |kind: &str| {
        let mut command = Command::new("pkg-config");
        let output = command.args([kind, "sqlite3", "lua5.4", "python3-embed"]).output().ok();
        output.filter(|output| output.status.success()).map(stdout)
    };
    if !is_at_hand("the headers of SQLite, Lua and CPython", flags("--libs").is_some()) {
        return;
    }
    let rounds = env::var("CFORMAT_CASES").map_or(3, |_| 40);
    let rng = &mut Rng::with_seed(1);
    let mut in_rust = Vec::new();
    let mut in_c = String::new();
    for dialect in c_dialects::ALL {
        for call in calls(rng, dialect, rounds) {
            let start = |prefix: &str, suffix: &str| match dialect.name {
                "sqlite" => "sqlite3_mprintf(".into(),
                "lua" => "lua_pushfstring(state, ".into(),
                "cpython" => "PyUnicode_FromFormat(".into(),
                _ => format!("sscanf({prefix}{:?}{suffix}, ", call.input),
            };
            let Call { format, arguments, .. } = &call;
            let name = dialect.name;
            let rust = String::from_iter(arguments.iter().map(|one| format!(", {}", one.rust)));
            let rust = format!("{}{format:?}{rust})", start("c", ".as_ptr()"));
            in_rust.push(format!("(|| unsafe {{ show_{name}(checked!({rust})) }})();\n"));
            let c = String::from_iter(arguments.iter().map(|one| format!(", {}", one.c)));
            in_c += &format!("show_{name}({}{format:?}{c}));\n", start("", ""));
        }
    }

    let source = format!("{}fn in_rust() {{\n{}}}", include_str!("start.rs"), in_rust.concat());
    let mut program = cargo("libraries", "'checked'", &source, "run");
    let folder = program.get_current_dir().unwrap().to_owned();
    let source = format!("{}void in_c(void) {{\n{in_c}}}", include_str!("harness.c"));
    fs::write(folder.join("calls.c"), source).unwrap();
    let mut compiler = Command::new("cc");
    compiler.args(["-c", "-fPIC", "-fno-builtin", "-w", "calls.c"]).current_dir(&folder);
    stdout(compiler.args(flags("--cflags").unwrap().split_whitespace()).output().unwrap());
    let link = format!("{} {} -lc", folder.join("calls.o").display(), flags("--libs").unwrap());
    let link = link.split_whitespace().map(|flag| format!("cargo::rustc-link-arg={flag}\n"));
    let script = format!("fn main() {{ print!({:?}); }}", String::from_iter(link));
    fs::write(folder.join("build.rs"), script).unwrap();
    program.args(env::var("CFORMAT_CARGO_FLAGS").unwrap_or_default().lines());

    let output = program.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    // A precision may cut a character in two.
    let lines = Vec::from_iter(output.stdout.split_inclusive(|&byte| byte == b'\n'));
    let (known, random) = lines.split_at(KNOWN.lines().count());
    assert_eq!(String::from_utf8_lossy(&known.concat()), KNOWN);
    assert_eq!(random.len(), 2 * in_rust.len());
    let (ours, theirs) = random.split_at(in_rust.len());
    for ((ours, theirs), call) in ours.iter().zip(theirs).zip(&in_rust) {
        assert_eq!(ours.escape_ascii().to_string(), theirs.escape_ascii().to_string(), "{call}");
    }
}
