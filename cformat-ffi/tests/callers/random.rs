//! Random calls of up to 24 mixed arguments. `CFORMAT_CASES` sets their number.

use std::ffi::{CStr, CString, c_int, c_long};
use std::fmt::Write;
use std::ptr;

use cformat_ffi::{Options, VaList};
use fastrand::Rng;

use crate::library::{Caller, Filled, LIBRARY, Passed, Value, both, fill, receive, symbol};

const TEXTS: [&CStr; 6] = [
    c"",
    c"a",
    c"eth0",
    c"naïve €",
    c"\xff\xfe%s",
    c"No such file or directory, nor any other thing",
];
static WIDE_TEXTS: [&[u32]; 3] =
    [&[0], &[0x77, 0x69, 0x64, 0x65, 0], &[0xe9, 0x20ac, 0x1f600, 0x21, 0]];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// An argument, and the lengths and conversions that may print it.
struct Argument {
    value: Value,
    lengths: &'static [&'static str],
    conversions: &'static str,
    /// Whether it can be the argument of a `*`.
    is_count: bool,
}

struct Maker {
    rng: Rng,
    long_double: unsafe extern "C" fn(*mut Value, u64, u64, c_int),
    special: unsafe extern "C" fn(*mut Value, u32),
    /// Whether the formats have malformed directives, each between two [`MARK`]s.
    has_slips: bool,
}

/// A byte that no argument prints.
const MARK: u8 = 1;

impl Maker {
    fn argument(&mut self, passed: Passed) -> Argument {
        const INTEGERS: &str = "diouxXbB";
        const FLOATS: &str = "fFeEgGaA";
        let rng = &mut self.rng;
        let mut value = Value { bytes: 0 };
        let mut is_count = false;
        let bits = rng.i64(..) >> rng.u32(..64);
        let is_narrow = c_long::BITS == 32;
        let (lengths, conversions): (&[&str], _) = match (passed, rng.u8(..8)) {
            (Passed::Int, 0..3) => {
                value.int = rng.i32(-30..=30);
                is_count = true;
                (&["", "h", "hh"], INTEGERS)
            }
            (Passed::Int, 3) => {
                value.int = pick(rng, &[0, 0x41, 0xe9, 0x7ff, 0x800, 0xffff, 0x1_0000, 0x10_ffff]);
                (&["", "l"], "c")
            }
            (Passed::Int, _) => {
                value.int = bits as c_int;
                (
                    if is_narrow { &["", "h", "hh", "l", "z", "t"] } else { &["", "", "h", "hh"] },
                    INTEGERS,
                )
            }
            (Passed::LongLong, _) => {
                value.long_long = bits;
                (if is_narrow { &["ll", "j"] } else { &["ll", "j", "l", "z", "t", "Z"] }, INTEGERS)
            }
            (Passed::Double, sort) => {
                value.double = match sort {
                    0 => f64::from_bits(rng.u64(..)),
                    1 => pick(rng, &[0.0, -0.0, 5e-324, f64::MAX, f64::INFINITY, -f64::NAN, 1e23]),
                    2..5 => bits as i32 as f64 / f64::from(1 << rng.u32(..12)),
                    _ => bits as f64 / 10f64.powi(rng.i32(0..25)),
                };
                (&["", "", "l"], FLOATS)
            }
            (Passed::LongDouble, sort) => {
                // Printing takes time quadratic in the exponent, so extreme exponents are made
                // rare.
                let far = if rng.u16(..500) == 0 { 16_500 } else { 200 };
                let high = rng.u64(..) >> rng.u32(..64);
                let low = rng.u64(..);
                // SAFETY: each function stores one `long double`, for which a `Value` has room.
                unsafe {
                    match sort {
                        0 => (self.special)(&mut value, rng.u32(..13)),
                        1..4 => (self.long_double)(&mut value, 0, low >> 48, -rng.i32(0..12)),
                        _ => (self.long_double)(&mut value, high, low, rng.i32(-far..far)),
                    }
                }
                (&["L"], FLOATS)
            }
            (Passed::Pointer, 0) => (&[""], "spS"),
            (Passed::Pointer, 1) => {
                value.pointer = ptr::without_provenance(bits as usize);
                (&[""], "p")
            }
            (Passed::Pointer, 2 | 3) => {
                value.pointer = pick(rng, &WIDE_TEXTS).as_ptr().cast();
                (&["l"], "s")
            }
            (Passed::Pointer, _) => {
                value.pointer = pick(rng, &TEXTS).as_ptr().cast();
                (&[""], "ssssp")
            }
        };
        // A null pointer that is used twice must keep one type.
        let conversions = if conversions == "spS" { pick(rng, &["sp", "S"]) } else { conversions };
        Argument { value, lengths, conversions, is_count }
    }

