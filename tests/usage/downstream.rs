//! Builds crates that depend on cformat under another name, with various editions and features, and
//! checks what they print and what they link.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Runs Cargo on a new crate that depends on cformat under the name `renamed`. Returns Cargo's
/// stdout on success, and its stderr on failure.
fn cargo(
    name: &str,
    edition: u32,
    dependency: &str,
    source: &str,
    command: &str,
) -> Result<String, String> {
    let root = env!("CARGO_MANIFEST_DIR");
    let folder = scratch().join(name);
    fs::create_dir_all(folder.join("src")).unwrap();
    // Older versions of Cargo refuse a comma at the end of an inline table.
    let comma = if dependency.is_empty() { "" } else { "," };
    let manifest = format!(
        "[workspace]\nresolver = '2'\n[package]\nname = '{name}'\nedition = '{edition}'\n\
         [dependencies]\nrenamed = {{ package = 'cformat-rs', path = '{root}'{comma} {dependency} }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(root).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let file = if source.contains("fn main") { "src/main.rs" } else { "src/lib.rs" };
    fs::write(folder.join(file), source).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(command.split(' ')).args(["--quiet", "--offline", "--color=never"]);
    let output = cargo
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", scratch().join("target"))
        .envs([("CARGO_INCREMENTAL", "0"), ("CARGO_PROFILE_DEV_DEBUG", "false")])
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream")
}

#[test]
fn every_edition_under_another_name() {
    let source = r#"
        #![deny(warnings)]
        #![forbid(unsafe_code)]
        fn last() -> String {
            let cell = std::cell::RefCell::new(3);
            renamed::cformat!("%d", *cell.borrow())
        }
        fn main() {
            let (mut text, format) = (String::new(), "%*d");
            renamed::cwrite!(text, like = "%*d", format, 2, 1).unwrap();
            let second = renamed::format_dyn("%s", &renamed::args![2]).unwrap();
            renamed::cprintf!("%05d %s %s %s\n", 42, text, second, renamed::cformat_args!("%s", last()));
        }"#;
    for edition in [2018, 2021, 2024] {
        assert_eq!(
            cargo(&format!("edition{edition}"), edition, "", source, "run").unwrap(),
            "00042  1 2 3\n"
        );
    }
}

/// The integer has a type, since rustc takes quadratic time for the uses of one that has none yet.
#[test]
fn a_literal_may_have_ten_thousand_directives() {
    let format = "%1$d,".repeat(9_999) + "%2$*1$s";
    let source = format!(r#"fn main() {{ renamed::cprintf!("{format}", 2_i32, "a"); }}"#);
    assert!(cargo("long", 2024, "", &source, "run").unwrap() == "2,".repeat(9_999) + " a");
}

/// Full debug information makes every frame larger than in the other tests.
#[test]
fn a_display_nests_2000_levels_in_the_default_debug_profile() {
    let source = r#"
        use std::fmt;
        enum Tree { Number(u32), Sum(Box<Tree>, u32) }
        impl fmt::Display for Tree {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Self::Number(number) => renamed::cwrite!(f, "%u", number),
                    Self::Sum(child, number) => renamed::cwrite!(f, "(%s + %02u)", child, number),
                }
            }
        }
        fn main() {
            let print = || {
                let tree = (0..2000).fold(Tree::Number(1), |tree, _| Tree::Sum(Box::new(tree), 2));
                print!("{tree}");
            };
            std::thread::Builder::new().stack_size(2 << 20).spawn(print).unwrap().join().unwrap();
        }"#;
    let printed = cargo("nested", 2024, "", source, "run --config profile.dev.debug=true").unwrap();
    assert!(printed == "(".repeat(2000) + "1" + &" + 02)".repeat(2000));
}

#[test]
fn a_name_may_be_a_keyword_of_a_later_edition() {
    let source = r#"fn main() { let gen = 2; renamed::cprintf!("%(gen)d", gen = 1); renamed::cprintf!("%(gen)d"); }"#;
    assert_eq!(cargo("keyword", 2021, "", source, "run").unwrap(), "12");
}

