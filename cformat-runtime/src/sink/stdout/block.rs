//! The block of output that `cprintf!` has collected, and each way in which it is written.
//!
//! The block goes straight to the file descriptor, after `Stdout` has written what it holds. Whoever needs both locks
//! takes the lock of `Stdout` first, since a caller of `cprintf!` may already hold it.
//!
//! There is `unsafe` code here so that a process with one thread can add to the block without its lock.
#![allow(unsafe_code)]

use std::io::{self, IsTerminal, StdoutLock, Write};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, Once, PoisonError, TryLockError};
use std::vec::Vec;
use std::{format, thread};

use super::descriptor::{self, ATOMIC_WRITE, STDERR, STDOUT};
use super::turn::Turn;
use crate::sink::threads::is_single_threaded;

const SIZE: usize = 32 << 10;

/// While `IS_ON` is set, whoever holds this lock neither allocates nor panics, and so runs no code that could print.
static mut BLOCK: Mutex<Block> = Mutex::new(Block { bytes: Vec::new(), guards: 0, failure: None });
/// Whether output is collected. It changes only under the lock of `BLOCK`.
static IS_ON: AtomicBool = AtomicBool::new(false);
/// The number of [`LongLine`]s that exist.
static LONG_LINES: AtomicUsize = AtomicUsize::new(0);

struct Block {
    bytes: Vec<u8>,
    guards: usize,
    /// The error of a write that has not been reported yet.
    failure: Option<io::Error>,
}

fn mutex() -> &'static Mutex<Block> {
    let mutex = &raw const BLOCK;
    // SAFETY: only `collect` borrows `BLOCK` mutably, and only while no other code runs.
    unsafe { &*mutex }
}

fn block() -> MutexGuard<'static, Block> {
    mutex().lock().unwrap_or_else(PoisonError::into_inner)
}

