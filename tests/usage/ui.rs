//! The compile errors and warnings of `ui-tests/`.
//!
//! The compiler that wrote the `.stderr` files must give them exactly. Any other words its own part
//! differently, so it must only give as many errors, with our words in their headlines.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// After changing this, run `TRYBUILD=overwrite cargo test --test usage ui::` and read the difference.
const WRITTEN_BY: &str = "rustc 1.95.0 ";

fn copies() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui-tests")
}

#[test]
fn each_mistake_gives_its_error() {
    let rustc = env::var_os("RUSTC").unwrap_or("rustc".into());
    if Command::new(rustc).arg("-V").output().unwrap().stdout.starts_with(WRITTEN_BY.as_bytes()) {
        return trybuild::TestCases::new().compile_fail("ui-tests/*.rs");
    }

    let _ = fs::remove_dir_all(copies());
    fs::create_dir_all(copies()).unwrap();
    let files = fs::read_dir("ui-tests").unwrap().map(|entry| entry.unwrap().path());
    let (cases, snapshots): (Vec<_>, Vec<_>) =
        files.partition(|file| file.extension().unwrap() == "rs");
    for case in &cases {
        fs::copy(case, copies().join(case.file_name().unwrap())).unwrap();
    }
    let mut child = Command::new(env::current_exe().unwrap());
    let child = child
        .args(["ui::record", "--exact", "--ignored"])
        .env("TRYBUILD", "overwrite")
        .output()
        .unwrap();
    assert!(child.status.success(), "{}", String::from_utf8_lossy(&child.stderr));

    assert_eq!(cases.len(), snapshots.len());
    for snapshot in snapshots {
        let recorded = copies().join(snapshot.file_name().unwrap());
        let (expected, got) = (headlines(&snapshot), headlines(&recorded));
        // Some compilers give the message of a constant's panic below the headline.
        let whole = fs::read_to_string(recorded).unwrap();
        assert_eq!(expected.len(), got.len(), "{}: {got:#?}", snapshot.display());
        for line in expected {
            let ours = ["_format`: ", "check_type`: ", "panicked: ", ": "]
                .iter()
                .find_map(|lead| line.split_once(lead))
                .unwrap()
                .1;
            assert!(
                got.iter().any(|got| got.contains(ours))
                    || line.contains("E0080") && whole.contains(ours),
                "{}: no {ours:?} in {got:#?}",
                snapshot.display()
            );
        }
    }
}

fn headlines(file: &Path) -> Vec<String> {
    fs::read_to_string(file)
        .unwrap()
        .lines()
        .filter(|line| line.starts_with("error"))
        .map(String::from)
        .collect()
}

/// Writes what this compiler says beside the copies.
#[test]
#[ignore = "run by another test"]
fn record() {
    trybuild::TestCases::new().compile_fail(copies().join("*.rs"));
}