    /// `stars` has the text of a `*` for the width and the precision.
    fn directive(
        &mut self,
        number: &str,
        argument: &Argument,
        stars: [Option<String>; 2],
    ) -> String {
        let rng = &mut self.rng;
        let conversion = char::from(pick(rng, argument.conversions.as_bytes()));
        let mut flags: String =
            (0..rng.usize(..4)).map(|_| pick(rng, &['-', '+', ' ', '#', '0', '\''])).collect();
        // Avoids two bugs of glibc 2.36 that docs/porting.md lists: `%#g` with a carry, and `0`
        // with `*n$`.
        if matches!(conversion, 'g' | 'G') {
            flags.retain(|flag| flag != '#');
        }
        // A malformed directive sends glibc down the same buggy path as an `n$` does.
        if (self.has_slips || !number.is_empty()) && stars[0].is_some() {
            flags.retain(|flag| flag != '0');
        }
        let [width, precision] = stars;
        let most = if rng.u8(..40) == 0 { 700 } else { 24 };
        let width = width.or_else(|| rng.bool().then(|| rng.u32(1..most).to_string()));
        let precision = precision.or_else(|| match rng.u8(..20) {
            0 => Some(String::new()),
            1..10 => Some(rng.u32(..most).to_string()),
            _ => None,
        });
        let precision = precision.map(|digits| format!(".{digits}")).unwrap_or_default();
        let width = width.unwrap_or_default();
        let length = pick(rng, argument.lengths);
        format!("%{number}{flags}{width}{precision}{length}{conversion}")
    }

    /// A malformed directive.
    fn slip(&mut self, number: &str, stars: [Option<String>; 2]) -> String {
        let [width, precision] = stars;
        let rng = &mut self.rng;
        let mark = char::from(MARK);
        let flags = pick(rng, &["", "", " ", "-", "0", "#+", "'"]);
        let width = width.unwrap_or_else(|| pick(rng, &["", "", "7"]).into());
        let precision = precision
            .map_or_else(|| pick(rng, &["", "", ".", ".3"]).into(), |star| format!(".{star}"));
        let length = pick(rng, &["", "", "l", "ll", "hh", "L", "z"]);
        let end =
            pick(rng, &["\n", ",", ")", "y", "J", "D", "é", "hhhd", "l*d", "l-s", "l$s", "l5s"]);
        format!("{mark}%{number}{flags}{width}{precision}{length}{end}{mark}")
    }

    fn slips(&mut self) -> bool {
        self.has_slips && self.rng.u8(..3) == 0
    }

    fn text(&mut self) -> &'static str {
        pick(&mut self.rng, &["", "", " ", "|", "%%", "ü: ", "a few more words, "])
    }

    fn in_order(&mut self, arguments: &[Argument]) -> String {
        let mut format = self.text().to_owned();
        let mut rest = arguments;
        while !rest.is_empty() {
            let stars = [(); 2].map(|()| {
                let is_star = rest.len() > 1 && rest[0].is_count && self.rng.bool();
                rest = &rest[is_star.into()..];
                is_star.then(|| "*".to_owned())
            });
            if self.slips() {
                format += &self.slip("", stars);
                continue;
            }
            format += &(self.directive("", &rest[0], stars) + self.text());
            rest = &rest[1..];
        }
        format
    }

    /// A format with `n$`, which takes every argument once and some twice, in any order.
    fn numbered(&mut self, arguments: &[Argument]) -> String {
        let counts: Vec<_> = (0..arguments.len()).filter(|&at| arguments[at].is_count).collect();
        let mut order: Vec<_> = (0..arguments.len()).collect();
        order.extend((0..arguments.len()).filter(|_| self.rng.u8(..6) == 0));
        self.rng.shuffle(&mut order);
        let mut format = String::new();
        for at in order {
            let stars = [(); 2].map(|()| {
                let count = self.rng.choice(&counts).filter(|_| self.rng.u8(..4) == 0);
                count.map(|at| format!("*{}$", at + 1))
            });
            if self.slips() {
                format += &self.slip(&format!("{}$", at + 1), stars.clone());
            }
            let directive = self.directive(&format!("{}$", at + 1), &arguments[at], stars);
            write!(format, "{directive}{}", self.text()).unwrap();
        }
        format
    }
}

