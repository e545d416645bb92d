//! The first parameters of each function, and what it does with the output.
//!
//! The functions that make a destination are `unsafe` so that a call needs that word, once.

use core::ffi::{c_char, c_int, c_void};

use super::system::{self, set_errno};

pub trait Destination {
    /// How much of the output it takes.
    fn room(&self) -> usize {
        usize::MAX
    }

    /// Takes the output, or at least as much as it has room for. False if that has failed and set `errno`.
    unsafe fn take(&self, bytes: &[u8]) -> bool;

    /// Hears that there will be no output.
    unsafe fn abandon(&self) {}
}

#[cold]
fn refuse() -> bool {
    set_errno(libc::EINVAL);
    false
}

/// A `FILE *`, or else `stdout` where only `printf` reaches that.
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
    #[inline]
    unsafe fn take(&self, bytes: &[u8]) -> bool {
        // SAFETY: the stream is open, and no call reads past the bytes.
        unsafe {
            match self.0 {
                Some(stream) if stream.is_null() => refuse(),
                Some(stream) => {
                    libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), stream.cast())
                        == bytes.len()
                }
                None if !cfg!(any(target_os = "netbsd", target_os = "openbsd")) => refuse(),
                None => bytes.split_inclusive(|&byte| byte == 0).all(|part| {
                    libc::printf(c"%.*s".as_ptr(), part.len() as c_int, part.as_ptr()) >= 0
                        && (part.last() != Some(&0) || libc::putchar(0) == 0)
                }),
            }
        }
    }
}

pub struct Descriptor(c_int);

#[inline]
pub unsafe fn dprintf(descriptor: c_int) -> Descriptor {
    Descriptor(descriptor)
}

impl Destination for Descriptor {
    unsafe fn take(&self, mut bytes: &[u8]) -> bool {
        while !bytes.is_empty() {
            // SAFETY: it reads no more than the bytes, which an `int` can count.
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
        // SAFETY: it has room for these and the NUL. The bytes are our own, so they do not overlap it.
        unsafe {
            if bytes.len() >= self.size || self.start.is_null() {
                return self.take_part(bytes);
            }
            self.start.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            self.start.add(bytes.len()).write(0);
        }
        true
    }

    /// A caller who does not look at the result then finds a string.
    unsafe fn abandon(&self) {
        // SAFETY: the contract is the same.
        unsafe { self.take(b"") };
    }
}

impl CArray {
    #[cold]
    unsafe fn take_part(&self, bytes: &[u8]) -> bool {
        match self.size.checked_sub(1) {
            None => true,
            Some(_) if self.start.is_null() => refuse(),
            // SAFETY: the contract is the same.
            Some(room) => unsafe { self.take(bytes.get(..room).unwrap_or_default()) },
        }
    }
}

/// The place for a new string.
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

/// The buffer of a call. An inherent method wins over a trait's, which gives `null_mut()` a type.
pub struct BufferOf<C>(pub *mut C);
/// Its size, which `10` and `n as _` get a type from in the same way.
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

/// The same for the other types.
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
