//! The output buffer: the only `unsafe` code in the library.
//!
//! It pays for three things: the stack buffer is not zeroed, its text is not validated again on the
//! way to a `fmt::Write`, and a `String` or `Vec` is written in place, a whole word at a time.
//!
//! Invariants, which nothing outside this file can break:
//! - The *window* is `cap` writable bytes: the allocation of a [`Lender`], or else `stack`.
//! - Its first `len` bytes are initialised, and are valid UTF-8 unless `raw` is set.
//! - While the window is lent, `raw` does not change and the sink is not written to.
#![allow(unsafe_code)]

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::mem::MaybeUninit;
use core::{fmt, ptr, slice, str};

use super::sink::{MAX_SPELLED, Sink};
use super::{Chunk, MAX_FILL, Put};
use crate::fault::Fault;

const STACK: usize = 512;
/// The longest field that a [`Room`] holds: a sign, a `u64`, a point and 19 places, rounded up.
const MAX_FIELD: usize = 48;
/// A store may start at the end of the longest field.
const ROOM: usize = MAX_FIELD + MAX_STORE;
const MAX_STORE: usize = MAX_FILL / 2;
const ASCII: u64 = 0x7f7f_7f7f_7f7f_7f7f;

/// Collects output and hands it to a [`Sink`] in large pieces, never splitting a character.
pub struct Buffer<S: ?Sized> {
    /// The allocation of the sink while it serves as the window, else null.
    lent: *mut u8,
    len: usize,
    cap: usize,
    /// `offset + len`, wrapping, is the length of the output so far.
    offset: usize,
    counts_chars: bool,
    raw: bool,
    /// The sink has failed or the call was aborted: further output is dropped.
    stopped: bool,
    /// How many of the bytes handed on continued a character. Kept up only if `counts_chars`.
    continuations: u32,
    stack: [MaybeUninit<u8>; STACK],
    sink: S,
}

impl<S: Sink> Buffer<S> {
    /// An empty buffer in front of `sink`.
    #[inline(always)]
    pub(crate) fn new(sink: S) -> Self {
        Self::with_window(sink, ptr::null_mut(), 0, STACK, false)
    }

    #[inline(always)]
    fn with_window(sink: S, lent: *mut u8, len: usize, cap: usize, raw: bool) -> Self {
        Self {
            lent,
            len,
            cap,
            offset: len.wrapping_neg(),
            counts_chars: false,
            raw,
            stopped: false,
            continuations: 0,
            stack: [const { MaybeUninit::uninit() }; STACK],
            sink,
        }
    }
}

/// A `String` or a `Vec<u8>` that lends its spare capacity as the window. Its fields are private, so
/// nothing moves the allocation meanwhile.
#[cfg(feature = "alloc")]
pub struct Lender<'a, const TEXT: bool> {
    /// With `TEXT`, the bytes of a `String`: only UTF-8 is appended, and only whole characters removed.
    vec: &'a mut Vec<u8>,
    fault: Option<Fault>,
}

#[cfg(feature = "alloc")]
impl<const TEXT: bool> Sink for Lender<'_, TEXT> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        // One that must grow anyway gets the room to be written in place the next time.
        if self.vec.capacity() - self.vec.len() < chunk.len() {
            self.vec.reserve(chunk.len() + ROOM);
        }
        if TEXT {
            chunk.lossy(|text| self.vec.write(Chunk::Text(text)))
        } else {
            self.vec.write(chunk)
        }
    }

    fn is_text(&self) -> bool {
        TEXT
    }

    fn abort(&mut self, fault: Fault) -> bool {
        self.fault.get_or_insert(fault);
        true
    }

    fn take_back(&mut self, count: usize) -> bool {
        let first = self.vec.get(self.vec.len().saturating_sub(count));
        (!TEXT || first.is_none_or(|&byte| Chunk::starts_char(byte))) && self.vec.take_back(count)
    }

    #[inline(always)]
    fn end_loan(&mut self, Written(len): Written) {
        // SAFETY: only `Buffer::commit` makes a `Written`, for its own sink, whose allocation is the
        // window. That holds `len` initialised bytes, which for a `String` are UTF-8.
        unsafe { self.vec.set_len(len) };
    }
}

