//! What is measured, and the targets.

use std::fmt::Write;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, io, ptr};

use cformat::{Format, Options, args, cformat, cfprintf, cprintf, csnprintf, cwrite};

use crate::inputs::{self, Line, Words, finite, many, mixed, signed};
use crate::race::{Outcome, Race, Time, Who, median};
use crate::sites;

macro_rules! peers {
    ($($type:ty: $($name:ident)*;)*) => {
        unsafe extern "C" {
            $($(fn $name(values: *const $type, count: usize, to: *mut u8) -> isize;)*)*
        }
    };
}

peers! {
    i32: chars_d fmt_d fmt_d05;
    u32: fmt_x08;
    u64: chars_u64 fmt_u64;
    f64: chars_f2 chars_f chars_g chars_e chars_g17 chars_e60 chars_a fmt_f2 fmt_f fmt_g fmt_e fmt_g17 fmt_e60 fmt_a;
    Words: fmt_words;
    Line: fmt_line;
}

/// A race of cformat's three paths: a literal, a parsed `Format`, and a one-shot run-time format.
macro_rules! ours {
    ($format:literal, $values:expr, $inputs:expr, |$v:ident| $($arg:expr),*) => {{
        let options = Options::new();
        let parsed = Format::parse($format).unwrap();
        Race::new($format, $values, $inputs)
            .text(Who::Literal, |$v, to| cwrite!(to, $format, $($arg),*).unwrap())
            .text(Who::Parsed, move |$v, to| parsed.write(to, &args![$($arg),*]).unwrap())
            .text(Who::OneShot, move |$v, to| {
                options.write(to, std::hint::black_box($format), &args![$($arg),*]).unwrap();
            })
    }};
}

/// Like `ours!`, but adds every other printf. If a list in brackets follows, glibc gets those
/// arguments instead.
macro_rules! printfs {
    ($format:literal, $values:expr, $inputs:expr, |$v:ident| $arg:expr) => {
        printfs!($format, $values, $inputs, |$v| $arg; [$arg])
    };
    ($format:literal, $values:expr, $inputs:expr, |$v:ident| $($arg:expr),*; [$($c:expr),*]) => {
        ours!($format, $values, $inputs, |$v| $($arg),*)
            .with(Who::Glibc, |$v, to| {
                let format = concat!($format, "\0").as_ptr().cast();
                let buffer = ptr::from_mut(&mut to.raw).cast();
                // SAFETY: the arguments match the format, and the size is that of the buffer.
                to.raw_len = unsafe { libc::snprintf(buffer, to.raw.len(), format, $($c),*) } as isize;
            })
            .text(Who::Fish, |$v, to| {
                let args = &mut [$(fish_printf::ToArg::to_arg($arg)),*];
                let _ = fish_printf::printf_c_locale(to, $format, args);
            })
            .text(Who::Sprintf, |$v, to| to.push_str(&sprintf::sprintf!($format, $($arg),*).unwrap_or_default()))
    };
}

macro_rules! floats {
    ($format:literal, $rust:literal, $values:expr, $inputs:expr, $chars:ident, $fmt:ident) => {
        printfs!($format, $values, $inputs, |v| *v)
            .text(Who::Std, |v, to| write!(to, $rust, v).unwrap())
            .cpp(Who::ToChars, $chars)
            .cpp(Who::Fmt, $fmt)
            .run()
    };
}

macro_rules! into_slice {
    ($format:literal, $inputs:expr, |$v:ident| $($arg:expr),*) => {
        Race::new($format, "`csnprintf!` into an array, against `cwrite!`", $inputs)
            .with(Who::Literal, |$v, to| to.raw_len = csnprintf!(&mut to.raw, $format, $($arg),*) as isize)
            .text(Who::Std, |$v, to| cwrite!(to, $format, $($arg),*).unwrap())
            .run()
    };
}

/// The speed-ups that a row must reach: `literal` over `peer`, `one_shot` over glibc, and `parsed`
/// over `write!`.
#[derive(Clone, Copy)]
pub struct Target {
    pub peer: Who,
    pub literal: Option<f64>,
    pub one_shot: Option<f64>,
    pub parsed: Option<f64>,
}

pub struct Row {
    pub name: &'static str,
    pub target: Target,
    pub run: fn() -> Outcome,
}

const fn main(
    name: &'static str,
    peer: Who,
    literal: f64,
    one_shot: f64,
    run: fn() -> Outcome,
) -> Row {
    let target =
        Target { peer, literal: Some(literal), one_shot: Some(one_shot), parsed: Some(1.0) };
    Row { name, target, run }
}

const fn literal(name: &'static str, peer: Who, ratio: f64, run: fn() -> Outcome) -> Row {
    Row { name, target: Target { peer, literal: Some(ratio), one_shot: None, parsed: None }, run }
}

