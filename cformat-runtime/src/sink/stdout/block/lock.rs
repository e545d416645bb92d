//! The lock of the block, which has `unsafe` code.
//!
//! Unlike a `Mutex`, it knows its holder, and so is refused where a wait would never end: in a
//! signal handler that has interrupted the holder, and after a `fork` that has left the holder
//! behind. It also takes one atomic exchange and not two, as waiters poll and need no waking.
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::*};
use std::{cell::UnsafeCell, thread, time::Duration};

const FREE: usize = 0;
const ORPHANED: usize = usize::MAX;
const LONGEST_PAUSE: Duration = Duration::from_millis(2);

/// A value that only closures can reach. They must not panic, or the lock stays held.
pub struct Lock<T> {
    /// `FREE`, `ORPHANED`, or the address of the holder's `MARK`.
    holder: AtomicUsize,
    /// Set by a thread that has waited long. The next thread to come then pauses for its sake.
    is_wanted: AtomicBool,
    value: UnsafeCell<T>,
}

// SAFETY: only the thread that holds the lock reaches the value.
unsafe impl<T: Send> Sync for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        let value = UnsafeCell::new(value);
        Self { holder: AtomicUsize::new(FREE), is_wanted: AtomicBool::new(false), value }
    }

    /// Waits for the lock, and runs `work`. `None` if the lock is refused.
    #[inline]
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        self.with_unless(|| false, work)
    }

    /// Like `with`, but asks `quits` again and again while another thread holds the lock.
    #[inline]
    pub fn with_unless<R>(&self, quits: fn() -> bool, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        std::thread_local!(static MARK: u8 = const { 0 });
        let this_thread = MARK.with(|mark| std::ptr::from_ref(mark).addr());
        if self.is_wanted.load(Relaxed) && self.is_wanted.swap(false, Relaxed) {
            thread::sleep(2 * LONGEST_PAUSE);
        }
        let mut pause = Duration::from_micros(1);
        while let Err(holder) = self.holder.compare_exchange(FREE, this_thread, Acquire, Relaxed) {
            if holder == this_thread || holder == ORPHANED || quits() {
                return None;
            }
            self.is_wanted.fetch_or(pause == LONGEST_PAUSE, Relaxed);
            thread::sleep(pause);
            pause = LONGEST_PAUSE.min(2 * pause);
        }
        // SAFETY: this thread has just taken the lock, and the borrow ends before it is freed.
        let result = work(unsafe { &mut *self.value.get() });
        self.holder.store(FREE, Release);
        Some(result)
    }

    /// Runs `work` in the child of a `fork`. If the lock is held, it is refused from now on.
    pub fn after_fork(&self, work: impl FnOnce(&mut T)) {
        if self.with_unless(|| true, work).is_none() {
            self.holder.store(ORPHANED, Relaxed);
        }
    }
}