#[test]
fn without_any_feature_the_conversions_still_work() {
    let source = r#"
        #![deny(warnings)]
        fn main() {
            let (mut text, mut buffer) = (String::new(), [0; 64]);
            renamed::cwrite!(text, "%.25e %'d %J %J %q %V ", 0.1, 1234, "a\n", 1.0, 'c', 1e21).unwrap();
            renamed::Options::new().write(&mut text, "%s%600d", &renamed::args![0.5, 1]).unwrap();
            assert!(renamed::Options::new().write(&mut text, "%600d%m", &renamed::args![1]).is_err());
            let len = renamed::csnprintf!(&mut buffer, dialect = ucode, "%J", 2.0);
            print!("{} {len}", text.split_whitespace().collect::<Vec<_>>().join(" "));
        }"#;
    let expected = r#"1.0000000000000000555111512e-01 1,234 "a\n" 1.0 "c" 1e+21 0.5 1 3"#;
    assert_eq!(cargo("bare", 2024, "default-features = false", source, "run").unwrap(), expected);
}

#[test]
fn without_a_heap_a_decimal_has_any_length() {
    let source = r#"
        use renamed::{Options, args, cwrite, decimal};
        fn main() {
            let (mut text, long) = (String::new(), "1234567".repeat(200) + &"9".repeat(700) + ".5");
            cwrite!(text, "%.0f %'.2f ", decimal(&long), decimal("1234.565")).unwrap();
            Options::new().write(&mut text, "%.1e %s", &args![decimal(&long), [104, 105]]).unwrap();
            print!("{text}");
        }"#;
    let expected = format!("{}1234568{:0700} 1,234.56 1.2e+2099 hi", "1234567".repeat(199), 0);
    assert_eq!(cargo("digits", 2024, "default-features = false", source, "run").unwrap(), expected);
}

/// The link would fail if anything needed an allocator, and the panic handler would clash with
/// `std`'s.
#[cfg(target_os = "linux")]
#[test]
fn a_program_links_with_neither_std_nor_an_allocator() {
    let source = r#"
        #![no_std]
        #![no_main]
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }
        #[unsafe(no_mangle)]
        extern "C" fn rust_eh_personality() {}
        #[link(name = "c")]
        unsafe extern "C" { fn puts(text: *const u8) -> i32; }
        #[unsafe(no_mangle)]
        extern "C" fn main(count: i32) -> i32 {
            let (mut inner, mut line, format) = ([0; 16], [0; 64], ["%4s|%g"][count as usize - 1]);
            let len = renamed::csnprintf!(&mut inner, format, "a", 1e-5);
            renamed::csnprintf!(&mut line, "%05d %.20f %.*s", count, 0.1, len, inner);
            i32::from(unsafe { puts(line.as_ptr()) } < 0)
        }"#;
    let run = |features: &str| {
        let dependency = format!("default-features = false, features = [{features}]");
        cargo("freestanding", 2024, &dependency, source, "run --config profile.dev.panic='abort'")
    };
    for features in ["", "'small'", "'unicode-width'"] {
        assert_eq!(run(features).unwrap(), "00001 0.10000000000000000555    a|1e-05\n");
    }
    assert!(run("'alloc'").unwrap_err().contains("no global memory allocator"));
    assert!(run("'std'").unwrap_err().contains("panic_impl"));
}

#[test]
fn a_missing_feature_is_named() {
    let source = r#"
        pub struct Point;
        pub fn line(to: &mut [u8]) {
            renamed::csnprintf!(to, "%J", [1, 2]);
            renamed::csnprintf!(to, "%J", Point);
            renamed::csnprintf!(to, "%m");
        }"#;
    let errors = cargo("missing", 2024, "default-features = false", source, "check").unwrap_err();
    assert_eq!(
        errors.matches("`%J` needs a scalar, or else the `json` feature").count(),
        2,
        "{errors}"
    );
    assert!(errors.contains("`%m` prints the OS error, which needs the `std` feature"), "{errors}");
}

/// `#![no_implicit_prelude]` is in the parent module's file, and the macro is called in another
/// file.
#[test]
fn no_prelude_is_found_in_a_parent_module() {
    let folder = scratch().join("parent/src/outer");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.with_extension("rs"), "#![no_implicit_prelude]\npub mod inner;").unwrap();
    fs::write(folder.join("inner.rs"), r#"pub fn print() { ::renamed::cprintf!("%d", 1) }"#)
        .unwrap();
    let source = "mod outer; fn main() { outer::inner::print() }";
    assert_eq!(cargo("parent", 2024, "", source, "run").unwrap(), "1");
}

