//! Standard output in blocks, for as long as a guard asks for that. It has `unsafe` code, to call `atexit`.
//!
//! Whoever needs both locks takes that of `Stdout` first, since a caller may already hold it.

use std::io::{self, IsTerminal, StdoutLock, Write};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

const SIZE: usize = 32 << 10;

static BLOCK: Mutex<Block> = Mutex::new(Block { bytes: Vec::new(), guards: 0 });
/// It changes only under the lock of `BLOCK`.
static IS_ON: AtomicBool = AtomicBool::new(false);
/// How many calls are amid a line that comes in pieces. They hold the lock of `Stdout`.
static LONG_LINES: AtomicUsize = AtomicUsize::new(0);

struct Block {
    bytes: Vec<u8>,
    guards: usize,
}

fn block() -> MutexGuard<'static, Block> {
    BLOCK.lock().unwrap_or_else(PoisonError::into_inner)
}

fn both() -> (StdoutLock<'static>, MutexGuard<'static, Block>) {
    (io::stdout().lock(), block())
}

impl Block {
    /// What fails to be written is dropped, so that one failure is reported once.
    fn write(&mut self, to: &mut impl Write) -> io::Result<()> {
        let written = to.write_all(&self.bytes).and_then(|()| to.flush());
        self.bytes.clear();
        written
    }
}

/// Panics as `print!` does.
fn expect(written: io::Result<()>) {
    if let Err(error) = written {
        panic!("failed printing to stdout: {error}");
    }
}

/// Takes output for the block, and says whether it has.
#[inline]
pub(crate) fn collect(bytes: &[u8]) -> bool {
    IS_ON.load(Relaxed) && {
        let mut block = block();
        let fits = block.bytes.len() + bytes.len() <= SIZE;
        if fits && IS_ON.load(Relaxed) && LONG_LINES.load(Relaxed) == 0 {
            block.bytes.extend_from_slice(bytes);
            return true;
        }
        drop(block);
        collect_in_turn(bytes)
    }
}

#[cold]
fn collect_in_turn(bytes: &[u8]) -> bool {
    let (mut stdout, mut block) = both();
    let is_on = IS_ON.load(Relaxed);
    for part in bytes.chunks(SIZE).filter(|_| is_on) {
        if block.bytes.len() + part.len() > SIZE
            && let error @ Err(_) = block.write(&mut stdout)
        {
            // The panic's hook may print.
            drop(block);
            expect(error);
            break;
        }
        block.bytes.extend_from_slice(part);
    }
    is_on
}

/// Lets what has been printed so far come before a message on stderr.
#[inline]
pub(crate) fn before_stderr() {
    if IS_ON.load(Relaxed) && !block().bytes.is_empty() {
        expect(StdoutBuffer::write());
    }
}

/// Keeps other threads from standard output, and from the block.
pub(super) struct LongLine(pub(super) StdoutLock<'static>);

impl LongLine {
    pub(super) fn new() -> Self {
        let lock = io::stdout().lock();
        LONG_LINES.fetch_add(1, Relaxed);
        Self(lock)
    }
}

impl Drop for LongLine {
    fn drop(&mut self) {
        LONG_LINES.fetch_sub(1, Relaxed);
    }
}

/// Makes `cprintf!` write in blocks while it lives. Made by [`buffer_stdout`].
///
/// # Panics
/// The last guard writes what is left as it is dropped, and panics as `print!` does if that fails.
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
/// holds for every thread. A terminal still gets each line at once.
///
/// The output is written when a block is full, on [`flush`](StdoutBuffer::flush), before `ceprintf!` prints,
/// when the last guard is dropped, and at `process::exit`. It is lost at an abort or a fatal signal, and at an
/// exit on a platform without `atexit`.
///
/// `println!` and all else that writes to `Stdout` know nothing of it, so flush before them. `cargo test` does not
/// capture it.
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
    #[cfg(any(unix, windows, target_os = "wasi"))]
    at_exit::register();
    let (stdout, mut block) = both();
    block.guards += 1;
    IS_ON.store(!stdout.is_terminal(), Relaxed);
    StdoutBuffer(())
}

impl StdoutBuffer {
    /// Writes all that has been collected.
    ///
    /// # Errors
    /// That of the write. What it could not write is dropped.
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
        Self::write()
    }

    fn write() -> io::Result<()> {
        let (mut stdout, mut block) = both();
        block.write(&mut stdout)
    }
}

impl Drop for StdoutBuffer {
    fn drop(&mut self) {
        let (mut stdout, mut block) = both();
        block.guards -= 1;
        if block.guards > 0 {
            return;
        }
        IS_ON.store(false, Relaxed);
        let written = if block.bytes.is_empty() { Ok(()) } else { block.write(&mut stdout) };
        drop((stdout, block));
        if !std::thread::panicking() {
            expect(written);
        }
    }
}

#[cfg(any(unix, windows, target_os = "wasi"))]
#[allow(unsafe_code)]
mod at_exit {
    use core::ffi::c_int;
    #[cfg(not(windows))]
    use std::os::fd::AsFd;
    #[cfg(windows)]
    use std::os::windows::io::AsHandle;
    use std::{fs::File, io, io::Write, sync::Once};

    use super::{IS_ON, Relaxed, block};

    unsafe extern "C" {
        safe fn atexit(handler: extern "C" fn()) -> c_int;
        safe fn _exit(status: c_int) -> !;
    }

    pub(super) fn register() {
        static ONCE: Once = Once::new();
        ONCE.call_once(|| _ = atexit(write));
    }

    /// It goes past `Stdout` if it can, whose lock another thread may hold for good.
    extern "C" fn write() {
        #[cfg(not(windows))]
        let copy = io::stdout().as_fd().try_clone_to_owned();
        #[cfg(windows)]
        let copy = io::stdout().as_handle().try_clone_to_owned();
        let mut to: std::boxed::Box<dyn Write> = match copy {
            Ok(copy) => std::boxed::Box::new(File::from(copy)),
            Err(_) => std::boxed::Box::new(io::stdout().lock()),
        };
        let mut block = block();
        let written = block.write(&mut to);
        IS_ON.store(false, Relaxed);
        if let Err(error) = written {
            // A panic cannot unwind from here, so this ends as one would.
            let _ = writeln!(io::stderr(), "failed printing to stdout: {error}");
            _exit(101);
        }
    }
}
