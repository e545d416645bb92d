//! Collects all the output of a call, on the stack or the heap, and hands it to the destination.

use alloc::vec::Vec;
use core::ffi::c_int;
use core::fmt;
use core::mem::{self, ManuallyDrop};

use cformat_runtime::for_ffi::{Buffer, Chunk, Fault, Found, Out, Sink, storage};

use super::destinations::Destination;
use super::system::set_errno;

/// The sink for output that does not fit the buffer on the stack.
pub struct Overflow {
    /// `finish_overflow` frees these. A destructor would add code to each `snprintf!`.
    bytes: ManuallyDrop<Vec<u8>>,
    /// The most bytes that the destination takes. No more than these are kept.
    room: usize,
    /// The length of the whole output.
    len: usize,
    /// The code for `errno`, once the call has failed.
    error: c_int,
}

impl Overflow {
    /// Counts `len` bytes, and makes room for those of them that are kept.
    fn admit(&mut self, len: usize) -> Result<usize, fmt::Error> {
        let kept = len.min(self.room.saturating_sub(self.len));
        self.len = self.len.saturating_add(len);
        if self.error == 0 && self.len > c_int::MAX as usize {
            self.error = libc::EOVERFLOW;
        } else if self.error == 0 && self.bytes.try_reserve(kept).is_err() {
            self.error = libc::ENOMEM;
        }
        if self.error == 0 { Ok(kept) } else { Err(fmt::Error) }
    }
}

impl Sink for Overflow {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let kept = self.admit(chunk.as_bytes().len())?;
        self.bytes.extend_from_slice(chunk.as_bytes().get(..kept).unwrap_or_default());
        Ok(())
    }

    fn pad(&mut self, ascii: u8, count: usize) -> bool {
        let len = self.admit(count).unwrap_or(0) + self.bytes.len();
        self.bytes.resize(len, ascii);
        true
    }

    fn fail(&mut self, fault: Fault) -> bool {
        self.error = match fault {
            _ if self.error != 0 => self.error,
            Fault::FieldLimit => libc::EOVERFLOW,
            Fault::Wrong(Found::WideText) => libc::EILSEQ,
            _ => libc::EINVAL,
        };
        true
    }
}

/// Lets `print` make all the output of a call, and hands that to the destination. It is never
/// inlined, since a function with many such calls would take quadratic time to optimise.
///
/// # Safety
/// As for `Destination::take`.
#[inline(never)]
pub unsafe fn deliver_all(to: &impl Destination, print: impl FnOnce(&mut Out)) -> c_int {
    let bytes = ManuallyDrop::new(Vec::new());
    let overflow = Overflow { bytes, room: to.room(), len: 0, error: 0 };
    let mut storage = storage();
    let mut out = Buffer::new(&mut storage, false, overflow);
    print(&mut out);
    // SAFETY: the caller vouches for the destination.
    unsafe { finish(&mut out, to) }
}

/// # Safety
/// As for [`Destination::take`].
#[inline(never)]
unsafe fn finish(out: &mut Buffer<'_, Overflow>, to: &impl Destination) -> c_int {
    // SAFETY: the caller vouches for the destination.
    unsafe {
        match out.whole() {
            Some((whole, _)) => deliver(to, whole.as_bytes(), whole.as_bytes().len()),
            None => finish_overflow(out, to),
        }
    }
}

/// # Safety
/// As for [`Destination::take`].
#[cold]
unsafe fn finish_overflow(out: &mut Buffer<'_, Overflow>, to: &impl Destination) -> c_int {
    let _ = out.flush();
    let overflow = &mut out.sink;
    let bytes = mem::take(&mut *overflow.bytes);
    // SAFETY: the caller vouches for the destination.
    unsafe {
        if overflow.error == 0 {
            return deliver(to, &bytes, overflow.len);
        }
        drop(bytes);
        to.abandon();
    }
    set_errno(overflow.error);
    -1
}

/// Carries out a call with no directive.
///
/// # Safety
/// As for `Destination::take`.
#[inline]
pub unsafe fn only_text(to: impl Destination, text: &str) -> c_int {
    // SAFETY: the caller vouches for the destination.
    unsafe { deliver(&to, text.as_bytes(), text.len()) }
}

/// # Safety
/// As for [`Destination::take`].
#[inline]
unsafe fn deliver(to: &impl Destination, bytes: &[u8], len: usize) -> c_int {
    // SAFETY: the caller vouches for the destination.
    if unsafe { to.take(bytes) } { len as c_int } else { -1 }
}
