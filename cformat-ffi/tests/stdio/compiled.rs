//! These tests write programs and compile them with Cargo. Random calls must print what glibc
//! prints, and wrong calls must fail to compile.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::directives::{Type, directive, pick, text};
use crate::program::{cargo, stdout};

/// Returns the source code of a random format and its arguments, as c2rust writes them.
fn call(rng: &mut Rng) -> String {
    let mut format = String::from(text(rng));
    let mut args = String::new();
    for _ in 0..rng.usize(..4) {
        let of = rng
            .choice([
                Type::Int,
                Type::Int,
                Type::Long,
                Type::Double,
                Type::String,
                Type::String,
                Type::Pointer,
            ])
            .unwrap();
        let stars = [rng.u8(..8) == 0, rng.u8(..8) == 0 && !matches!(of, Type::Pointer)];
        for _ in stars.iter().filter(|&&is_star| is_star) {
            args += &format!(", {} as c_int", rng.i32(-9..20));
        }
        let value = match of {
            Type::Int => {
                format!("{}i32 as {}", rng.i32(..) >> rng.u32(..32), pick(rng, "c_int|c_uint"))
            }
            Type::Long => {
                format!("{}i64 as {}", rng.i64(..) >> rng.u32(..64), pick(rng, "c_long|c_ulong"))
            }
            Type::Double => format!("{:e}f64", (rng.f64() - 0.3) * 10f64.powi(rng.i32(-8..18))),
            Type::String => pick(
                rng,
                r#"name|b"gr\xC3\xB6\xC3\x9Fe\0" as *const u8 as *const c_char|0 as *mut c_char"#,
            )
            .into(),
            Type::Pointer => pick(rng, "name as *mut c_void|0 as *mut c_void").into(),
        };
        format += &format!("%{}{}", directive(rng, of, stars), text(rng));
        args += &format!(", {value}");
    }
    format!(r#"b"{}\0" as *const u8 as *const c_char{args}"#, format.as_bytes().escape_ascii())
}

#[test]
fn literals_in_the_spelling_of_c2rust_give_glibcs_bytes() {
    let mut source = String::from(
        r#"#![allow(deprecated, non_upper_case_globals)]
        use std::ffi::*;
        use cformat_ffi::snprintf;
        extern "C" {
            fn snprintf(to: *mut c_char, size: c_ulong, format: *const c_char, ...) -> c_int;
            fn setlocale(category: c_int, name: *const c_char) -> *mut c_char;
        }
        static mut name: *const c_char = b"eth0\0" as *const u8 as *const c_char;
        static mut a: [c_char; 4000] = [1; 4000];
        static mut b: [c_char; 4000] = [1; 4000];
        const A: *mut c_char = &raw mut a as *mut c_char;
        const B: *mut c_char = &raw mut b as *mut c_char;
        /// # Safety
        /// No other thread may use `a` or `b`, and each must hold a NUL.
        unsafe fn same(line: u32, ours: c_int, theirs: c_int) {
            assert!(ours == theirs && a == b, "line {line}: {:?}, not {:?}", CStr::from_ptr(A), CStr::from_ptr(B));
            print!(".");
        }
        fn main() { unsafe {
            assert!(!setlocale(6, b"\0".as_ptr().cast()).is_null());
        "#,
    );
    let rng = &mut Rng::with_seed(1);
    for _ in 0..1000 {
        let size = pick(rng, "4000|4000|4000|9");
        let call = call(rng);
        source += &format!(
            "(|| same(line!(), snprintf!(A, {size} as c_ulong, {call}), snprintf(B, {size}, {call})))();\n"
        );
    }
    source += "}}";
    let run = |locale: &str, folder: &Path| {
        let mut command = cargo("generated", "'stdio'", &source, "build");
        stdout(command.output().unwrap());
        let program =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream/target/debug/generated");
        stdout(Command::new(program).env("LC_ALL", locale).env("LOCPATH", folder).output().unwrap())
            .len()
    };
    assert_eq!(run("C", Path::new("")), 1000);
    if let Some(folder) = crate::locales::folder() {
        assert_eq!(run("de_DE.UTF-8", folder), 1000);
    }
}

#[test]
fn each_wrong_call_gets_one_error() {
    let cases = [
        (
            r#"printf!(b"%d\0" as *const u8 as *const c_char, 0.5)"#,
            "`%d` needs an integer, but argument 1 is `{float}`",
        ),
        (
            r#"printf!(c"%lx".as_ptr(), text)"#,
            "`%lx` needs an integer, but argument 1 is `*const u8`",
        ),
        (
            r#"printf!("%*d", text, 1)"#,
            "the width `*` needs an integer, but argument 1 is `*const u8`",
        ),
        (r#"printf!("%f", text)"#, "`%f` needs a number, but argument 1 is `*const u8`"),
        (r#"printf!("%d %s", 1, 2u8)"#, "`%s` needs a C string or text, but argument 2 is `u8`"),
        (
            r#"printf!("%s", text.cast::<i32>())"#,
            "`%s` needs a C string or text, but argument 1 is `*const i32`",
        ),
        (r#"printf!("%ls", text)"#, "`%ls` needs a wide string, but argument 1 is `*const u8`"),
        (
            r#"printf!("%n", text)"#,
            "`%n` needs a pointer to an integer, but argument 1 is `*const u8`",
        ),
        (r#"printf!("%p", 1u8)"#, "`%p` needs a pointer or a reference, but argument 1 is `u8`"),
        (r#"printf!("%d %d", 1)"#, "`%d` lacks argument 2"),
        (r#"printf!(b"%d\0%d", 1, 2)"#, "argument 2 is never used"),
        (r#"printf!("%k")"#, "invalid directive `%k`"),
        (r#"printf!("%J", 1)"#, "`%J` is not a directive of C's"),
        (r#"printf!("%Lf", [0u8; 16])"#, "`%Lf` needs a number, but argument 1 is `[u8; 16]`"),
        (
            r#"printf!(gettext(c"%d".as_ptr()), 0.5f64)"#,
            "`%d` needs an integer, but argument 1 is `f64`",
        ),
        (r#"printf!(gettext(c"%s".as_ptr()))"#, "`%s` lacks argument 1"),
        (r#"printf!(text, (1, 2))"#, "cannot be the argument of a C format"),
        (r#"printf!(1u8)"#, "a format must be a C string or text, but this is `u8`"),
        (r#"printf!()"#, "the format is missing"),
        (r#"fprintf!("%d", 1)"#, "the destination is missing"),
        (
            r#"sprintf!(&mut 0.5f64, "a")"#,
            "a C string consists of `c_char`, `u8` or `i8`, but this has `f64`",
        ),
    ];
    let mut source = String::from(
        "use cformat_ffi::*; use std::ffi::c_char; extern \"C\" { fn gettext(id: *const c_char) -> *mut c_char; } fn main() {}\n",
    );
    for (index, (call, _)) in cases.iter().enumerate() {
        source += &format!("unsafe fn call{index}(text: *const u8) -> i32 {{ {call} }}\n");
    }
    let errors = |name, source: &str| {
        let output =
            cargo(name, "'stdio'", source, "check --message-format=short").output().unwrap();
        let all = String::from_utf8(output.stderr).unwrap();
        Vec::from_iter(all.lines().filter(|line| line.contains(": error")).map(String::from))
    };
    let all = errors("wrong", &source);
    for (index, (call, expected)) in cases.iter().enumerate() {
        let start = format!("src/main.rs:{}:", index + 2);
        let found = Vec::from_iter(all.iter().filter(|line| line.starts_with(&start)));
        assert!(matches!(found[..], [only] if only.contains(expected)), "{call}: {found:#?}");
    }
    let safe = errors("safe", r#"fn main() { cformat_ffi::printf!("%d %s", 1, "a"); }"#);
    assert!(matches!(&safe[..], [only] if only.contains("E0133")), "{safe:#?}");
}

#[test]
fn without_the_feature_nothing_else_is_built() {
    let tree =
        stdout(cargo("plain", "'default'", "fn main() {}", "tree --prefix=none").output().unwrap());
    let mut names = Vec::from_iter(tree.lines().filter_map(|line| line.split(' ').next()));
    names.sort_unstable();
    names.dedup();
    assert_eq!(names, ["cformat-ffi", "cformat-runtime", "cformat-syntax", "plain"]);
}
