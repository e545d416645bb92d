//! The destinations behind a [`Buffer`](super::Buffer).

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;
#[cfg(feature = "std")]
use std::io;

use super::Chunk;
use super::buffer::Written;
use crate::fault::Fault;

/// Padding up to this length reaches every sink as bytes, so that a usual line stays one piece.
pub(super) const MAX_SPELLED: usize = 4096;

/// A destination.
pub trait Sink {
    /// Takes the next piece of output. After an error nothing more arrives.
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result;

    /// Whether it holds only UTF-8. It is then given nothing but [`Chunk::Text`].
    fn is_text(&self) -> bool {
        false
    }

    /// Notes that the call failed. False if the call has no error to return, and must go on.
    fn abort(&mut self, _: Fault) -> bool {
        false
    }

    /// Removes the last `count` bytes, if it can.
    fn take_back(&mut self, _: usize) -> bool {
        false
    }

    /// Whether long padding may arrive through [`Self::run`].
    fn takes_runs(&self) -> bool {
        false
    }

    /// Takes `count` copies of an ASCII byte, in constant time.
    fn run(&mut self, _ascii: u8, _count: usize) -> fmt::Result {
        Err(fmt::Error)
    }

    /// For a sink that has lent its memory: takes what was written there.
    fn end_loan(&mut self, _: Written) {}
}

#[cfg(feature = "alloc")]
impl Sink for String {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        Text(self).write(chunk)
    }

    fn is_text(&self) -> bool {
        true
    }

    fn take_back(&mut self, count: usize) -> bool {
        let len = self.len().saturating_sub(count);
        self.is_char_boundary(len).then(|| self.truncate(len)).is_some()
    }
}

#[cfg(feature = "alloc")]
impl Sink for Vec<u8> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.extend_from_slice(chunk.as_bytes());
        Ok(())
    }

    fn take_back(&mut self, count: usize) -> bool {
        self.truncate(self.len().saturating_sub(count));
        true
    }
}

/// The methods of a wrapper around a sink that neither fails a call nor lends.
macro_rules! forward {
    () => {
        fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
            self.0.write(chunk)
        }

        fn is_text(&self) -> bool {
            self.0.is_text()
        }

        fn take_back(&mut self, count: usize) -> bool {
            self.0.take_back(count)
        }
    };
}

/// A sink that is dropped by a call, so that the code for it is not at every call site, twice.
#[cfg(feature = "alloc")]
pub struct Outlined<S: Default>(pub(crate) core::mem::ManuallyDrop<S>);

#[cfg(feature = "alloc")]
impl<S: Default> Outlined<S> {
    pub(crate) fn new(sink: S) -> Self {
        Self(core::mem::ManuallyDrop::new(sink))
    }
}

#[cfg(feature = "alloc")]
impl<S: Default> Drop for Outlined<S> {
    #[inline(never)]
    fn drop(&mut self) {
        core::mem::take(&mut *self.0);
    }
}

#[cfg(feature = "alloc")]
impl<S: Sink + Default> Sink for Outlined<S> {
    forward!();
}

/// A sink that stays with its owner.
pub(crate) struct Borrowed<'a, S: ?Sized>(pub(crate) &'a mut S);

impl<S: Sink + ?Sized> Sink for Borrowed<'_, S> {
    forward!();
}

/// Any `fmt::Write`.
pub struct Text<'a, W: ?Sized>(pub(crate) &'a mut W);

impl<W: fmt::Write + ?Sized> Sink for Text<'_, W> {
    #[inline(always)]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        match chunk {
            Chunk::Text(text) => self.0.write_str(text),
            Chunk::Bytes(_) => Err(fmt::Error),
        }
    }

    fn is_text(&self) -> bool {
        true
    }

    fn abort(&mut self, _: Fault) -> bool {
        true
    }
}

/// A `Formatter`, whose errors must be its own: `to_string` panics on any other.
pub(crate) struct Formatted<'a, 'f>(pub(crate) &'a mut fmt::Formatter<'f>);

impl Sink for Formatted<'_, '_> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        Text(self.0).write(chunk)
    }

    fn is_text(&self) -> bool {
        true
    }
}

/// Any `io::Write`, and what keeps other threads from it meanwhile.
#[cfg(feature = "std")]
pub struct Io<'a, W: ?Sized, Lock = ()> {
    pub(crate) writer: &'a mut W,
    pub(crate) error: Option<io::Error>,
    _lock: Lock,
}

#[cfg(feature = "std")]
impl<'a, W: ?Sized, Lock> Io<'a, W, Lock> {
    #[inline(always)]
    pub(crate) fn new(writer: &'a mut W, lock: Lock) -> Self {
        Self { writer, error: None, _lock: lock }
    }
}

#[cfg(feature = "std")]
impl<W: io::Write + ?Sized, Lock> Sink for Io<'_, W, Lock> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.writer.write_all(chunk.as_bytes()).map_err(|error| {
            self.error = Some(error);
            fmt::Error
        })
    }

    fn abort(&mut self, fault: Fault) -> bool {
        self.error.get_or_insert_with(|| fault.into());
        true
    }
}

/// A byte slice, of which the last byte is kept for a NUL.
pub struct Truncating<'a> {
    pub(crate) slice: &'a mut [u8],
    /// The length that the output has, whether or not it fitted.
    pub(crate) len: usize,
}

impl Sink for Truncating<'_> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let end = self.slice.len().saturating_sub(1);
        if let Some(free) = self.slice.get_mut(self.len..end) {
            let fits = free.len().min(chunk.len());
            free[..fits].copy_from_slice(&chunk.as_bytes()[..fits]);
        }
        self.len = self.len.saturating_add(chunk.len());
        Ok(())
    }

    fn take_back(&mut self, count: usize) -> bool {
        self.len = self.len.saturating_sub(count);
        true
    }
}

/// Keeps nothing, and fails once the output is past a limit.
pub(crate) struct Tally {
    /// That of the sink for which it measures.
    pub(crate) is_text: bool,
    /// How much more the limit allows.
    pub(crate) left: usize,
}

impl Sink for Tally {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.run(0, chunk.len())
    }

    fn is_text(&self) -> bool {
        self.is_text
    }

    fn take_back(&mut self, count: usize) -> bool {
        self.left = self.left.saturating_add(count);
        true
    }

    fn takes_runs(&self) -> bool {
        true
    }

    fn run(&mut self, _: u8, count: usize) -> fmt::Result {
        self.left = self.left.checked_sub(count).ok_or(fmt::Error)?;
        Ok(())
    }
}
