//! What a buffer asks of the destination behind it.

use core::fmt;

use super::chunk::Chunk;
use crate::fault::Fault;

/// A destination.
pub trait Sink {
    /// Takes the next piece of output. After an error nothing more arrives. Behind a buffer for text,
    /// it is given nothing but [`Chunk::Text`].
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result;

    /// Takes `count` copies of an ASCII byte without their being spelled out, if it can.
    fn pad(&mut self, _ascii: u8, _count: usize) -> bool {
        false
    }

    /// Removes the last `count` bytes that it was given, if it can.
    fn take_back(&mut self, _count: usize) -> bool {
        false
    }

    /// Notes that the call fails. False if the call has no error to return, and must go on.
    fn fail(&mut self, _: Fault) -> bool {
        false
    }

    /// Lets go of its memory or its lock, if it has no destructor to do that.
    fn release(&mut self) {}
}

/// Keeps nothing: for output of which only the length matters, unless it fits the buffer.
pub(crate) struct Discard;

impl Sink for Discard {
    fn write(&mut self, _: Chunk<'_>) -> fmt::Result {
        Ok(())
    }

    fn pad(&mut self, _: u8, _: usize) -> bool {
        true
    }

    fn take_back(&mut self, _: usize) -> bool {
        true
    }
}
