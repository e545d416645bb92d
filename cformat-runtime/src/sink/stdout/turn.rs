//! Takes the lock of `Stdout` with a time limit, which `std` does not offer.

use std::io::{self, StdoutLock, Write};
use std::os::unix::fs::MetadataExt;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, sync_channel};
use std::time::Duration;
use std::{fs, thread};

const PATIENCE: Duration = Duration::from_millis(100);

/// The number of helper threads that have been given up on, and still wait for the lock.
static ABANDONED: AtomicIsize = AtomicIsize::new(0);

/// While this lives, no other thread writes to `Stdout`, and an unfinished line of `print!` has been written.
#[expect(dead_code, reason = "the fields only have to be dropped")]
pub(super) enum Turn {
    Own(StdoutLock<'static>),
    /// A helper thread holds the lock until this is dropped.
    Lent(Receiver<()>),
    /// The lock was not to be had, and nothing is promised.
    Missed,
}

impl Turn {
    pub(super) fn take() -> Self {
        if is_only_thread() {
            return Self::Own(flushed_lock());
        } else if ABANDONED.load(Relaxed) > 0 {
            return Self::Missed;
        }
        let (sender, receiver) = sync_channel(0);
        let helper = move || {
            let _lock = flushed_lock();
            // The first message says that the lock is held. The second is never received, and so waits for the drop.
            match sender.send(()) {
                Ok(()) => _ = sender.send(()),
                Err(_) => _ = ABANDONED.fetch_sub(1, Relaxed),
            }
        };
        if thread::Builder::new().spawn(helper).is_err() {
            return Self::Missed;
        } else if receiver.recv_timeout(PATIENCE).is_ok() {
            return Self::Lent(receiver);
        }
        ABANDONED.fetch_add(1, Relaxed);
        Self::Missed
    }
}

/// A failure here needs no report, since the write of the block meets it next.
fn flushed_lock() -> StdoutLock<'static> {
    let mut lock = io::stdout().lock();
    let _ = lock.flush();
    lock
}

/// Whether the process is known to have one thread, so that no other can hold the lock. On Linux, this folder has two
/// links of its own and one for each thread.
fn is_only_thread() -> bool {
    cfg!(target_os = "linux")
        && fs::metadata("/proc/self/task").is_ok_and(|tasks| tasks.nlink() == 3)
}