/// A row whose only target is that the literal is no slower than `peer`.
const fn extra(name: &'static str, peer: Who, run: fn() -> Outcome) -> Row {
    literal(name, peer, 1.0, run)
}

fn integer<T: itoa::Integer + std::fmt::Display>(race: Race<T>) -> Race<T> {
    race.text(Who::Std, |v, to| write!(to, "{v}").unwrap())
        .text(Who::Itoa, |v, to| to.push_str(itoa::Buffer::new().format(*v)))
}

fn json<T: serde::Serialize>(values: &'static str, inputs: &'static [T]) -> Outcome {
    Race::new("%J", values, inputs)
        .with(Who::Literal, |v, to| {
            to.bytes.clear();
            cfprintf!(to.bytes, "%J", v).unwrap();
        })
        .with(Who::Std, |v, to| {
            to.bytes.clear();
            serde_json::to_writer(&mut to.bytes, v).unwrap();
        })
        .run()
}

fn usual() -> &'static [f64] {
    many(|rng| rng.f64() * 10_000.0)
}

fn round() -> &'static [f64] {
    many(|rng| [1.0, 0.5, 100.0][rng.usize(..3)])
}

const USUAL: &str = "0..10000";
const ANY: &str = "any finite f64";
const ROUND: &str = "1.0, 0.5, 100.0";

pub const ROWS: &[Row] = &[
    Row {
        name: "mixed",
        target: Target {
            peer: Who::Std,
            literal: Some(2.5),
            one_shot: Some(1.75),
            parsed: Some(1.35),
        },
        run: sites::mixed,
    },
    literal("like", Who::Glibc, 1.9, sites::like),
    Row {
        name: "vsnprintf",
        target: Target { peer: Who::Glibc, literal: None, one_shot: Some(1.5), parsed: None },
        run: sites::va_list,
    },
    literal("snprintf", Who::Glibc, 3.0, sites::snprintf),
    main("d", Who::Itoa, 1.2, 1.5, || {
        let inputs = many(|rng| signed(rng, i32::MAX.into()) as i32);
        integer(printfs!("%d", "i32 of mixed lengths", inputs, |v| *v))
            .cpp(Who::ToChars, chars_d)
            .cpp(Who::Fmt, fmt_d)
            .run()
    }),
    main("05d", Who::Std, 2.0, 1.5, || {
        printfs!("%05d", "0..100000", many(|rng| rng.i32(0..100_000)), |v| *v)
            .text(Who::Std, |v, to| write!(to, "{v:05}").unwrap())
            .cpp(Who::Fmt, fmt_d05)
            .run()
    }),
    main("08x", Who::Std, 2.5, 1.5, || {
        printfs!("%08x", "any u32", many(|rng| rng.u32(..)), |v| *v)
            .text(Who::Std, |v, to| write!(to, "{v:08x}").unwrap())
            .cpp(Who::Fmt, fmt_x08)
            .run()
    }),
    main("s", Who::Std, 1.5, 1.2, || {
        printfs!("%-12s and %8s", "short words", many(inputs::words), |v| v.left.text(), v.right.text(); [v.left.pointer, v.right.pointer])
            .text(Who::Std, |v, to| write!(to, "{:<12} and {:>8}", v.left.text(), v.right.text()).unwrap())
            .cpp(Who::Fmt, fmt_words)
            .run()
    }),
    main("2f", Who::ToChars, 2.5, 4.0, || {
        floats!("%.2f", "{:.2}", USUAL, usual(), chars_f2, fmt_f2)
    }),
    main("f", Who::ToChars, 2.5, 4.0, || floats!("%f", "{:.6}", USUAL, usual(), chars_f, fmt_f)),
    main("g", Who::ToChars, 2.0, 3.0, || floats!("%g", "{:.5e}", USUAL, usual(), chars_g, fmt_g)),
    main("e", Who::ToChars, 2.0, 4.0, || {
        floats!("%e", "{:.6e}", ANY, many(finite), chars_e, fmt_e)
    }),
    main("17g", Who::ToChars, 2.0, 4.0, || {
        floats!("%.17g", "{:.16e}", ANY, many(finite), chars_g17, fmt_g17)
    }),
    main("60e", Who::ToChars, 1.0, 3.0, || {
        floats!("%.60e", "{:.60e}", ANY, many(finite), chars_e60, fmt_e60)
    }),
    main("line", Who::Std, 3.0, 2.0, || {
        printfs!(
            "%s:%d [%5s] %08x took %.3f ms\n", "as above", many(inputs::line),
            |v| v.file.text(), v.line, v.level.text(), v.id, v.ms;
            [v.file.pointer, v.line, v.level.pointer, v.id, v.ms]
        )
        .text(Who::Std, |v, to| {
            writeln!(
                to,
                "{}:{} [{:>5}] {:08x} took {:.3} ms",
                v.file.text(),
                v.line,
                v.level.text(),
                v.id,
                v.ms
            )
            .unwrap();
        })
        .cpp(Who::Fmt, fmt_line)
        .run()
    }),
    extra("round-2f", Who::ToChars, || floats!("%.2f", "{:.2}", ROUND, round(), chars_f2, fmt_f2)),
    extra("round-g", Who::ToChars, || floats!("%g", "{:.5e}", ROUND, round(), chars_g, fmt_g)),
    extra("round-e", Who::ToChars, || floats!("%e", "{:.6e}", ROUND, round(), chars_e, fmt_e)),
    extra("u64", Who::Itoa, || {
        let inputs = many(|rng| mixed(rng, u64::MAX.into()) as u64);
        integer(printfs!("%lu", "u64 of mixed lengths", inputs, |v| *v))
            .cpp(Who::ToChars, chars_u64)
            .cpp(Who::Fmt, fmt_u64)
            .run()
    }),
    extra("i128", Who::Itoa, || {
        integer(ours!("%d", "i128 of mixed lengths", many(|rng| signed(rng, i128::MAX)), |v| *v))
            .run()
    }),
    extra("a", Who::ToChars, || {
        printfs!("%a", ANY, many(finite), |v| *v)
            .cpp(Who::ToChars, chars_a)
            .cpp(Who::Fmt, fmt_a)
            .run()
    }),
    extra("shortest", Who::Zmij, || {
        ours!("%s", "f64 in 0..10000", usual(), |v| *v)
            .text(Who::Std, |v, to| write!(to, "{v}").unwrap())
            .text(Who::Zmij, |v, to| to.push_str(zmij::Buffer::new().format(*v)))
            .run()
    }),
    extra("J", Who::Std, || {
        json("a struct, against `serde_json::to_writer`", many(inputs::record))
    }),
    literal("J-value", Who::Std, 1.05, || {
        json("the same as a `Value`", many(|rng| serde_json::json!(inputs::record(rng))))
    }),
    extra("cformat", Who::Std, || {
        Race::new("%s: %d", "`cformat!` against `format!`", many(inputs::line))
            .with(Who::Literal, |v, to| to.text = cformat!("%s: %d", v.file.text(), v.line))
            .with(Who::Std, |v, to| to.text = format!("{}: {}", v.file.text(), v.line))
            .run()
    }),
    literal("slice-d", Who::Std, 0.95, || {
        into_slice!("%d", many(|rng| signed(rng, i32::MAX.into()) as i32), |v| *v)
    }),
    literal("slice-line", Who::Std, 0.95, || {
        into_slice!("%s:%d took %.3f ms\n", many(inputs::line), |v| v.file.text(), v.line, v.ms)
    }),
    extra("pipe", Who::Std, || {
        printing("a million lines into a pipe, `cprintf!` against `println!`", Stdio::piped)
    }),
    extra("null", Who::Std, || printing("the same into `/dev/null`", Stdio::null)),
];

