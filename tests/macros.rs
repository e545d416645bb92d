//! What each macro writes and returns.

use std::cell::Cell;
use std::process::Command;
use std::{env, fmt, io};

use cformat::{
    Arg, Locale, ceprintf, cformat, cformat_args, cfprintf, columns, cprintf, csnprintf, csprintf,
    cwrite,
};

/// Fails after writing some text.
struct Broken;

impl fmt::Display for Broken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("half").and(Err(fmt::Error))
    }
}

/// Records each `write`, and fails once it has had `self.1` of them.
struct Calls(Vec<Vec<u8>>, usize);

impl io::Write for Calls {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() == self.1 {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.0.push(bytes.into());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_short_line_is_one_write() {
    let mut calls = Calls(Vec::new(), 1);
    assert_eq!(cfprintf!(calls, "%s=%05d %c\n", "key", 42, 200).unwrap(), 12);
    assert_eq!(calls.0, [b"key=00042 \xc8\n"]);
}

#[test]
fn the_error_of_the_destination_is_returned() {
    let error = cfprintf!(Calls(Vec::new(), 1), "%2000d", 1).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::BrokenPipe);

    struct Full;
    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    assert!(cwrite!(Full, "%d", 1).is_err());
    assert!(cwrite!(Full, "%2000s", std::net::Ipv4Addr::LOCALHOST).is_err());
}

#[test]
fn csnprintf_truncates_as_c_does() {
    for (size, expected) in
        [(0, &b"......"[..]), (1, b"\0....."), (4, b"123\0.."), (5, b"1234\0."), (6, b"1234\0.")]
    {
        let mut buffer = *b"......";
        assert_eq!(csnprintf!(&mut buffer[..size], "%d", 1234), 4);
        assert_eq!(buffer, expected);
    }
}

#[test]
fn text_gets_characters_and_bytes_stay_raw() {
    let mut bytes = Vec::new();
    cfprintf!(bytes, b"\xfe%c%s%.1s", 0xe9, b"a\xff", "é".as_bytes()).unwrap();
    assert_eq!(bytes, b"\xfe\xe9a\xff\xc3");
    assert_eq!(
        csprintf!(b"\xfe%c%s%.1s", 0xe9, b"a\xff", "é".as_bytes()),
        "\u{fffd}éa\u{fffd}\u{fffd}"
    );
}

#[test]
fn a_passed_limit_is_an_error_where_there_is_one_and_else_copied() {
    let huge = 2_000_000;
    assert_eq!(cformat!("a%*db%.*f", huge, 1, huge, 1.0), "a%*db%.*f");
    assert_eq!(cformat_args!("a%*d", -huge, 1).to_string(), "a%*d");
    let mut buffer = [0; 8];
    assert_eq!(csnprintf!(&mut buffer, "%*d", huge, 1), 3);

    for capacity in [0, 1000] {
        let mut text = String::with_capacity(capacity) + "kept";
        assert!(cwrite!(text, "%600d%*db", 1, huge, 1).is_err());
        assert_eq!(text, "kept");
    }
    let mut bytes = Vec::new();
    let error = cfprintf!(bytes, "a%*d", huge, 1).unwrap_err();
    assert_eq!((error.kind(), bytes.len()), (io::ErrorKind::InvalidInput, 0));
}

#[test]
fn a_run_time_format_stops_at_the_output_limit() {
    let text = "x".repeat(100 << 20);
    let format = "%1$s%1$s%1$s!";
    assert_eq!(csnprintf!(&mut [], format, text), (200 << 20) + "%1$s!".len());
    assert!(cfprintf!(io::sink(), format, text).is_err());
}

#[test]
fn a_failing_display_never_panics() {
    assert_eq!(cformat!("a%sb%9s", Broken, Broken), "a%sb%9s");
    assert_eq!(cformat_args!("a%s", Broken).to_string(), "a%s");
    let mut text = String::new();
    assert!(cwrite!(text, "a%s", Broken).is_err());
    assert_eq!(text, "");
}

#[test]
fn a_display_is_padded_and_cut_at_any_length() {
    for len in [0, 3, 200, 256, 257, 1000] {
        let text = "é".repeat(len);
        let shown = format_args!("{text}{}", "x");
        let whole = shown.to_string();
        for (width, precision) in [(0, 5000), (5, 2), (300, 5000), (2000, 5000), (700, 600), (9, 0)]
        {
            assert_eq!(
                cformat!("%*.*s|", width, precision, shown),
                format!("{whole:>width$.precision$}|")
            );
            assert_eq!(
                cformat!("%-*.*s|", width, precision, shown),
                format!("{whole:<width$.precision$}|")
            );
        }
    }
}

#[test]
fn a_display_runs_once() {
    struct Counted(Cell<u32>, usize);
    impl fmt::Display for Counted {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.set(self.0.get() + 1);
            (0..self.1).try_for_each(|_| f.write_str("ab"))
        }
    }
    for len in [1, 5000] {
        let value = Counted(Cell::new(0), len);
        assert_eq!(cformat!("%40s", value).len(), (2 * len).max(40));
        assert_eq!(
            cformat::format_dyn("%40s", &[Arg::display(&value)]).unwrap().len(),
            (2 * len).max(40)
        );
        assert_eq!(value.0.get(), 2);
    }
}

