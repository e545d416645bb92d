//! Destinations and values that fail, and threads that share a stream.

use std::error::Error as _;
use std::io::{self, ErrorKind::*, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{fmt, thread};

use cformat::{
    Arg, ErrorKind, Format, Options, args, ceprintf, cformat, cformat_args, cfprintf, cprintf,
    cwrite, format_dyn,
};

use crate::child::{child, passes};

/// An `io::Write` that passes each `write` to its closure.
struct Writer<F>(F);

impl<F: FnMut(&[u8]) -> io::Result<usize>> Write for Writer<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn writer(write: impl FnMut(&[u8]) -> io::Result<usize>) -> impl Write {
    Writer(write)
}

/// A value that displays its text, and then calls its closure and returns the result.
struct Shown<F>(String, F);

impl<F: Fn() -> fmt::Result> fmt::Display for Shown<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)?;
        self.1()
    }
}

type Way = fn(&mut dyn Write, usize, u8) -> io::Result<usize>;

/// Every way to write `"%*s%c\n"` to an `io::Write`.
const WAYS: [Way; 5] = [
    |to, width, byte| cfprintf!(to, "%*s%c\n", width, "é", byte),
    |to, width, byte| cfprintf!(to, ["%*s%c\n"][0], width, "é", byte),
    |to, width, byte| cfprintf!(to, like = "%*s%c", "%*s%c\n", width, "é", byte),
    |to, width, byte| Ok(Options::new().write_io(to, "%*s%c\n", &args![width, "é", byte])?),
    |to, width, byte| Ok(Format::parse("%*s%c\n")?.write_io(to, &args![width, "é", byte])?),
];

/// Calls `test` with each of `WAYS` and the bytes that it should write. The lines have three
/// lengths, and each comes once as valid UTF-8 and once with an invalid byte.
fn each_way(mut test: impl FnMut(&dyn Fn(&mut dyn Write) -> io::Result<usize>, &[u8])) {
    for way in WAYS {
        for (width, byte) in [5, 2000, 9000].into_iter().flat_map(|n| [(n, b'!'), (n, 0xff)]) {
            let expected = [format!("{:>width$}", "é").as_bytes(), &[byte, b'\n']].concat();
            test(&|to| way(to, width, byte), &expected);
        }
    }
}

#[test]
fn short_and_interrupted_writes_are_taken_up_again() {
    each_way(|write, expected| {
        let mut got = Vec::new();
        let mut calls = 0;
        let written = write(&mut writer(|bytes| {
            calls += 1;
            if calls % 2 == 1 {
                Err(Interrupted.into())
            } else {
                got.write(&bytes[..bytes.len().min(3)])
            }
        }));
        assert_eq!((written.unwrap(), &got[..]), (expected.len(), expected));
    });
}

#[test]
fn the_first_error_comes_back_unchanged_and_ends_the_writing() {
    #[derive(Debug, PartialEq)]
    struct Own(usize);
    impl fmt::Display for Own {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("own")
        }
    }
    impl std::error::Error for Own {}

    each_way(|write, expected| {
        for room in [0, expected.len() - 1] {
            let mut got = Vec::new();
            let mut refusals = 0;
            let error = write(&mut writer(|bytes| {
                refusals += usize::from(got.len() == room);
                match room - got.len() {
                    0 => Err(io::Error::new(WouldBlock, Own(refusals))),
                    free => got.write(&bytes[..bytes.len().min(free)]),
                }
            }));
            let error = error.unwrap_err();
            assert_eq!((error.kind(), refusals, &got[..]), (WouldBlock, 1, &expected[..room]));
            assert_eq!(error.get_ref().unwrap().downcast_ref(), Some(&Own(1)));
        }
        assert_eq!(write(&mut writer(|_| Ok(0))).unwrap_err().kind(), WriteZero);
    });

    let error = Options::new().write_io(&mut &mut [0u8; 1][..], "%d", &args![10]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Write);
    assert_eq!(error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(), WriteZero);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_and_a_closed_pipe_give_the_errors_of_the_system() {
    each_way(|write, _| {
        let mut full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        assert_eq!(write(&mut full).unwrap_err().raw_os_error(), Some(libc::ENOSPC));
        assert_eq!(write(&mut closed_pipe()).unwrap_err().raw_os_error(), Some(libc::EPIPE));
    });
}

