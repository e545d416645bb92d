//! `cwrite!` takes the destinations of `write!`, and writes and returns what `write!` does.
//!
//! The `same!` macro below tries every kind of destination with every kind of format.
#![deny(warnings)]
#![allow(clippy::all, reason = "the destinations are odd on purpose")]

use std::any::type_name_of_val;
use std::cell::RefCell;
use std::hint::black_box;
use std::io::{self, BufWriter, Cursor};
use std::ops::{Deref, DerefMut};
use std::sync::Mutex;
use std::{fmt, thread};

use cformat::{TextBuffer, cwrite};

/// Compares `cwrite!` with `write!` for each kind of format. `$setup` declares the destination
/// `$to`, and `$read` gives what was written to it.
macro_rules! same {
    ($([$($setup:tt)*] $to:expr => $read:expr;)*) => {$({
        const CONSTANT: &str = "%d %s";
        let long = "é".repeat(700);
        let shown = std::net::Ipv4Addr::LOCALHOST;
        same!(@ [$($setup)*] $to, $read, ("{{%}}") ("{%%}"));
        same!(@ [$($setup)*] $to, $read, ("{:03} {}", 7, "a") ("%03d %s", 7, "a"));
        same!(@ [$($setup)*] $to, $read, ("<{shown}{long}{shown}>") ("<%(shown)s%(long)s%(shown)s>"));
        same!(@ [$($setup)*] $to, $read, ("{} {}", 7, shown) (const CONSTANT, 7, shown));
        same!(@ [$($setup)*] $to, $read, ("{} {}", 7, long) (black_box(CONSTANT), 7, long));
    })*};
    (@ [$($setup:tt)*] $to:expr, $read:expr, ($($theirs:tt)*) ($($ours:tt)*)) => {
        let expected = {
            $($setup)*;
            let result = describe(write!($to, $($theirs)*));
            (result, format!("{:?}", $read))
        };
        $($setup)*;
        let result = describe(cwrite!($to, $($ours)*));
        assert_eq!((result, format!("{:?}", $read)), expected, "{}", stringify!($to, $($ours)*));
    };
}

fn describe(result: impl fmt::Debug) -> String {
    format!("{}: {result:?}", type_name_of_val(&result))
}

/// Implements both `Write` traits. Only `io::Write` converts to upper case, so the output shows
/// which trait was used.
#[derive(Debug, Default)]
struct Both(String);

impl fmt::Write for Both {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_str(text)
    }
}

impl io::Write for Both {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += &String::from_utf8_lossy(bytes).to_uppercase();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn every_fmt_write() {
    use std::fmt::Write;

    same! {
        [let mut to = String::new()] to => to;
        [let mut to = String::new()] &mut to => to;
        [let to = &mut String::new()] to => to;
        [let mut text = String::new(); let to: &mut dyn Write = &mut text] to => text;
        [let mut to = Box::new(String::new())] to => to;
        [let to = Mutex::new(Box::new(String::new()))] to.lock().unwrap() => to;
        [let to = RefCell::new(Box::new(Box::new(Both::default())))] to.borrow_mut() => to;
        [let mut to = [String::new()]] to[0] => to;
        [let mut bytes = [0; 20]; let mut to = TextBuffer::new(&mut bytes)] to => to;
        [let mut to = Both::default()] to => to;
        [let mut to = Box::new(Both::default())] to => to;
    }
}

/// Counts the bytes that it writes to its `Vec`. It also derefs to the `Vec`, so the count shows if
/// a macro bypasses it.
#[derive(Debug, Default)]
struct Counting(usize, Vec<u8>);

impl io::Write for Counting {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        self.1.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Deref for Counting {
    type Target = Vec<u8>;

