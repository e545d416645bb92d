//! Takes the lock of `Stdout` with a time limit, which `std` does not offer.

use std::io::{self, StdoutLock, Write};
use std::os::unix::fs::MetadataExt;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, sync_channel};
use std::{fs, thread, time::Duration};

/// The number of helper threads that have been given up on, and still wait for the lock.
static ABANDONED: AtomicIsize = AtomicIsize::new(0);

/// While this lives, `Stdout` is flushed and no other thread writes to it.
#[expect(dead_code, reason = "the fields only have to be dropped")]
pub enum Turn {
    Own(StdoutLock<'static>),
    /// A helper thread holds the lock until this is dropped.
    Lent(Receiver<()>),
    /// The lock was not to be had, and nothing is promised.
    Missed,
}

impl Turn {
    /// Waits as `print!` does. If the flush fails, the write of the block meets that failure too.
    pub fn wait() -> Self {
        let mut lock = io::stdout().lock();
        let _ = lock.flush();
        Self::Own(lock)
    }

    /// Waits for a tenth of a second at most.
    pub fn take() -> Self {
        // Linux gives this folder two links, and one for each thread. A sole thread cannot wait.
        let has_one_thread = |tasks: fs::Metadata| tasks.nlink() == 3;
        if cfg!(target_os = "linux") && fs::metadata("/proc/self/task").is_ok_and(has_one_thread) {
            return Self::wait();
        }
        let (sender, receiver) = sync_channel(0);
        let helper = move || {
            let _turn = Self::wait();
            // The first message says that the lock is held. The second waits for the drop.
            match sender.send(()) {
                Ok(()) => _ = sender.send(()),
                Err(_) => _ = ABANDONED.fetch_sub(1, Relaxed),
            }
        };
        if ABANDONED.load(Relaxed) > 0 || thread::Builder::new().spawn(helper).is_err() {
            return Self::Missed;
        } else if receiver.recv_timeout(Duration::from_millis(100)).is_ok() {
            return Self::Lent(receiver);
        }
        ABANDONED.fetch_add(1, Relaxed);
        Self::Missed
    }
}
