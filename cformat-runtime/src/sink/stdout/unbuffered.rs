//! Takes the place of `block` on the systems where no output is held back.

use std::io::{self, StdoutLock, Write};

pub(in crate::sink) struct LongLine(pub StdoutLock<'static>);

impl LongLine {
    pub fn new() -> Self {
        Self(io::stdout().lock())
    }
}

pub fn collect(_: &[u8]) -> bool {
    false
}

pub fn before_stderr() {}

pub fn add_guard() {}

pub fn remove_guard() {}

pub fn flush() -> io::Result<()> {
    io::stdout().flush()
}