#[test]
fn a_format_that_is_not_a_literal_is_forgiving() {
    let format = String::from("%d %f %s %k %2000000d %5");
    assert_eq!(cformat!(format, "abc", [1, 2]), "0 nan (null) %k %2000000d %5");
    assert_eq!(cformat!(c"%d".to_owned(), "0x42", "extra"), "66");
    assert_eq!(cformat!(dialect = printj, &b"%s"[..]), "undefined");
    assert_eq!(cformat!(["%s"][0], "%d%n"), "%d%n");
    assert_eq!(
        cformat!("%d|%s|%n|%lc", Arg::from("x"), Arg::NULL, Arg::from(1), 0xd800),
        "0|(null)|%n|%lc"
    );
}

#[test]
fn like_prints_a_translation_only_if_it_fits() {
    let print = |translated: &str| cformat!(like = "%d files in %s", translated, 1234, "src");
    assert_eq!(print("%2$s: %1$'d Dateien"), "src: 1,234 Dateien");
    assert_eq!(print("%Id fichiers"), "1234 fichiers");
    assert_eq!(print("un fichier dans %2$s"), "un fichier dans src");
    for unfit in ["%s in %d", "%d %s %s", "%d %n", "%f %s", "%d 100%", "%2000000d %s"] {
        assert_eq!(print(unfit), "1234 files in src", "{unfit}");
    }
    let value = 5;
    assert_eq!(cformat!(like = "%p", String::from("<%p>"), &value), format!("<{:p}>", &value));
}

#[test]
fn a_locale_punctuates() {
    let swiss = Locale::new(',', '’', &[3, 0]);
    assert_eq!(
        cformat!(locale = swiss, "%'d %'.1f %e %a", 1234567, 1234.25, 1, 1.5),
        "1234’567 1’234,2 1,000000e+00 0x1,8p+0"
    );
    assert_eq!(cformat!(locale = &swiss, dialect = newlisp, String::from("%'d"), 1000), "1’000");
}

#[test]
fn columns_count_the_terminal() {
    assert_eq!(
        cformat!(
            "%6s|%-4s|%.5s|%4.3s|",
            columns("日本"),
            columns("e\u{301}"),
            columns("日本語"),
            columns("日本")
        ),
        "  日本|e\u{301}   |日本|  日|"
    );
    assert_eq!(cformat::format_dyn("%3s", &cformat::args![columns("日")]).unwrap(), " 日");
}

/// Prints when `printing_reaches_the_streams` runs it in a process of its own.
#[test]
#[ignore = "run by another test"]
fn child() {
    cprintf!("<%05d>", 42);
    cprintf!("<%c>", 200);
    cprintf!("<%1000s>", "long");
    ceprintf!("<%s>", "to stderr");
}

#[test]
fn printing_reaches_the_streams() {
    let run = |flags: &[&str]| {
        let mut child = Command::new(env::current_exe().unwrap());
        child
            .args(["child", "--exact", "--ignored"])
            .args(flags)
            .env_remove("RUST_TEST_NOCAPTURE")
            .output()
            .unwrap()
    };
    let has = |all: &[u8], part: &[u8]| all.windows(part.len()).any(|window| window == part);
    let open = run(&["--nocapture"]);
    assert!(has(
        &open.stdout,
        &[b"<00042><\xc8><", format!("{:>1000}>", "long").as_bytes()].concat()
    ));
    assert!(has(&open.stderr, b"<to stderr>"));
    let captured = run(&[]);
    assert!(
        captured.status.success()
            && !has(&captured.stdout, b"00042")
            && !has(&captured.stdout, b"long")
    );
    assert!(captured.stderr.is_empty());
}

#[test]
fn a_recursive_display_needs_little_stack() {
    struct Nested(usize);
    impl fmt::Display for Nested {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            if self.0 == 0 { Ok(()) } else { cwrite!(f, "(%s)", Nested(self.0 - 1)) }
        }
    }
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(|| Nested(100).to_string());
    assert_eq!(thread.unwrap().join().unwrap(), "(".repeat(100) + &")".repeat(100));
}
