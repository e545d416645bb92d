//! What each macro writes and returns.

use std::cell::Cell;
use std::{fmt, io};

use cformat::{Arg, Locale, ceprintf, cformat, cfprintf, cprintf, csnprintf, csprintf, cwrite};

use crate::child::{child, passes};

/// Records each `write`.
struct Calls(Vec<Vec<u8>>);

impl io::Write for Calls {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.push(bytes.into());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_short_line_is_one_write() {
    let mut calls = Calls(Vec::new());
    assert_eq!(cfprintf!(calls, "%s=%05d %c\n", "key", 42, 200).unwrap(), 12);
    assert_eq!(calls.0, [b"key=00042 \xc8\n"]);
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

/// Displays its text and then an `x`, in two pieces.
struct ThenX<'a>(&'a str);

impl fmt::Display for ThenX<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x", self.0)
    }
}

#[test]
fn a_display_is_padded_and_cut_at_any_length() {
    for len in [0, 3, 200, 256, 257, 1000] {
        let text = "é".repeat(len);
        let shown = ThenX(&text);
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
        assert_eq!(cformat!(["%40s"][0], value).len(), (2 * len).max(40));
        assert_eq!(cformat!(like = "%s", "%1$-9000s%1$.0s", value).len(), (2 * len).max(9000));
        assert_eq!(value.0.get(), 5);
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
fn a_locale_punctuates() {
    let swiss = Locale::new(',', '’', &[3, 0]);
    assert_eq!(
        cformat!(locale = swiss, "%'d %'.1f %e %a", 1234567, 1234.25, 1, 1.5),
        "1234’567 1’234,2 1,000000e+00 0x1,8p+0"
    );
    assert_eq!(cformat!(locale = &swiss, dialect = newlisp, String::from("%'d"), 1000), "1’000");
}

/// Prints when `printing_reaches_the_streams` runs it in a process of its own.
#[test]
#[ignore = "run by another test"]
fn prints() {
    cprintf!("<%05d>", 42);
    cprintf!("<%c>", 200);
    cprintf!("<%1000s>", "long");
    ceprintf!("<%s>", "to stderr");
}

#[test]
fn printing_reaches_the_streams() {
    let has = |all: &[u8], part: &[u8]| all.windows(part.len()).any(|window| window == part);
    let open = passes(&mut child("macros::prints"));
    assert!(has(
        &open.stdout,
        &[b"<00042><\xc8><", format!("{:>1000}>", "long").as_bytes()].concat()
    ));
    assert!(has(&open.stderr, b"<to stderr>"));
    let captured = passes(child("macros::prints").env_remove("RUST_TEST_NOCAPTURE"));
    assert!(!has(&captured.stdout, b"00042") && !has(&captured.stdout, b"long"));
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
