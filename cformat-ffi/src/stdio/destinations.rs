//! The destination of each C function, made from the parameters before its format.
//!
//! The functions that make one are `unsafe`, so that the user must write `unsafe` around a call.

use core::ffi::{c_char, c_int};

#[cfg(all(target_os = "linux", target_env = "gnu"))]
use super::system::glibc;
use super::system::{self, set_errno};
use crate::common::string::copy_line;
use crate::needs::{Byte, Size};

pub trait Destination {
    /// The most bytes of the output that the destination takes.
    fn room(&self) -> usize {
        usize::MAX
    }

    /// Takes the output, or at least its first `room` bytes. A failure sets `errno`.
    ///
    /// # Safety
    /// The destination must still meet the contract of the function that made it.
    unsafe fn take(&self, bytes: &[u8]) -> bool;

    /// Is called in place of `take` when the call has failed.
    ///
    /// # Safety
    /// As for `take`.
    unsafe fn abandon(&self) {}
}

#[cold]
fn refuse() -> bool {
    set_errno(libc::EINVAL);
    false
}

/// A `FILE *`. `None` is C's `stdout` on a system where that has no symbol.
pub struct CStream(Option<*mut libc::FILE>);

/// # Safety
/// C's `stdout` must be open.
#[inline]
pub unsafe fn printf() -> CStream {
    CStream(system::stdout())
}

/// # Safety
/// `stream` must be null or an open `FILE`.
#[inline]
pub unsafe fn fprintf<File: ?Sized>(stream: *const File) -> CStream {
    CStream(Some(stream.cast_mut().cast()))
}

impl Destination for CStream {
    #[inline]
    unsafe fn take(&self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is open, and no call reads past the bytes.
        unsafe {
            match self.0 {
                None => print_in_parts(None, bytes),
                Some(stream) if stream.is_null() => refuse(),
                // Unlike `fwrite`, `fprintf` fails on a read-only stream even with no output.
                Some(stream) if bytes.is_empty() => libc::fprintf(stream, c"".as_ptr()) == 0,
                // glibc's `fwrite` hides a failed flush at a newline, which `fprintf` reports.
                #[cfg(all(target_os = "linux", target_env = "gnu"))]
                Some(stream) if glibc::__flbf(stream) != 0 && bytes.contains(&b'\n') => {
                    print_whole(stream, bytes)
                }
                Some(stream) => {
                    libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), stream) == bytes.len()
                }
            }
        }
    }
}

/// Like `print_in_parts`, but no other thread's output comes between the parts.
///
/// # Safety
/// `stream` must be open.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
unsafe fn print_whole(stream: *mut libc::FILE, bytes: &[u8]) -> bool {
    // SAFETY: the stream is open, and its lock is released by the thread that took it.
    unsafe {
        // One part needs no lock of ours, which would stay held if the thread were cancelled.
        if !bytes.contains(&0) {
            return print_in_parts(Some(stream), bytes);
        }
        glibc::flockfile(stream);
        let is_written = print_in_parts(Some(stream), bytes);
        glibc::funlockfile(stream);
        is_written
    }
}

/// Hands `bytes` to C's `fprintf`, or with no `stream` to its `printf`. Each NUL ends a call.
///
/// # Safety
/// `stream` must be open.
unsafe fn print_in_parts(stream: Option<*mut libc::FILE>, bytes: &[u8]) -> bool {
    bytes.split_inclusive(|&byte| byte == 0).all(|part| {
        let format = if part.ends_with(&[0]) { c"%.*s%c" } else { c"%.*s" }.as_ptr();
        let len = part.len() as c_int;
        // SAFETY: the stream is open, and `%.*s` reads no more than `len` bytes.
        unsafe {
            match stream {
                Some(stream) => libc::fprintf(stream, format, len, part.as_ptr(), 0) >= 0,
                None => libc::printf(format, len, part.as_ptr(), 0) >= 0,
            }
        }
    })
}

pub struct Descriptor(c_int);

/// # Safety
/// The caller must be allowed to write to `descriptor`.
#[inline]
pub unsafe fn dprintf(descriptor: c_int) -> Descriptor {
    Descriptor(descriptor)
}

