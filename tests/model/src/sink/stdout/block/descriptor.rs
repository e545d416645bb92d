//! Stands in for the C library. Stdout is a file that never fails or stalls, and nothing exits.

use std::io;

pub const FAILED: &str = "failed printing to stdout";
pub const ATOMIC_WRITE: usize = 4096;

type Handler = Option<extern "C" fn()>;

pub fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    crate::world::get().write(bytes);
    Ok(())
}

pub fn is_stdout_closed() -> bool {
    false
}

pub fn is_stdout_stalled() -> bool {
    false
}

pub fn atexit(_: extern "C" fn()) {}

pub fn pthread_atfork(_: Handler, _: Handler, _: Handler) {}

pub fn complain(error: io::Error) {
    unreachable!("{error}")
}

pub fn change_exit_status(_: i32) -> ! {
    unreachable!()
}
