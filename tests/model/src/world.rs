//! All that the threads of one run share.
//!
//! loom runs one thread at a time, and switches only at its own operations. So plain cells do for
//! the bookkeeping here.

use loom::sync::atomic::{AtomicUsize, Ordering};
use loom::thread::{self, Thread};
use real_std::cell::{Cell, RefCell};
use real_std::rc::Rc;
use real_std::vec::Vec;

real_std::thread_local!(static WORLD: RefCell<Option<Rc<World>>> = const { RefCell::new(None) });

#[derive(Default)]
pub struct World {
    /// Whether `Turn::take` waits for the lock of `Stdout`.
    pub is_patient: bool,
    pub block_lock: LockWord,
    /// Accessed whenever the block is, so that loom reports a data race on the block.
    pub block_data: loom::cell::UnsafeCell<()>,
    /// The `AtomicBool`s, each with the address of the static that it stands for.
    pub flags: [(Cell<usize>, loom::sync::atomic::AtomicBool); 2],
    pub stdout_lock: LockWord,
    pub stdout_depth: Cell<usize>,
    /// The unfinished line in the buffer of `Stdout`.
    pub unfinished: RefCell<Vec<u8>>,
    file: RefCell<Vec<u8>>,
    /// Accessed whenever the file is, so that loom tries its reads and writes in each order.
    file_uses: AtomicUsize,
}

pub fn start(is_patient: bool) {
    WORLD.set(Some(Rc::new(World { is_patient, ..World::default() })));
}

pub fn end() {
    WORLD.set(None);
}

pub fn get() -> Rc<World> {
    WORLD.with_borrow(|world| world.clone().unwrap())
}

impl World {
    pub fn write(&self, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.file_uses.fetch_add(1, Ordering::Relaxed);
            self.file.borrow_mut().extend(bytes);
        }
    }

    pub fn read(&self) -> Vec<u8> {
        self.file_uses.fetch_add(1, Ordering::Relaxed);
        self.file.borrow().clone()
    }
}

/// The holder of a lock, or zero. A waiter parks, since loom cannot end a loop that polls.
#[derive(Default)]
pub struct LockWord {
    atomic: AtomicUsize,
    latest: Cell<usize>,
    waiters: RefCell<Vec<Thread>>,
}

impl LockWord {
    pub fn take(
        &self,
        holder: usize,
        success: Ordering,
        failure: Ordering,
    ) -> Result<usize, usize> {
        self.atomic
            .compare_exchange(0, holder, success, failure)
            .inspect(|_| self.latest.set(holder))
    }

    pub fn store(&self, holder: usize, order: Ordering) {
        self.atomic.store(holder, order);
        self.latest.set(holder);
        self.waiters.take().iter().for_each(Thread::unpark);
    }

    pub fn holder(&self) -> usize {
        self.latest.get()
    }

    pub fn wait(&self) {
        if self.holder() != 0 {
            self.waiters.borrow_mut().push(thread::current());
            thread::park();
        }
    }
}
