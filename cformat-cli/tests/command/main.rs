//! The command from end to end.

#[path = "../../../tests/support/oracle.rs"]
mod oracle;

mod check;
mod printf;

use std::ffi::OsStr;
use std::io::Read;
use std::process::{Command, Stdio};

fn command(words: &[impl AsRef<OsStr>]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cformat"));
    command.args(words);
    command
}

/// The stdout of a run that must succeed and write nothing to stderr.
#[track_caller]
fn printed(words: &[impl AsRef<OsStr>]) -> Vec<u8> {
    let output = command(words).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    output.stdout
}

#[track_caller]
fn check(cases: &[(&[&str], &str)]) {
    for (words, expected) in cases {
        assert_eq!(String::from_utf8(printed(words)).unwrap(), *expected, "{words:?}");
    }
}

/// The stderr of a run that must exit with `code` and write nothing to stdout.
#[track_caller]
fn complaint(words: &[impl AsRef<OsStr>], code: i32) -> String {
    let output = command(words).output().unwrap();
    assert!(output.status.code() == Some(code) && output.stdout.is_empty(), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn the_samples_of_printjs_manual() {
    for dialect in ["c", "printj"] {
        check(&[
            (&["--dialect", dialect, "|%02hhx%d|", "n:50", "e:0x7B"], "|32123|\n"),
            (
                &["--dialect", dialect, "|%2$d + %3$d is %1$d|", "e:1+2", "n:1", "n:2"],
                "|1 + 2 is 3|\n",
            ),
            (&["--dialect", dialect, "|%s is %s|", "s:1+2", "e:1+2"], "|1+2 is 3|\n"),
            (&["--dialect", dialect, "|%c %c|", "s:69", "n:69"], "|6 E|\n"),
        ]);
    }
}

#[test]
fn a_prefix_gives_the_type() {
    check(&[
        (&["%J %J %J %J", "3", "n:3", "f:3", "s:n:3"], "\"3\" 3 3.0 \"n:3\"\n"),
        (&["%d %d %d %x", "n:-0x1f", "n:3.9", "n:+7", "n:-1"], "-31 3 7 ffffffffffffffff\n"),
        (
            &["%d", "n:340282366920938463463374607431768211455"],
            "340282366920938463463374607431768211455\n",
        ),
        (&["%s %s %s %s", "f:0.1", "f:-0", "f:-Infinity", "f:5e-3"], "0.1 -0 -inf 0.005\n"),
        (&["%J %J %J %J", "b:FaLsE", "b:0", "b:no", "b:"], "false false true true\n"),
        (
            &["%J", r#"j:{"z":1,"a":[null,2.5],"1":"é"}"#],
            "{\"z\":1,\"a\":[null,2.5],\"1\":\"é\"}\n",
        ),
        (&["%d %s", "j:12", "j:\"a\""], "12 a\n"),
        (&["%s %s %s %s", "x:1", "N:1", "n", ""], "x:1 N:1 n \n"),
        (&["%05d %.1f %#x %*s|", "42", "2.25", "255", "3", "é"], "00042 2.2 0xff   é|\n"),
        (&["%s", r"%d\n"], "%d\\n\n"),
    ]);
}

/// The expected results are Node's, except the last two, which Node would round.
#[test]
fn expressions_are_javascripts() {
    for (expression, expected) in [
        ("1+2*3", "7"),
        (" ( 1 + 2 ) * 3 ", "9"),
        ("10-2-3", "5"),
        ("24/4/2", "3"),
        ("7/2", "3.5"),
        ("0.1+.2", "0.30000000000000004"),
        ("0.5*2", "1"),
        ("1e3+1E-1", "1000.1"),
        ("0xe+1", "15"),
        ("0b11*0o10", "24"),
        ("-(-2)*-+3", "-6"),
        ("''+1/0+-1/0+0/0", "\"Infinity-InfinityNaN\""),
        ("''+1/(0*-1)", "\"-Infinity\""),
        ("\"1\"+1", "\"11\""),
        ("1+2+'a'+1e21+0.5", "\"3a1e+210.5\""),
        ("'6'*' 0x7 '-''", "42"),
        ("+'5'+1", "6"),
        ("''+'a'*2", "\"NaN\""),
        (r#"'it\'s\t"\x41\u00e9"'"#, r#""it's\t\"Aé\"""#),
        ("9007199254740992+1", "9007199254740993"),
        ("4294967296*4294967296*3", "55340232221128654848"),
    ] {
        check(&[(&["-n", "%J", &format!("e:{expression}")], expected)]);
    }
    let deep = "(".repeat(128) + "1" + &")".repeat(128);
    let long = "1+".repeat(50_000) + "1";
    check(&[(&["%d %d", &format!("e:{deep}"), &format!("e:{long}")], "1 50001\n")]);
}

#[test]
fn an_expression_runs_no_code_and_nests_only_so_deep() {
    let brackets = "(".repeat(100_000);
    let signs = "-".repeat(129) + "1";
    for (expression, why) in [
        ("process.exit(0)", "expected a number"),
        ("`id`", "expected a number"),
        ("2**3", "expected a number"),
        ("", "expected a number"),
        ("1;2", "expected `+`"),
        ("'a'.length", "expected `+`"),
        ("(1", "expected `)`"),
        ("1.2.3", "no number"),
        ("0x", "no number"),
        ("'a", "does not end"),
        (r"'\é'", "not an escape"),
        (&brackets, "nest more than 128 deep"),
        (&signs, "nest more than 128 deep"),
    ] {
        let said = complaint(&["%s", &format!("e:{expression}")], 1);
        assert!(said.contains(why) && said.len() < 300, "{said}");
    }
}

#[test]
fn whatever_follows_the_format_is_an_argument() {
    check(&[
        (&["%d %.1f %s", "-5", "-.25", "-x"], "-5 -0.2 -x\n"),
        (&["%s %s %s %s", "--help", "-n", "--", "--dialect"], "--help -n -- --dialect\n"),
        (&["-%d-", "1"], "-1-\n"),
        (&["-n", "--- %s", "a"], "--- a"),
        (&["--", "-n"], "-n\n"),
        (&["--", "%s", "--"], "--\n"),
        (&["-"], "-\n"),
        (&["-n", "-n", "-j%d", "4"], "-j4"),
    ]);
}

#[cfg(unix)]
#[test]
fn bytes_stay_raw() {
    use std::os::unix::ffi::OsStrExt;
    let words = [&b"\xfe%3s|%s|%c"[..], b"\xff\xc3", b"s:\x80", b"n:200"].map(OsStr::from_bytes);
    assert_eq!(printed(&words), b"\xfe \xff\xc3|\x80|\xc8\n");
    let said = complaint(&[&b"\xff%d"[..], b"n:1\xff"].map(OsStr::from_bytes), 1);
    assert_eq!(
        said,
        "error: argument 1: this is not UTF-8\n  \\xff%d\n      ^^\n  n:1\\xff\n     ^^^^\n"
    );
}

#[test]
fn the_format_has_cs_escapes() {
    let all =
        printed(&[r#"\a\b\e\f\n\r\t\v\\\'\"\?|\0\101\1011\377|\x7\x414\xff|\u00e9\U0001F600"#]);
    let ascii = b"\x07\x08\x1b\x0c\n\r\t\x0b\\'\"?|\0AA1\xff|\x07A4\xff|";
    assert_eq!(all, [ascii, "é😀\n".as_bytes()].concat());
    check(&[(&[r"\\n"], "\\n\n"), (&["--forgiving", r"\q\"], "\\q\\\n")]);
    for escape in [r"\q", r"\", r"\x", r"\400", r"\u12", r"\ud800", r"\UFFFFFFFF"] {
        let carets = "^".repeat(escape.len());
        let said = complaint(&[format!("a{escape}")], 1);
        assert!(said.ends_with(&format!("\n  a{escape}\n   {carets}\n")), "{said}");
    }
}

#[test]
fn a_newline_is_added_where_it_lacks() {
    check(&[
        (&["a"], "a\n"),
        (&[r"a\n"], "a\n"),
        (&["%s", "a\n"], "a\n"),
        (&[r"a\nb"], "a\nb\n"),
        (&[""], "\n"),
        (&["-n", "a"], "a"),
        (&["-n", r"a\n"], "a\n"),
    ]);
    assert_eq!(printed(&[r"%1000000d\n", "1"]).len(), 1_000_001);
}

#[test]
fn dialects_and_forgiveness() {
    check(&[
        (&["--dialect", "ucode", "%d %s %J", "0x42", "f:0.1", "j:[1]"], "66 0.1 [ 1 ]\n"),
        (&["--dialect=printj", "%05s %x %s", "a", "-1"], "0000a ffffffff undefined\n"),
        (&["--dialect", "newLISP", "%s=%d", "j:[\"a\",1]"], "a=1\n"),
        (&["--dialect", "samizdat", "%x %q", "n:-255", "j:{\"k\":1}"], "-ff [k: 1]\n"),
        (
            &["--dialect", "python", "%#o %r %s", "n:-8", "it's", "j:[null]"],
            "-0o10 \"it's\" [None]\n",
        ),
        (&["--forgiving", "%d %s %k", "ten"], "0 (null) %k\n"),
    ]);
}

#[test]
fn a_mistake_is_shown_with_a_caret() {
    let long = "é".repeat(50);
    let flood = "%1$1000000d".repeat(10_000);
    let dots = format!("  ...{0}%k{0}...\n{1:21}^^\n", "é".repeat(16), "");
    let cases: &[(&[&str], &str, &str)] = &[
        (&["a %k b"], "`%k`: `k` is not a conversion", "  a %k b\n    ^^\n"),
        (&["-d", "%5"], "`%5`: the format ends before the conversion", "  %5\n  ^^\n"),
        (
            &[r"日本\t%s %5d", "a"],
            "`%5d`: argument 2 is missing",
            "  日本\\t%s %5d\n           ^^^\n",
        ),
        (
            &["\x1b\n%d", "ten"],
            "`%d` needs an integer, but argument 1 is text that is no number, or too large a one",
            "  \\x1b\\n%d\n        ^^\n",
        ),
        (&[&format!("{long}%k{long}")], "`%k`: `k` is not a conversion", &dots),
        (
            &["%s %d", "a", "n:ten"],
            "argument 2: this is no integer of up to 128 bits",
            "  %s %d\n     ^^\n  n:ten\n    ^^^\n",
        ),
        (&["%f", "f:"], "argument 1: this is no number", "  %f\n  ^^\n  f:\n    ^\n"),
        (
            &["%J", "j:[1,\n?]"],
            "argument 1: this is not JSON: expected value at line 2 column 1",
            "  %J\n  ^^\n  j:[1,\\n?]\n         ^\n",
        ),
        (
            &["--dialect", "newlisp", "%s", "a", "b"],
            "too many arguments: the format takes 1, and got 2",
            "  %s\n    ^\n",
        ),
    ];
    for (words, why, quote) in cases {
        assert_eq!(complaint(words, 1), format!("error: {why}\n{quote}"));
    }
    assert!(complaint(&["%900000d%2147483647d", "1", "2"], 1).contains("past the limit"));
    assert!(complaint(&[flood.as_str(), "1"], 1).contains("longer than the limit"));
    assert!(
        complaint(&["%J", &format!("j:{}", "[".repeat(100_000))], 1).contains("recursion limit")
    );
}

#[test]
fn an_invisible_character_is_named() {
    assert_eq!(
        complaint(&["a %\u{200f}s", "x"], 1),
        "error: `%\\u{200f}`: the invisible character U+200F is not a conversion\n  a %\\u{200f}s\n    ^^^^^^^^^\n"
    );
}

#[test]
fn a_wrong_command_line_is_refused() {
    assert!(complaint(&[] as &[&str], 2).contains("<FORMAT>"));
    assert!(complaint(&["--forgivng", "%d"], 2).contains("--forgiving"));
    assert!(
        complaint(&["--dialect", "perl", "%d"], 2).contains("c, ucode, printj, newlisp, samizdat")
    );
    assert!(complaint(&["--dialect=c++", "%d"], 2).contains("c++"));
    assert!(complaint(&["--no_newline", "%d"], 2).contains("--no_newline"));
    for flag in ["-h", "--help"] {
        let help = String::from_utf8(printed(&[flag])).unwrap();
        assert!(help.contains("Usage: cformat [OPTIONS] <FORMAT> [ARG]..."), "{help}");
    }
    check(&[(&["--version"], concat!("cformat ", env!("CARGO_PKG_VERSION"), "\n"))]);
}

#[test]
fn dump_explains_each_piece() {
    check(&[
        (
            &["--dump", r"名\t%-*.2f%%%4$#06llX\xff"],
            r#"piece      argument                meaning
"名\t"                             text
%-*.2f     1 (integer), 2 (float)  fixed point, left-aligned, width from argument 1, precision 2
%%                                 a percent sign
%4$#06llX  4 (integer)             hexadecimal, in capitals, alternative form, padded with zeros, width 6, length ll
"\xff"                             text
"#,
        ),
        (
            &["-d", "--forgiving", "%s%k%.*J", "a b", "n:2"],
            r#"piece  argument                                       meaning
%s     1 (text) = "a b"                               string
"%k"                                                  text
%.*J   2 (integer) = "n:2", 3 (any value) is missing  JSON, precision from argument 2
"#,
        ),
    ]);
}

#[test]
fn dump_knows_every_conversion_of_every_dialect() {
    for &dialect in cformat::Dialect::ALL {
        let options = cformat::Options::new().dialect(dialect);
        let is_directive = |text: &String| {
            let is_one = |piece: cformat::Piece<'_>| matches!(piece, cformat::Piece::Directive(_));
            options.parse(text).is_ok_and(|format| format.pieces().all(is_one))
        };
        let format: String =
            ('!'..='~').map(|letter| format!("%{letter}")).filter(is_directive).collect();
        assert!(format.contains("%s") && format.contains("%%"), "{format}");
        let table = printed(&["-d", "--dialect", &dialect.to_string(), &format]);
        let table = String::from_utf8(table).unwrap();
        assert_eq!(table.lines().count(), 1 + format.len() / 2, "{table}");
        assert!(!table.contains("a conversion of this dialect"), "{table}");
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = command(&["%1$1000000d%1$1000000d", "1"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for words in [&["-n", "a"][..], &["%1000000d", "1"], &["-d", "%d"]] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = command(words).stdout(full).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(said.starts_with("error: cannot write the output: No space left"), "{said}");
        assert_eq!(output.status.code(), Some(1));
    }
}

#[test]
fn junk_is_output_or_a_mistake() {
    let parts = r#"% %s %J %*d %. \ \x \u00 \3 é 日 ( ) ' " + - * / 0 1e 0x . [ { : ,"#;
    let parts: Vec<_> = parts.split(' ').chain([" ", "\n"]).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..600 {
        let flag = rng.choice(["-n", "-d", "--forgiving"]).unwrap();
        let prefix = rng.choice(["", "n:", "f:", "j:", "e:", "e:"]).unwrap();
        let mut junk =
            |max| (0..rng.u8(..max)).map(|_| *rng.choice(&parts).unwrap()).collect::<String>();
        let words = [flag.into(), "--".into(), junk(4), prefix.to_owned() + &junk(30)];
        let output = command(&words).output().unwrap();
        let is_mistake = output.stdout.is_empty() && output.stderr.ends_with(b"^\n");
        assert_eq!(output.status.code(), Some(is_mistake.into()), "{words:?}: {output:?}");
    }
}

#[cfg(unix)]
#[test]
fn the_examples_of_the_manual_are_true() {
    let blocks = include_str!("../../../docs/command.md").split("```");
    let consoles = blocks.filter_map(|block| block.strip_prefix("console"));
    let examples: Vec<_> =
        consoles.flat_map(|console| console.split("\n$ cformat").skip(1)).collect();
    assert!(examples.len() >= 4);
    for (words, expected) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("\"$0\"{words} 2>&1"), env!("CARGO_BIN_EXE_cformat")]);
        let output = String::from_utf8(shell.output().unwrap().stdout).unwrap();
        assert_eq!(output.trim_end(), expected.trim_end());
    }
}

#[test]
fn names_are_keys_of_the_first_argument() {
    let object = r#"j:{"id":7,"a.b*":"x"}"#;
    assert_eq!(printed(&["--names", "%(id)03d %(a.b*)s", object]), b"007 x\n");
    assert_eq!(printed(&["--dialect", "python", "%(id)#o %(a.b*)r", object]), b"0o7 'x'\n");
    assert!(complaint(&["--names", "%(size)d", object], 1).contains("there is no key `size`"));
    assert!(complaint(&["%(id)d", object], 1).contains("`(` is not a conversion"));
    assert!(complaint(&["%(id)d", object], 1).contains("needs `--names`"));
    assert_eq!(
        printed(&["--dialect", "python", "--dump", "%(a.b*)5.2a"]),
        b"piece        argument    meaning\n\
         %(a.b*)5.2a  key \"a.b*\"  as Python's ascii(), width 5, precision 2\n"
    );
}
