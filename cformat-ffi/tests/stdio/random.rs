//! Compares `snprintf!` with glibc's `snprintf` on random formats that are read at run time.

use std::ffi::{CString, c_int, c_void};

use cformat_ffi::snprintf;
use fastrand::Rng;

use crate::directives::{Type, directive, pick, text};

/// The type of each value that every call passes, and whether a `*` width and a `*` precision come
/// before it. A format uses the first few values. If it uses five or fewer, it may number them and
/// take them in any order.
const TYPES: [(Type, [bool; 2]); 7] = [
    (Type::Int, [false; 2]),
    (Type::String, [false; 2]),
    (Type::Double, [false; 2]),
    (Type::Long, [false; 2]),
    (Type::Pointer, [false; 2]),
    (Type::Double, [true; 2]),
    (Type::String, [false, true]),
];

fn format(rng: &mut Rng) -> CString {
    let mut format = String::from(text(rng));
    let mut order = Vec::from_iter(0..rng.usize(..=TYPES.len()));
    let is_numbered = order.len() <= 5 && rng.bool();
    if is_numbered {
        rng.shuffle(&mut order);
    }
    for at in order {
        let number = if is_numbered { format!("{}$", at + 1) } else { String::new() };
        format += &format!("%{number}{}{}", directive(rng, TYPES[at].0, TYPES[at].1), text(rng));
    }
    CString::new(format).unwrap()
}

pub fn compare(cases: u64) {
    let mut rng = Rng::with_seed(1);
    let mut ours = vec![0u8; 6000];
    let mut theirs = vec![0u8; 6000];
    for _ in 0..cases {
        let rng = &mut rng;
        let mut int = 0;
        let format = format(rng);
        let word = CString::new(pick(rng, "|a|eth0|größer|No such file or directory")).unwrap();
        let word = if rng.u8(..20) == 0 { std::ptr::null() } else { word.as_ptr() };
        let double = [f64::from_bits(rng.u64(..)), rng.f64() * 1e7, -0.5, 1e15][rng.usize(..4)];
        let long = (rng.i64(..) >> rng.u32(..64)) as libc::c_long;
        let pointer =
            std::ptr::without_provenance::<c_void>(rng.usize(..) >> rng.u32(..usize::BITS));
        let width: c_int = rng.i32(-20..20);
        let precision: c_int = rng.i32(-3..20);
        let size = [0, 1, 20, ours.len(), ours.len()][rng.usize(..5)];
        int += rng.i32(..) >> rng.u32(..32);
        ours.fill(1);
        theirs.fill(1);
        let (got, expected) = unsafe {
            let to = ours.as_mut_ptr();
            let format = format.as_ptr();
            (
                snprintf!(
                    to, size, format, int, word, double, long, pointer, width, precision, double,
                    precision, word
                ),
                libc::snprintf(
                    theirs.as_mut_ptr().cast(),
                    size,
                    format,
                    int,
                    word,
                    double,
                    long,
                    pointer,
                    width,
                    precision,
                    double,
                    precision,
                    word,
                ),
            )
        };
        let shown = |bytes: &[u8]| bytes[..size.min(expected as usize)].escape_ascii().to_string();
        assert!(
            got == expected && ours == theirs,
            "{format:?}: {got} {}, not {expected} {}",
            shown(&ours),
            shown(&theirs)
        );
    }
}

#[test]
fn run_time_formats_give_glibcs_bytes() {
    compare(std::env::var("CFORMAT_CASES").map_or(100_000, |count| count.parse().unwrap()));
}
