//! The output of a call, until its destination gets it.

use alloc::vec::Vec;
use core::ffi::c_int;
use core::fmt;
use core::mem::{self, ManuallyDrop, MaybeUninit};

use cformat_runtime::for_ffi::{self, Buffer, Chunk, Fault, Found, Sink};

use super::destinations::Destination;
use super::system::set_errno;

/// What has overflowed the buffer on the stack.
pub struct Held {
    /// A destructor would be code at every call site. [`finish`] frees it.
    bytes: ManuallyDrop<Vec<u8>>,
    /// No more is kept than the destination takes.
    room: usize,
    len: usize,
    /// The code for `errno`, once the call has failed.
    error: c_int,
}

impl Held {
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

impl Sink for Held {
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

#[inline]
pub fn open<'a>(storage: &'a mut [MaybeUninit<u8>], to: &impl Destination) -> Buffer<'a, Held> {
    for_ffi::open(
        storage,
        Held { bytes: ManuallyDrop::new(Vec::new()), room: to.room(), len: 0, error: 0 },
    )
}

/// Ends a call. `rest` is the text after its last directive.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn finish(out: &mut Buffer<'_, Held>, to: &impl Destination, rest: &str) -> c_int {
    for_ffi::last_text(out, rest);
    // SAFETY: the contract is the same.
    unsafe { close(out, to) }
}

#[inline(never)]
unsafe fn close(out: &mut Buffer<'_, Held>, to: &impl Destination) -> c_int {
    // SAFETY: the caller vouches for the destination.
    unsafe {
        match for_ffi::close(out) {
            Ok(whole) => deliver(to, whole, whole.len()),
            Err(held) => finish_held(held, to),
        }
    }
}

#[cold]
unsafe fn finish_held(held: &mut Held, to: &impl Destination) -> c_int {
    let bytes = mem::take(&mut *held.bytes);
    // SAFETY: the caller vouches for the destination.
    unsafe {
        if held.error == 0 {
            return deliver(to, &bytes, held.len);
        }
        drop(bytes);
        to.abandon();
    }
    set_errno(held.error);
    -1
}

/// The whole of a call with no directive.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn only_text(to: &impl Destination, text: &str) -> c_int {
    // SAFETY: the caller vouches for the destination.
    unsafe { deliver(to, text.as_bytes(), text.len()) }
}

#[inline(always)]
unsafe fn deliver(to: &impl Destination, bytes: &[u8], len: usize) -> c_int {
    // SAFETY: the caller vouches for the destination.
    if unsafe { to.take(bytes) } { len as c_int } else { -1 }
}
