//! The destination of each C function, made from the parameters before its format.
//!
//! The functions that make a destination are `unsafe` so that the user has to write `unsafe` around a call.

use core::ffi::{c_char, c_int, c_void};

use super::system::{self, set_errno};
use crate::common::string::copy_line;

pub trait Destination {
    /// The most bytes of the output that the destination takes.
    fn room(&self) -> usize {
        usize::MAX
    }

    /// Takes the output, of which `bytes` has at least the first `room` bytes. False after a failure, which has set `errno`.
    unsafe fn take(&self, bytes: &[u8]) -> bool;

    /// Is called in place of `take` when the call has failed.
    unsafe fn abandon(&self) {}
}

#[cold]
fn refuse() -> bool {
    set_errno(libc::EINVAL);
    false
}

/// A `FILE *`. `None` is C's `stdout` on a system where that has no symbol, and only `printf` reaches it.
pub struct CStream(Option<*mut c_void>);

#[inline]
pub unsafe fn printf() -> CStream {
    CStream(system::stdout())
}

#[inline]
pub unsafe fn fprintf<File: ?Sized>(stream: *const File) -> CStream {
    CStream(Some(stream.cast_mut().cast()))
}

impl Destination for CStream {
    #[inline(always)]
    unsafe fn take(&self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is open, and no call reads past the bytes.
        unsafe {
            match self.0 {
                Some(stream) if stream.is_null() => refuse(),
                // Unlike `fwrite`, `fprintf` fails on a stream that cannot be written even if there is no output.
                Some(stream) if bytes.is_empty() => {
                    libc::fprintf(stream.cast(), c"%s".as_ptr(), c"".as_ptr()) == 0
                }
                Some(stream) => write_to_stream(stream.cast(), bytes),
                None => write_by_printf(bytes),
            }
        }
    }
}

/// glibc's `fwrite` reports success once the stream's buffer has taken the bytes, even if the flush at a newline then fails.
/// Its `fprintf` reports that failure, so this looks at the stream's error flag too.
#[inline(always)]
unsafe fn write_to_stream(stream: *mut libc::FILE, bytes: &[u8]) -> bool {
    // SAFETY: the stream is open, and `fwrite` reads only the bytes.
    unsafe {
        if system::has_glibc_error(stream) {
            return write_after_error(stream, bytes);
        }
        system::fwrite(stream, bytes) == bytes.len() && !system::has_glibc_error(stream)
    }
}

/// The error flag is left from an earlier call, so only `errno` can show whether this one fails.
#[cold]
unsafe fn write_after_error(stream: *mut libc::FILE, bytes: &[u8]) -> bool {
    let errno = system::errno_location();
    // SAFETY: the stream is open, `fwrite` reads only the bytes, and `errno` is the thread's own.
    unsafe {
        let before = errno.replace(0);
        let count = system::fwrite(stream, bytes);
        let has_failed = errno.read() != 0;
        if !has_failed {
            errno.write(before);
        }
        count == bytes.len() && !has_failed
    }
}

#[inline(never)]
fn write_by_printf(bytes: &[u8]) -> bool {
    // SAFETY: `printf` reads no more than the precision.
    bytes.split_inclusive(|&byte| byte == 0).all(|part| unsafe {
        libc::printf(c"%.*s".as_ptr(), part.len() as c_int, part.as_ptr()) >= 0
            && (part.last() != Some(&0) || libc::putchar(0) == 0)
    })
}

pub struct Descriptor(c_int);

#[inline]
pub unsafe fn dprintf(descriptor: c_int) -> Descriptor {
    Descriptor(descriptor)
}

impl Destination for Descriptor {
    unsafe fn take(&self, mut bytes: &[u8]) -> bool {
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

#[inline]
pub unsafe fn sprintf(start: *mut u8) -> CArray {
    CArray { start, size: usize::MAX }
}

#[inline]
pub unsafe fn snprintf(start: *mut u8, size: usize) -> CArray {
    CArray { start, size }
}

impl Destination for CArray {
    #[inline]
    fn room(&self) -> usize {
        self.size
    }

    #[inline(always)]
    unsafe fn take(&self, bytes: &[u8]) -> bool {
        // SAFETY: the array has room for the bytes and a NUL. The bytes are in our own buffer, so they do not overlap it.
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

#[inline]
pub unsafe fn asprintf<C: Byte>(place: *mut *mut C) -> NewCString {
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

#[diagnostic::on_unimplemented(
    message = "a C string consists of `c_char`, `u8` or `i8`, but this has `{Self}`",
    label = "not a pointer to bytes"
)]
pub trait Byte {}

impl Byte for u8 {}
impl Byte for i8 {}

/// The buffer of a call. The inherent `parameter` for `c_char` is tried first, and so gives a bare `null_mut()` its type.
pub struct BufferOf<C>(pub *mut C);
/// The size of the buffer. The inherent `parameter` for `usize` is tried first, and so gives `10` or `n as _` its type.
pub struct SizeOf<N>(pub N);

impl BufferOf<c_char> {
    #[inline]
    pub fn parameter(self) -> *mut u8 {
        self.0.cast()
    }
}

impl SizeOf<usize> {
    #[inline]
    pub fn parameter(self) -> usize {
        self.0
    }
}

/// `parameter` for a buffer that is not of `c_char`.
pub trait OtherBuffer<C> {
    fn parameter(self) -> *mut u8
    where
        C: Byte;
}

impl<C> OtherBuffer<C> for BufferOf<C> {
    #[inline]
    fn parameter(self) -> *mut u8 {
        self.0.cast()
    }
}

/// `parameter` for a size that is not a `usize`.
pub trait OtherSize<N> {
    fn parameter(self) -> usize
    where
        N: TryInto<usize>;
}

impl<N> OtherSize<N> for SizeOf<N> {
    #[inline]
    fn parameter(self) -> usize
    where
        N: TryInto<usize>,
    {
        self.0.try_into().unwrap_or(usize::MAX)
    }
}
