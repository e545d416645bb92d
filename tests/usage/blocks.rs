//! Tests of `buffer_stdout`. Each case runs in a child process, which first prints the byte `\x01`
//! to separate the test harness's output from its own.
#![cfg(unix)]
#![allow(unsafe_code, reason = "to put another file in the place of stdout")]

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::{env, fmt, panic, process, thread};

use cformat::{buffer_stdout, ceprintf, cprintf};

use crate::child::child;

fn redirect(file: &impl AsRawFd, descriptor: i32) {
    // SAFETY: both file descriptors are open.
    assert_eq!(unsafe { libc::dup2(file.as_raw_fd(), descriptor) }, descriptor);
}

/// Writes `text` to stdout at once, ahead of anything that `buffer_stdout` is holding back.
fn direct(text: &str) {
    let mut stdout = io::stdout();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).unwrap();
}

struct Prints;

impl fmt::Display for Prints {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        cprintf!("inner %d\n", 1);
        f.write_str("outer")
    }
}

fn play(case: &str) {
    let stdout = buffer_stdout();
    match case {
        "flush" => {
            cprintf!("a\n");
            cprintf!("%c%s\n", 0xe9, "b".repeat(600));
            direct("first\n");
            stdout.flush().unwrap();
            direct("last\n");
        }
        "block" => {
            (0..20_000).for_each(|n| cprintf!("%9d\n", n));
            direct("!");
        }
        "stderr" => {
            redirect(&io::stdout(), 2);
            cprintf!("a");
            ceprintf!("b");
            cprintf!("c");
            ceprintf!("%600s", "d");
            cprintf!("e");
            ceprintf!("%d", 1);
        }
        "guards" => {
            let second = buffer_stdout();
            cprintf!("a");
            drop(stdout);
            direct("first ");
            drop(second);
            direct(" then ");
            cprintf!("line\n");
            direct("last");
        }
        "panic" => {
            cprintf!("kept %d", 1);
            panic!("on purpose");
        }
        "exit" => {
            // Another thread takes the lock of `Stdout` and never releases it.
            let (sender, locked) = std::sync::mpsc::channel();
            thread::spawn(move || (io::stdout().lock(), sender.send(()), thread::park()).1);
            locked.recv().unwrap();
            cprintf!("kept %d", 1);
            process::exit(3);
        }
        "display" => cprintf!("%s\n", Prints),
        "threads" => thread::scope(|scope| {
            for (letter, len) in [("a", 3), ("b", 40), ("c", 700), ("d", 20_000)] {
                scope.spawn(move || {
                    let text = letter.repeat(len);
                    for n in 0..400 {
                        let _guard = (n % 7 == 0).then(buffer_stdout);
                        let _lock = (n % 5 == 0).then(|| io::stdout().lock());
                        cprintf!("%s%s %d\n", text, text, n);
                    }
                });
            }
        }),
        "terminal" => {
            let mut ours = 0;
            let mut theirs = 0;
            let null = std::ptr::null_mut::<u8>();
            // SAFETY: `openpty` accepts null for the name and the settings. Nothing else owns the
            // two descriptors that it opens.
            let [mut ours, theirs] = unsafe {
                assert_eq!(
                    libc::openpty(&mut ours, &mut theirs, null.cast(), null.cast(), null.cast()),
                    0
                );
                [ours, theirs].map(|descriptor| File::from_raw_fd(descriptor))
            };
            drop(stdout);
            redirect(&theirs, 1);
            let _stdout = buffer_stdout();
            cprintf!("%d\n", 1);
            direct("2");
            let mut seen = [0; 4];
            ours.read_exact(&mut seen).unwrap();
            assert_eq!(&seen, b"1\r\n2");
        }
        _ => {
            redirect(&File::create("/dev/full").unwrap(), 1);
            cprintf!("lost\n");
            match case {
                "full flush" => {
                    assert_eq!(stdout.flush().unwrap_err().kind(), io::ErrorKind::StorageFull)
                }
                "full block" => (0..100_000).for_each(|n| cprintf!("%d\n", n)),
                "full exit" => process::exit(0),
                _ => {}
            }
        }
    }
}

#[test]
#[ignore = "run by another test"]
fn plays_a_case() {
    direct("\x01");
    let is_fine = panic::catch_unwind(|| play(&env::var("CASE").unwrap())).is_ok();
    process::exit(if is_fine { 0 } else { 101 });
}

/// Runs `case` in a child process. Returns its status, its stdout after the `\x01`, and its stderr.
fn run(case: &str) -> (i32, String, String) {
    let output = child("blocks::plays_a_case").env("CASE", case).output().unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout);
    let stderr = String::from_utf8_lossy(&output.stderr);
    (output.status.code().unwrap(), stdout.split_once('\x01').unwrap().1.into(), stderr.into())
}

#[test]
fn nothing_is_lost_and_each_trigger_writes() {
    for (case, status, expected) in [
        ("flush", 0, format!("first\na\n\u{fffd}{}\nlast\n", "b".repeat(600))),
        ("stderr", 0, format!("abc{:>600}e1", "d")),
        ("guards", 0, "first a then line\nlast".into()),
        ("panic", 101, "kept 1".into()),
        ("exit", 3, "kept 1".into()),
        ("display", 0, "inner 1\nouter\n".into()),
        ("terminal", 0, String::new()),
    ] {
        let (got_status, got, stderr) = run(case);
        assert_eq!((got_status, got), (status, expected), "{case}: {stderr}");
    }
}

#[test]
fn a_full_block_is_written() {
    let all = run("block").1;
    assert!((150_000..200_000).contains(&all.find('!').unwrap()));
    assert_eq!(all.replace('!', ""), String::from_iter((0..20_000).map(|n| format!("{n:9}\n"))));
}

#[test]
fn the_lines_of_each_thread_are_whole_and_in_order() {
    let all = run("threads").1;
    let mut next = [0; 4];
    for (text, number) in all.lines().map(|line| line.split_once(' ').unwrap()) {
        let at = usize::from(text.as_bytes()[0] - b'a');
        assert!(text == text[..1].repeat([6, 80, 1400, 40_000][at]));
        assert_eq!(number, next[at].to_string());
        next[at] += 1;
    }
    assert_eq!(next, [400; 4]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_reported() {
    assert_eq!(run("full flush").0, 0);
    for case in ["full block", "full drop", "full exit"] {
        let (status, _, stderr) = run(case);
        assert_eq!(
            (status, stderr.matches("failed printing to stdout: No space").count()),
            (101, 1),
            "{case}"
        );
    }
}
