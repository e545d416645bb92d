//! Compares cformat with `snprintf` on random directives and values.
//!
//! The test avoids three bugs of glibc 2.36: `%#g` loses its zeros when rounding carries; a
//! negative `*n$` width with `0` pads a float on the right; and in a numbered format, `q` and `L`
//! truncate to 32 bits.

use std::ffi::{CStr, CString, c_char, c_int};
use std::ptr;

use cformat::{Arg, Options};
use fastrand::Rng;

use crate::random::hard_float;

/// A value as C passes it.
#[derive(Clone, Copy, Debug)]
pub enum Value {
    Int(i32),
    Long(i64),
    Double(f64),
    Text(Option<&'static CStr>),
    Pointer(usize),
}

impl Value {
    fn arg(self) -> Arg<'static> {
        match self {
            Self::Int(value) => value.into(),
            Self::Long(value) => value.into(),
            Self::Double(value) => value.into(),
            Self::Text(text) => text.into(),
            Self::Pointer(address) => ptr::without_provenance::<u8>(address).into(),
        }
    }
}

pub fn snprintf(format: &str, stars: &[c_int], value: Value) -> Vec<u8> {
    let format = CString::new(format).unwrap();
    let mut buffer = [0u8; 4096];
    let to = buffer.as_mut_ptr().cast::<c_char>();
    let size = buffer.len();
    macro_rules! call {
        ($value:expr) => {
            // SAFETY: each format was made for these arguments, and `size` is the size of the
            // buffer.
            unsafe {
                match *stars {
                    [] => libc::snprintf(to, size, format.as_ptr(), $value),
                    [one] => libc::snprintf(to, size, format.as_ptr(), one, $value),
                    [one, two, ..] => libc::snprintf(to, size, format.as_ptr(), one, two, $value),
                }
            }
        };
    }
    let len = match value {
        Value::Int(value) => call!(value),
        Value::Long(value) => call!(value),
        Value::Double(value) => call!(value),
        Value::Text(text) => call!(text.map_or(ptr::null(), CStr::as_ptr)),
        Value::Pointer(address) => call!(address),
    };
    buffer[..usize::try_from(len).unwrap()].to_vec()
}

fn knows_binary() -> bool {
    snprintf("%b", &[], Value::Int(2)) == b"10"
}

struct Case {
    format: String,
    stars: Vec<c_int>,
    value: Value,
}

fn case(rng: &mut Rng, letters: &[u8]) -> Case {
    let letter = char::from(letters[rng.usize(..letters.len())]);
    let numbered = rng.u8(..8) == 0;
    let mut flags: String =
        (0..rng.u8(..4)).map(|_| char::from(rng.choice(*b"-+ #0'").unwrap())).collect();
    let mut stars = Vec::new();
    let mut count = |rng: &mut Rng, number: i32| {
        if rng.u8(..6) > 0 {
            return number.to_string();
        }
        stars.push(if rng.u8(..3) == 0 { -number } else { number });
        if numbered { format!("*{}$", stars.len()) } else { "*".into() }
    };
    let number = if rng.u8(..20) == 0 { rng.i32(1..700) } else { rng.i32(1..40) };
    let width = if rng.bool() { count(rng, number) } else { String::new() };
    let places = match rng.u8(..40) {
        0 => rng.i32(0..1100),
        1..5 => rng.i32(0..80),
        _ => rng.i32(0..22),
    };
    let (precision, places) = match rng.u8(..12) {
        0..4 => (String::new(), 6),
        4 => (".".into(), 0),
        _ => (format!(".{}", count(rng, places)), places as usize),
    };
    if numbered && width.starts_with('*') && stars[0] < 0 {
        flags.retain(|flag| flag != '0');
    }

    let bits = rng.i64(..) >> rng.u32(..64);
    let (length, value) = match letter {
        'c' => ("", Value::Int(bits as i32)),
        'p' => ("", Value::Pointer(bits as usize)),
        's' => {
            let texts = [
                c"",
                c"a",
                c"two words",
                c"na\xc3\xafve \xff",
                c"a text of more than sixteen bytes",
            ];
            ("", Value::Text(texts.get(rng.usize(..=texts.len())).copied()))
        }
        _ if "diuoxXbB".contains(letter) => {
            let lengths = ["", "", "", "hh", "h", "l", "ll", "j", "z", "t", "Z", "q", "L"];
            let length = lengths[rng.usize(..lengths.len() - if numbered { 2 } else { 0 })];
            let is_word = matches!(length, "l" | "z" | "t" | "Z");
            let is_int =
                length.is_empty() || length.starts_with('h') || is_word && usize::BITS == 32;
            (
                length,
                if is_int { Value::Int((bits >> rng.u32(..33)) as i32) } else { Value::Long(bits) },
            )
        }
        _ => {
            let special = [f64::INFINITY, f64::NEG_INFINITY, f64::NAN, -f64::NAN, 0.0, -0.0];
            let places = places.saturating_sub("gG".contains(letter).into());
            let value =
                special.get(rng.usize(..200)).copied().unwrap_or_else(|| hard_float(rng, places));
            (if rng.bool() { "l" } else { "" }, Value::Double(value))
        }
    };
    let number = if numbered { format!("{}$", stars.len() + 1) } else { String::new() };
    Case { format: format!("<%{number}{flags}{width}{precision}{length}{letter}>"), stars, value }
}

/// Whether the outputs differ only by glibc's `%#g` bug. It writes `1.e+06` for `1.00000e+06` when
/// rounding carries a value from the fixed style into the exponent style.
fn is_carry_bug(case: &Case, theirs: &[u8], ours: &[u8]) -> bool {
    let is_bare_power = |text: &[u8]| {
        let text = String::from_utf8_lossy(text).to_lowercase();
        ["1.e", "1,e", "1\u{66b}e"].iter().any(|bare| text.contains(bare))
    };
    let digits =
        |text: &[u8]| text.iter().copied().filter(|byte| !b"0 ".contains(byte)).collect::<Vec<_>>();
    case.format.contains('#')
        && case.format.contains(['g', 'G'])
        && is_bare_power(theirs)
        && digits(theirs) == digits(ours)
}

pub fn compare(seed: u64, count: u64, options: &Options) {
    let mut rng = Rng::with_seed(seed);
    let letters =
        if knows_binary() { &b"bBdiuoxXcspfffFeeEggGaA"[..] } else { b"diuoxXcspfffFeeEggGaA" };
    for _ in 0..count {
        let case = case(&mut rng, letters);
        let args: Vec<_> = case.stars.iter().map(Arg::from).chain([case.value.arg()]).collect();
        let ours = options.format_bytes(&case.format, &args).unwrap();
        let theirs = snprintf(&case.format, &case.stars, case.value);
        assert!(
            ours == theirs || is_carry_bug(&case, &theirs, &ours),
            "{} of {:?} {:?}\n glibc: {}\n  ours: {}",
            case.format,
            case.stars,
            case.value,
            theirs.escape_ascii(),
            ours.escape_ascii(),
        );
    }
}
