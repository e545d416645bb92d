//! Stands in for the helper thread. It gets the lock, or gives up as soon as it would have to wait.

use std::io::{self, StdoutLock, Write};

pub enum Turn {
    Own(StdoutLock<'static>),
    Missed,
}

impl Turn {
    pub fn wait() -> Self {
        Self::flushed(io::stdout().lock())
    }

    pub fn take() -> Self {
        if crate::world::get().is_patient {
            return Self::wait();
        }
        io::stdout().try_lock().map_or(Self::Missed, Self::flushed)
    }

    fn flushed(mut lock: StdoutLock<'static>) -> Self {
        lock.flush().unwrap();
        Self::Own(lock)
    }
}
