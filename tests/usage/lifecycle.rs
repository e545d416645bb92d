//! `buffer_stdout` while guards come and go, and at `fork`, at a signal and at exit.
//!
//! Each case runs in a child process, which an alarm ends if it hangs.
#![cfg(target_os = "linux")]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "C's calls set the cases up")]

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::Stdio;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;
use std::{env, process, thread};

use cformat::{buffer_stdout, cprintf};

use crate::child::child;

const SECONDS: u32 = 60;
const LINES: usize = 3000;

fn long_line(number: usize) -> String {
    format!("{number} {}\n", "x".repeat(1600))
}

/// Prints each line in three calls, while two threads make and drop guards.
fn print_among_guards() {
    let is_done = AtomicBool::new(false);
    thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                while !is_done.load(Relaxed) {
                    drop(buffer_stdout());
                }
            });
        }
        let text = "x".repeat(400);
        for number in 0..LINES {
            cprintf!("%zu", number);
            cprintf!(" ");
            cprintf!("%1$s%1$s%1$s%1$s\n", text);
        }
        is_done.store(true, Relaxed);
    });
}

/// Leaves an unfinished line in `Stdout`, whose lock is out of reach when the guard is dropped.
fn miss_the_turn() {
    cprintf!("%s", "first ");
    let guard = buffer_stdout();
    cprintf!("second\n");
    let _lock = io::stdout().lock();
    drop(guard);
}

extern "C" fn exit_with_7(_: libc::c_int) {
    unsafe { libc::exit(7) }
}

/// Prints for ever. After `delay`, this thread gets a signal whose handler calls `exit`.
fn print_until_a_signal(delay: Duration) {
    let _guard = buffer_stdout();
    let printer = unsafe { libc::pthread_self() } as usize;
    unsafe { libc::signal(libc::SIGTERM, exit_with_7 as *const () as usize) };
    thread::spawn(move || {
        thread::sleep(delay);
        unsafe { libc::pthread_kill(printer as libc::pthread_t, libc::SIGTERM) };
    });
    loop {
        cprintf!("%s\n", "row");
    }
}

/// Forks a child that only exits, and asserts that it does so.
fn fork_and_exit() {
    if unsafe { libc::fork() } == 0 {
        unsafe { libc::alarm(SECONDS / 2) };
        process::exit(0);
    }
    let mut status = -1;
    unsafe { libc::wait(&mut status) };
    assert_eq!(status, 0);
}

fn fork_while_a_thread_prints() {
    let guard = buffer_stdout();
    let is_done = AtomicBool::new(false);
    thread::scope(|scope| {
        scope.spawn(|| {
            for number in (0u32..).take_while(|_| !is_done.load(Relaxed)) {
                cprintf!("%u\n", number);
            }
        });
        let forks = scope.spawn(|| {
            for _ in 0..100 {
                guard.flush().unwrap();
                fork_and_exit();
            }
        });
        let forked = forks.join();
        is_done.store(true, Relaxed);
        forked.unwrap();
    });
}

/// Forks while another thread is stalled in a write of the block.
fn fork_while_a_thread_is_stalled() {
    let _guard = buffer_stdout();
    thread::spawn(|| cprintf!("%1000000s", "more than the pipe holds"));
    thread::sleep(Duration::from_millis(300));
    fork_and_exit();
    unsafe { libc::_exit(0) }
}

/// Forks as `daemon` does: the parent ends with no handlers, and leaves the block to the child.
fn leave_the_block_to_a_child() {
    let _guard = buffer_stdout();
    cprintf!("%s\n", "inherited");
    fork_and_exit();
    unsafe { libc::_exit(0) }
}

/// Exits while another thread prints for ever.
fn exit_while_a_thread_prints() {
    let _guard = buffer_stdout();
    thread::spawn(|| {
        loop {
            cprintf!("%500s\n", "row");
        }
    });
    thread::sleep(Duration::from_millis(100));
    cprintf!("%s\n", "last words");
    process::exit(0);
}

extern "C" fn print_under_a_new_guard() {
    let _guard = buffer_stdout();
    cprintf!("%s", "late");
}

fn print_from_a_later_handler() {
    // Handlers run in reverse order, so this one follows that of `buffer_stdout`.
    unsafe { libc::atexit(print_under_a_new_guard) };
    let _guard = buffer_stdout();
    cprintf!("%s\n", "early");
    unsafe { libc::exit(0) }
}