/// The length of a lent window's contents.
pub struct Written(#[cfg_attr(not(feature = "alloc"), expect(dead_code))] usize);

#[cfg(feature = "alloc")]
impl<'a> Buffer<Lender<'a, true>> {
    /// Appends to `string`: in place while its capacity lasts, then through the stack.
    #[inline(always)]
    pub(crate) fn in_string(string: &'a mut String) -> Self {
        // SAFETY: a `Lender` of text keeps the bytes valid UTF-8.
        Self::lent_by(unsafe { string.as_mut_vec() })
    }
}

#[cfg(feature = "std")]
impl<'a> Buffer<Lender<'a, false>> {
    /// The same for bytes.
    #[inline(always)]
    pub(crate) fn in_vec(vec: &'a mut Vec<u8>) -> Self {
        Self::lent_by(vec)
    }
}

#[cfg(feature = "alloc")]
impl<'a, const TEXT: bool> Buffer<Lender<'a, TEXT>> {
    #[inline(always)]
    fn lent_by(vec: &'a mut Vec<u8>) -> Self {
        let (lent, len, cap) = (vec.as_mut_ptr(), vec.len(), vec.capacity());
        Self::with_window(Lender { vec, fault: None }, lent, len, cap, !TEXT)
    }

    /// Ends the call, with the length of its output.
    #[inline(always)]
    pub(crate) fn give_back(&mut self) -> Result<usize, Fault> {
        if self.lent.is_null() {
            self.spill();
            return self.sink.fault.take().map_or(Ok(self.written()), Err);
        }
        self.commit();
        Ok(self.written())
    }
}

impl<S: Sink + ?Sized> Buffer<S> {
    /// Makes what was written in place a part of the lender.
    #[inline(always)]
    fn commit(&mut self) {
        if !self.lent.is_null() {
            self.sink.end_loan(Written(self.len));
        }
    }

    #[inline(always)]
    fn base(&mut self) -> *mut u8 {
        if self.lent.is_null() { self.stack.as_mut_ptr().cast() } else { self.lent }
    }

    /// Where the next byte goes.
    #[inline(always)]
    fn cursor(&mut self) -> *mut u8 {
        // SAFETY: `len <= cap`, so this is inside the window or just past it.
        unsafe { self.base().add(self.len) }
    }

    /// The contents of the window.
    #[inline(always)]
    fn window<'a>(&mut self) -> Chunk<'a> {
        // SAFETY: the first `len` bytes are initialised. Each caller, all in this file, is done
        // with the result before the window is next written to or moved.
        let bytes = unsafe { slice::from_raw_parts(self.base(), self.len) };
        if self.raw {
            return Chunk::Bytes(bytes);
        }
        // SAFETY: without `raw`, they are valid UTF-8.
        Chunk::Text(unsafe { str::from_utf8_unchecked(bytes) })
    }

    /// The whole output and the sink, if that has seen none of it. Short lines leave this way.
    #[inline(always)]
    pub(crate) fn whole(&mut self) -> Option<(Chunk<'_>, &mut S)> {
        let is_whole = self.offset == 0 && !self.stopped && self.lent.is_null();
        is_whole.then(|| (self.window(), &mut self.sink))
    }

    /// Hands everything on, ends a loan, and returns the sink.
    pub(crate) fn flush(&mut self) -> &mut S {
        self.continuations = self.continuations_so_far();
        let window = self.window();
        if self.lent.is_null() {
            self.stopped = self.stopped || (self.len > 0 && self.sink.write(window).is_err());
        } else {
            self.commit();
            (self.lent, self.cap) = (ptr::null_mut(), STACK);
        }
        (self.offset, self.len, self.raw) = (self.written(), 0, false);
        &mut self.sink
    }

    #[inline(never)]
    pub(crate) fn finish_spilled(&mut self) -> fmt::Result {
        self.flush();
        if self.stopped { Err(fmt::Error) } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn spill(&mut self) {
        self.flush();
    }

    /// The length of the output so far, in bytes.
    #[inline(always)]
    pub(crate) fn written(&self) -> usize {
        self.offset.wrapping_add(self.len)
    }

    #[inline(always)]
    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped
    }

    pub(crate) fn is_text(&self) -> bool {
        self.sink.is_text()
    }

    /// Makes [`Self::written_chars`] work. To be called before anything is written.
    #[inline(always)]
    pub fn count_chars(&mut self) {
        self.counts_chars = true;
    }

    /// The length of the output so far, in characters.
    pub(crate) fn written_chars(&mut self) -> usize {
        self.written().saturating_sub(self.continuations_so_far() as usize)
    }

    fn continuations_so_far(&mut self) -> u32 {
        if !self.counts_chars {
            return 0;
        }
        let ours = self.window().slice(self.len.saturating_sub(self.written())..self.len);
        self.continuations.saturating_add((ours.len() - ours.chars()) as u32)
    }

    /// Takes back the output past the first `mark` bytes, as far as it has not left.
    pub(crate) fn rewind(&mut self, mark: usize) {
        let excess = self.written().saturating_sub(mark);
        let Some(len) = self.len.checked_sub(excess) else {
            let sent = excess - self.len;
            self.len = 0;
            // What was dropped after a stop has never reached the sink.
            if self.lent.is_null() && !self.stopped && self.sink.take_back(sent) {
                self.offset = mark;
            }
            return;
        };
        if self.raw || matches!(self.window().slice(0..len), Chunk::Text(_)) {
            self.len = len;
        }
    }

    /// Drops the output and fails the call, if the sink has a way to report `fault`.
    pub(crate) fn abort(&mut self, fault: Fault) -> bool {
        let reports = self.sink.abort(fault);
        if reports {
            self.rewind(0);
            self.flush();
            self.stopped = true;
        }
        reports
    }

    /// Space for one short field.
    #[inline(always)]
    pub(crate) fn room(&mut self) -> Room<'_, ROOM> {
        self.room_of()
    }

    /// Less space, which a `String` of little capacity is likelier to have.
    #[inline(always)]
    pub(crate) fn room_of<const SIZE: usize>(&mut self) -> Room<'_, SIZE> {
        const { assert!(MAX_STORE <= SIZE && SIZE <= STACK) };
        if self.cap - self.len < SIZE {
            self.spill();
        }
        Room { start: self.cursor(), at: 0, len: &mut self.len }
    }

    /// Appends text.
    #[inline(always)]
    pub(crate) fn str(&mut self, text: &str) {
        if self.cap - self.len < text.len() {
            return self.append_long(Chunk::Text(text));
        }
        // SAFETY: the space was just checked.
        unsafe { self.append(text.as_bytes()) }
    }

    /// Appends bytes. A sink for text gets U+FFFD in place of each invalid sequence.
    #[inline(never)]
    pub fn bytes(&mut self, bytes: &[u8]) {
        if bytes.is_ascii() {
            // SAFETY: ASCII is valid UTF-8.
            self.str(unsafe { str::from_utf8_unchecked(bytes) });
        } else if self.sink.is_text() {
            self.lossy(bytes);
        } else {
            self.append_long(Chunk::Bytes(bytes));
        }
    }

    /// Appends digits.
    #[inline(always)]
    pub(crate) fn digits(&mut self, ascii: &[u8]) {
        self.bytes(ascii);
    }

    /// Appends a chunk that may not fit the window, or may not be text.
    #[inline(never)]
    fn append_long(&mut self, chunk: Chunk<'_>) {
        if self.cap - self.len < chunk.len() || !self.lent.is_null() && !self.raw {
            self.flush();
        }
        if chunk.len() <= self.cap - self.len {
            self.raw |= matches!(chunk, Chunk::Bytes(_));
            // SAFETY: the space was just checked, and `raw` is set for bytes.
            return unsafe { self.append(chunk.as_bytes()) };
        }
        if self.counts_chars {
            let continuations = (chunk.len() - chunk.chars()) as u32;
            self.continuations = self.continuations.saturating_add(continuations);
        }
        self.offset = self.offset.wrapping_add(chunk.len());
        self.stopped = self.stopped || self.sink.write(chunk).is_err();
    }

    /// Padding streams, a window at a time, unless the sink only needs to hear how much there is.
    #[inline(never)]
    fn fill_long(&mut self, ascii: u8, mut count: usize) {
        if count > MAX_SPELLED && self.sink.takes_runs() {
            self.flush();
            self.offset = self.offset.wrapping_add(count);
            self.stopped = self.stopped || self.sink.run(ascii, count).is_err();
            return;
        }
        while count > 0 && !self.stopped {
            if self.len == self.cap {
                self.flush();
            }
            let part = count.min(self.cap - self.len);
            // SAFETY: `part` bytes are free, and ASCII is valid UTF-8.
            unsafe { self.cursor().write_bytes(ascii, part) };
            (self.len, count) = (self.len + part, count - part);
        }
    }

    /// Copies short runs without a call, and with few branches on their length.
    ///
    /// # Safety
    /// `bytes` fits the window, and is UTF-8 unless `raw` is set.
    #[inline(always)]
    unsafe fn append(&mut self, bytes: &[u8]) {
        let (from, to, len) = (bytes.as_ptr(), self.cursor(), bytes.len());
        self.len += len;
        // SAFETY: every offset below, plus the size copied, is at most `len`.
        unsafe {
            if len > 16 {
                ptr::copy_nonoverlapping(from, to, len);
            } else if len >= 4 {
                let step = len / 8 * 4;
                for at in [0, step, len - 4 - step, len - 4] {
                    ptr::copy_nonoverlapping(from.add(at), to.add(at), 4);
                }
            } else if len > 0 {
                for at in [0, len / 2, len - 1] {
                    to.add(at).write(from.add(at).read());
                }
            }
        }
    }
}

