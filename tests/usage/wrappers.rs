//! A fragment that a user's `macro_rules!` wrapper passes to cformat's macros means what it would
//! in `format!` and `write!`.
//!
//! The helper macros below combine the kinds of fragment (`expr`, `ty` and so on) with their places
//! in an expression, one or two levels of wrappers, each of cformat's macros, and each kind of
//! format.
#![allow(
    clippy::all,
    double_negations,
    unused_braces,
    unused_parens,
    reason = "the expressions are odd on purpose"
)]

use std::cell::RefCell;
use std::fmt::{self, Write};
use std::hint::black_box;

use cformat::{Locale, cformat, cformat_args, cfprintf, csnprintf, csprintf, cwrite};

#[test]
fn a_wrapper_computes() {
    macro_rules! twice {
        ($a:expr) => {
            cformat!("%d", $a * 2)
        };
    }
    assert_eq!(twice!(1 + 2), "6");
}

const FORMAT: &str = "%s";
const NAMED: &str = "%(value)s";
const NUMBERS: [i32; 8] = [10, 11, 12, 13, 14, 15, 16, 17];

struct Holder {
    call: fn(i32) -> i32,
}

impl Holder {
    /// `holder.call(1)` calls this method, whereas `(holder.call)(1)` calls the function in the
    /// field.
    fn call(&self, _: i32) -> i32 {
        -1
    }
}

const HOLDER: Holder = Holder { call: |n| n + 100 };

mod unit {
    pub const SEVEN: i32 = 7;

    #[derive(Default)]
    pub struct Wrap<A, B> {
        pub a: A,
        pub b: B,
    }

    impl<A, B> Wrap<A, B> {
        pub const LESS: i32 = -2;
    }

    pub fn first<A, B>(a: A, _: B) -> A {
        a
    }
}

fn apply(function: impl Fn(i32) -> i32) -> i32 {
    function(3)
}

/// Compares each of our macros and kinds of format with `format!`, on the same tokens.
macro_rules! compare {
    ($($value:tt)*) => {{
        let expected = format!("{}", $($value)*);
        let format = black_box(FORMAT);
        let mut text = String::new();
        let mut bytes = Vec::new();
        let mut array = [0u8; 64];
        cwrite!(text, "%s", $($value)*).unwrap();
        cfprintf!(bytes, "%s", $($value)*).unwrap();
        let len = csnprintf!(&mut array, "%s", $($value)*);
        let all = [
            cformat!("%s", $($value)*),
            csprintf!("%s%.0s", $($value)*, 1 < 2),
            cformat!("%.0s%s%.0s", 1 | 2, $($value)*, ""),
            cformat!("%(value)s", value = $($value)*),
            cformat!("%(type)s%(b).0s", type = $($value)*, b = 1 << 2),
            cformat!(const FORMAT, $($value)*),
            cformat!(const NAMED, value = $($value)*),
            cformat!(format, $($value)*),
            cformat!(like = "%s", format, $($value)*),
            whole!("%s", $($value)*),
            whole!("%(value)s", value = $($value)*),
            cformat_args!("%s", $($value)*).to_string(),
            text,
            String::from_utf8(bytes).unwrap(),
            String::from_utf8(array[..len].into()).unwrap(),
        ];
        assert_eq!(all, [&*expected; 15], "{}", stringify!($($value)*));
    }};
}

/// A second level of wrapper, which passes the whole argument on as one `expr` fragment.
macro_rules! whole {
    ($format:literal, $argument:expr) => {
        cformat!($format, $argument)
    };
}

