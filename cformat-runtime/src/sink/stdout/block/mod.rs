//! The block of output that `cprintf!` has collected, and each way in which it is written.
//!
//! 1. The block is read and changed only under its [`Lock`]. Whoever also needs the lock of
//!    `Stdout` takes that first, since a caller of `cprintf!` may already hold it.
//! 2. The block goes straight to the file descriptor, so it must follow what `Stdout` holds.
//!    Every method that writes it takes a [`Turn`].
//! 3. A thread's output waits in one [`Place`] at a time, so even a missed turn keeps its order.
//! 4. While a [`LongLine`] lives, only its thread adds to the block.

mod descriptor;
mod lock;
mod turn;

use std::io::{self, IsTerminal, StdoutLock, Write};
use std::sync::atomic::{AtomicBool, Ordering::*};
use std::{cell::Cell, sync::Once, vec::Vec};

use descriptor::{ATOMIC_WRITE, FAILED, is_stdout_stalled};
use lock::Lock;
use turn::Turn;

const SIZE: usize = 32 << 10;

static BLOCK: Lock<Block> =
    Lock::new(Block { bytes: Vec::new(), limit: SIZE, guards: 0, long_lines: 0, failure: None });
/// Whether output is collected. It changes only under the lock, and only if the block is empty.
static IS_ON: AtomicBool = AtomicBool::new(false);
// Where this thread's last output may still be waiting.
std::thread_local!(static PLACE: Cell<Option<Place>> = const { Cell::new(None) });

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Stdout,
    Block,
}

struct Block {
    bytes: Vec<u8>,
    /// How many bytes may be held back: `SIZE`, or none once `write_at_exit` has run.
    limit: usize,
    guards: usize,
    long_lines: usize,
    /// The error of a write that has not been reported yet.
    failure: Option<io::Error>,
}

impl Block {
    /// Adds `bytes`, unless that needs a turn.
    #[inline]
    fn try_add(&mut self, bytes: &[u8]) -> bool {
        let is_open = IS_ON.load(Relaxed) && self.long_lines == 0 && self.failure.is_none();
        let fits = is_open && self.bytes.len() + bytes.len() <= self.limit;
        if fits {
            self.bytes.extend_from_slice(bytes);
        }
        fits
    }

    /// Adds `bytes`, and writes the block if it is full. False if output is not collected.
    fn add(&mut self, bytes: &[u8], turn: &Turn) -> io::Result<bool> {
        if !IS_ON.load(Relaxed) {
            return Ok(false);
        }
        if self.failure.is_some() || self.bytes.len() + bytes.len() > self.limit {
            self.write(turn)?;
        }
        if bytes.len() > self.limit {
            descriptor::write_stdout(bytes)?;
        } else {
            self.bytes.extend_from_slice(bytes);
        }
        Ok(true)
    }

    /// Writes the first `len` bytes. A failure drops all bytes, so that it is reported only once.
    fn write_start(&mut self, len: usize, _: &Turn) {
        let written = descriptor::write_stdout(self.bytes.drain(..len).as_slice());
        if let Err(error) = written {
            self.bytes.clear();
            self.failure.get_or_insert(error);
        }
    }

