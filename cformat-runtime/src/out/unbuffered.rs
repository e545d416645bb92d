//! What stands in for `buffer.rs` in small firmware: it keeps nothing, and hands each piece straight on.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

use super::sink::{MAX_SPELLED, Sink};
use super::{Chunk, Put};
use crate::fault::Fault;

/// Counts output on its way to a [`Sink`]. The methods mean what they do in `buffer.rs`.
pub struct Buffer<S: ?Sized> {
    written: usize,
    /// How many of those bytes continued a character.
    continuations: u32,
    stopped: bool,
    sink: S,
}

/// No sink lends its memory here.
pub enum Written {}

impl<S: Sink> Buffer<S> {
    pub(crate) fn new(sink: S) -> Self {
        Self { written: 0, continuations: 0, stopped: false, sink }
    }
}

/// The `String` of `cwrite!`. It lends nothing here, but gives back the output of a call that fails.
#[cfg(feature = "alloc")]
pub struct Lender<'a, const TEXT: bool>(&'a mut String, Result<(), Fault>);

#[cfg(feature = "alloc")]
impl Sink for Lender<'_, true> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.0.write(chunk)
    }

    fn is_text(&self) -> bool {
        true
    }

    fn abort(&mut self, fault: Fault) -> bool {
        self.1 = self.1.clone().and(Err(fault));
        true
    }

    fn take_back(&mut self, count: usize) -> bool {
        self.0.take_back(count)
    }
}

#[cfg(feature = "alloc")]
impl<'a> Buffer<Lender<'a, true>> {
    pub(crate) fn in_string(string: &'a mut String) -> Self {
        Self::new(Lender(string, Ok(())))
    }

    pub(crate) fn give_back(&mut self) -> Result<usize, Fault> {
        self.sink.1.clone().map(|()| self.written)
    }
}

impl<S: Sink + ?Sized> Buffer<S> {
    pub(crate) fn whole(&mut self) -> Option<(Chunk<'_>, &mut S)> {
        None
    }

    pub(crate) fn flush(&mut self) -> &mut S {
        &mut self.sink
    }

    pub(crate) fn finish_spilled(&mut self) -> fmt::Result {
        if self.stopped { Err(fmt::Error) } else { Ok(()) }
    }

    pub(crate) fn written(&self) -> usize {
        self.written
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped
    }

    pub(crate) fn is_text(&self) -> bool {
        self.sink.is_text()
    }

    /// Characters are always counted.
    pub fn count_chars(&mut self) {}

    pub(crate) fn written_chars(&mut self) -> usize {
        self.written.saturating_sub(self.continuations as usize)
    }

    pub(crate) fn rewind(&mut self, mark: usize) {
        if !self.stopped && self.sink.take_back(self.written.saturating_sub(mark)) {
            self.written = mark;
        }
    }

    pub(crate) fn abort(&mut self, fault: Fault) -> bool {
        let reports = self.sink.abort(fault);
        if reports {
            self.rewind(0);
            self.stopped = true;
        }
        reports
    }

    pub(crate) fn room(&mut self) -> Room<'_, S> {
        Room(self)
    }

    pub(crate) fn room_of<const SIZE: usize>(&mut self) -> Room<'_, S> {
        Room(self)
    }

    pub(crate) fn str(&mut self, text: &str) {
        self.send(Chunk::Text(text));
    }

    /// Appends bytes. A sink for text gets U+FFFD in place of each invalid sequence.
    pub fn bytes(&mut self, bytes: &[u8]) {
        if self.is_text() { self.lossy(bytes) } else { self.send(Chunk::Bytes(bytes)) }
    }

    /// One at a time, which needs no code to validate UTF-8.
    pub(crate) fn digits(&mut self, ascii: &[u8]) {
        ascii.iter().for_each(|&digit| self.ascii(digit));
    }

    #[inline(never)]
    fn send(&mut self, chunk: Chunk<'_>) {
        self.written = self.written.wrapping_add(chunk.len());
        self.continuations = self.continuations.wrapping_add((chunk.len() - chunk.chars()) as u32);
        self.stopped = self.stopped || self.sink.write(chunk).is_err();
    }
}

/// All goes through `fill`, which calls the sink itself: each call between would cost a stack frame.
impl<S: Sink + ?Sized> Put for Buffer<S> {
    #[inline]
    fn put(&mut self, bits: u64, len: usize) {
        bits.to_le_bytes().iter().take(len).for_each(|&byte| self.ascii(byte));
    }

    #[inline(never)]
    fn fill(&mut self, byte: u8, mut count: usize) {
        self.written = self.written.wrapping_add(count);
        if count > MAX_SPELLED && self.sink.takes_runs() {
            self.stopped = self.stopped || self.sink.run(byte, count).is_err();
            return;
        }
        let place = &mut [0];
        let text = char::from(byte & 0x7f).encode_utf8(place);
        while count > 0 && !self.stopped {
            self.stopped = self.sink.write(Chunk::Text(text)).is_err();
            count -= 1;
        }
    }

    #[inline(always)]
    fn ascii(&mut self, byte: u8) {
        self.fill(byte, 1);
    }
}

/// There is always room.
pub(crate) struct Room<'a, S: ?Sized>(&'a mut Buffer<S>);

impl<S: Sink + ?Sized> Put for Room<'_, S> {
    fn put(&mut self, bits: u64, len: usize) {
        self.0.put(bits, len);
    }

    fn fill(&mut self, byte: u8, count: usize) {
        self.0.fill(byte, count);
    }
}