impl Destination for Descriptor {
    unsafe fn take(&self, mut bytes: &[u8]) -> bool {
        // Some versions of glibc refuse a bad descriptor even with no output.
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        if bytes.is_empty() {
            // SAFETY: the format is a C string with no directive.
            return unsafe { glibc::dprintf(self.0, c"".as_ptr()) } == 0;
        }
        while !bytes.is_empty() {
            // SAFETY: `write` reads only the bytes, whose length fits an `int`.
            let written = unsafe { libc::write(self.0, bytes.as_ptr().cast(), bytes.len() as _) };
            let Ok(written @ 1..) = usize::try_from(written) else { return false };
            bytes = bytes.get(written..).unwrap_or_default();
        }
        true
    }
}

/// Memory for `size` bytes, or for the output and its NUL if that is less.
pub struct CArray {
    start: *mut u8,
    size: usize,
}

/// # Safety
/// `start` must be null, or have room for the output and a NUL.
#[inline]
pub unsafe fn sprintf(start: *mut u8) -> CArray {
    CArray { start, size: usize::MAX }
}

/// # Safety
/// `start` must be null, or have room for `size` bytes or for the output and a NUL.
#[inline]
pub unsafe fn snprintf(start: *mut u8, size: usize) -> CArray {
    CArray { start, size }
}

impl Destination for CArray {
    #[inline]
    fn room(&self) -> usize {
        self.size
    }

    #[inline]
    unsafe fn take(&self, bytes: &[u8]) -> bool {
        // SAFETY: the array has room for the bytes and a NUL, and does not overlap our buffer.
        unsafe {
            if bytes.len() >= self.size || self.start.is_null() {
                return self.take_part(bytes);
            }
            copy_line(bytes, self.start);
            self.start.add(bytes.len()).write(0);
        }
        true
    }

    /// Leaves an empty string, for a caller who ignores the result.
    unsafe fn abandon(&self) {
        // SAFETY: the caller vouches for the array.
        unsafe { self.take(b"") };
    }
}

impl CArray {
    /// # Safety
    /// As for `take`.
    #[cold]
    unsafe fn take_part(&self, bytes: &[u8]) -> bool {
        match self.size.checked_sub(1) {
            None => true,
            Some(_) if self.start.is_null() => refuse(),
            // SAFETY: the caller vouches for the array.
            Some(room) => unsafe { self.take(bytes.get(..room).unwrap_or_default()) },
        }
    }
}

/// The place where `asprintf` stores its new string.
pub struct NewCString(*mut *mut u8);

/// # Safety
/// `place` must be null or writable.
#[inline]
pub unsafe fn asprintf<C>(place: *mut *mut C, _: &dyn Byte<C>) -> NewCString {
    NewCString(place.cast())
}

impl Destination for NewCString {
    unsafe fn take(&self, bytes: &[u8]) -> bool {
        if self.0.is_null() {
            return refuse();
        }
        // SAFETY: the place can be written, and the new memory has room for the bytes and a NUL.
        unsafe {
            let start = libc::malloc(bytes.len() + 1).cast::<u8>();
            self.0.write(start);
            !start.is_null() && sprintf(start).take(bytes)
        }
    }

    unsafe fn abandon(&self) {
        if !self.0.is_null() {
            // SAFETY: the place can be written.
            unsafe { self.0.write(core::ptr::null_mut()) }
        }
    }
}

/// The buffer of a call. The inherent `parameter` is tried first, and so types a bare `null_mut()`.
pub struct BufferOf<C>(pub *mut C);
/// The size of the buffer. The inherent `parameter` is tried first, and so types `10` or `n as _`.
pub struct SizeOf<N>(pub N);

impl BufferOf<c_char> {
    #[inline]
    pub fn parameter(self, _: &()) -> *mut u8 {
        self.0.cast()
    }
}

impl SizeOf<usize> {
    #[inline]
    pub fn parameter(self, _: &()) -> usize {
        self.0
    }
}

/// `parameter` for a buffer that is not of `c_char`.
pub trait OtherBuffer<C> {
    fn parameter(self, _: &dyn Byte<C>) -> *mut u8;
}

impl<C> OtherBuffer<C> for BufferOf<C> {
    #[inline]
    fn parameter(self, _: &dyn Byte<C>) -> *mut u8 {
        self.0.cast()
    }
}

/// `parameter` for a size that is not a `usize`.
pub trait OtherSize<N> {
    fn parameter(self, check: &dyn Size<N>) -> usize;
}

impl<N> OtherSize<N> for SizeOf<N> {
    #[inline]
    fn parameter(self, check: &dyn Size<N>) -> usize {
        check.saturated(self.0)
    }
}
