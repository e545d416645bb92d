//! Compares our warnings and errors with those of `gcc -Wformat`, for the same random calls in Rust
//! and in C.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::directives::pick;
use crate::oracle::is_at_hand;
use crate::program::cargo;

/// The name of a variable, its type in C and in Rust, and the directives that are right for it.
const VARIABLES: [(&str, &str, &str, &str); 13] = [
    ("c", "char", "c_char", "c|d|hhd|hhx"),
    ("h", "unsigned short", "c_ushort", "hu|u|d|hx"),
    ("b", "_Bool", "bool", "d|u"),
    ("i", "int", "c_int", "d|i|x|c|hd|hhx|o|lc"),
    ("u", "unsigned", "c_uint", "u|X|d"),
    ("l", "long", "c_long", "ld|lx|jd|td"),
    ("q", "unsigned long long", "c_ulonglong", "llu|llx|qd|Lu"),
    ("z", "unsigned long", "usize", "zu|zx|lu"),
    ("f", "float", "f32", "f|g|lf"),
    ("d", "double", "f64", "f|e|G|a|F"),
    ("s", "const char *", "*const c_char", "s|p"),
    ("w", "int *", "*mut c_int", "ls|S|n|p"),
    ("p", "void *", "*mut c_void", "p"),
];

/// Two formats for one list of arguments. Most directives fit their argument, and some do not.
fn formats_and_arguments(rng: &mut Rng) -> ([String; 2], String) {
    let mut formats = [String::from("a"), String::from("b")];
    let mut args = String::new();
    for _ in 0..rng.usize(1..3) {
        let star = pick(rng, "||||||||*|.*");
        if !star.is_empty() {
            args += pick(rng, ", i|, i|, i|, h|, z");
        }
        let (name, _, _, fitting) = rng.choice(VARIABLES).unwrap();
        args += &format!(", {name}");
        for format in &mut formats {
            let endings = if rng.u8(..8) == 0 { rng.choice(VARIABLES).unwrap().3 } else { fitting };
            let flags = pick(rng, "||||||||||-|0|+| |#|'|-0|+ |I");
            let field = if star.is_empty() { pick(rng, "||||8|.3|8.3") } else { star };
            *format +=
                &format!("%{flags}{field}{}{}", pick(rng, endings), pick(rng, "| | | |%%|%m"));
        }
    }
    if rng.u8(..4) == 0 {
        formats[1].truncate(1);
    }
    (formats, args + pick(rng, "||||||||||||, i"))
}

/// The numbers of the lines that have a warning or an error.
fn lines(messages: &[u8], file: &str) -> BTreeSet<usize> {
    let messages = String::from_utf8_lossy(messages);
    let places = messages.lines().filter_map(|line| line.strip_prefix(file)?.split(':').next());
    places.filter_map(|number| number.parse().ok()).collect()
}

#[test]
fn a_call_that_gcc_accepts_gets_no_warning() {
    let mut gcc = Command::new("gcc");
    gcc.args(["-Wformat", "-fsyntax-only", "-xc", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped());
    let gcc = gcc.spawn();
    if !is_at_hand("gcc", gcc.is_ok()) {
        return;
    }
    let mut c = String::from_iter(VARIABLES.map(|(name, c, ..)| format!("{c} {name}; ")));
    c += "int printf(const char *, ...); char *gettext(const char *) __attribute__((format_arg(1)));\n";
    let parameters =
        String::from_iter(VARIABLES.map(|(name, _, rust, _)| format!("{name}: {rust}, ")));
    let mut rust = String::from(
        "#![allow(dead_code, unused_variables)] use std::ffi::*; fn main() {} \
         extern \"C\" { fn gettext(id: *const c_char) -> *mut c_char; }\n",
    );
    let rng = &mut Rng::with_seed(1);
    let count = std::env::var("CFORMAT_CASES").map_or(600, |_| 5000);
    for index in 0..count {
        let ([one, other], args) = formats_and_arguments(rng);
        let (in_c, in_rust) = match rng.u8(..6) {
            0 => (format!("gettext({one:?})"), format!("gettext(c{one:?}.as_ptr())")),
            1 => (
                format!("b ? {one:?} : {other:?}"),
                format!("if b {{ c{one:?} }} else {{ c{other:?} }}"),
            ),
            _ => (format!("{one:?}"), format!("c{one:?}.as_ptr()")),
        };
        c += &format!("void call{index}(void) {{ printf({in_c}{args}); }}\n");
        rust += &format!(
            "unsafe fn call{index}({parameters}) {{ cformat_ffi::printf!({in_rust}{args}); }}\n"
        );
    }
    let mut gcc = gcc.unwrap();
    let mut input = gcc.stdin.take().unwrap();
    let source = c.clone();
    std::thread::spawn(move || input.write_all(source.as_bytes()));
    let theirs = lines(&gcc.wait_with_output().unwrap().stderr, "<stdin>:");

    // An error keeps the compiler from giving some warnings, so the lines with errors are emptied
    // for a second run.
    let check = |source: &str| {
        let mut command = cargo("warnings", "'stdio'", source, "check --message-format=short");
        let output = command.output().unwrap();
        (output.status.success(), lines(&output.stderr, "src/main.rs:"))
    };
    let (_, mut ours) = check(&rust);
    let kept = (1..)
        .zip(rust.lines())
        .map(|(number, line)| if ours.contains(&number) { "" } else { line });
    let (is_compiled, late) = check(&Vec::from_iter(kept).join("\n"));
    assert!(is_compiled && !late.is_empty(), "no warning of a wider integer");
    ours.extend(late);

    let only_ours =
        Vec::from_iter(ours.difference(&theirs).map(|number| c.lines().nth(number - 1)));
    assert!(only_ours.is_empty(), "{only_ours:#?}");
    assert!(count - theirs.len() > count / 4, "too few calls are right");
}
