//! Runs an ignored test of the current test binary in a process of its own.

use std::env;
use std::process::{Command, Output};

/// The command for the test `name`, whose output is not captured by the harness.
pub fn child(name: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args([name, "--exact", "--ignored"]).env("RUST_TEST_NOCAPTURE", "1");
    command
}

/// Runs a command from `child`, and checks that the test exists and has passed.
#[track_caller]
pub fn passes(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout);
    let stderr = output.stderr.escape_ascii();
    assert!(output.status.success() && stdout.contains(" 1 passed"), "{stdout}\n{stderr}");
    output
}
