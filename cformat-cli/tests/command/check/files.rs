//! Files as people save them, and broken ones.

use super::{GERMAN, Report, entry, header};

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let entries = entry("c-format", "%d", "%d é") + &entry("c-format", "%s", "é %d");
    let file = "# A comment\n".to_owned() + &header("UTF-8", GERMAN) + &entries;
    let plain = Report::of(&file, &[]);
    plain.has_error(13, "\"é %d\"");
    let marked = format!("\u{feff}{file}");
    for saved in [
        file.replace('\n', "\r\n").into_bytes(),
        file.replace('\n', "\r").into_bytes(),
        file.replace('\n', " \t\n ").into_bytes(),
        file.trim_end().into(),
        marked.replace("UTF-8", "KOI8-R").into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ] {
        assert_eq!(Report::of(saved, &[]).0, plain.0);
    }
}

/// The bytes are those that `iconv` gives. In Shift_JIS, Big5 and GBK they include a backslash.
#[test]
fn the_header_names_the_charset() {
    for (charset, bytes, text) in [
        ("ISO-8859-1", &b"\xe9"[..], "é"),
        ("iso-8859-2", b"\xb3", "ł"),
        ("ISO-8859-2", br"\263\xb3", "łł"),
        ("UTF-8", b"\\303\" \"\\251", "é"),
        ("UTF-\"\n\"8", b"\xc3\xa9", "é"),
        ("KOI8-R", b"\xc4\xc1", "да"),
        ("CP1251", b"\xe4\xe0", "да"),
        ("EUC-KR", b"\xc7\xd1", "한"),
        ("EUC-JP", b"\xc9\xbd", "表"),
        ("Shift_JIS", b"\x95\\\x8e\xa6\x95\\", "表示表"),
        ("CP932", b"\xb1\\\\\x95\\", "ｱ\\表"),
        ("BIG5", b"\xb3\\\xa5\\", "許功"),
        ("GBK", b"\x81\\", "乗"),
        ("CHARSET", b"\xc3\xa9", "é"),
        ("CHARSET", b"\xe9", "é"),
        ("VISCII", b"a", "a"),
    ] {
        let header = header(charset, GERMAN);
        let (start, rest) = header.split_at("msgid \"\"\nmsgstr \"".len());
        let entry = b"#, c-format\nmsgid \"%d\"\nmsgstr \"%s";
        // The text is also in the header, where it must be read before the charset is known.
        let file = [start.as_bytes(), bytes, rest.as_bytes(), entry, bytes, b"\"\n"].concat();
        let line = header.lines().count() + 3;
        Report::of(file, &[]).has_error(line, &format!("msgstr \"%s{text}\"\n"));
    }
}

#[test]
fn bytes_that_the_charset_lacks_are_an_error_except_in_a_comment() {
    let entries = b"# \xe9\nmsgid \"a\"\nmsgstr \"\xe9\"\n#, c-format\nmsgid \"%d\"\nmsgstr \"%s\"";
    let report = |charset| Report::of([header(charset, GERMAN).as_bytes(), entries].concat(), &[]);
    assert_eq!(report("UTF-8").bad_lines(), [8, 11]);
    assert!(report("UTF-8").0.contains("not valid in the file's charset, UTF-8"));
    report("VISCII").has_error(3, "cannot read the charset `VISCII`");
    report("UTF-16").has_error(3, "cannot read the charset `UTF-16`");
}

#[test]
fn strings_are_joined_even_inside_a_directive() {
    let file = "#, c-format\nmsgctxt \"a\" msgid\n\"%\"\n\n\"d %<PRI\" \"u64>\"\n\
        msgstr \"\\x25i \\45\\\n<PRIu64>\\t\\\"\\\\\" # A comment\n#, c-format\nmsgid \"%d\" msgstr \"%\"\"s\"";
    Report::of(file, &[]).has_error(9, "2 entries checked");
}

#[test]
fn a_broken_file_gets_the_line_and_the_cause() {
    let plural = "msgid \"a\"\nmsgid_plural \"b\"\n";
    for (text, line, cause) in [
        ("msgid \"a\nmsgstr \"b\"\n", 1, "no closing quote"),
        ("msgid \"a\"\nmsgstr \"b\\", 2, "no closing quote"),
        ("msgid \"a\"\nmsgstr \"\"\n\"\\q\"", 3, r"`\q` is not an escape"),
        ("msgid \"a\"\nmsgstr \"a \"b\" c\"", 2, "but found `b\"`"),
        ("msgid \"a\"\nmsgstr\n\n", 2, "`msgstr` needs a string"),
        ("msgid \"a\"\n\nmsgid \"b\"\nmsgstr \"\"", 1, "`msgid` has no `msgstr` after it"),
        ("msgctxt \"a\"\n", 1, "`msgctxt` has no `msgid` after it"),
        ("\nmsgstr \"a\"", 2, "expected `msgid`, but found `msgstr`"),
        ("# a\n\"b\"", 2, "no keyword before it"),
        ("msgid \"a\"\nmsgstr[0] \"b\"", 2, "expected `msgstr`, but found `msgstr[0]`"),
        (&format!("{plural}msgstr \"\""), 3, "expected `msgstr[0]`, but found `msgstr`"),
        (&format!("{plural}msgstr[0] \"\"\nmsgstr[2] \"\""), 4, "expected `msgstr[1]`"),
        (&format!("{plural}msgstr[99999999999999999999] \"\""), 3, "the number of a form"),
        ("\n\n<<<<<<< HEAD\n", 3, "but found `<<<<<<<`"),
    ] {
        Report::of(text, &[]).has_error(line, cause);
    }
    for magic in [b"\xde\x12\x04\x95", b"\x95\x04\x12\xde"] {
        Report::of(magic, &[]).has_error(1, "a compiled catalogue (.mo)");
    }
}

#[test]
fn the_entries_before_a_break_are_checked() {
    let file = entry("c-format", "%d", "%s") + "=======\n";
    assert_eq!(Report::of(file, &[]).bad_lines(), [3, 5]);
}

#[test]
fn a_damaged_file_gets_a_report_without_control_characters() {
    let good = include_bytes!("../../../../examples/translated/po/pl.po");
    let mut rng = fastrand::Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..300 {
        let mut file = good.to_vec();
        for _ in 0..rng.u8(1..4) {
            let at = rng.usize(..file.len());
            file[at] = rng.choice(*b"\"\\\n\r\0\x1b\x9b\xc2%#[(n0").unwrap();
        }
        let report = Report::of(file, &[]);
        assert!(!report.0.contains(|char: char| char.is_control() && char != '\n'));
        refused += usize::from(!report.bad_lines().is_empty());
    }
    assert!((100..290).contains(&refused), "{refused}");
}
