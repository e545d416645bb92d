//! Takes the place of `block.rs` on the systems where no output is held back.

use std::io::{self, StdoutLock, Write};

pub(in crate::sink) struct LongLine(pub(in crate::sink) StdoutLock<'static>);

impl LongLine {
    pub(in crate::sink) fn new() -> Self {
        Self(io::stdout().lock())
    }
}

#[inline]
pub(in crate::sink) fn collect(_: &[u8]) -> bool {
    false
}

#[inline]
pub(in crate::sink) fn before_stderr() {}

pub(super) fn add_guard() {}

pub(super) fn remove_guard() {}

pub(super) fn flush() -> io::Result<()> {
    io::stdout().flush()
}
