//! The guard that makes `cprintf!` write standard output in blocks.

// On these systems `process::exit` runs a handler that can write the block. On Windows it does not.
#[cfg_attr(
    not(any(
        any(target_os = "linux", target_os = "android", target_vendor = "apple"),
        any(target_os = "freebsd", target_os = "netbsd", target_os = "openbsd"),
        any(target_os = "dragonfly", target_os = "illumos", target_os = "solaris"),
    )),
    path = "unbuffered.rs"
)]
mod block;

pub(super) use block::{LongLine, before_stderr, collect};

/// Makes `cprintf!` write in blocks while it lives. Made by [`buffer_stdout`].
///
/// # Panics
/// The last guard writes what is left. If that write fails, or an earlier failure has not been
/// reported yet, its drop panics as `print!` does. During another panic it only prints the message.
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

/// Makes `cprintf!` on every thread write in blocks, as C does, for as long as the guard lives.
///
/// The output is written when a block is full, on [`flush`](StdoutBuffer::flush), before
/// `ceprintf!` prints, when the last guard is dropped, and at `process::exit`. It is lost at an
/// abort or a fatal signal, and may be lost if a signal handler calls `exit`.
///
/// `println!` and other writers of `Stdout` bypass the blocks, so flush before them. Also flush
/// before `exec`, `fork`, a child process that shares stdout, and closing stdout.
///
/// Output is held back only on Linux, Android, Apple's systems, the BSDs and Solaris, and never on
/// a terminal. `cargo test` does not capture the blocks.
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
    /// The error of this write, or of an earlier one that has not been reported yet. What could not
    /// be written is dropped.
    ///
    /// # Examples
    /// ```
    /// let stdout = cformat::buffer_stdout();
    /// cformat::cprintf!("first\n");
    /// stdout.flush()?;
    /// println!("second");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn flush(&self) -> std::io::Result<()> {
        block::flush()
    }
}

impl Drop for StdoutBuffer {
    fn drop(&mut self) {
        block::remove_guard();
    }
}
