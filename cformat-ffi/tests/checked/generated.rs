//! Random calls of `snprintf` through `checked!`, against the same calls compiled as C.
//!
//! For another target, `CC` names its C compiler, and `CFORMAT_CARGO_FLAGS` has Cargo's flags for
//! that target, one on each line.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use fastrand::Rng;

use crate::program::{cargo, stdout};

fn pick<'a>(rng: &mut Rng, choices: &'a str) -> &'a str {
    rng.choice(Vec::from_iter(choices.split('|'))).unwrap()
}

/// One argument, as Rust passes it to `checked!` and as C passes it to `snprintf`.
struct Argument {
    rust: String,
    c: String,
}

/// Rust's integer types that are no wider than `int` on any target, with their names in C.
const NARROW: &str =
    "i8 signed char|u8 unsigned char|i16 short|u16 unsigned short|i32 int|u32 unsigned";

/// An integer of one of `types`, which C casts to `read`.
fn integer(rng: &mut Rng, types: &str, read: &str) -> Argument {
    let (rust, c) = pick(rng, types).split_once(' ').unwrap();
    let value = rng.i64(i64::MIN + 1..) >> rng.u32(..64);
    let rust =
        if rust == "bool" { format!("{value}i64 != 0") } else { format!("{value}i64 as {rust}") };
    Argument { rust, c: format!("({read})({c}){value}LL") }
}

/// The length and the conversion of a directive, with an argument for it.
fn ending_and_value(rng: &mut Rng) -> (String, Argument) {
    let conversion = pick(rng, "d|i|u|x|X|o");
    let mut wide = |lengths, more, read| {
        (
            format!("{}{conversion}", pick(rng, lengths)),
            integer(rng, &format!("{NARROW}|bool _Bool|{more}"), read),
        )
    };
    let integers = [
        wide("||h|hh", "c_char char|c_int int", "int"),
        wide("l", "c_long long|c_ulong unsigned long", "long"),
        wide(
            "ll|j",
            "i64 long long|u64 unsigned long long|isize ptrdiff_t|c_ulong unsigned long",
            "long long",
        ),
        wide("z|t", "usize size_t|isize ptrdiff_t", "size_t"),
    ];
    let float = (rng.f64() - 0.3) * 10f64.powi(rng.i32(-8..18));
    let strings = "c\"eth0\"|&owned|owned.as_c_str()|NAME|NAME.cast::<u8>()|NAME.cast::<i8>()|NAME.cast_mut()|NAME.cast::<c_void>()|NonNull::from(&*NAME)";
    let pointers = "4096 as *const u8|4096 as *mut f64|NonNull::new_unchecked(4096 as *mut c_void)|&*(4096 as *const ())|&mut *(4096 as *mut ())";
    let (ending, rust, c) = match rng.u8(..14) {
        0..6 => return rng.choice(integers).unwrap(),
        6 => ("c", format!("{}{}", 65, pick(rng, "u8|i8|i32|u16|")), "65".into()),
        7 => (pick(rng, "f|lf|e|g|G|a"), format!("{float:e}f64"), format!("{float:e}")),
        8 => (pick(rng, "f|F|E|g"), format!("{float:e}f64 as f32"), format!("(float){float:e}")),
        9..12 => ("s", pick(rng, strings).into(), "\"eth0\"".into()),
        12 => ("p", pick(rng, pointers).into(), "(void *)4096".into()),
        _ if rng.bool() => ("ls", "WIDE.as_ptr()".into(), "L\"ab\"".into()),
        _ => {
            let choices = "n c_int|hhn u8|hn i16|ln c_long|lln u64|zn usize";
            let (ending, counter) = pick(rng, choices).split_once(' ').unwrap();
            (
                ending,
                format!("(&raw mut OUR_COUNT).cast::<{counter}>()"),
                "(void *)&their_count".into(),
            )
        }
    };
    (ending.into(), Argument { rust, c })
}

