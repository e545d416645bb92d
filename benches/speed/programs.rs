//! Times whole programs that print into a file, each in a process of its own, against equivalent C
//! programs.

use std::ffi::CStr;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::{env, mem};

use cformat::{buffer_stdout, cprintf};
use cformat_ffi::printf;
use clap::ValueEnum;

use crate::race::median;

unsafe extern "C" {
    safe fn c_rows(count: u32);
    safe fn c_dump(count: u32);
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Program {
    Rows,
    Dump,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Printer {
    C,
    Cprintf,
    BufferStdout,
    Printf,
}

const ROWS: u32 = 1_000_000;
const BYTES: u32 = 4 << 20;
const NAMES: [&str; 8] = ["a", "ok", "cpu", "eth0", "queue", "memory", "main.rs", "disk"];
const C_NAMES: [&CStr; 8] =
    [c"a", c"ok", c"cpu", c"eth0", c"queue", c"memory", c"main.rs", c"disk"];

macro_rules! program {
    ($program:expr, $print:ident, $names:expr) => {
        match $program {
            Program::Rows => (0..ROWS).for_each(|n| {
                let hash = n.wrapping_mul(2_654_435_761);
                $print!(
                    "%6u %-8s %08x %.3f\n",
                    n,
                    $names[hash as usize >> 29],
                    hash,
                    f64::from(hash) / 1e6
                );
            }),
            Program::Dump => (0..BYTES).for_each(|n| {
                if n % 16 == 0 {
                    $print!("%08x:", n);
                }
                $print!(" %02x", n.wrapping_mul(2_654_435_761) >> 24);
                if n % 16 == 15 {
                    $print!("\n");
                }
            }),
        }
    };
}

/// What the child process does.
pub fn play(program: Program, printer: Printer) {
    let _guard = (printer == Printer::BufferStdout).then(buffer_stdout);
    match (printer, program) {
        (Printer::C, Program::Rows) => c_rows(ROWS),
        (Printer::C, Program::Dump) => c_dump(BYTES),
        // SAFETY: the argument for each `%s` is a C string from `C_NAMES`.
        (Printer::Printf, _) => unsafe { program!(program, printf, C_NAMES) },
        _ => program!(program, cprintf, NAMES),
    }
}

/// The processor time of all the children so far.
fn seconds() -> f64 {
    // SAFETY: all zeros are a valid `rusage`, and `getrusage` writes only to that struct.
    let usage = unsafe {
        let mut usage = mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    };
    [usage.ru_utime, usage.ru_stime]
        .iter()
        .map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6)
        .sum()
}

pub fn report() {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("program.txt");
    cprintf!(
        "| program | C | `cprintf!` | with `buffer_stdout` | `printf!` |\n|---|--:|--:|--:|--:|\n"
    );
    for (program, name, targets) in [
        (Program::Rows, "1,000,000 rows", [None, Some(4.2), Some(3.3)]),
        (Program::Dump, "a hex dump of 4 MiB", [None, Some(2.3), Some(1.6)]),
    ] {
        let run = |printer: &Printer| {
            let mut command = Command::new(env::current_exe().unwrap());
            let words =
                [program.to_possible_value(), printer.to_possible_value()].map(Option::unwrap);
            command.args(["--program", words[0].get_name(), "--printer", words[1].get_name()]);
            command.stdout(File::create(&file).unwrap());
            let before = seconds();
            assert!(command.status().unwrap().success());
            seconds() - before
        };
        let printers = Printer::value_variants();
        let outputs = Vec::from_iter(
            printers.iter().map(|printer| (run(printer), fs::read(&file).unwrap()).1),
        );
        assert!(
            outputs.iter().all(|output| *output == outputs[0]),
            "{name}: the output is not that of C"
        );
        let rounds = Vec::from_iter((0..9).map(|_| Vec::from_iter(printers.iter().map(run))));
        let time = |at: usize| median(rounds.iter().map(|round| round[at]).collect());
        cprintf!("| %s | %.3f |", name, time(0));
        for (at, target) in (1..).zip(targets) {
            cprintf!(" %.3f: %s |", time(at), crate::report::verdict(time(0) / time(at), target));
        }
        cprintf!("\n");
    }
    cprintf!(
        "\nSeconds of processor time, and how many times as fast as C, with the target in brackets.\n\n"
    );
}