/// Returns a pipe with no reader. A child process that another test is starting may hold the
/// reading end for a moment, so this waits until a write fails.
fn closed_pipe() -> io::PipeWriter {
    let (_, mut pipe) = io::pipe().unwrap();
    while pipe.write(b".").is_ok() {
        thread::yield_now();
    }
    pipe
}

#[test]
#[ignore = "run by another test"]
fn prints_to_a_broken_stream() {
    let message = |print: fn()| *catch_unwind(print).unwrap_err().downcast::<String>().unwrap();
    let theirs = message(|| eprintln!("{}", 1));
    assert_eq!(message(|| ceprintf!("%d\n", 1)), theirs);
    assert_eq!(message(|| ceprintf!("%9000d\n", 1)), theirs);
    assert_eq!(message(|| ceprintf!("%c\n", 0xff)), theirs);
}

#[test]
fn printing_to_a_closed_pipe_panics_as_print_does() {
    passes(child("faults::prints_to_a_broken_stream").stderr(closed_pipe()));
}

#[test]
fn a_text_destination_that_fails_ends_the_call() {
    struct Full(usize);
    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            self.0 += 1;
            Err(fmt::Error)
        }
    }
    for width in [1, 9000] {
        let mut full = Full(0);
        let value = std::net::Ipv4Addr::LOCALHOST;
        assert!(cwrite!(full, "%*s", width, value).is_err());
        assert!(cwrite!(full, ["%*s"][0], width, value).is_err());
        let error = Options::new().write(&mut full, "%*s", &args![width, value]).unwrap_err();
        assert_eq!((error.kind(), full.0), (ErrorKind::Write, 3));
    }
}

#[test]
fn on_a_format_or_argument_error_nothing_reaches_the_destination() {
    let long = "x".repeat(2 << 20);
    let broken = Shown("half".into(), || Err(fmt::Error));
    let args = args!["a", long, broken];
    for start in ["", "a", "%1$600s", "%1$1000000s%1$1000000s", "%2$s"] {
        for mistake in ["%k", "%", "%4$s", "%1$d", "%1$n", "%1$*1$s", "%3$s", "%1$2000000s"] {
            let format = format!("{start}{mistake}");
            let mut text = String::from("kept");
            assert!(Options::new().write(&mut text, &format, &args).is_err() && text == "kept");
            let untouched = &mut writer(|_| panic!("{format} wrote"));
            assert!(Options::new().write_io(untouched, &format, &args).is_err());
        }
    }
}

#[test]
fn a_failing_display_is_an_error_where_there_is_one_and_else_copied() {
    for len in [4, 9000] {
        let broken = Shown("é".repeat(len), || Err(fmt::Error));
        let mut text = String::from("kept");
        let mut bytes = Vec::new();
        assert!(cwrite!(text, "a%s", broken).is_err());
        assert_eq!(cfprintf!(bytes, "a%s", broken).unwrap_err().kind(), InvalidInput);
        assert_eq!((&*text, bytes.len()), ("kept", 0));
        assert_eq!(format_dyn("%s", &args![broken]).unwrap_err().kind(), ErrorKind::ValueFailed);

        assert_eq!(cformat!("a%sb%9s", broken, broken), "a%sb%9s");
        assert_eq!(cformat!(["a%sb%9s"][0], broken, broken), "a%sb%9s");
        let forgiven = Options::new().forgiving(true).format("%5000d%s!", &args![1, broken]);
        assert_eq!(forgiven.unwrap(), format!("{:5000}%s!", 1));
    }
    assert_eq!(cformat_args!("a%s", Shown("b".into(), || Err(fmt::Error))).to_string(), "a%s");
}

#[test]
fn a_value_that_fails_after_long_padding_is_taken_back() {
    let keyed_by_list = std::collections::BTreeMap::from([([1], 2)]);
    let value = (1, [2], keyed_by_list);
    let forgiven = Options::new().forgiving(true).format("%-5000d%.5000J!", &args![1, value]);
    assert_eq!(forgiven.unwrap(), format!("{:<5000}%.5000J!", 1));
}