/// A format, and its arguments. A call with numbered arguments takes them in a random order.
fn call(rng: &mut Rng) -> (String, Vec<Argument>) {
    let is_numbered = rng.u8(..5) == 0;
    let mut directives = Vec::new();
    let mut args = Vec::new();
    // With this many, both kinds of registers run out.
    for _ in 0..rng.choice([0, 1, 1, 2, 3, 5, 24]).unwrap() {
        let (ending, value) = ending_and_value(rng);
        let mut number = |argument| {
            args.push(argument);
            if is_numbered { format!("{}$", args.len()) } else { String::new() }
        };
        let mut field = |choices| match pick(rng, choices) {
            "*" => {
                let count = rng.i8(0..20);
                let suffix = pick(rng, "|i8|u8|i16|u32");
                format!(
                    "*{}",
                    number(Argument { rust: format!("{count}{suffix}"), c: count.to_string() })
                )
            }
            written => written.to_owned(),
        };
        let fields = match ending.as_bytes()[ending.len() - 1] {
            b'n' => String::new(),
            b'c' | b'p' => field("|-4|9|*"),
            _ => format!("{}.{}", field("||-4|9|*"), field("||0|3|*"))
                .trim_end_matches('.')
                .to_owned(),
        };
        directives.push(format!("%{}{fields}{ending}{}", number(value), pick(rng, "| |, |%%")));
    }
    if is_numbered {
        rng.shuffle(&mut directives);
    }
    (directives.concat(), args)
}

const RUST_START: &str = r#"
use std::{ffi::*, ptr::NonNull};
extern "C" {
    fn snprintf(to: *mut c_char, size: usize, format: *const c_char, ...) -> c_int;
    fn in_c(number: c_int, to: *mut c_char) -> c_int;
    static mut their_count: u64;
}
const NAME: *const c_char = c"eth0".as_ptr();
const WIDE: [u32; 3] = [97, 98, 0];
static mut OUR_COUNT: u64 = 0;

/// # Safety
/// `call` writes at most 2,000 bytes.
unsafe fn compare(number: c_int, call: fn(*mut c_char, CString) -> c_int) {
    let mut ours = [1; 2000];
    let mut theirs = [1; 2000];
    OUR_COUNT = u64::MAX;
    their_count = u64::MAX;
    let got = call(ours.as_mut_ptr(), c"eth0".into());
    let expected = in_c(number, theirs.as_mut_ptr());
    let texts = [CStr::from_ptr(ours.as_ptr()), CStr::from_ptr(theirs.as_ptr())];
    assert!(got >= 0 && got == expected && ours == theirs && OUR_COUNT == their_count, "call {number}: {texts:?}");
    print!(".");
}
fn main() { unsafe {
"#;

#[test]
fn random_calls_give_the_bytes_of_the_same_calls_in_c() {
    const COUNT: usize = 400;
    let mut rust = String::from(RUST_START);
    let mut c = String::from("#include <stddef.h>\n#include <stdio.h>\nlong long their_count;\n");
    c += "int in_c(int number, char *to) { switch (number) {\n";
    let rng = &mut Rng::with_seed(1);
    for number in 0..COUNT {
        let (format, args) = call(rng);
        let in_rust = String::from_iter(args.iter().map(|arg| format!(", {}", arg.rust)));
        let in_c = String::from_iter(args.iter().map(|arg| format!(", {}", arg.c)));
        rust += &format!(
            "compare({number}, |to, owned| cformat_ffi::checked!(snprintf(to, 2000, {format:?}{in_rust})));\n"
        );
        c += &format!("case {number}: return snprintf(to, 2000, {format:?}{in_c});\n");
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream/checked");
    let mut program = cargo("checked", "'checked'", &(rust + "}}"), "run");
    fs::write(folder.join("calls.c"), c + "} return -1; }").unwrap();
    let mut compiler = Command::new(env::var_os("CC").unwrap_or("cc".into()));
    stdout(
        compiler
            .args(["-c", "-fPIC", "-fno-builtin", "-w", "calls.c"])
            .current_dir(&folder)
            .output()
            .unwrap(),
    );
    let link = format!("cargo::rustc-link-arg={}", folder.join("calls.o").display());
    fs::write(folder.join("build.rs"), format!("fn main() {{ println!({link:?}); }}")).unwrap();
    program.args(env::var("CFORMAT_CARGO_FLAGS").unwrap_or_default().lines());
    assert_eq!(stdout(program.output().unwrap()).len(), COUNT);
}
