//! The calls of the C library that the block needs. They are `unsafe`, and `std` has no wrappers for them.
#![allow(unsafe_code)]

use core::ffi::{c_int, c_short};
use core::mem::ManuallyDrop;
use std::fs::File;
use std::io::{self, Write};
use std::os::fd::FromRawFd;

pub(super) const STDOUT: c_int = 1;
pub(super) const STDERR: c_int = 2;

/// `PIPE_BUF`: a pipe that `poll` reports as ready takes this many bytes without waiting.
pub(super) const ATOMIC_WRITE: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };

/// `struct pollfd`
#[repr(C)]
struct Polled {
    descriptor: c_int,
    events: c_short,
    found: c_short,
}

const POLLOUT: c_short = 4;

#[cfg(not(any(target_os = "linux", target_os = "illumos", target_os = "solaris")))]
use core::ffi::c_uint as nfds_t;
#[cfg(any(target_os = "linux", target_os = "illumos", target_os = "solaris"))]
use core::ffi::c_ulong as nfds_t;

unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> c_int;
    fn poll(polled: *mut Polled, count: nfds_t, timeout: c_int) -> c_int;
}

/// Writes to a standard stream without taking the lock that `std` has for it.
pub(super) fn write_all(descriptor: c_int, bytes: &[u8]) -> io::Result<()> {
    // SAFETY: the standard streams belong to the whole process, and this `File` never closes one.
    ManuallyDrop::new(unsafe { File::from_raw_fd(descriptor) }).write_all(bytes)
}

/// Whether a write to stdout would have to wait while a write to stderr would not.
///
/// If both would wait, this waits until one of them is ready. So it is false when they are the same pipe.
pub(super) fn is_stdout_stalled() -> bool {
    // Stderr is asked first. If the reader of a shared pipe makes room in between, stdout is then seen as ready.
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

pub(super) fn at_exit(handler: extern "C" fn()) {
    atexit(handler);
}

/// Ends the process with `status` from inside a handler of `atexit`. C's streams are still flushed.
pub(super) fn change_exit_status(status: c_int) -> ! {
    // glibc lets a handler call `exit`, and goes on with the other handlers.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        unsafe extern "C" {
            safe fn exit(status: c_int) -> !;
        }
        exit(status)
    }
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    {
        unsafe extern "C" {
            fn fflush(stream: *mut core::ffi::c_void) -> c_int;
            safe fn _exit(status: c_int) -> !;
        }
        // SAFETY: null stands for every stream.
        unsafe { fflush(core::ptr::null_mut()) };
        _exit(status)
    }
}