/// The block, unless another thread has it.
fn try_block() -> Option<MutexGuard<'static, Block>> {
    match mutex().try_lock() {
        Ok(block) => Some(block),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

impl Block {
    /// Adds `bytes`, unless the caller first has to wait for `Stdout`, write the block or report a failure.
    #[inline(always)]
    fn add(&mut self, bytes: &[u8]) -> bool {
        let is_open =
            self.failure.is_none() && IS_ON.load(Relaxed) && LONG_LINES.load(Relaxed) == 0;
        let fits = is_open && self.bytes.len() + bytes.len() <= SIZE;
        if fits {
            self.bytes.extend_from_slice(bytes);
        }
        fits
    }

    /// Writes the first `len` bytes. If that fails, it keeps the error and drops all bytes, so that one failure is
    /// reported once.
    fn write_start(&mut self, len: usize) {
        let written = descriptor::write_all(STDOUT, self.bytes.drain(..len).as_slice());
        if let Err(error) = written {
            self.bytes.clear();
            self.failure.get_or_insert(error);
        }
    }

    /// Writes all bytes, and returns the error that is to be reported.
    fn write(&mut self) -> io::Result<()> {
        self.write_start(self.bytes.len());
        self.failure.take().map_or(Ok(()), Err)
    }
}

/// Panics as `print!` does. The caller must not hold the block, since the panic's hook may print.
fn fail(error: io::Error) -> ! {
    panic!("failed printing to stdout: {error}")
}

/// Reports a failure where a panic is not possible.
fn complain(error: io::Error) {
    let _ =
        descriptor::write_all(STDERR, format!("failed printing to stdout: {error}\n").as_bytes());
}

/// Adds the output of a `cprintf!` to the block. False if no guard asks for that.
#[inline]
pub(in crate::sink) fn collect(bytes: &[u8]) -> bool {
    IS_ON.load(Relaxed) && {
        let is_added = if is_single_threaded() {
            let mutex = &raw mut BLOCK;
            // SAFETY: there is no other thread, this one never prints while it holds the lock, and `add` starts no thread.
            unsafe { &mut *mutex }.get_mut().unwrap_or_else(PoisonError::into_inner).add(bytes)
        } else {
            block().add(bytes)
        };
        is_added || collect_in_turn(bytes)
    }
}

/// Like [`collect`], but waits for the lock of `Stdout`, and so can write the block when it is full.
#[cold]
fn collect_in_turn(bytes: &[u8]) -> bool {
    let (mut stdout, mut block) = (io::stdout().lock(), block());
    if !IS_ON.load(Relaxed) {
        return false;
    }
    let earlier = block.failure.take().map_or(Ok(()), Err);
    let collected = earlier.and_then(|()| {
        bytes.chunks(SIZE).try_for_each(|part| {
            if block.bytes.len() + part.len() > SIZE {
                stdout.flush().and(block.write())?;
            }
            block.bytes.extend_from_slice(part);
            Ok(())
        })
    });
    drop(block);
    collected.map_or_else(|error| fail(error), |()| true)
}

/// Writes the block before a message goes to stderr, so that the two come in order.
///
/// The message must get out whatever has happened to stdout. So this keeps a failure for later, and gives up when
/// stdout would make it wait and stderr would not.
#[inline]
pub(in crate::sink) fn before_stderr() {
    if IS_ON.load(Relaxed) {
        write_without_waiting();
    }
}

fn write_without_waiting() {
    if try_block().is_some_and(|block| block.bytes.is_empty()) || descriptor::is_stdout_stalled() {
        return;
    }
    let _turn = Turn::take();
    let mut block = loop {
        match try_block() {
            Some(block) => break block,
            None if descriptor::is_stdout_stalled() => return,
            None => thread::yield_now(),
        }
    };
    while !block.bytes.is_empty() && !descriptor::is_stdout_stalled() {
        // Whole lines, where possible, so that no other writer gets into the middle of one.
        let len = match block.bytes.split_at_checked(ATOMIC_WRITE) {
            Some((start, _)) => {
                start.iter().rposition(|&byte| byte == b'\n').map_or(ATOMIC_WRITE, |at| at + 1)
            }
            None => block.bytes.len(),
        };
        block.write_start(len);
    }
}

/// Held by a `cprintf!` whose output comes in several pieces. It keeps other threads from `Stdout` and from the block.
pub(in crate::sink) struct LongLine(pub(in crate::sink) StdoutLock<'static>);

impl LongLine {
    pub(in crate::sink) fn new() -> Self {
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

pub(super) fn add_guard() {
    static AT_EXIT: Once = Once::new();
    AT_EXIT.call_once(|| descriptor::at_exit(write_at_exit));
    let mut block = block();
    // With all its room reserved, the block never allocates under the lock, as `BLOCK` requires.
    let missing = SIZE - block.bytes.len();
    block.bytes.reserve_exact(missing);
    block.guards += 1;
    IS_ON.store(!io::stdout().is_terminal(), Relaxed);
}

pub(super) fn flush() -> io::Result<()> {
    let (mut stdout, mut block) = (io::stdout().lock(), block());
    stdout.flush().and(block.write())
}

pub(super) fn remove_guard() {
    let will_write = matches!(&*block(), Block { guards: 1, bytes, .. } if !bytes.is_empty());
    let (turn, mut block) = (will_write.then(Turn::take), block());
    block.guards -= 1;
    if block.guards > 0 {
        return;
    }
    let written = block.write();
    IS_ON.store(false, Relaxed);
    drop((block, turn));
    match written {
        Ok(()) => {}
        Err(error) if thread::panicking() => complain(error),
        Err(error) => fail(error),
    }
}

/// `process::exit` has flushed `Stdout` by now, unless another thread holds its lock.
extern "C" fn write_at_exit() {
    let mut block = block();
    let written = block.write();
    IS_ON.store(false, Relaxed);
    drop(block);
    if let Err(error) = written {
        // A panic cannot unwind from here, so this gives the message and the status of one.
        complain(error);
        descriptor::change_exit_status(101);
    }
}
