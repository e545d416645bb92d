//! Follows the messages from the source to the program's output. This needs gettext's tools, and
//! glibc's `localedef` with its locales.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn new_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("translated").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn the_catalogues_have_the_messages_of_the_source() {
    let updated = new_folder("po");
    let names = Vec::from_iter(fs::read_dir("po").unwrap().map(|entry| entry.unwrap().file_name()));
    for name in &names {
        fs::copy(Path::new("po").join(name), updated.join(name)).unwrap();
    }
    assert!(Command::new("./update").arg(&updated).status().unwrap().success());
    for name in &names {
        let [old, new] = [Path::new("po"), &updated].map(|folder| {
            let text = fs::read_to_string(folder.join(name)).unwrap();
            // The header is skipped, as it has a date. A newer xgettext gives another flag.
            text.split_once("\n\n").unwrap().1.replace("#, no-rust-format\n", "#, c-format\n")
        });
        assert_eq!(old, new, "{name:?} is stale: run `update`");
        assert_eq!(
            new.matches("#, c-format\n").count(),
            new.matches("\nmsgid ").count(),
            "{name:?}"
        );
    }
}

#[test]
fn the_program_speaks_each_language() {
    let folder = new_folder("run");
    let mut localedef = Command::new("localedef");
    localedef.args(["-f", "UTF-8", "-i", "C"]).arg(folder.join("any"));
    assert!(localedef.status().unwrap().success());
    for (name, count) in [("a", 1), ("b", 3), ("c", 12)] {
        fs::create_dir(folder.join(name)).unwrap();
        (0..count).for_each(|n| fs::write(folder.join(format!("{name}/{n}")), "").unwrap());
    }
    for (language, printed, complaint) in [
        (
            "de",
            "Eine Datei in a\n3 Dateien in b\n12 Dateien in c\n",
            "d kann nicht gelesen werden: ",
        ),
        ("pl", "1 plik w a\n3 pliki w b\n12 plików w c\n", "Nie można odczytać d: "),
        (
            "ja",
            "a に 1 個のファイル\nb に 3 個のファイル\nc に 12 個のファイル\n",
            "d を読み込めません: ",
        ),
        ("fr", "1 file in a\n3 files in b\n12 files in c\n", "Cannot read d: "),
    ] {
        let mut program = Command::new(env!("CARGO_BIN_EXE_translated"));
        program.env("LOCPATH", &folder).env("LC_ALL", "any").env("LANGUAGE", language);
        let output = program.current_dir(&folder).args(["a", "b", "c", "d"]).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), printed);
        assert!(String::from_utf8_lossy(&output.stderr).starts_with(complaint), "{output:?}");
    }
}
