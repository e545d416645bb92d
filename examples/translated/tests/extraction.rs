//! Tests the script `update` with a gettext that can read Rust.
#![cfg(unix)]

#[path = "source/messages.rs"]
mod messages;

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::Command;

const GERMAN: &str = r#"msgid ""
msgstr ""
"Project-Id-Version: translated\n"
"Language: de\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

msgid "After a lifetime: %s"
msgstr "Danach: %s"
"#;

#[test]
fn every_message_is_found_and_marked_as_a_c_format() {
    let probe = Command::new("xgettext").args(["--language=Rust", "-o-", "/dev/null"]).output();
    if !probe.is_ok_and(|output| output.status.success()) {
        // Unlike `eprintln!`, this is shown for a test that passes.
        let notice = "skipped: no xgettext that reads Rust (gettext 0.24 or later) is on PATH";
        return writeln!(io::stderr(), "{notice}").unwrap();
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("extraction");
    let _ = fs::remove_dir_all(&folder);
    ["src", "po"].into_iter().for_each(|name| fs::create_dir_all(folder.join(name)).unwrap());
    fs::copy("update", folder.join("update")).unwrap();
    fs::copy("tests/source/messages.rs", folder.join("src/main.rs")).unwrap();
    let german = folder.join("po/de.po");
    fs::write(&german, GERMAN).unwrap();
    assert!(Command::new("bash").arg(folder.join("update")).status().unwrap().success());

    let catalogue = polib::po_file::parse(&german).unwrap();
    assert_eq!(Vec::from_iter(catalogue.messages().map(|entry| entry.msgid())), messages::all());
    for entry in catalogue.messages() {
        assert_eq!(entry.flags().to_string(), "c-format", "{}", entry.msgid());
    }

    let msgfmt = || Command::new("msgfmt").args(["--check-format", "-o-"]).arg(&german).output();
    assert!(msgfmt().unwrap().status.success());
    let mistaken = fs::read_to_string(&german).unwrap().replace("Danach: %s", "Danach: %d");
    fs::write(&german, mistaken).unwrap();
    assert!(!msgfmt().unwrap().status.success());
}
