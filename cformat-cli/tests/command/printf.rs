//! The command as a user of printf(1) meets it. Expected numbers are those of coreutils' printf.
#![cfg(unix)]

use std::ffi::OsStr;
use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::process::{Command, Output};

const CFORMAT: &str = env!("CARGO_BIN_EXE_cformat");

/// The exit code, stdout and stderr.
fn parts(output: Output) -> (i32, String, String) {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn run(words: &[impl AsRef<OsStr>]) -> (i32, String, String) {
    parts(Command::new(CFORMAT).arg("-n").args(words).output().unwrap())
}

#[test]
fn numbers_are_read_as_printf_reads_them() {
    let cases: &[(&[&str], &str)] = &[
        (&["%d %#x %o %u", "'k", "\"k", "'k", "s:'k"], "107 0x6b 153 107"),
        (&["%.1f %g", "'k", "'0"], "107.0 48"),
        (&["%d %d %d %d", "''", "' ", "'é", "'😀"], "39 32 233 128512"),
        (&["%*d|%s %c", "'\t", "1", "'k", "'k"], "        1|'k '"),
        (&["%1$s %1$d %1$c %1$J", "'k"], "'k 107 ' \"'k\""),
        (&["%g %g %g %g", "0x1.8p1", "-0X.8P-1", "0x1p10", "f:0x1.8p1"], "3 -0.25 1024 3"),
        (&["%d", "0x1.8p1"], "3"),
        // No warning for a leading zero that changes nothing, or for a comma in an argument that is
        // printed as text.
        (&["%d %d %d %d %g %g", "0", "00", "007", "0x010", "010", "0.5"], "0 0 7 16 10 0.5"),
        (&["%s %s", "0755", "1,5"], "0755 1,5"),
        (&["%2$s", "a", "b"], "b"),
        (&["--dialect", "printj", "%d", "0755"], "755"),
    ];
    for (words, expected) in cases {
        assert_eq!(run(words), (0, (*expected).into(), String::new()), "{words:?}");
    }
    assert_eq!(run(&[&b"%d"[..], b"'\xff"].map(OsStr::from_bytes)).1, "255");
    for words in [&["%d", "'"][..], &["%d %d", "'k"], &["%d %d", "'k", "k"], &["%d", "j:\"'k\""]] {
        assert!(matches!(run(words), (1, out, _) if out.is_empty()), "{words:?}");
    }
}

#[test]
fn a_silent_difference_is_warned_of_unless_quiet() {
    let cases: &[(&[&str], &str, &str)] = &[
        (&["%s", "a", "b"], "a", "argument 2 is left over"),
        (&["%*s%%", "1", "a", "b", "c", "d"], "a%", "arguments 3 to 5 are left over"),
        (&["text", "a"], "text", "argument 1 is left over"),
        (&["--names", "%(a)d", r#"j:{"a":1}"#, "b"], "1", "argument 2 is left over"),
        (&["--dialect", "ucode", "%s", "a", "b"], "a", "argument 2 is left over"),
        (&["%04o", "0755"], "1363", "write 0o755"),
        (&["%1$d %1$x", "-0010"], "-10 fffffffffffffff6", "write -0o10"),
        (&["%d", "n:010"], "10", "write 0o10"),
        (&["%*s", "s:010", "a"], "         a", "write 0o10"),
        (&["%02d", "08"], "08", "read as decimal; write 8"),
        (&["%1$d %1$g", "'k'"], "107 107", "after its first character"),
        (&["--forgiving", "%d", "'k"], "0", "no character constant"),
        (&["--forgiving", "%d", "1,5"], "0", "decimal comma"),
    ];
    for (words, expected, warning) in cases {
        let (code, out, said) = run(words);
        assert_eq!((code, &*out, said.lines().count()), (0, *expected, 1), "{words:?}: {said}");
        assert!(said.starts_with("warning: ") && said.contains(warning), "{words:?}: {said}");
        for quiet in ["-q", "--quiet"] {
            assert_eq!(run(&[&[quiet], *words].concat()), (0, out.clone(), String::new()));
        }
    }
}

#[test]
fn a_decimal_comma_is_named() {
    let said = "error: argument 2: a decimal comma is not read; write 1.5\n  %s %f\n     ^^\n  1,5\n   ^\n";
    assert_eq!(run(&["-q", "%s %f", "a", "1,5", "left over"]), (1, String::new(), said.into()));
    for (word, advice) in [
        ("-1,5e3", "write -1.5e3\n"),
        (",5", "write .5\n"),
        ("s:1,5", "write 1.5\n"),
        ("f:1,5", "write 1.5\n"),
        ("n:1,5", "write 1.5\n"),
        ("e:1,5", "write 1.5\n"),
        ("1,250", "write 1.250, or 1250 if"),
        ("a,5", "no number"),
        ("1,", "no number"),
        ("1,2,3", "no number"),
    ] {
        let (code, out, said) = run(&["%d", word]);
        assert!(code == 1 && out.is_empty() && said.contains(advice), "{word}: {said}");
    }
}

#[test]
fn a_stdout_that_is_open_only_for_reading_is_an_error() {
    for words in [&["a"][..], &["-n", "%100000d", "1"], &["-d", "%d"]] {
        let stdout = File::open("/dev/null").unwrap();
        let (code, _, said) =
            parts(Command::new(CFORMAT).args(words).stdout(stdout).output().unwrap());
        assert!(code == 1 && said.starts_with("error: cannot write the output: "), "{said}");
    }
}

#[test]
fn the_table_of_the_manual_is_true_of_both_commands() {
    let version = Command::new("printf").arg("--version").output();
    let has_gnu = version.is_ok_and(|version| version.stdout.starts_with(b"printf (GNU"));
    let has_gnu = crate::oracle::is_at_hand("GNU printf", has_gnu);

    let lines = include_str!("../../../docs/command.md").lines();
    let table = lines.skip_while(|line| !line.starts_with("| topic |")).skip(2);
    let rows: Vec<_> = table.take_while(|line| line.starts_with('|')).collect();
    assert!(rows.len() >= 4);
    for row in rows {
        let cells: Vec<_> = row.split(" | ").collect();
        let cell = |command: &str, option: &str| {
            let line = format!("env \"$0\" {option} {}", cells[1].trim_matches('`'));
            match parts(Command::new("sh").args(["-c", &line, command]).output().unwrap()) {
                (0, out, said) if said.is_empty() => format!("`{out}`"),
                (0, out, _) => format!("`{out}`, and a warning"),
                _ => "an error".into(),
            }
        };
        assert_eq!(cell(CFORMAT, "-n"), cells[3], "{row}");
        if has_gnu {
            assert_eq!(cell("printf", ""), cells[2], "{row}");
        }
    }
}
