//! `errno`, `stdout` and the locale, which each C library provides in its own way.

use libc::{FILE, c_int};

pub(super) fn set_errno(code: c_int) {
    unsafe extern "C" {
        #[cfg_attr(any(target_vendor = "apple", target_os = "freebsd"), link_name = "__error")]
        #[cfg_attr(
            any(target_os = "netbsd", target_os = "openbsd", target_os = "android"),
            link_name = "__errno"
        )]
        #[cfg_attr(windows, link_name = "_errno")]
        safe fn __errno_location() -> *mut c_int;
    }
    // SAFETY: the thread's own `errno` can always be written.
    unsafe { __errno_location().write(code) }
}

/// C's `stdout`, where that has a symbol. On NetBSD, OpenBSD and Android before API level 23, it is
/// an element of an array whose type is private.
#[inline]
pub(super) fn stdout() -> Option<*mut FILE> {
    #[cfg(windows)]
    {
        unsafe extern "C" {
            safe fn __acrt_iob_func(index: u32) -> *mut FILE;
        }
        Some(__acrt_iob_func(1))
    }
    #[cfg(any(target_os = "netbsd", target_os = "openbsd", target_os = "android"))]
    return None;
    #[cfg(not(any(windows, target_os = "netbsd", target_os = "openbsd", target_os = "android")))]
    {
        use core::sync::atomic::{AtomicPtr, Ordering};

        unsafe extern "C" {
            // An atomic, since a C program may assign to `stdout`.
            #[cfg_attr(
                any(target_vendor = "apple", target_os = "freebsd", target_os = "dragonfly"),
                link_name = "__stdoutp"
            )]
            safe static stdout: AtomicPtr<FILE>;
        }
        Some(stdout.load(Ordering::Relaxed))
    }
}

/// The functions that only glibc's streams need.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(super) mod glibc {
    use libc::{FILE, c_char, c_int};

    unsafe extern "C" {
        /// Whether the stream is line-buffered.
        pub fn __flbf(stream: *mut FILE) -> c_int;
        pub fn flockfile(stream: *mut FILE);
        pub fn funlockfile(stream: *mut FILE);
        pub fn dprintf(descriptor: c_int, format: *const c_char, ...) -> c_int;
    }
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
        let all = unsafe { *localeconv() };
        let none = c"".as_ptr().cast();
        if is_grouped { all } else { Punctuation { separator: none, groups: none, ..all } }
    }
}
