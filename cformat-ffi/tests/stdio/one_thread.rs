//! A process with one thread prints without locks. A test harness has several threads, so this needs a program of its own.

use std::fs;

use crate::program::{cargo, stdout};

/// Prints numbered lines alone, and then from four threads at once. With an argument it uses `cprintf!` and the guard.
const SOURCE: &str = r#"
fn main() {
    let guard = std::env::args().nth(1).map(|_| cformat::buffer_stdout());
    let print = |thread: u32| {
        for line in 0..20_000 {
            match guard {
                Some(_) => cformat::cprintf!("%u %05d\n", thread, line),
                None => assert_eq!(unsafe { cformat_ffi::printf!("%u %05d\n", thread, line) }, 8),
            }
        }
    };
    print(0);
    std::thread::scope(|scope| {
        for thread in 1..4 {
            scope.spawn(move || print(thread));
        }
        print(4);
    });
}
"#;

#[test]
fn no_line_is_lost_before_or_after_a_second_thread_starts() {
    for arguments in [&["--"][..], &["--", "guard"]] {
        let mut run = cargo("one-thread", "'stdio'", SOURCE, "run");
        let manifest = run.get_current_dir().unwrap().join("Cargo.toml");
        let cformat = concat!("cformat-rs.path = '", env!("CARGO_MANIFEST_DIR"), "/..'\n");
        fs::write(&manifest, fs::read_to_string(&manifest).unwrap() + cformat).unwrap();
        let output = stdout(run.args(arguments).output().unwrap());
        assert_eq!(output.len(), 5 * 20_000 * 8, "{arguments:?}");
        for thread in ['0', '1', '2', '3', '4'] {
            let lines = output.lines().filter(|line| line.starts_with(thread));
            assert!(
                lines.eq((0..20_000).map(|line| format!("{thread} {line:05}"))),
                "{arguments:?}"
            );
        }
    }
}