#[test]
fn a_call_minds_neither_its_neighbours_nor_how_rustc_is_run() {
    let source = r#"
        #![no_implicit_prelude]
        mod diagnostic {}
        mod core {}
        fn main() { ::renamed::cprintf!("%d %s", 1, "a") }"#;
    assert_eq!(cargo("neighbours", 2024, "", source, "run").unwrap(), "1 a");

    let folder = scratch().join("neighbours");
    let library = cargo("neighbours", 2024, "", source, "build --message-format=json").unwrap();
    let library = library.split('"').find(|it| it.contains("libcformat-") && it.ends_with(".rlib"));
    let deps = scratch().join("target/debug/deps");
    let library = library.unwrap();
    let deps = deps.display();
    let arguments = format!(
        "src/main.rs\n--edition=2024\n--emit=metadata\n--extern=renamed={library}\n-L{deps}"
    );
    fs::write(folder.join("arguments"), arguments).unwrap();
    let output = Command::new("rustc").arg("@arguments").current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// Cargo shares one build of the macro crate between the build script and the crate, though only
/// the script enables `std`.
#[test]
fn std_in_a_build_script_is_not_std_in_the_crate() {
    fs::create_dir_all(scratch().join("script")).unwrap();
    fs::write(scratch().join("script/build.rs"), "fn main() {}").unwrap();
    let root = env!("CARGO_MANIFEST_DIR");
    let dependencies = format!(
        "default-features = false }}\n[build-dependencies]\nrenamed = {{ package = 'cformat-rs', path = '{root}'"
    );
    let source = r#"#![no_std] pub fn line(to: &mut [u8]) { renamed::csnprintf!(to, "%m"); }"#;
    let errors = cargo("script", 2024, &dependencies, source, "check").unwrap_err();
    assert!(errors.contains("`%m` prints the OS error, which needs the `std` feature"), "{errors}");
}

#[test]
fn a_display_that_fails_gives_the_same_bytes_with_small() {
    let source = r#"
        struct Fails;
        impl std::fmt::Display for Fails {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.write_str("ab").and(Err(std::fmt::Error))
            }
        }
        fn main() {
            let (mut text, mut line) = (String::new(), [0; 32]);
            let failed = renamed::cwrite!(text, "<%d %s>", 1, Fails).is_err();
            let len = renamed::csnprintf!(&mut line, "<%d %s %-4s>", 1, Fails, Fails);
            print!("{failed} {text:?} {}", String::from_utf8_lossy(&line[..len]));
        }"#;
    for features in ["", "'small'"] {
        let dependency = format!("default-features = false, features = [{features}]");
        let printed = cargo("fails", 2024, &dependency, source, "run").unwrap();
        assert_eq!(printed, r#"true "" <1 %s %-4s>"#);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_links_only_what_it_prints() {
    let links = |name: &str, call: &str| {
        let source =
            format!("fn main() {{ let n = std::env::args().count(); renamed::cprintf!({call}); }}");
        cargo(name, 2024, "", &source, "build --release").unwrap();
        let program = fs::read(scratch().join("target/release").join(name)).unwrap();
        let has = |part: &[u8]| program.windows(part.len()).any(|window| window == part);
        // The float code is recognised by the 128-bit mantissa of 1/10 in its table of powers. A
        // dialect is recognised by its name in a mangled symbol, where the name follows its length.
        let tenth = (u128::MAX / 5 * 4 + 1).to_ne_bytes();
        (
            has(&tenth),
            ["ucode", "printj", "newlisp", "samizdat"]
                .map(|name| has(format!("{}{name}", name.len()).as_bytes())),
        )
    };
    let none = [false; 4];
    let text = r#""%5d %'x %s %3s %c %*s %p %y", n, n, "a", n, 'c', n, std::net::Ipv4Addr::LOCALHOST, &n, n"#;
    assert_eq!(links("text", text), (false, none));
    assert_eq!(links("floats", r#""%g %J %V", n as f64, n, n"#), (true, none));
    assert_eq!(links("engine", r#"["%d"][n - 1], n"#), (true, none));
    assert_eq!(
        links("other", r#"dialect = printj, ["%d"][n - 1], n"#),
        (true, [false, true, false, false])
    );
}
