//! Correct calls compile, with no warning, wherever `format!` does.
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic, unused_qualifications, unused_results, trivial_casts)]
#![allow(
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "`clippy.toml` extends these lints to private functions, such as these tests"
)]

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ffi::{CString, OsStr, OsString};
use std::fmt::{self, Display};
use std::net::Ipv4Addr;
use std::num::{NonZero, ParseIntError, Wrapping};
use std::path::{Path, PathBuf};
use std::pin::pin;
use std::ptr::NonNull;
use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use cformat::{
    Arg, Argument, args, cformat, cformat_args, cfprintf, cprintf, csnprintf, cwrite, format_dyn,
    kind,
};

#[test]
fn every_kind_of_literal() {
    assert_eq!(cformat!(""), "");
    assert_eq!(cformat!("{}%%"), "{}%");
    assert_eq!(
        cformat!(
            "\u{25}\x64\n\
                         é",
            1
        ),
        "1\né"
    );
    assert_eq!(cformat!(r#"\"%d"#, 1), "\\\"1");
    assert_eq!(cformat!(b"%d\t", 1), "1\t");
    assert_eq!(cformat!(br"\%d", 1), "\\1");
    assert_eq!(cformat!(c"é%d", 1), "é1");
    assert_eq!(cformat!("%" "03" r"d", 1), "001");
    assert_eq!(cformat!(concat!("%", -0x5, 'd', concat!(true, 1.5),), 1), "1    true1.5");
    assert_eq!(cformat!(::core::concat!("%d") "!", 1), "1!");
    assert_eq!(cformat!(concat!(stringify!(a), "%d"), 1), "a1");
}

#[test]
fn integers_and_floats() {
    assert_eq!(
        cformat!("%d %d %d %d %d %d", -1i8, -2i16, -3i32, -4i64, -5i128, -6isize),
        "-1 -2 -3 -4 -5 -6"
    );
    assert_eq!(cformat!("%u %u %u %u %u %u", 1u8, 2u16, 3u32, 4u64, 5u128, 6usize), "1 2 3 4 5 6");
    assert_eq!(
        cformat!("%d %x %d %d", NonZero::<u8>::MAX, Wrapping(-1i8), true, 'é'),
        "255 ffffffff 1 233"
    );
    assert_eq!(
        cformat!("%.1f %.1f %.1f %.1f", 0.25f32, 0.75f64, 3u8, i128::from(4)),
        "0.2 0.8 3.0 4.0"
    );
    assert_eq!(cformat!("%c%c%C %y %#Y", 'a', 98u8, 0x65e5, true, 0), "ab日 true NO");
}

#[test]
fn behind_pointers() {
    let mut number = 7;
    let text = cformat!(
        "%d%d%d%d%d%d",
        &&1,
        &mut number,
        Box::new(3),
        Rc::new(4),
        Arc::new(5),
        Cow::<i32>::Owned(6)
    );
    assert_eq!(text, "173456");
    let boxed: Box<str> = "a".into();
    let shared: Rc<[u8]> = b"b"[..].into();
    assert_eq!(
        cformat!("%s%s%s%s", boxed, shared, Cow::from(&b"c"[..]), Arc::new(Some(Path::new("d")))),
        "abcd"
    );
}

#[test]
fn text() {
    assert_eq!(
        cformat!("%s %s %s %s", "a", String::from("b"), 'c', Ipv4Addr::LOCALHOST),
        "a b c 127.0.0.1"
    );
    assert_eq!(
        cformat!("%s%s%s%s%s", b"a"[..], *b"b", vec![b'c'], c"d", CString::from(c"e")),
        "abcde"
    );
    assert_eq!(
        cformat!(
            "%s%s%s%s",
            Path::new("a"),
            PathBuf::from("b"),
            OsStr::new("c"),
            OsString::from("d")
        ),
        "abcd"
    );
    assert_eq!(
        cformat!(
            "%s %s %s %s",
            Some("a"),
            None::<&[u8]>,
            &Some(Ipv4Addr::BROADCAST),
            None::<Ipv4Addr>
        ),
        "a (null) 255.255.255.255 (null)"
    );
    assert_eq!(cformat!("%s %s %s", 1, 2.5, format_args!("{:?}", ())), "1 2.5 ()");
}

#[test]
fn pointers_and_counters() {
    let mut value = 1;
    let address = format!("{:p}", &raw const value);
    let boxed = Box::new(2);
    assert_eq!(cformat!("%p", &raw const value), address);
    assert_eq!(cformat!("%p", &raw mut value), address);
    assert_eq!(cformat!("%p", &value), address);
    assert_eq!(cformat!("%p", &mut value), address);
    assert_eq!(cformat!("%p", NonNull::from(&value)), address);
    assert_eq!(cformat!("%p %p", boxed, None::<&str>), format!("{boxed:p} (nil)"));

    let first = Cell::new(0);
    let second = Cell::new(0);
    assert_eq!(cformat!("é%n%300d%hhn", &first, 1, second).len(), 302);
    assert_eq!((first.get(), second.get()), (2, 302 % 256));
}

#[derive(serde::Serialize)]
struct Money {
    cents: i64,
}

impl Argument for Money {
    type Kind = kind::Integer;

    fn to_arg(&self) -> Arg<'_> {
        self.cents.into()
    }
}

impl Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        cwrite!(f, "$%d.%02d", self.cents / 100, self.cents % 100)
    }
}

