//! `errno`, `stdout` and the locale, which each C library provides in its own way.

use core::ffi::{c_int, c_void};
use core::sync::atomic::AtomicI32;
use core::sync::atomic::Ordering::Relaxed;

pub(super) fn set_errno(code: c_int) {
    // SAFETY: the thread's own `errno` can always be written.
    unsafe { errno_location().write(code) }
}

#[inline]
pub(super) fn errno_location() -> *mut c_int {
    unsafe extern "C" {
        #[cfg_attr(any(target_vendor = "apple", target_os = "freebsd"), link_name = "__error")]
        #[cfg_attr(
            any(target_os = "netbsd", target_os = "openbsd", target_os = "android"),
            link_name = "__errno"
        )]
        #[cfg_attr(windows, link_name = "_errno")]
        safe fn __errno_location() -> *mut c_int;
    }
    __errno_location()
}

/// C's `stdout`, where that has a symbol. On NetBSD, OpenBSD and Android before API level 23, it is an element of an array
/// whose type is private.
#[inline]
pub(super) fn stdout() -> Option<*mut c_void> {
    unsafe extern "C" {
        #[cfg(not(any(
            windows,
            target_os = "netbsd",
            target_os = "openbsd",
            target_os = "android"
        )))]
        #[cfg_attr(
            any(target_vendor = "apple", target_os = "freebsd", target_os = "dragonfly"),
            link_name = "__stdoutp"
        )]
        static mut stdout: *mut c_void;
        #[cfg(windows)]
        safe fn __acrt_iob_func(index: u32) -> *mut c_void;
    }
    #[cfg(windows)]
    return Some(__acrt_iob_func(1));
    #[cfg(any(target_os = "netbsd", target_os = "openbsd", target_os = "android"))]
    return None;
    #[cfg(not(any(windows, target_os = "netbsd", target_os = "openbsd", target_os = "android")))]
    // SAFETY: a program that assigns to `stdout` does not print meanwhile.
    Some(unsafe { stdout })
}

/// C's `fwrite` of `bytes`. It skips the stream's lock if there is no other thread.
///
/// # Safety
/// The stream is open.
#[inline(always)]
pub(super) unsafe fn fwrite(stream: *mut libc::FILE, bytes: &[u8]) -> usize {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if cformat_runtime::for_ffi::is_single_threaded() {
        unsafe extern "C" {
            fn fwrite_unlocked(
                from: *const u8,
                size: usize,
                count: usize,
                to: *mut libc::FILE,
            ) -> usize;
        }
        // SAFETY: the stream is open, no other thread uses it, and only the bytes are read.
        return unsafe { fwrite_unlocked(bytes.as_ptr(), 1, bytes.len(), stream) };
    }
    // SAFETY: the stream is open, and only the bytes are read.
    unsafe { libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), stream) }
}

/// Whether the C library is glibc, and the stream's error flag is set. This reads the bit that glibc's own header reads for
/// `ferror_unlocked`, which saves a call and a lock.
///
/// # Safety
/// The stream is open.
#[inline(always)]
pub(super) unsafe fn has_glibc_error(stream: *mut libc::FILE) -> bool {
    const ERROR_SEEN: i32 = 0x20;
    // SAFETY: glibc's `FILE` starts with an `int` of flags.
    cfg!(all(target_os = "linux", target_env = "gnu"))
        && unsafe { AtomicI32::from_ptr(stream.cast()) }.load(Relaxed) & ERROR_SEEN != 0
}

/// The start of C's `lconv`, which has this layout in every C library.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Punctuation {
    pub(super) point: *const u8,
    pub(super) separator: *const u8,
    pub(super) groups: *const u8,
}

/// The punctuation of the current locale. Unless `is_grouped`, only the point is set.
#[inline]
pub(super) fn punctuation(is_grouped: bool) -> Punctuation {
    // glibc's `localeconv` fills a static structure, for which threads would race.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        const GROUPING: libc::nl_item = libc::THOUSEP + 1;
        // SAFETY: `nl_langinfo` takes any item.
        let ask = |item| unsafe { libc::nl_langinfo(item) }.cast_const().cast();
        let if_grouped = |item| if is_grouped { ask(item) } else { c"".as_ptr().cast() };
        Punctuation {
            point: ask(libc::RADIXCHAR),
            separator: if_grouped(libc::THOUSEP),
            groups: if_grouped(GROUPING),
        }
    }
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    {
        unsafe extern "C" {
            safe fn localeconv() -> *const Punctuation;
        }
        // SAFETY: `localeconv` never returns null.
        let (all, none) = (unsafe { *localeconv() }, c"".as_ptr().cast());
        if is_grouped { all } else { Punctuation { separator: none, groups: none, ..all } }
    }
}
