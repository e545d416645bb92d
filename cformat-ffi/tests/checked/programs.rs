//! Whole programs: one without `std`, one for each target, and what the manual's lines convert.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::program::{cargo, stdout};

#[test]
fn it_needs_neither_std_nor_libc() {
    let source = r#"#![no_std] #![no_main] #![no_implicit_prelude] #![deny(warnings)]
        extern "C" { fn log(level: i32, format: *const ::core::ffi::c_char, ...); }
        #[no_mangle] unsafe fn start() { ::cformat_ffi::checked!(log(1, "%s %ld %f", c"a", 1, 0.5f32)) }
        // This would clash with the handler of `std`.
        #[panic_handler] fn panic(_: &::core::panic::PanicInfo) -> ! { loop {} }"#;
    let run = |command| stdout(cargo("bare", "'checked'", source, command).output().unwrap());
    run("check --config=profile.dev.panic='abort'");
    assert!(!run("tree --prefix=none").contains("libc"));
}

/// `.ci/cross` runs this for other targets, too. The program's `cfg` says what each call must do.
#[test]
fn the_width_of_a_type_is_the_targets() {
    let source = r#"use cformat_ffi::checked;
        extern "C" { fn log(format: *const std::ffi::c_char, ...); }
        #[cfg(any(windows, target_pointer_width = "32"))] compile_error!("expected on line 4");
        unsafe fn long() { checked!(log("%ld", 1i64)) }
        #[cfg(target_pointer_width = "32")] compile_error!("expected on line 6");
        unsafe fn size() { checked!(log("%zu", 1u64)) }
        #[cfg(target_pointer_width = "64")] compile_error!("expected on line 8");
        unsafe fn int() { checked!(log("%d", 1usize)) }
        #[cfg(windows)] compile_error!("expected on line 10");
        unsafe fn wide() { checked!(log("%ls", [0u32].as_ptr())) }
        fn main() {}"#;
    let mut check = cargo("widths", "'checked'", source, "check --message-format=short");
    let output =
        check.args(env::var("CFORMAT_CARGO_FLAGS").unwrap_or_default().lines()).output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    let expected = Vec::from_iter(
        messages.lines().filter_map(|line| Some(line.split_once("expected on line ")?.1)),
    );
    let refusals = messages.lines().filter(|line| line.contains("the directive reads"));
    let got = Vec::from_iter(refusals.filter_map(|line| line.split(':').nth(1)));
    assert!(got == expected && !got.is_empty(), "{messages}");
}

#[test]
fn the_line_of_the_manual_wraps_each_call_that_c2rust_writes() {
    let line =
        include_str!("../../../docs/checked.md").lines().find(|line| line.starts_with("perl"));
    let source = r#"use std::ffi::c_char;
        extern "C" { fn error(status: i32, code: i32, format: *const c_char, ...); fn strerror(code: i32) -> *mut c_char; }
        fn main() { unsafe {
            error(
                0 as i32,
                0 as i32,
                b"1) \"%c\" %s %ld\0" as *const u8 as *const c_char,
                ')' as i32,
                strerror(2),
                -1,
            );
        } }"#;
    let mut run = cargo("wrapped", "'checked'", source, "run");
    let mut shell = Command::new("sh");
    stdout(
        shell
            .args(["-c", line.unwrap()])
            .current_dir(run.get_current_dir().unwrap())
            .output()
            .unwrap(),
    );
    let message = String::from_utf8(run.output().unwrap().stderr).unwrap();
    assert!(message.ends_with(": 1) \")\" No such file or directory -1\n"), "{message}");
}

/// What the line of a page that starts with `command` makes of `source`.
fn rewritten(page: &str, command: &str, source: &str) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("rewritten").join(command);
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("src/main.rs"), source).unwrap();
    let line = page.lines().find(|line| line.starts_with(command)).unwrap();
    stdout(Command::new("sh").args(["-c", line]).current_dir(&folder).output().unwrap());
    fs::read_to_string(folder.join("src/main.rs")).unwrap()
}

#[test]
fn the_lines_of_the_manual_skip_strings_and_comments() {
    let source = r##"fn NAME(format: *const c_char, ...);
        fn f<'a>(x: &'a u8) { CALL('"', b"NAME(%s) \" NAME(\\\0", '\'', ')')END; }
        // NAME( and one "
        /* NAME(x) and one " */ CALL("two
            NAME(lines)", r#"NAME(")\"#)END; x.NAME(1); my_NAME(2);"##;
    let spelled =
        |name, call, end| source.replace("NAME", name).replace("CALL", call).replace("END", end);
    assert_eq!(
        rewritten(include_str!("../../../docs/checked.md"), "perl", &spelled("error", "error", "")),
        spelled("error", "cformat_ffi::checked!(error", ")")
    );
    assert_eq!(
        rewritten(
            include_str!("../../../docs/porting.md"),
            "sed",
            &spelled("printf", "snprintf", "")
        ),
        spelled("printf", "cformat_ffi::snprintf!", "")
    );
}