#[test]
fn a_string_is_valid_after_a_panic() {
    let ways: [fn(&mut String, &[u8], Arg); 4] = [
        |text, bytes, value| _ = cwrite!(text, "%c%s%s", 0xe9, bytes, value),
        |text, bytes, value| _ = cwrite!(text, "%c%s%700s", 0xe9, bytes, value),
        |text, bytes, value| _ = cwrite!(text, ["%c%s%s"][0], 0xe9, bytes, value),
        |text, bytes, value| _ = Options::new().write(text, "%c%s%s", &args![0xe9, bytes, value]),
    ];
    for way in ways {
        for (capacity, len) in [0, 7, 100, 2000].into_iter().flat_map(|n| [(n, 1), (n, 300)]) {
            let mut text = String::with_capacity(capacity) + "kept";
            let value = Shown("日".repeat(len), || std::panic::resume_unwind(Box::new(len)));
            let write = || way(&mut text, b"\xe6\x97", Arg::display(&value));
            assert_eq!(
                catch_unwind(AssertUnwindSafe(write)).unwrap_err().downcast_ref(),
                Some(&len)
            );
            let whole = format!("kepté\u{fffd}{}", value.0);
            assert!(text.len() >= 4 && whole.starts_with(str::from_utf8(text.as_bytes()).unwrap()));
        }
    }
}

#[test]
#[ignore = "run by another test"]
fn prints_from_a_display() {
    let noisy = |len| {
        Shown("x".repeat(len), || {
            cprintf!("<%s>", "ours");
            print!("<std>");
            Ok(())
        })
    };
    cprintf!("[%s]\n", noisy(1));
    cprintf!("[%s]\n", noisy(600));
    cfprintf!(io::stdout(), "[%s]\n", noisy(600)).unwrap();
    // After a panic while stdout is locked, other threads can still print.
    assert!(catch_unwind(|| cprintf!("%s", Shown("y".repeat(600), || panic!()))).is_err());
    thread::spawn(|| cprintf!("%s\n", "after")).join().unwrap();
}

#[test]
fn a_display_may_print() {
    let printed =
        String::from_utf8(passes(&mut child("faults::prints_from_a_display")).stdout).unwrap();
    let long = format!("[{}<ours><std>]\n", "x".repeat(600));
    let expected = format!("<ours><std>[x]\n{long}{long}{}after\n", "y".repeat(600));
    assert!(printed.contains(&expected), "{printed}");
}

const WIDTHS: [usize; 3] = [3, 2000, 9000];
const ROUNDS: usize = 60;

#[test]
#[ignore = "run by another test"]
fn prints_from_threads() {
    let ways: [fn(usize); 6] = [
        |width| ceprintf!("<%*s>\n", width, 'a'),
        |width| ceprintf!(["<%*s>\n"][0], width, 'b'),
        |width| ceprintf!("<%*c>\n", width, 0xff),
        |width| _ = cfprintf!(io::stderr(), "<%*s>\n", width, 'd').unwrap(),
        |width| _ = cfprintf!(&io::stderr(), "<%*s>\n", width, 'e').unwrap(),
        |width| {
            let any: &mut dyn Write = &mut io::stderr();
            Options::new().write_io(any, "<%*s>\n", &args![width, 'f']).unwrap();
        },
    ];
    let to_stdout: [fn(usize); 2] = [
        |width| cprintf!("<%*s>\n", width, 'g'),
        |width| _ = cfprintf!(io::stdout(), "<%*s>\n", width, 'h').unwrap(),
    ];
    println!();
    thread::scope(|scope| {
        for way in ways.into_iter().chain(to_stdout) {
            scope.spawn(move || WIDTHS.repeat(ROUNDS).into_iter().for_each(way));
        }
    });
}

#[test]
fn lines_from_threads_do_not_interleave() {
    let output = passes(&mut child("faults::prints_from_threads"));
    let whole = |printed: &[u8]| {
        let is_whole = |line: &&[u8]| match line {
            [b'<', gap @ .., _, b'>'] => {
                WIDTHS.contains(&(gap.len() + 1)) && gap.iter().all(|&byte| byte == b' ')
            }
            _ => false,
        };
        printed.split(|&byte| byte == b'\n').filter(is_whole).count()
    };
    let each = WIDTHS.len() * ROUNDS;
    assert_eq!((whole(&output.stderr), whole(&output.stdout)), (6 * each, 2 * each));
}
