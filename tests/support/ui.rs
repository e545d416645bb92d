//! Compares the compiler's messages for a folder of programs with the `.stderr` files beside them.
//!
//! The compiler that wrote those files must give them exactly. Any other compiler words its own
//! part differently, and so only has to give the parts that stand in our source.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// After changing this, run the tests `ui::` with `TRYBUILD=overwrite`, and review the diff.
const WRITTEN_BY: &str = "rustc 1.95.0 ";

/// The programs, relative to the package.
const FOLDER: &str = "ui-tests";

fn copies() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(FOLDER).join(env!("CARGO_PKG_NAME"))
}

#[test]
fn each_mistake_gives_its_error() {
    let rustc = env::var_os("RUSTC").unwrap_or("rustc".into());
    if Command::new(rustc).arg("-V").output().unwrap().stdout.starts_with(WRITTEN_BY.as_bytes()) {
        return trybuild::TestCases::new().compile_fail(format!("{FOLDER}/*.rs"));
    }

    let _ = fs::remove_dir_all(copies());
    fs::create_dir_all(copies()).unwrap();
    let files = fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path());
    let (cases, snapshots): (Vec<_>, Vec<_>) =
        files.partition(|file| file.extension().unwrap() == "rs");
    for case in &cases {
        fs::copy(case, copies().join(case.file_name().unwrap())).unwrap();
    }
    crate::child::passes(crate::child::child("ui::record").env("TRYBUILD", "overwrite"));

    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = here.ancestors().find(|folder| folder.join("cformat-macros").is_dir()).unwrap();
    let source = String::from_iter(
        ["syntax", "macros", "runtime", "ffi", "checked"]
            .map(|name| text_of(&root.join(format!("cformat-{name}/src")))),
    );
    let mut count = 0;
    assert_eq!(cases.len(), snapshots.len());
    for snapshot in snapshots {
        let expected = text_of(&snapshot);
        let got = text_of(&copies().join(snapshot.file_name().unwrap()));
        let ours = Vec::from_iter(phrases(&expected).filter(|phrase| source.contains(phrase)));
        for phrase in &ours {
            let times = ours.iter().filter(|other| *other == phrase).count();
            assert!(got.matches(phrase).count() >= times, "{snapshot:?}: {phrase:?} in {got}");
        }
        count += ours.len();
    }
    assert!(count > 2 * cases.len());
}

/// The text of a file, or of all the files in a folder, without comments.
fn text_of(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| text_of(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// The runs of several words in the headlines, the labels and the advice of `messages`. A run ends
/// at quoted code or a number, which the compiler or the macro has filled in.
fn phrases(messages: &str) -> impl Iterator<Item = &str> {
    let is_ours = |line: &&str| {
        ["error", "warning", "help: "].iter().any(|start| line.trim_start().starts_with(start))
            || line.contains("^ ")
    };
    let prose = messages.lines().filter(is_ours).flat_map(|line| line.split('`').step_by(2));
    prose
        .flat_map(|text| text.split(|char: char| "^:".contains(char) || char.is_ascii_digit()))
        .map(str::trim)
        .filter(|phrase| phrase.split(' ').count() >= 3)
}

/// Writes what this compiler says beside the copies.
#[test]
#[ignore = "run by another test"]
fn record() {
    trybuild::TestCases::new().compile_fail(copies().join("*.rs"));
}
