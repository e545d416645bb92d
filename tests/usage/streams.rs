//! Tries every way to print or to exit under `buffer_stdout`, with stdout in several states.
//!
//! Each cell of `TABLE` runs in a child process, with a time limit. The child takes the guard,
//! buffers the line `held` with `cprintf!`, puts stdout into the cell's `State`, and then performs
//! the cell's `Action`.
#![cfg(target_os = "linux")]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "C's calls set the streams up")]

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, panic, process, thread};

use cformat::{buffer_stdout, ceprintf, cprintf};

use crate::child::child;

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    File,
    Full,
    /// A pipe with no reader.
    Closed,
    /// A full pipe, on which another thread is stalled in `println!`.
    Stalled,
    /// A full pipe, on which another thread is stalled in `cprintf!`.
    StalledInBlock,
    /// A file, while another thread holds the lock of `Stdout`.
    Locked,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    /// `cprintf!` of more than a block.
    Print,
    Eprint,
    Flush,
    Drop,
    Panic,
    Exit,
}

/// The expected result of a cell. If the `Action` returns, the child prints `done` to stderr and
/// drops any guard that it still has.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    /// The child writes `held` and ends, without waiting for a reader or for the lock.
    Writes,
    /// The action returns at once. The process ends, with `held` written, once the pipe is read.
    WritesLater,
    /// Like `print!`, the action waits for a reader or for the lock. Then `held` is written.
    Waits,
    /// The failure is reported once, and the status is 101.
    Reports,
}

const STATES: [State; 6] =
    [State::File, State::Full, State::Closed, State::Stalled, State::StalledInBlock, State::Locked];

const TABLE: [(Action, [Outcome; 6]); 6] = {
    use Outcome::*;
    [
        (Action::Print, [Writes, Reports, Reports, Waits, Waits, Waits]),
        (Action::Eprint, [Writes, Reports, Reports, WritesLater, WritesLater, Writes]),
        (Action::Flush, [Writes, Reports, Reports, Waits, Waits, Waits]),
        (Action::Drop, [Writes, Reports, Reports, Waits, Waits, Writes]),
        (Action::Panic, [Writes, Reports, Reports, Waits, Waits, Writes]),
        (Action::Exit, [Writes, Reports, Reports, Waits, Waits, Writes]),
    ]
};

const LIMIT: Duration = Duration::from_secs(60);

/// Makes the child's stdin its stdout. The parent passes the file under test as stdin, so that the
/// lines which the test harness prints at startup do not go to that file.
fn take_stdout() {
    io::stdout().flush().unwrap();
    assert_eq!(unsafe { libc::dup2(0, 1) }, 1);
}

fn fill_pipe() {
    let mut pipe = std::mem::ManuallyDrop::new(unsafe { File::from_raw_fd(1) });
    let size = unsafe { libc::fcntl(1, libc::F_GETPIPE_SZ) };
    pipe.write_all(&vec![b'.'; size as usize]).unwrap();
}

fn enter(state: State, release: PathBuf) {
    let (started, has_started) = mpsc::channel();
    if matches!(state, State::Stalled | State::StalledInBlock) {
        fill_pipe();
    }
    thread::spawn(move || {
        let _lock = io::stdout().lock();
        if matches!(state, State::Stalled | State::StalledInBlock | State::Locked) {
            started.send(()).unwrap();
        }
        match state {
            State::Stalled => println!("."),
            State::StalledInBlock => cprintf!("%40000s", "."),
            State::Locked => wait_until(|| release.exists()),
            _ => {}
        }
    });
    let _ = has_started.recv();
    // The other thread gets time to reach its write. The test must also pass if it is late.
    thread::sleep(Duration::from_millis(20));
}

