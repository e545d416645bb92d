//! What a buffer asks of the destination behind it.

use core::fmt;

use super::chunk::Chunk;
use crate::fault::Fault;

/// A destination.
pub trait Sink {
    /// Takes the next piece of output. After an error, it is not called again. A buffer for text
    /// passes only [`Chunk::Text`].
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result;

    /// Takes `count` copies of an ASCII byte. False if the sink needs them passed to `write`
    /// instead.
    fn pad(&mut self, _ascii: u8, _count: usize) -> bool {
        false
    }

    /// Removes the last `count` bytes that the sink was given. False if it cannot.
    fn take_back(&mut self, _count: usize) -> bool {
        false
    }

    /// Notes that the call fails. False if the call has no error to return, and must go on.
    fn fail(&mut self, _: Fault) -> bool {
        false
    }
}

/// A sink that drops all it gets. Its caller reads only the length of the output, or output that
/// fits the buffer.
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
