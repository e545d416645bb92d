//! The parts of `std` that the model replaces. A static has no state of its own, since each run
//! must start afresh: it finds its state in the `World`.

use real_std::cell::Cell;

pub struct LocalKey<T: 'static>(pub &'static loom::thread::LocalKey<T>);

impl<T> LocalKey<T> {
    pub fn with<R>(&self, read: impl FnOnce(&T) -> R) -> R {
        self.0.with(read)
    }
}

impl<T: Copy> LocalKey<Cell<T>> {
    pub fn get(&self) -> T {
        self.with(Cell::get)
    }

    pub fn set(&self, value: T) {
        self.replace(value);
    }

    pub fn replace(&self, value: T) -> T {
        self.with(|cell| cell.replace(value))
    }
}

#[macro_export]
macro_rules! thread_local {
    (static $name:ident: $type:ty = $value:expr) => {
        static $name: $crate::fake::LocalKey<$type> = {
    loom::thread_local!(static KEY: $type = $value);
            $crate::fake::LocalKey(&KEY)
        };
    };
}

#[macro_export]
macro_rules! print {
    ($format:literal) => {{
        let text = real_std::format!($format);
        $crate::io::Write::write_all(&mut $crate::io::stdout().lock(), text.as_bytes()).unwrap()
    }};
}

/// Stderr is dropped. A scenario looks at stdout as soon as `ceprintf!` returns.
#[macro_export]
macro_rules! eprint {
    ($format:literal) => {
        drop(real_std::format!($format))
    };
}

pub mod cell {
    pub use real_std::cell::Cell;

    /// The block. Its value outlives a run, and each run leaves it empty.
    pub struct UnsafeCell<T>(real_std::cell::UnsafeCell<T>);

    impl<T> UnsafeCell<T> {
        pub const fn new(value: T) -> Self {
            Self(real_std::cell::UnsafeCell::new(value))
        }

        pub fn get(&self) -> *mut T {
            crate::world::get().block_data.with_mut(|_| self.0.get())
        }
    }
}

pub mod thread {
    pub use real_std::thread::panicking;

    /// Only the lock of the block sleeps.
    pub fn sleep(_: real_std::time::Duration) {
        crate::world::get().block_lock.wait();
    }
}

pub mod sync {
    /// Only the code for Windows uses these.
    pub use real_std::sync::{Mutex, MutexGuard, PoisonError};

    /// The model needs neither the handlers nor the reserved room, so this does nothing.
    #[derive(Default)]
    pub struct Once;

    impl Once {
        pub const fn new() -> Self {
            Self
        }

        pub fn call_once(&self, _: impl FnOnce()) {}
    }

    pub mod atomic {
        pub use real_std::sync::atomic::Ordering;

        use crate::world;

        /// The word in the lock of the block.
        pub struct AtomicUsize;

        impl AtomicUsize {
            pub const fn new(value: usize) -> Self {
                assert!(value == 0);
                Self
            }

            pub fn compare_exchange(
                &self,
                old: usize,
                new: usize,
                success: Ordering,
                failure: Ordering,
            ) -> Result<usize, usize> {
                assert_eq!(old, 0);
                world::get().block_lock.take(new, success, failure)
            }

            pub fn store(&self, value: usize, order: Ordering) {
                world::get().block_lock.store(value, order);
            }
        }

        pub struct AtomicBool {
            /// Gives each static an address of its own.
            _byte: u8,
        }

        impl AtomicBool {
            pub const fn new(value: bool) -> Self {
                assert!(!value);
                Self { _byte: 0 }
            }

            fn with<R>(&self, work: impl FnOnce(&loom::sync::atomic::AtomicBool) -> R) -> R {
                let world = world::get();
                let address = core::ptr::from_ref(self).addr();
                let mut flags = world.flags.iter();
                let (owner, flag) =
                    flags.find(|flag| [0, address].contains(&flag.0.get())).unwrap();
                owner.set(address);
                work(flag)
            }

            pub fn load(&self, order: Ordering) -> bool {
                self.with(|flag| flag.load(order))
            }

            pub fn store(&self, value: bool, order: Ordering) {
                self.with(|flag| flag.store(value, order));
            }

            pub fn swap(&self, value: bool, order: Ordering) -> bool {
                self.with(|flag| flag.swap(value, order))
            }

            pub fn fetch_or(&self, value: bool, order: Ordering) -> bool {
                self.with(|flag| flag.fetch_or(value, order))
            }
        }
    }
}

pub mod io {
    pub use real_std::io::{Error, Result, StderrLock, Write, stderr};
    use real_std::marker::PhantomData;
    use real_std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

    use crate::world;

    pub trait IsTerminal {
        fn is_terminal(&self) -> bool {
            false
        }
    }

    impl<T> IsTerminal for T {}

    /// Like the real one, this has a reentrant lock, and keeps an unfinished line.
    pub struct Stdout;

    pub fn stdout() -> Stdout {
        Stdout
    }

    impl Stdout {
        pub fn try_lock(&self) -> Option<StdoutLock<'static>> {
            loom::thread_local!(static MARK: u8 = 0);
            let this_thread = MARK.with(|mark| core::ptr::from_ref(mark).addr());
            let world = world::get();
            if world.stdout_lock.holder() != this_thread {
                world.stdout_lock.take(this_thread, Acquire, Relaxed).ok()?;
            }
            world.stdout_depth.update(|depth| depth + 1);
            Some(StdoutLock(PhantomData))
        }

        pub fn lock(&self) -> StdoutLock<'static> {
            loop {
                match self.try_lock() {
                    Some(lock) => return lock,
                    None => world::get().stdout_lock.wait(),
                }
            }
        }
    }

    impl Write for Stdout {
        fn write(&mut self, bytes: &[u8]) -> Result<usize> {
            self.lock().write(bytes)
        }

        fn flush(&mut self) -> Result<()> {
            self.lock().flush()
        }
    }

    pub struct StdoutLock<'a>(PhantomData<&'a ()>);

    impl Write for StdoutLock<'_> {
        fn write(&mut self, bytes: &[u8]) -> Result<usize> {
            let end = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
            let (lines, rest) = bytes.split_at(end);
            world::get().unfinished.borrow_mut().extend(lines);
            if !lines.is_empty() {
                self.flush()?;
            }
            world::get().unfinished.borrow_mut().extend(rest);
            Ok(bytes.len())
        }

        fn flush(&mut self) -> Result<()> {
            let world = world::get();
            world.write(&world.unfinished.take());
            Ok(())
        }
    }

    impl Drop for StdoutLock<'_> {
        fn drop(&mut self) {
            let world = world::get();
            world.stdout_depth.update(|depth| depth - 1);
            if world.stdout_depth.get() == 0 && !real_std::thread::panicking() {
                world.stdout_lock.store(0, Release);
            }
        }
    }
}