fn play(state: State, action: Action, folder: &Path) {
    let log = std::ffi::CString::new(folder.join("log").to_str().unwrap()).unwrap();
    unsafe { libc::fputs(c"unrelated".as_ptr(), libc::fopen(log.as_ptr(), c"w".as_ptr())) };
    let stdout = buffer_stdout();
    cprintf!("%s\n", "held");
    enter(state, folder.join("release"));
    eprintln!("ready");
    match action {
        Action::Print => cprintf!("%40000s", ""),
        Action::Eprint => ceprintf!("%s\n", "message"),
        Action::Flush => {
            stdout.flush().unwrap_or_else(|error| panic!("failed printing to stdout: {error}"))
        }
        Action::Drop => return (drop(stdout), eprintln!("done")).0,
        Action::Panic => panic!("on purpose"),
        Action::Exit => process::exit(0),
    }
    eprintln!("done");
}

#[test]
#[ignore = "run by another test"]
fn plays_a_cell() {
    let number = |name| env::var(name).unwrap().parse::<usize>().unwrap();
    let state = STATES[number("STATE")];
    let action = TABLE[number("ACTION")].0;
    take_stdout();
    let played = panic::catch_unwind(|| play(state, action, &env::current_dir().unwrap()));
    process::exit(if played.is_ok() { 0 } else { 101 });
}

#[track_caller]
fn wait_until(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < LIMIT, "the time is up");
        thread::sleep(Duration::from_millis(2));
    }
}

/// Kills the process if the test fails.
struct Running(Child);

impl Running {
    fn end(&mut self) -> process::ExitStatus {
        wait_until(|| self.0.try_wait().unwrap().is_some());
        self.0.wait().unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
    }
}