impl<S: Sink + ?Sized> Put for Buffer<S> {
    #[inline(always)]
    fn put(&mut self, bits: u64, len: usize) {
        self.room_of::<MAX_STORE>().put(bits, len);
    }

    #[inline]
    fn fill(&mut self, byte: u8, count: usize) {
        if count > MAX_FILL {
            return self.fill_long(byte & ASCII as u8, count);
        }
        self.room_of::<MAX_FILL>().fill(byte, count);
    }
}

/// `SIZE` bytes at the end of the window. Whole words are stored and only a part of each is kept, so
/// that no branch depends on a length.
pub(crate) struct Room<'a, const SIZE: usize> {
    start: *mut u8,
    /// The bytes before this are initialised ASCII.
    at: usize,
    len: &'a mut usize,
}

impl<const SIZE: usize> Room<'_, SIZE> {
    #[inline(always)]
    fn store<const N: usize>(&mut self, ascii: [u8; N], keep: usize) {
        const { assert!(N <= MAX_STORE) };
        debug_assert!(self.at + N <= SIZE && keep <= N);
        let at = self.at.min(SIZE - N);
        // SAFETY: `at + N <= SIZE`, which `Buffer::room_of` found free.
        unsafe { self.start.add(at).cast::<[u8; N]>().write(ascii) };
        self.at = at + keep.min(N);
    }
}

impl<const SIZE: usize> Put for Room<'_, SIZE> {
    #[inline(always)]
    fn put(&mut self, bits: u64, len: usize) {
        self.store((bits & ASCII).to_le_bytes(), len);
    }

    #[inline(always)]
    fn fill(&mut self, byte: u8, count: usize) {
        let bytes = [byte & ASCII as u8; MAX_STORE];
        self.store(bytes, count.min(MAX_STORE));
        if count > MAX_STORE {
            self.store(bytes, count - MAX_STORE);
        }
    }
}

impl<const SIZE: usize> Drop for Room<'_, SIZE> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.len += self.at;
    }
}
