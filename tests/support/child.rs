//! Runs an ignored test of this file in a process of its own.

use std::env;
use std::process::{Command, Output};

/// The command for the test `name`, whose output is not captured by the harness.
pub fn child(name: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args([name, "--exact", "--ignored"]).env("RUST_TEST_NOCAPTURE", "1");
    command
}

/// Runs it, and checks that there was such a test and that it passed.
#[track_caller]
pub fn passes(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), output.stderr.escape_ascii());
    assert!(output.status.success() && stdout.contains(" 1 passed"), "{stdout}\n{stderr}");
    output
}