#[test]
fn a_type_of_the_users_own() {
    let price = Money { cents: 250 };
    assert_eq!(cformat!("%1$05d %1$.0e %1$6s %1$J", price), r#"00250 2e+02  $2.50 {"cents":250}"#);
    assert_eq!(format_dyn("%1$05d %1$6s", &args![&price]).unwrap(), "00250  $2.50");
}

#[test]
fn generic_unsized_and_not_yet_inferred() {
    fn shown<T: Display + ?Sized>(value: &T) -> String {
        cformat!("%3s%3s", value, *value)
    }
    fn counted(value: &impl Argument<Kind = kind::Integer>) -> String {
        cformat!("%03d", value)
    }
    fn data<T: serde::Serialize + ?Sized>(value: &T) -> String {
        cformat!("%J", *value)
    }
    assert_eq!(shown("a") + &shown::<dyn Display>(&1), "  a  a  1  1");
    assert_eq!(counted(&7u8) + &data(&[1, 2][..]), "007[1,2]");

    let number = |x| cformat!("%d", x);
    let text = |x| cformat!("%s", x);
    assert_eq!(number(5u64) + &text("a"), "5a");
    let later = 5_000_000_000;
    assert_eq!(cformat!("%d %J %s", later, [1, 300], "abc"[1..]), "5000000000 [1,300] bc");
    assert_eq!(i64::abs(later), later);
}

#[test]
fn expressions_with_commas() {
    fn pair<A: Default, B: Default>() -> (A, B) {
        Default::default()
    }
    let one = 1;
    let two = 2;
    let text = cformat!(
        "%d %d %y %y %d",
        pair::<u8, u16>().1,
        [1, 1].iter().fold(0, |a, b| 2 * a + b),
        one < two,
        two > one,
        one | two,
    );
    assert_eq!(text, "0 3 true true 3");
    assert_eq!(cformat!("%d %y", BTreeMap::<u8, u8>::new().len(), one == two), "0 false");
    assert_eq!(cformat!("%J %d", <(u8, u8)>::default(), if one < two { 1 } else { 2 }), "[0,0] 1");
}

#[test]
fn temporaries() {
    fn at_the_end_of_a_block() -> String {
        let cell = RefCell::new(1);
        cformat!("%d %s", *cell.borrow(), String::from("a").as_str())
    }
    assert_eq!(at_the_end_of_a_block(), "1 a");

    let name = String::from("b");
    let later = cformat_args!("%d %s", name.len() + 1, name.to_uppercase());
    let list = args![
        name.len() + 1,
        name.as_str(),
        &name,
        name.as_bytes(),
        Some(2.5),
        &Ipv4Addr::LOCALHOST
    ];
    assert_eq!(format!("{later} {later:?}"), "2 B 2 B");
    assert_eq!(format_dyn("%d %s %s %s %s %s", &list).unwrap(), "2 b b b 2.5 127.0.0.1");
    assert_eq!(format_dyn("a", &args![]).unwrap(), "a");
}

#[test]
fn question_marks_and_awaits() {
    async fn number(text: &str) -> Result<i32, ParseIntError> {
        std::future::ready(text.parse()).await
    }
    async fn line(text: &str, format: &str) -> Result<String, ParseIntError> {
        let mut line = cformat!("%s %d", Ipv4Addr::LOCALHOST, number(text).await?);
        cwrite!(line, " %d %J", number(text).await?, [number(text).await?]).unwrap();
        cwrite!(&mut line, format, Ipv4Addr::BROADCAST, number(text).await?).unwrap();
        cprintf!("%d %s\n", number(text).await?, line);
        let guarded = Mutex::new(3);
        let last = number(&cformat!("%d", *guarded.lock().unwrap())).await?;
        Ok(cformat!("%s %d", line, last))
    }
    fn finish<T>(future: impl Future<Output = T> + Send) -> Poll<T> {
        pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    assert_eq!(finish(line("7", " %.3s %d")), Poll::Ready(Ok("127.0.0.1 7 7 [7] 255 7 3".into())));
    assert!(matches!(finish(line("x", "")), Poll::Ready(Err(_))));
}

#[test]
fn an_argument_that_prints() {
    struct Noisy;
    impl Display for Noisy {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            cprintf!("%600s\n", "inner");
            f.write_str("noisy")
        }
    }
    let noisy = || {
        cprintf!("%600s %s\n", "outer", Noisy);
        1
    };
    assert_eq!(
        cformat!("%d %s %s", noisy(), cformat!("%x", 255), cformat_args!("%6s", Noisy)),
        "1 ff  noisy"
    );
}

#[test]
fn arguments_are_borrowed_and_evaluated_once_in_order() {
    let log = RefCell::new(Vec::new());
    let step = |number| {
        log.borrow_mut().push(number);
        number
    };
    let owned = String::from("kept");
    assert_eq!(cformat!("%3$d %1$d %3$*2$d %4$s", step(1), step(2), step(3), owned), "3 1  3 kept");
    let mut buffers = [owned];
    cwrite!(buffers[step(4) - 4], ["%2$d%1$d"][step(5) - 5], step(6), step(7)).unwrap();
    assert_eq!((log.take(), &*buffers[0]), (vec![1, 2, 3, 4, 5, 6, 7], "kept76"));
}

#[test]
fn destinations_are_named_as_for_write() {
    fn generic(to: &mut (impl fmt::Write + ?Sized)) -> fmt::Result {
        cwrite!(to, "%d", 3)
    }
    let mut text = String::new();
    cwrite!(text, "%d", text.len()).unwrap();
    cwrite!(&mut text, "%d", 1).unwrap();
    let borrowed = &mut text;
    cwrite!(borrowed, "%d", 2).unwrap();
    generic(borrowed).unwrap();
    let shared = Mutex::new(text);
    cwrite!(shared.lock().unwrap(), "%d", 4).unwrap();
    assert_eq!(*shared.lock().unwrap(), "01234");

    let mut array = [0; 3];
    let mut vector = vec![0; 3];
    assert_eq!(cfprintf!(&mut array[..], "%d", 12).unwrap(), 2);
    let slice = &mut array[..];
    assert_eq!(csnprintf!(slice, "%d", slice.len()) + csnprintf!(&mut vector, "%d", 3), 2);
    assert_eq!(array[..], vector);
}

#[test]
fn the_write_traits_may_be_imported() {
    use std::fmt::Write as _;
    use std::io::Write as _;

    let mut text = String::new();
    let mut bytes = Vec::new();
    cwrite!(text, "%d", cfprintf!(bytes, "%d", 10).unwrap()).unwrap();
    assert_eq!((&*text, &*bytes), ("2", &b"10"[..]));
}

mod reexport {
    pub use cformat::cformat as sprintf;
}

#[test]
fn wrapped_and_reexported() {
    macro_rules! by_expr {
        ($format:expr $(, $arg:expr)*) => { reexport::sprintf!(concat!("[", $format, "]") $(, $arg)*) };
    }
    macro_rules! by_tokens {
        ($to:expr, $dialect:ident, $format:literal, $($args:tt)*) => {
            cwrite!($to, dialect = $dialect, $format, $($args)*)
        };
    }
    assert_eq!(by_expr!("%d %s", 1 + 1, "a"), "[2 a]");
    let mut text = String::new();
    by_tokens!(text, ucode, "%d %d", "0x42", text.len()).unwrap();
    assert_eq!(text, "66 0");
}

#[test]
fn locals_that_share_our_names() {
    let out = 1;
    let args = 2;
    let __cformat_args = 3;
    let __cformat_out = 4;
    let __cformat_value = 5;
    let dialect = 6;
    let locale = 7;
    let like = 8;
    let cformat = 9;
    let mut __cformat_buffer = String::new();
    cwrite!(
        __cformat_buffer,
        "%d%d%d%d%d",
        out,
        args,
        __cformat_args,
        __cformat_out,
        __cformat_value
    )
    .unwrap();
    assert_eq!(
        cformat!("%s%d%d%d%d", __cformat_buffer, dialect, locale, like, cformat),
        "123456789"
    );
    assert_eq!(format_dyn("%d", &args![__cformat_value]).unwrap(), "5");
}

#[test]
fn an_extension_trait_is_not_in_the_way() {
    use std::fmt::Write as _;
    use std::io::Write as _;

    trait WriteText: std::io::Write {
        fn write_str(&mut self, text: &str) -> std::io::Result<usize> {
            self.write(text.as_bytes())
        }
    }
    impl<W: std::io::Write> WriteText for W {}

    trait WriteLines: fmt::Write {
        fn write_all(&mut self, lines: &[&str]) -> fmt::Result {
            self.write_str(&lines.concat())
        }
    }
    impl<W: fmt::Write> WriteLines for W {}

    let mut text = String::new();
    let mut bytes = Vec::new();
    text.write_all(&["a"]).unwrap();
    assert_eq!(bytes.write_str("b").unwrap(), 1);
    cwrite!((text), "%d", text.len()).unwrap();
    assert_eq!(cfprintf!(bytes, "%d", 2).unwrap(), 1);
    assert_eq!((&*text, &*bytes), ("a1", &b"b2"[..]));
}