fn print_in_every_way() {
    let guard = buffer_stdout();
    cprintf!("%100000s\n", "more than a block");
    guard.flush().unwrap();
    cprintf!("%s\n", "dropped");
    drop(guard);
    std::mem::forget(buffer_stdout());
    cprintf!("%s\n", "left for the exit");
}

#[test]
#[ignore = "run by another test"]
fn plays_a_case() {
    // The file under test comes as stdin, so that it gets none of the harness's output.
    io::stdout().flush().unwrap();
    assert_eq!(unsafe { libc::dup2(0, 1) }, 1);
    unsafe { libc::alarm(SECONDS) };
    match &*env::var("CASE").unwrap() {
        "guards" => print_among_guards(),
        "missed turn" => miss_the_turn(),
        "signal" => print_until_a_signal(Duration::from_millis(2)),
        "late signal" => print_until_a_signal(Duration::from_millis(300)),
        "fork" => fork_while_a_thread_prints(),
        "stalled fork" => fork_while_a_thread_is_stalled(),
        "daemon" => leave_the_block_to_a_child(),
        "busy exit" => exit_while_a_thread_prints(),
        "handler" => print_from_a_later_handler(),
        "every way" => print_in_every_way(),
        "closed" => {
            unsafe { libc::close(1) };
            print_in_every_way();
        }
        other => panic!("no case is named {other}"),
    }
    process::exit(0);
}

/// Asserts that `case` ends with `status`, and prints nothing to stderr.
#[track_caller]
fn ends_with(status: i32, case: &str, stdout: impl Into<Stdio>) {
    let mut command = child("lifecycle::plays_a_case");
    let output = command.env("CASE", case).stdin(stdout).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.code(), &*stderr), (Some(status), ""), "{}", output.status);
}

/// What `case` prints into a file.
#[track_caller]
fn printed(case: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{case}.{}", process::id()));
    ends_with(0, case, File::create(&path).unwrap());
    let text = fs::read_to_string(&path).unwrap();
    fs::remove_file(path).unwrap();
    text
}

/// This meets a race only if two cores are free. `.ci/model` tries the schedules one by one.
#[test]
fn lines_are_whole_and_in_order_while_guards_come_and_go() {
    let all = printed("guards");
    let lines = all.split_inclusive('\n').enumerate();
    assert_eq!(lines.filter(|&(number, line)| line != long_line(number)).count(), 0);
    assert_eq!(all.lines().count(), LINES);
}

#[test]
fn calls_stay_in_order_when_the_lock_of_stdout_is_out_of_reach() {
    assert_eq!(printed("missed turn"), "first second\n");
}

#[test]
fn a_signal_handler_can_exit_during_a_call() {
    // Nobody reads this pipe, so the signal interrupts a write of the block.
    let (_reader, writer) = io::pipe().unwrap();
    ends_with(7, "late signal", writer);
    for _ in 0..30 {
        ends_with(7, "signal", File::create("/dev/null").unwrap());
    }
}

#[test]
fn a_forked_child_exits_and_doubles_no_line_of_another_thread() {
    let all = printed("fork");
    assert!(!all.is_empty());
    assert!(all.lines().enumerate().all(|(number, line)| line.parse() == Ok(number)));
}

#[test]
fn a_forked_child_exits_though_the_holder_of_the_block_is_gone() {
    let (_reader, writer) = io::pipe().unwrap();
    ends_with(0, "stalled fork", writer);
}

#[test]
fn a_forked_child_keeps_what_its_own_thread_has_not_flushed() {
    assert_eq!(printed("daemon"), "inherited\n");
}

#[test]
fn a_thread_that_fills_a_slow_pipe_lets_another_print_and_exit() {
    let (reader, writer) = io::pipe().unwrap();
    let slow_reader = thread::spawn(move || {
        let mut all = String::new();
        while (&reader).take(32 << 10).read_to_string(&mut all).unwrap() > 0 {
            thread::sleep(Duration::from_millis(20));
        }
        all
    });
    ends_with(0, "busy exit", writer);
    let all = slow_reader.join().unwrap();
    assert_eq!(all.lines().filter(|line| line.trim() != "row").collect::<Vec<_>>(), ["last words"]);
}

#[test]
fn a_later_exit_handler_can_print_under_a_guard() {
    assert_eq!(printed("handler"), "early\nlate");
}

#[test]
fn a_stdout_that_is_not_open_for_writing_is_ignored_as_by_print() {
    ends_with(0, "every way", File::open("/dev/null").unwrap());
    ends_with(0, "closed", Stdio::null());
}