/// Compares with `format!` for each `$sample` of a fragment in each `$place`, an expression that
/// uses the fragment as `$x`. The caller passes a `$` as `$d`, so that the nested macros can
/// declare their own variables.
macro_rules! places {
    ($d:tt $x:ident : $kind:ident = $([$($sample:tt)*])* in $([$($place:tt)*])*) => {{
        macro_rules! inner {
            ($d $x:$kind) => { $(compare!($($place)*);)* };
        }
        // Only the first sample gets the full `compare!`. Every sample is checked with `cformat!`
        // alone, through one level of wrapper (`brief!`) and through two (`outer!`).
        macro_rules! brief {
            ($d $x:$kind) => {
                $(assert_eq!(cformat!("%s", $($place)*), format!("{}", $($place)*));)*
            };
        }
        macro_rules! outer {
            ($d y:$kind) => { brief!($d y); };
        }
        places!(@first $([$($sample)*])*);
        $(brief!($($sample)*); outer!($($sample)*);)*
    }};
    (@first [$($sample:tt)*] $($others:tt)*) => { inner!($($sample)*); };
}

/// Calls `places!` with expressions that suit a fragment whose value is an `i32`.
macro_rules! numbers {
    ($d:tt $kind:ident = $($sample:tt)*) => {
        places!($d x: $kind = $($sample)* in
            [$d x] [-$d x] [!$d x] [$d x * 2] [20 - $d x] [100.0 * $d x as f64 / 8.0] [$d x.abs()]
            [$d x as u8] [NUMBERS[$d x.unsigned_abs() as usize % 8]] [($d x * 2..20).len()]
            [apply(|n| $d x * n)] [if $d x < 0 { 1 } else { 2 * $d x }]
        )
    };
}

#[test]
fn an_expression() {
    numbers!($ expr = [1i32 - 4] [-unit::SEVEN] [1i32 | 2] [300i64 as i32] [match 1 { n => n + 1i32 }]);
    assert_eq!(HOLDER.call(5), -1);
    places!($ x: expr = [HOLDER.call] [|n: i32| n + 1] [unit::SEVEN.checked_abs().map(|_| i32::abs).unwrap()] in [$x(5)]);
    places!($ x: expr = [1..4] [2..=9] in [$x.count()] [$x.contains(&3)]);
    places!($ x: expr = [&NUMBERS[2..]] [&NUMBERS as &[i32]] in [$x[1]] [$x.len()]);
    places!($ x: expr = [true || false] [1 < 2] in [$x && false] [!$x] [$x as u8]);
}

#[test]
fn a_literal() {
    numbers!($ literal = [-3i32] [5i32]);
}

#[test]
fn a_type() {
    places!($ x: ty = [u8] [std::primitive::i64] in [<$x>::MAX] [300i32 as $x] [300i32 as $x < 50] [size_of::<$x>()]);
    places!($ x: ty = [dyn fmt::Display + Send] [i32] in [&7 as &$x]);
    places!($ x: ty = [unit::Wrap<u8, u32>] in [size_of::<$x>()] [std::ptr::null::<u8>() as *const $x as usize]);
}

#[test]
fn a_type_may_start_a_path() {
    macro_rules! most {
        ($type:ty, $wrapper:ty) => {
            cformat!("%d %d", $type::MAX, $wrapper(1))
        };
    }
    assert_eq!(most!(u8, std::num::Wrapping), "255 1");
}

#[test]
fn a_path() {
    numbers!($ path = [unit::SEVEN] [unit::Wrap::<u8, u8>::LESS]);
    places!($ x: path = [unit::first<i32, u8>] [unit::first] in [$x(1, 2) * 2]);
    places!($ x: path = [unit::Wrap<i32, i32>] in [<$x>::default().a] [<$x>::default().b * 2]);
}

#[test]
fn a_name() {
    use unit::SEVEN;
    numbers!($ ident = [SEVEN]);
    places!($ x: ident = [abs] [signum] in [(-3i32).$x()] [i32::$x(-3)]);
}

#[test]
fn a_block() {
    numbers!($ block = [{ 1i32 - 4 }]);
    places!($ x: block = [{ 1 + 2 }] in [if true $x else $x] [const $x * 2]);
}