    fn deref(&self) -> &Vec<u8> {
        &self.1
    }
}

impl DerefMut for Counting {
    fn deref_mut(&mut self) -> &mut Vec<u8> {
        &mut self.1
    }
}

#[test]
fn every_io_write() {
    use std::io::Write;

    fn opaque(to: &mut Vec<u8>) -> &mut (impl Write + fmt::Debug) {
        to
    }
    same! {
        [let mut to = Vec::new()] to => to;
        [let mut to = Vec::new()] &mut to => to;
        [let mut bytes = Vec::new(); let to = opaque(&mut bytes)] to => bytes;
        [let mut bytes = Vec::new(); let to: &mut dyn Write = &mut bytes] to => bytes;
        [let mut bytes = Vec::new(); let mut to: Box<dyn Write> = Box::new(&mut bytes)] to => { drop(to); bytes };
        [let mut to = [0u8; 20]] &mut to[..] => to;
        [let mut bytes = [0u8; 20]; let mut to = &mut bytes[..]] to => (to.len(), bytes);
        [let mut to = Cursor::new([0u8; 20])] to => to;
        [let mut to = BufWriter::new(Vec::new())] to => to.into_inner();
        [let to = Mutex::new(Vec::new())] to.lock().unwrap() => to;
        [let bytes = RefCell::new(Vec::new()); let to = Mutex::new(bytes.borrow_mut())] to.lock().unwrap() => to;
        [let mut to = Counting::default()] to => to;
        [let _ = ()] io::sink() => ();
        [let (reader, to) = io::pipe().unwrap()] &to => { drop(to); io::read_to_string(reader) };
        [let to = io::pipe().unwrap().1] &to => ();
    }
}

/// Has an inherent `write_fmt`, which stores each message separately and returns the number of
/// messages so far.
#[derive(Debug, Default)]
struct Messages(Vec<String>);

impl Messages {
    fn write_fmt(&mut self, message: fmt::Arguments<'_>) -> usize {
        self.0.push(message.to_string());
        self.0.len()
    }
}

#[derive(Debug, Default)]
struct Shared(RefCell<Vec<String>>);

impl Shared {
    fn write_fmt(&self, message: fmt::Arguments<'_>) -> &Self {
        self.0.borrow_mut().push(message.to_string());
        self
    }
}

/// A trait with its own `write_fmt`, like the `Write` traits of embedded-io and async-std.
trait OwnWrite {
    fn write_fmt(&mut self, message: fmt::Arguments<'_>) -> Option<usize>;
}

impl OwnWrite for usize {
    fn write_fmt(&mut self, message: fmt::Arguments<'_>) -> Option<usize> {
        Some(std::mem::replace(self, message.to_string().len()))
    }
}

#[test]
fn every_other_write_fmt() {
    same! {
        [let mut to = Messages::default()] to => to;
        [let to = &mut Messages::default()] to => to;
        [let to = Mutex::new(Messages::default())] to.lock().unwrap() => to;
        [let to = Shared::default()] &to => to;
        [let mut to = 5usize] to => to;
        [let mut count = 5usize; let to: &mut dyn OwnWrite = &mut count] &mut *to => count;
    }
}

#[test]
fn no_trait_has_to_be_imported_and_raw_bytes_are_kept() {
    fn generic(to: &mut (impl io::Write + ?Sized)) -> io::Result<()> {
        cwrite!(to, "%c%s", 0xe9, b"\xff")
    }
    let mut bytes = Vec::new();
    cwrite!(bytes, b"\xfe%d", 1).and_then(|()| generic(&mut bytes)).unwrap();
    assert_eq!(bytes, b"\xfe1\xe9\xff");
    let results: [io::Result<()>; 2] =
        [cwrite!(io::stdout(), "%s", ""), cwrite!(io::stderr().lock(), "")];
    assert!(results.iter().all(Result::is_ok));
}

enum Tree {
    Number(u32),
    Sum(Box<Tree>, u32),
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => cwrite!(f, "%u", number),
            Self::Sum(child, number) => cwrite!(f, "(%s + %02u)", child, number),
        }
    }
}

struct Caused(&'static str, Box<dyn fmt::Display>);

impl fmt::Display for Caused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        cwrite!(f, "%s: %s", self.0, self.1)
    }
}

#[test]
fn a_display_nests_2000_levels_in_two_mebibytes() {
    let print = || {
        let tree = (0..2000).fold(Tree::Number(1), |tree, _| Tree::Sum(Box::new(tree), 2));
        let chain = (0..2000).fold(Box::new(1) as _, |cause, _| Box::new(Caused("no", cause)) as _);
        let chain: Box<dyn fmt::Display> = chain;
        (tree.to_string(), chain.to_string())
    };
    let (tree, chain) =
        thread::Builder::new().stack_size(2 << 20).spawn(print).unwrap().join().unwrap();
    assert!(tree == "(".repeat(2000) + "1" + &" + 02)".repeat(2000));
    assert!(chain == "no: ".repeat(2000) + "1");
}

/// Displays by calling its function.
struct Shows<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Shows<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

#[test]
fn a_child_gets_no_width_is_counted_and_can_fail() {
    use std::fmt::Write;

    let child = Caused("a", Box::new(1));
    let count = std::cell::Cell::new(0);
    let padded = Shows(|f: &mut fmt::Formatter<'_>| f.pad("a"));
    let parent = Shows(|f: &mut fmt::Formatter<'_>| cwrite!(f, "<%s>", padded));
    assert_eq!(format!("{parent:9}"), "<a>");
    let parent = Shows(|f: &mut fmt::Formatter<'_>| cwrite!(f, "<%s%n>", child, count));
    assert_eq!((parent.to_string(), count.get()), ("<a: 1>".into(), 5));
    let fails = Shows(|_: &mut fmt::Formatter<'_>| Err(fmt::Error));
    let parent = Shows(|f: &mut fmt::Formatter<'_>| cwrite!(f, "<%s%s>", fails, child));
    let mut text = String::new();
    assert_eq!((write!(text, "{parent}"), &*text), (Err(fmt::Error), "<"));
}

#[test]
fn a_child_sees_no_option_of_its_parent() {
    use std::fmt::{Debug, Display, Formatter, Result};

    struct Child;
    impl Display for Child {
        fn fmt(&self, f: &mut Formatter<'_>) -> Result {
            Debug::fmt(&255, f)?;
            let options = (f.fill(), f.align(), f.width(), f.precision(), f.alternate());
            write!(f, " {options:?}")
        }
    }
    struct Parent;
    impl Debug for Parent {
        fn fmt(&self, f: &mut Formatter<'_>) -> Result {
            cformat::cwrite!(f, "(%s)", Child)
        }
    }

    let expected = format!("({Child})");
    for found in [
        format!("{Parent:?}"),
        format!("{Parent:x?}"),
        format!("{Parent:#?}"),
        format!("{Parent:+?}"),
        format!("{Parent:9?}"),
        format!("{Parent:.1?}"),
        format!("{Parent:*<?}"),
    ] {
        assert_eq!(found, expected);
    }
}