const LINES: usize = 1_000_000;

/// What the child process of [`printing`] does.
pub fn print_lines(ours: bool) {
    for v in many(inputs::line).iter().cycle().take(LINES) {
        if ours {
            cprintf!("%s:%d took %.3f ms\n", v.file.text(), v.line, v.ms);
        } else {
            println!("{}:{} took {:.3} ms", v.file.text(), v.line, v.ms);
        }
    }
}

fn printing(values: &'static str, stdout: fn() -> Stdio) -> Outcome {
    let run = |ours: bool, stdout: Stdio, to: &mut dyn io::Write| {
        let start = Instant::now();
        let mut command = Command::new(env::current_exe().unwrap());
        let mut child =
            command.arg(format!("--print-lines={ours}")).stdout(stdout).spawn().unwrap();
        if let Some(lines) = &mut child.stdout {
            io::copy(lines, to).unwrap();
        }
        assert!(child.wait().unwrap().success());
        start.elapsed().as_secs_f64() * 1e9 / LINES as f64
    };
    let mut ours = Vec::new();
    let mut theirs = Vec::new();
    run(true, Stdio::piped(), &mut ours);
    run(false, Stdio::piped(), &mut theirs);
    assert!(ours == theirs, "cprintf! and println! printed different lines");
    let (ours, theirs) = (0..7)
        .map(|_| (run(true, stdout(), &mut io::sink()), run(false, stdout(), &mut io::sink())))
        .unzip();
    Outcome {
        format: "%s:%d took %.3f ms\\n".into(),
        values,
        times: [(Who::Literal, ours), (Who::Std, theirs)]
            .map(|(who, times)| Time { who, ns: median(times), wrong: 0 })
            .into(),
    }
}