#[test]
fn a_token_tree() {
    numbers!($ tt = [(1i32 - 4)] [5i32] [{ -2i32 }]);
    places!($ x: tt = [<<] [+] [|] in [1 $x 2 * 3]);
    places!($ x: tt = ['a] in [$x: loop { break $x 3 }]);
}

#[test]
fn a_destination_a_locale_and_a_format() {
    const GERMAN: Locale = Locale::new(',', '.', &[3]);
    const FORMATS: [[&str; 2]; 2] = [["%d", "%x"], ["%o", "%#x"]];
    macro_rules! print {
        ($texts:expr, $bytes:expr, $locales:expr, $formats:expr, $at:expr) => {{
            cwrite!($texts[$at * 0], locale = $locales[0], "%.1f ", 0.5).unwrap();
            cwrite!($texts[0], &$formats[1], 255).unwrap();
            cwrite!($texts[0], const $formats[$at * 1], 255).unwrap();
            cwrite!($texts[0], like = const $formats[0], &$formats[1], 255).unwrap();
            cfprintf!($bytes.get_mut(0).unwrap(), "%d", $at * 2).unwrap();
        }};
    }
    let mut texts = &mut [String::new()];
    let mut bytes = &mut [Vec::new()];
    print!(**(&mut texts), **(&mut bytes), *(&[GERMAN]), *(&FORMATS[1]), 1 - 0);
    assert_eq!((&*texts[0], &*bytes[0]), ("0,5 0xff0xff0xff", &b"2"[..]));

    macro_rules! cut {
        ($slice:expr) => {
            csnprintf!($slice.as_mut_slice(), "%d", 12)
        };
    }
    let array = &mut [9u8; 4];
    assert_eq!((cut!(*array), *array), (2, *b"12\0\x09"));
}

#[test]
#[ignore = "run by another test"]
fn print_to_the_streams() {
    macro_rules! twice {
        ($a:expr) => {
            cformat::cprintf!("<%d>\n", $a * 2);
            cformat::ceprintf!("<%d>\n", $a * 2);
        };
    }
    twice!(1 + 2);
}

#[test]
fn the_streams() {
    let output = crate::child::passes(&mut crate::child::child("wrappers::print_to_the_streams"));
    for stream in [output.stdout, output.stderr] {
        assert!(String::from_utf8(stream).unwrap().contains("<6>\n"));
    }
}

type Log = RefCell<Vec<String>>;

/// Records in the log when it is created, displayed and dropped.
struct Noisy<'a>(&'a Log, &'static str, String);

fn noisy<'a>(log: &'a Log, name: &'static str) -> Noisy<'a> {
    log.borrow_mut().push(format!("make {name}"));
    Noisy(log, name, String::new())
}

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.0.borrow_mut().push(format!("drop {} {}", self.1, self.2));
    }
}

impl fmt::Display for Noisy<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.borrow_mut().push(format!("show {}", self.1));
        f.write_str(self.1)
    }
}

#[test]
fn the_order_of_evaluation_and_of_drops() {
    let log = &Log::default();
    macro_rules! same {
        ($theirs:expr, $($ours:expr),+) => {{
            let _ = $theirs;
            let expected = log.take();
            $(
                let _ = $ours;
                assert_eq!(log.take(), expected, "{}", stringify!($ours));
            )+
        }};
    }
    macro_rules! all {
        ($to:expr, $a:expr, $b:expr) => {
            const REVERSED: &str = "%2$s%1$s%2$s";
            let format = black_box(REVERSED);
            same!(
                format!("{1}{0}{1}", $a, $b),
                cformat!("%2$s%1$s%2$s", $a, $b),
                cformat!(const REVERSED, $a, $b),
                cformat!(format, $a, $b),
                cformat!(like = "%s%s", format, $a, $b),
                cformat!("%(b)s%(a)s%(b)s", a = $a, b = $b),
                cformat_args!("%2$s%1$s%2$s", $a, $b).to_string()
            );
            same!(
                write!($to.2, "{}{}{}", $a.1, $b, $a.2.len()),
                cwrite!($to.2, "%s%s%d", $a.1, $b, $a.2.len()),
                cwrite!($to.2, black_box("%s%s%d"), $a.1, $b, $a.2.len())
            );
        };
    }
    all!(*&mut noisy(log, "to"), *&noisy(log, "a"), noisy(log, "b"));
}
