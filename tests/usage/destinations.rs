//! A call that fails leaves a `String` or a `Vec` as it was.

use std::fmt;

use cformat::{Options, args, cwrite};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Displays its text, and then returns an error if its second field is true.
#[derive(Debug)]
struct Shown(String, bool);

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)?;
        if self.1 { Err(fmt::Error) } else { Ok(()) }
    }
}

const TOO_WIDE: usize = 2_000_000;

#[test]
fn a_width_past_the_limit_after_long_text() {
    let mut text = String::from("keep");
    assert!(cwrite!(text, "%s%*d", "x".repeat(513), TOO_WIDE, 1).is_err());
    assert_eq!(text, "keep");
}

/// Generates text of many lengths, often close to 512 bytes, where a line stops fitting in the
/// stack buffer.
fn text() -> impl Strategy<Value = String> {
    let len = prop_oneof![0..20usize, 200..300usize, 440..530usize, 0..6000usize];
    (len, prop_oneof![Just("x"), Just("é")]).prop_map(|(len, unit)| unit.repeat(len))
}

fn shown() -> impl Strategy<Value = Shown> {
    (text(), prop::bool::weighted(0.3)).prop_map(|(text, fails)| Shown(text, fails))
}

fn width() -> impl Strategy<Value = usize> {
    prop_oneof![3 => 0..700usize, 1 => Just(TOO_WIDE)]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn earlier_contents_are_kept(
        earlier in text(),
        spare in prop_oneof![0..70usize, 0..20_000usize],
        plain in text(),
        [first, second] in [shown(), shown()],
        [left, right] in [width(), width()],
    ) {
        let fails = first.1 || second.1 || left == TOO_WIDE || right == TOO_WIDE;
        let expected = match fails {
            true => earlier.clone(),
            false => format!("{earlier}{plain}{:left$}{first}{plain}{:>right$}", 1, second.0),
        };
        let format = "%s%*d%s%1$s%*s";
        let args = args![plain, left, 1, first, right, second];
        macro_rules! check {
            ($to:ident = $start:expr, $call:expr) => {
                let mut $to = $start;
                $to.reserve_exact(spare);
                prop_assert_eq!($call.is_err(), fails);
                prop_assert!(AsRef::<[u8]>::as_ref(&$to) == expected.as_bytes());
            };
        }
        check!(to = earlier.clone(), cwrite!(to, "%s%*d%s%1$s%*s", plain, left, 1, first, right, second));
        check!(to = earlier.clone(), Options::new().write(&mut to, format, &args));
        #[cfg(feature = "std")]
        {
            use cformat::cfprintf;
            let bytes = || earlier.clone().into_bytes();
            check!(to = bytes(), cfprintf!(to, "%s%*d%s%1$s%*s", plain, left, 1, first, right, second));
            check!(to = bytes(), Options::new().write_io(&mut to, format, &args));
        }
    }
}

#[test]
fn what_is_taken_back_is_not_counted() {
    let failing = Shown("é".repeat(600), true);
    let count = std::cell::Cell::new(0);
    let printj = Options::new().dialect(cformat::Dialect::Printj).forgiving(true);
    assert_eq!(printj.format("ü%s%n", &args![failing, count]).unwrap(), "ü%s");
    assert_eq!(count.get(), 3);
}

/// The stream behind a `dyn Write` is locked for one `write_all` at a time, so a line that is one
/// `write_all` cannot mix with another thread's.
#[cfg(feature = "std")]
#[test]
fn a_line_of_up_to_4096_bytes_is_one_write() {
    use std::io;

    struct Pieces(Vec<usize>);

    impl io::Write for Pieces {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.push(bytes.len());
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    for len in [600, 4096] {
        let mut pieces = Pieces(Vec::new());
        let mut to: Box<dyn io::Write> = Box::new(&mut pieces);
        let text = "x".repeat(len - 8);
        cwrite!(to, "<%s%5d>\n", text, 1).unwrap();
        cwrite!(to, "<%*s>\n", len - 3, 'x').unwrap();
        cformat::cfprintf!(to, ["<%5d%s>\n"][0], 1, text).unwrap();
        drop(to);
        assert_eq!(pieces.0, [len; 3]);
    }
}
