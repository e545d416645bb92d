//! Tests the script `update`. Most of this needs an xgettext that reads Rust, which 0.24 does.
#![cfg(unix)]

#[path = "source/messages.rs"]
mod messages;
#[path = "../../../tests/support/oracle.rs"]
mod oracle;

use std::fs;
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
fn every_message_is_found_and_checked() {
    let probe = Command::new("xgettext").args(["--language=Rust", "-o-", "/dev/null"]).output();
    if !oracle::is_at_hand("xgettext", probe.is_ok()) {
        return;
    }
    let reads_rust = probe.unwrap().status.success();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("extraction");
    let _ = fs::remove_dir_all(&folder);
    ["src", "po"].into_iter().for_each(|name| fs::create_dir_all(folder.join(name)).unwrap());
    fs::copy("update", folder.join("update")).unwrap();
    fs::copy("tests/source/messages.rs", folder.join("src/main.rs")).unwrap();
    let german = folder.join("po/de.po");
    fs::write(&german, GERMAN).unwrap();
    let update = Command::new("sh").arg(folder.join("update")).output().unwrap();
    assert!(update.status.success(), "{}", String::from_utf8_lossy(&update.stderr));

    let catalogue = polib::po_file::parse(&german).unwrap();
    let found = Vec::from_iter(catalogue.messages().map(|entry| entry.msgid()));
    if !reads_rust {
        // Read as C, only the last three messages are sure to be found: they are plain literals.
        assert!(messages::all()[4..].iter().all(|text| found.contains(text)), "{found:?}");
        assert!(catalogue.messages().all(|entry| entry.flags().contains("c-format")));
        return;
    }
    assert_eq!(found, messages::all());

    let translated = fs::read_to_string(&german).unwrap();
    let check = |text: String| {
        fs::write(&german, text).unwrap();
        String::from_utf8(Command::new("./check").arg(&german).output().unwrap().stderr).unwrap()
    };
    assert!(
        check(translated.clone()).ends_with("1 entry checked, 6 skipped, 0 errors in 1 file\n")
    );
    assert!(check(translated.replace("Danach: %s", "Danach: %d")).ends_with("1 error in 1 file\n"));
    // Once a message has a translation, no flag keeps it from being checked.
    let filled = translated.replace("] \"\"", "] \"%n\"").replace("msgstr \"\"", "msgstr \"%n\"");
    assert!(check(filled).contains("\n7 entries checked, 0 skipped"));
}
