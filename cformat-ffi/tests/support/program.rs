//! Has Cargo compile a program that a test has written.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// The Cargo `command` for a package `name`, whose `main.rs` is `source` and which uses only these
/// `features` of `cformat-ffi`.
pub fn cargo(name: &str, features: &str, source: &str, command: &str) -> Command {
    let root = env!("CARGO_MANIFEST_DIR");
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream");
    let folder = scratch.join(name);
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = '{name}'\nedition = '2021'\n\
         [dependencies]\ncformat-ffi = {{ path = '{root}', default-features = false, features = [{features}] }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(root).join("../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(folder.join("src/main.rs"), source).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(command.split(' '))
        .args(["--quiet", "--offline", "--color=never"])
        .current_dir(folder);
    cargo.env("CARGO_TARGET_DIR", scratch.join("target"));
    cargo.envs([("CARGO_INCREMENTAL", "0"), ("CARGO_PROFILE_DEV_DEBUG", "false")]);
    cargo
}

/// The output of a command that must succeed.
pub fn stdout(Output { status, stdout, stderr }: Output) -> String {
    assert!(status.success(), "{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}
