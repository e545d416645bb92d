//! Gives each of three threads a script, and checks the output of every schedule.

use real_std::cell::Cell;
use real_std::io::Write;
use real_std::vec::Vec;
use real_std::{format, println, string::String};

use crate::sink::chunk::Chunk;
use crate::sink::console::{Console, Stream};
use crate::sink::interface::Sink;
use crate::sink::stdout::buffer_stdout;
use crate::{io, world};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    /// Makes a guard. Those that a script does not drop are dropped at its end.
    Guard,
    Drop,
    /// A `cprintf!` of a short line.
    Short,
    /// A `cprintf!` with no newline.
    Unfinished,
    /// A `cprintf!` of a line in two pieces.
    Long,
    /// Like `Long`, but the pieces do not fit one block.
    Huge,
    /// A `print!` with no newline, whose two pieces are written one by one.
    Print,
    Flush,
    /// A `ceprintf!`.
    Message,
}

use Action::*;

type Script = &'static [Action];

/// The output of the action at `step`, in pieces. It shows its thread and its step in each.
fn pieces(thread: usize, step: usize, action: Action) -> Vec<String> {
    let mark = format!("{thread}.{step}");
    match action {
        Short => [format!("<{mark}>\n")].into(),
        Unfinished => [format!("<{mark}>")].into(),
        Long => [format!("<{mark} "), format!("{mark}>\n")].into(),
        Huge => [format!("<{mark:20000}"), format!("{mark:>20000}>\n")].into(),
        Print => [format!("<{mark}\n"), format!("{mark}>")].into(),
        Guard | Drop | Flush | Message => Vec::new(),
    }
}

/// Asserts that the file has all that the first `steps` actions of a script have printed.
fn assert_written(thread: usize, script: Script, steps: usize) {
    let file = String::from_utf8(world::get().read()).unwrap();
    for (step, &action) in script.iter().enumerate().take(steps) {
        // Without a guard, only a flush writes an unfinished line.
        let may_wait = matches!(action, Unfinished | Print) && script[steps] != Flush;
        let is_written = file.contains(&pieces(thread, step, action).concat());
        assert!(may_wait || is_written, "wrong output: {thread}.{step} is late in {file:?}");
    }
}

fn play(thread: usize, script: Script) {
    let mut guards = Vec::new();
    for (step, &action) in script.iter().enumerate() {
        let pieces = pieces(thread, step, action);
        match action {
            Guard => guards.push(buffer_stdout()),
            Drop => drop(guards.pop()),
            Short | Unfinished => assert!(Stream::Stdout.print(Chunk::Text(&pieces[0]))),
            Long | Huge => {
                let mut console = Console::new(Stream::Stdout);
                for piece in pieces {
                    console.write(Chunk::Bytes(piece.as_bytes())).unwrap();
                }
            }
            Print => {
                let mut lock = io::stdout().lock();
                pieces.iter().for_each(|piece| lock.write_all(piece.as_bytes()).unwrap());
            }
            Flush => guards[0].flush().unwrap(),
            Message => assert!(Stream::Stderr.print(Chunk::Text("message"))),
        }
        if matches!(action, Flush | Message) {
            assert_written(thread, script, step);
        }
    }
}

/// Asserts that `file` consists of the output of each call, whole, once and in its thread's order.
fn assert_merged(file: &str, scripts: [Script; 3]) {
    let mut calls = [0, 1, 2].map(|thread| {
        let steps = scripts[thread].iter().enumerate();
        let texts = steps.map(move |(step, &action)| pieces(thread, step, action).concat());
        texts.filter(|text| !text.is_empty()).peekable()
    });
    let mut rest = file;
    while let Some(text) = calls.iter_mut().find_map(|it| it.next_if(|text| rest.starts_with(text)))
    {
        rest = &rest[text.len()..];
    }
    let is_all = calls.iter_mut().all(|calls| calls.peek().is_none());
    assert!(rest.is_empty() && is_all, "wrong output: {file:?}");
}

fn explore(scripts: [Script; 3], is_patient: bool) {
    real_std::thread_local!(static RUNS: Cell<u64> = const { Cell::new(0) });
    let mut model = loom::model::Builder::new();
    model.preemption_bound.get_or_insert(2);
    model.check(move || {
        RUNS.set(RUNS.get() + 1);
        world::start(is_patient);
        let others =
            [1, 2].map(|thread| loom::thread::spawn(move || play(thread, scripts[thread])));
        play(0, scripts[0]);
        others.into_iter().for_each(|other| other.join().unwrap());
        io::stdout().flush().unwrap();
        assert_merged(&String::from_utf8(world::get().read()).unwrap(), scripts);
        world::end();
    });
    println!("{:8} schedules of {scripts:?}, patient: {is_patient}", RUNS.take());
}

/// One test, since all runs share the static block.
#[test]
fn every_schedule_prints_each_call_whole_and_in_order() {
    let scenarios: [[Script; 3]; 8] = [
        [&[Guard], &[Guard], &[Unfinished, Long]],
        [&[Guard], &[Guard], &[Print, Short]],
        [&[Guard, Drop, Guard], &[Unfinished, Short], &[Long]],
        [&[Guard, Short], &[Long, Short], &[Short]],
        [&[Guard, Short, Flush], &[Long], &[Guard, Unfinished, Flush]],
        [&[Guard, Short, Message], &[Long, Message], &[Short]],
        [&[Guard, Short], &[Print, Short], &[Short, Message]],
        [&[Guard, Short], &[Huge], &[Guard, Short]],
    ];
    for scripts in scenarios {
        explore(scripts, true);
        // After a missed turn, the manual promises nothing about `print!`.
        if !scripts.concat().contains(&Print) {
            explore(scripts, false);
        }
    }
}