    /// Writes all bytes, and returns the error that is to be reported.
    fn write(&mut self, turn: &Turn) -> io::Result<()> {
        self.write_start(self.bytes.len(), turn);
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Writes as much as stdout takes without a wait, in whole lines where possible.
    fn write_while_ready(&mut self, turn: &Turn) {
        while !self.bytes.is_empty() && !is_stdout_stalled() {
            let start = &self.bytes[..self.bytes.len().min(ATOMIC_WRITE)];
            let newline = start.iter().rposition(|&byte| byte == b'\n');
            self.write_start(newline.map_or(start.len(), |at| at + 1), turn);
        }
    }

    /// Stops collecting if no guard is left. False if the block must be written first.
    fn settle(&self) -> bool {
        let is_clean = self.bytes.is_empty() && self.failure.is_none();
        if self.guards == 0 && is_clean {
            IS_ON.store(false, Release);
        }
        self.guards > 0 || is_clean
    }
}

/// Adds the output of a `cprintf!` to the block. False if the caller must write it to `Stdout`.
#[inline]
pub fn collect(bytes: &[u8]) -> bool {
    let needs_turn = PLACE.replace(Some(Place::Block)) == Some(Place::Stdout);
    let try_add = || !needs_turn && BLOCK.with(|block| block.try_add(bytes)) == Some(true);
    let is_collected = IS_ON.load(Acquire) && (try_add() || add_in_turn(bytes));
    if !is_collected {
        PLACE.set((!bytes.ends_with(b"\n")).then_some(Place::Stdout));
    }
    is_collected
}

#[cold]
fn add_in_turn(bytes: &[u8]) -> bool {
    let turn = Turn::wait();
    let added = BLOCK.with(|block| block.add(bytes, &turn));
    added.unwrap_or(Ok(false)).unwrap_or_else(|error| panic!("{FAILED}: {error}"))
}

/// Writes the block ahead of a message to stderr. The message must get out whatever has happened to
/// stdout, so this keeps a failure for later, and gives up if stdout is stalled.
pub fn before_stderr() {
    let is_empty = || BLOCK.with_unless(|| true, |block| block.bytes.is_empty()) == Some(true);
    if IS_ON.load(Acquire) && !is_empty() && !is_stdout_stalled() {
        let turn = Turn::take();
        BLOCK.with_unless(is_stdout_stalled, |block| block.write_while_ready(&turn));
    }
}

/// Held by a `cprintf!` whose output comes in several pieces.
pub(in crate::sink) struct LongLine(pub StdoutLock<'static>);

impl LongLine {
    pub fn new() -> Self {
        let lock = io::stdout().lock();
        BLOCK.with(|block| block.long_lines += 1);
        Self(lock)
    }
}

impl Drop for LongLine {
    fn drop(&mut self) {
        BLOCK.with(|block| block.long_lines -= 1);
    }
}

pub fn add_guard() {
    static SETUP: Once = Once::new();
    SETUP.call_once(|| {
        descriptor::pthread_atfork(None, None, Some(after_fork));
        descriptor::atexit(write_at_exit);
        // Under its lock, the block must call no allocator, which could print or panic.
        let room = Vec::with_capacity(SIZE);
        BLOCK.with(|block| block.bytes = room);
    });
    let may_collect = !io::stdout().is_terminal() && !descriptor::is_stdout_closed();
    BLOCK.with(|block| {
        block.guards += 1;
        IS_ON.fetch_or(may_collect, Relaxed);
    });
}

pub fn flush() -> io::Result<()> {
    let turn = Turn::wait();
    PLACE.set(None);
    let written = BLOCK.with(|block| block.write(&turn));
    io::stdout().flush().and(written.unwrap_or(Ok(())))
}

pub fn remove_guard() {
    let is_settled = BLOCK.with(|block| {
        block.guards -= 1;
        block.settle()
    });
    if is_settled != Some(false) {
        return;
    }
    let turn = Turn::take();
    let failure = BLOCK.with(|block| {
        let failure = block.write(&turn).err();
        block.settle();
        failure
    });
    drop(turn);
    match failure.flatten() {
        Some(error) if std::thread::panicking() => descriptor::complain(error),
        Some(error) => panic!("{FAILED}: {error}"),
        None => {}
    }
}

/// A child drops the block if it holds only the output of other threads, which the parent writes.
extern "C" fn after_fork() {
    let kept = if PLACE.get() == Some(Place::Block) { SIZE } else { 0 };
    BLOCK.after_fork(|block| block.bytes.truncate(kept));
}

/// `process::exit` has flushed `Stdout` by now, unless another thread holds its lock.
extern "C" fn write_at_exit() {
    let written = BLOCK.with(|block| {
        block.limit = 0;
        block.write(&Turn::Missed)
    });
    if let Some(Err(error)) = written {
        // A panic cannot unwind from here, so this gives the message and the status of one.
        descriptor::complain(error);
        descriptor::change_exit_status(101);
    }
}