/// Makes the random calls. `print` gets the format, the list and a size for the buffer, and returns
/// our result and the expected one.
fn compare(has_slips: bool, print: impl Fn(&CStr, VaList, usize) -> [Filled; 2]) {
    let cases = std::env::var("CFORMAT_CASES").map_or(100_000, |cases| cases.parse().unwrap());
    let cases = if has_slips { cases / 4 } else { cases };
    // SAFETY: the fields of `Maker` have the types with which `callers.c` defines these functions.
    let (long_double, special) =
        unsafe { (symbol(c"make_long_double"), symbol(c"special_long_double")) };
    let mut maker = Maker { rng: Rng::with_seed(2), long_double, special, has_slips };
    for (index, shape) in LIBRARY.shapes.iter().enumerate() {
        // SAFETY: every generated `shape` function has the type `Caller`.
        let caller: Caller = unsafe { symbol(&CString::new(format!("shape{index}")).unwrap()) };
        for _ in 0..usize::div_ceil(cases, LIBRARY.shapes.len()) {
            let arguments: Vec<_> = shape.iter().map(|&passed| maker.argument(passed)).collect();
            let is_numbered = maker.rng.u8(..3) == 0;
            let format =
                if is_numbered { maker.numbered(&arguments) } else { maker.in_order(&arguments) };
            let format = CString::new(format).unwrap();
            let values: Vec<_> = arguments.iter().map(|argument| argument.value).collect();
            let size = if maker.rng.u8(..8) == 0 { maker.rng.usize(..40) } else { 8192 };
            let [ours, glibc] = receive(
                // SAFETY: `values` has the types of this shape, and the format was made for them.
                |run, context| unsafe { caller(run, context, format.as_ptr(), values.as_ptr()) },
                |_, args| print(&format, args, size),
            );
            assert!(glibc.0 >= 0, "{format:?}");
            assert_eq!(ours, glibc, "{format:?} of {shape:?}");
        }
    }
}

#[test]
fn random_calls_give_the_bytes_of_glibc() {
    compare(false, |format, args, size| both(size)(format.as_ptr(), args));
}

/// glibc gets the same format. It prints a malformed directive in a normalised form, so the test
/// replaces that with the directive as written.
#[test]
fn forgiven_calls_give_the_bytes_of_glibc() {
    const SIZE: usize = 1 << 15;
    let options = Options::new().forgiving(true);
    compare(true, |format, args, _| {
        // SAFETY: the arguments fit the format.
        let ours = fill(SIZE, |to| unsafe { options.vsnprintf(to, SIZE, format.as_ptr(), args) });
        let [_, glibc] = both(SIZE)(format.as_ptr(), args);
        let [ours, glibc] = [ours, glibc].map(|Filled(len, mut bytes)| {
            bytes.truncate(len.max(0) as usize);
            Filled(len, bytes)
        });
        let [printed, written] =
            [&glibc.1, format.to_bytes()].map(|bytes| bytes.split(|&byte| byte == MARK));
        let parts = printed.zip(written).enumerate();
        let parts: Vec<_> =
            parts.map(|(at, (printed, written))| [printed, written][at % 2]).collect();
        let expected = parts.join(&MARK);
        [ours, Filled(if glibc.0 < 0 { glibc.0 } else { expected.len() as c_int }, expected)]
    });
}