fn new_folder(name: &str) -> PathBuf {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("streams/{}/{name}", process::id()));
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn check(row: usize, column: usize) {
    let (action, outcomes) = TABLE[row];
    let state = STATES[column];
    let outcome = outcomes[column];
    let folder = new_folder(&format!("{action:?}-{state:?}"));
    let read = |name| fs::read_to_string(folder.join(name)).unwrap_or_default();
    let (reader, writer) = io::pipe().unwrap();
    let reader = (state != State::Closed).then_some(reader);
    let stdout: Stdio = match state {
        State::File | State::Locked => File::create(folder.join("out")).unwrap().into(),
        State::Full => File::create("/dev/full").unwrap().into(),
        _ => writer.try_clone().unwrap().into(),
    };
    let mut command = child("streams::plays_a_cell");
    command.envs([("ACTION", row.to_string()), ("STATE", column.to_string())]).current_dir(&folder);
    command.stdin(stdout).stdout(Stdio::null()).stderr(File::create(folder.join("err")).unwrap());
    let mut running = Running(command.spawn().unwrap());
    drop((command, writer));

    wait_until(|| read("err").contains("ready"));
    match outcome {
        Outcome::Writes | Outcome::Reports => _ = running.end(),
        Outcome::WritesLater => wait_until(|| read("err").contains("done")),
        Outcome::Waits => {
            thread::sleep(Duration::from_millis(250));
            assert!(running.0.try_wait().unwrap().is_none() && !read("err").contains("done"));
        }
    }
    fs::write(folder.join("release"), "").unwrap();
    let piped = thread::spawn(|| reader.map(io::read_to_string).transpose().unwrap());
    let status = running.end().code();
    let out = read("out") + &piped.join().unwrap().unwrap_or_default();
    let err = read("err");

    let fails = outcome == Outcome::Reports;
    assert_eq!(status, Some(if fails || action == Action::Panic { 101 } else { 0 }), "{err}");
    assert_eq!(err.matches("failed printing to stdout").count(), usize::from(fails), "{err}");
    assert_eq!(out.matches("held\n").count(), usize::from(!fails));
    assert_eq!(err.contains("message\ndone"), action == Action::Eprint, "{err}");
    assert_eq!(read("log"), "unrelated");
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn each_action_in_each_state_writes_or_reports() {
    for (row, (action, _)) in TABLE.iter().enumerate() {
        for (column, state) in STATES.iter().enumerate() {
            println!("{action:?} with stdout {state:?}");
            check(row, column);
        }
    }
}

fn play_case(case: &str) {
    if case == "quiet" {
        end_quietly_at_a_closed_pipe();
    }
    let stdout = buffer_stdout();
    match case {
        "hook" => {
            panic::set_hook(Box::new(|_| ceprintf!("%s\n", "from the hook")));
            cprintf!("lost\n");
            panic!();
        }
        "next print" | "next flush" => {
            cprintf!("lost\n");
            ceprintf!("message\n");
            match case {
                "next print" => cprintf!("a"),
                _ => assert_eq!(stdout.flush().unwrap_err().kind(), io::ErrorKind::StorageFull),
            }
        }
        "quiet" => (0..100_000).for_each(|n| cprintf!("%d\n", n)),
        "closed by hand" => {
            cprintf!("lost\n");
            unsafe { libc::close(1) };
        }
        _ => {
            assert_eq!(unsafe { libc::dup2(1, 2) }, 2);
            let _lock = (case == "order, locked").then(|| io::stdout().lock());
            for n in 0..300 {
                if case != "order, locked" {
                    print!("{n}:");
                }
                cprintf!("%9999s\n", "out");
                ceprintf!("err %d\n", n);
            }
        }
    }
}

#[test]
#[ignore = "run by another test"]
fn plays_a_case() {
    take_stdout();
    let case = env::var("CASE").unwrap();
    // The test harness may have several threads, so this case forks to have only one.
    if case == "order, one thread" && unsafe { libc::fork() } != 0 {
        let mut status = 0;
        unsafe { libc::wait(&mut status) };
        process::exit(status.signum());
    }
    process::exit(if panic::catch_unwind(|| play_case(&case)).is_ok() { 0 } else { 101 });
}

fn start(case: &str, stdout: impl Into<Stdio>) -> Running {
    let mut command = child("streams::plays_a_case");
    command.env("CASE", case).stdin(stdout).stdout(Stdio::null()).stderr(Stdio::piped());
    Running(command.spawn().unwrap())
}

/// Runs `case` in a child process, and returns its exit status and its stderr.
fn run(case: &str, stdout: impl Into<Stdio>) -> (process::ExitStatus, String) {
    let mut running = start(case, stdout);
    (running.end(), io::read_to_string(running.0.stderr.take().unwrap()).unwrap())
}

#[test]
fn a_failure_is_kept_for_the_next_use_of_stdout() {
    for (case, status, message, reports) in [
        ("hook", 101, "from the hook\n", 1),
        ("next print", 101, "message\n", 1),
        ("next flush", 0, "message\n", 0),
        ("closed by hand", 101, "", 1),
    ] {
        let (got, err) = run(case, File::create("/dev/full").unwrap());
        assert!(err.starts_with(message), "{case}: {err}");
        assert_eq!(
            (got.code(), err.matches("failed printing to stdout").count()),
            (Some(status), reports),
            "{case}: {err}"
        );
    }
}

#[test]
fn stdout_and_stderr_keep_their_order_in_a_pipe_that_is_read_slowly() {
    for case in ["order", "order, one thread", "order, locked"] {
        let (mut reader, writer) = io::pipe().unwrap();
        let mut running = start(case, writer);
        let mut all = String::new();
        let mut count = 0;
        wait_until(|| {
            assert_eq!(unsafe { libc::ioctl(reader.as_raw_fd(), libc::FIONREAD, &mut count) }, 0);
            count > 30_000
        });
        thread::sleep(Duration::from_millis(250));
        reader.read_to_string(&mut all).unwrap();
        let lead = |n| if case == "order, locked" { String::new() } else { format!("{n}:") };
        let lines = (0..300).map(|n| format!("{}{:>9999}\nerr {n}\n", lead(n), "out"));
        assert!(running.end().success() && all == String::from_iter(lines), "{case}");
    }
}

/// The call that docs/porting.md recommends under "Ending quietly at a closed pipe".
fn end_quietly_at_a_closed_pipe() {
    unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
}

#[test]
fn the_recipe_ends_a_tool_quietly_at_a_closed_pipe() {
    let call = "unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };";
    assert!(include_str!("../../docs/porting.md").contains(call));
    let (_, writer) = io::pipe().unwrap();
    let (status, err) = run("quiet", writer);
    assert_eq!((status.signal(), &*err), (Some(libc::SIGPIPE), ""));
}
