//! The guard that makes `cprintf!` write standard output in blocks.

use std::io;

/// Output is held back only on these systems, where `process::exit` lets us write it and `poll` is as `descriptor`
/// declares it. On Windows, `process::exit` runs no handler.
macro_rules! by_system {
    ($holds_back:meta) => {
        #[cfg_attr(not($holds_back), path = "unbuffered.rs")]
        mod block;
        #[cfg($holds_back)]
        mod descriptor;
        #[cfg($holds_back)]
        mod turn;
    };
}
by_system!(any(
    target_os = "linux",
    target_os = "android",
    target_vendor = "apple",
    target_os = "freebsd",
    target_os = "netbsd",
    target_os = "openbsd",
    target_os = "dragonfly",
    target_os = "illumos",
    target_os = "solaris",
));

pub(super) use block::{LongLine, before_stderr, collect};

/// Makes `cprintf!` write in blocks while it lives. Made by [`buffer_stdout`].
///
/// # Panics
/// When the last guard is dropped, it writes what is left. If that write fails, or an earlier failure has not been
/// reported yet, it panics as `print!` does. During another panic it only prints the message.
///
/// # Examples
/// ```
/// let stdout: cformat::StdoutBuffer = cformat::buffer_stdout();
/// cformat::cprintf!("%d\n", 1);
/// drop(stdout);
/// println!("2");
/// ```
#[derive(Debug)]
#[must_use = "output is buffered only while the guard lives"]
pub struct StdoutBuffer(());

/// Makes `cprintf!` collect its output and write it in blocks, as C does, for as long as the guard lives. This
/// holds for every thread.
///
/// The output is written when a block is full, on [`flush`](StdoutBuffer::flush), before `ceprintf!` prints,
/// when the last guard is dropped, and at `process::exit`. It is lost at an abort or a fatal signal.
///
/// `println!` and other writers of `Stdout` bypass the blocks, so flush before them. Also flush before `exec`, `fork`,
/// a child process that shares stdout, and closing stdout. `cargo test` does not capture the blocks.
///
/// Nothing is held back on a terminal, or on a system other than Linux, Android, Apple's, the BSDs and Solaris.
///
/// # Examples
/// ```
/// let stdout = cformat::buffer_stdout();
/// for n in 1..=3 {
///     cformat::cprintf!("%6u %s\n", n, "row");
/// }
/// stdout.flush()?;
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn buffer_stdout() -> StdoutBuffer {
    block::add_guard();
    StdoutBuffer(())
}

impl StdoutBuffer {
    /// Writes all that has been collected.
    ///
    /// # Errors
    /// The error of this write, or of an earlier one that has not been reported yet. What could not be written is
    /// dropped.
    ///
    /// # Examples
    /// ```
    /// let stdout = cformat::buffer_stdout();
    /// cformat::cprintf!("first\n");
    /// stdout.flush()?;
    /// println!("second");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn flush(&self) -> io::Result<()> {
        block::flush()
    }
}

impl Drop for StdoutBuffer {
    fn drop(&mut self) {
        block::remove_guard();
    }
}
