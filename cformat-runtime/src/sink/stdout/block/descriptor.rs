//! The `unsafe` calls of the C library that the block needs. `std` has no wrappers for them.
#![allow(unsafe_code)]

use core::ffi::{c_int, c_short, c_void};
use std::io::{self, Write};
use std::{fs::File, mem::ManuallyDrop, os::fd::FromRawFd};

const STDOUT: c_int = 1;
const STDERR: c_int = 2;
const EBADF: c_int = 9;
const POLLOUT: c_short = 4;

pub const FAILED: &str = "failed printing to stdout";

/// `PIPE_BUF`: a pipe that `poll` reports as ready takes this many bytes without waiting.
pub const ATOMIC_WRITE: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };

/// `struct pollfd`
#[repr(C)]
struct Polled {
    descriptor: c_int,
    events: c_short,
    found: c_short,
}

#[cfg(not(any(target_os = "linux", target_os = "illumos", target_os = "solaris")))]
use core::ffi::c_uint as nfds_t;
#[cfg(any(target_os = "linux", target_os = "illumos", target_os = "solaris"))]
use core::ffi::c_ulong as nfds_t;

type Handler = Option<extern "C" fn()>;

unsafe extern "C" {
    pub safe fn atexit(handler: extern "C" fn()) -> c_int;
    pub safe fn pthread_atfork(prepare: Handler, parent: Handler, child: Handler) -> c_int;
    safe fn exit(status: c_int) -> !;
    safe fn _exit(status: c_int) -> !;
    fn fflush(stream: *mut c_void) -> c_int;
    fn poll(polled: *mut Polled, count: nfds_t, timeout: c_int) -> c_int;
}

/// A standard stream, without the lock and the buffer that `std` has for it.
fn file(descriptor: c_int) -> ManuallyDrop<File> {
    // SAFETY: the standard streams belong to the whole process, and this `File` never closes one.
    ManuallyDrop::new(unsafe { File::from_raw_fd(descriptor) })
}

pub fn is_stdout_closed() -> bool {
    file(STDOUT).metadata().is_err_and(|error| error.raw_os_error() == Some(EBADF))
}

/// Like `print!`, this ignores that stdout is not open for writing. But it is an error if stdout
/// has been closed since the output was collected, as `print!` would have written that output.
pub fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    match file(STDOUT).write_all(bytes) {
        Err(error) if error.raw_os_error() == Some(EBADF) && !is_stdout_closed() => Ok(()),
        written => written,
    }
}

/// Reports a failure where a panic is not possible.
pub fn complain(error: io::Error) {
    let _ = file(STDERR).write_all(std::format!("{FAILED}: {error}\n").as_bytes());
}

/// Whether a write to stdout would have to wait while a write to stderr would not. If both would
/// wait, this waits until one is ready. So it is false when they are the same pipe.
pub fn is_stdout_stalled() -> bool {
    // Stderr is asked first. If a shared pipe gets room in between, stdout is then seen as ready.
    let mut polled =
        [STDERR, STDOUT].map(|descriptor| Polled { descriptor, events: POLLOUT, found: 0 });
    // SAFETY: the array has two elements.
    while unsafe { poll(polled.as_mut_ptr(), 2, -1) } < 0 {
        if io::Error::last_os_error().kind() != io::ErrorKind::Interrupted {
            return false;
        }
    }
    polled[1].found == 0
}

/// Ends the process with `status` from inside a handler of `atexit`. C's streams are still flushed.
pub fn change_exit_status(status: c_int) -> ! {
    // glibc lets a handler call `exit`, and goes on with the other handlers.
    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        exit(status)
    }
    // SAFETY: null stands for every stream.
    unsafe { fflush(core::ptr::null_mut()) };
    _exit(status)
}
