//! The output buffer, which has `unsafe` code.
//!
//! It pays for three things: the storage on the stack is not zeroed, text is not validated again on
//! its way out, and a `String` or `Vec` is written in place, a whole word at a time.
//!
//! Invariants, which nothing outside this module can break:
//! - The *window* is `cap` writable bytes at `start`: the spare capacity of `vec`, or else storage.
//! - Its first `len` bytes are initialised. They are valid UTF-8 unless `raw` is set, which it never
//!   is in a buffer for text.
//! - The length of `vec` changes only in `commit`, so a call that fails or panics leaves it as it was.
#![allow(unsafe_code)]

mod append;
mod copy;
mod spare;

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::{fmt, slice, str};

pub(crate) use self::spare::SPARE;
use super::chunk::Chunk;
use super::interface::Sink;
use crate::fault::{Done, Fault};

const STORAGE: usize = 512;

/// The window of a buffer on the stack. Output that fits it leaves in one piece.
pub type Storage = [MaybeUninit<u8>; STORAGE];

/// Storage, which its caller keeps apart from the buffer so that moving that moves little.
#[inline(always)]
pub const fn storage() -> Storage {
    [const { MaybeUninit::uninit() }; STORAGE]
}

/// The buffer as renderers see it, so that they are compiled once and not once for each sink.
pub type Out<'a> = Buffer<'a, dyn Sink + 'a>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Open,
    /// A piece was dropped, as it would have passed the limit.
    PastLimit,
    /// The sink or the call has failed.
    Failed,
}

/// The characters of the output, for the few formats that ask.
struct CharCount {
    /// How much of the window is counted.
    counted: usize,
    chars: usize,
    /// Behind a pointer, so that other programs do not link it.
    count: fn(&[u8]) -> usize,
}

impl CharCount {
    /// Counts `window`, as far as it is new.
    #[inline(always)]
    fn add(&mut self, window: &[u8]) -> usize {
        let new = window.get(self.counted..).unwrap_or_default();
        (self.counted, self.chars) = (window.len(), self.chars.wrapping_add((self.count)(new)));
        self.chars
    }
}

/// Collects output and hands it to a [`Sink`] in large pieces, never splitting a character.
pub struct Buffer<'a, S: ?Sized> {
    start: *mut u8,
    len: usize,
    cap: usize,
    /// How much the sink has taken.
    sent: usize,
    /// No piece that would make the output longer leaves the window or makes it grow.
    limit: usize,
    /// Unless it is open, nothing more leaves the window.
    state: State,
    is_text: bool,
    raw: bool,
    chars: Option<CharCount>,
    #[cfg(feature = "alloc")]
    vec: Option<&'a mut Vec<u8>>,
    window: PhantomData<&'a mut [u8]>,
    pub(crate) sink: S,
}

impl<'a, S: Sink> Buffer<'a, S> {
    /// An empty buffer in front of `sink`. One for text makes UTF-8 of all that it is given.
    #[inline(always)]
    pub(crate) fn new(storage: &'a mut [MaybeUninit<u8>], is_text: bool, sink: S) -> Self {
        Self {
            start: storage.as_mut_ptr().cast(),
            len: 0,
            cap: storage.len(),
            sent: 0,
            limit: usize::MAX,
            state: State::Open,
            is_text,
            raw: false,
            chars: None,
            #[cfg(feature = "alloc")]
            vec: None,
            window: PhantomData,
            sink,
        }
    }
}

#[cfg(feature = "alloc")]
impl<'a, S: Sink> Buffer<'a, S> {
    /// Appends to `string` in place.
    #[inline(always)]
    pub(crate) fn in_string(string: &'a mut String, sink: S) -> Self {
        // SAFETY: a buffer for text commits only UTF-8.
        Self { is_text: true, ..Self::in_vec(unsafe { string.as_mut_vec() }, sink) }
    }

    /// Appends to `vec` in place.
    #[inline(always)]
    pub(crate) fn in_vec(vec: &'a mut Vec<u8>, sink: S) -> Self {
        let (start, cap) = spare_capacity(vec);
        Self { start, cap, vec: Some(vec), ..Self::new(&mut [], false, sink) }
    }

    /// Ends a call in place. Unless it has failed, the output joins the `Vec`, and its length is returned.
    #[inline(always)]
    pub(crate) fn commit(&mut self) -> Option<usize> {
        let vec = self.vec.as_mut().filter(|_| self.state == State::Open)?;
        let len = self.len;
        // SAFETY: the window follows the contents, and has `len` initialised bytes.
        unsafe { vec.set_len(vec.len() + len) };
        (self.len, self.cap) = (0, 0);
        Some(len)
    }
}

#[cfg(feature = "alloc")]
#[inline(always)]
fn spare_capacity(vec: &mut Vec<u8>) -> (*mut u8, usize) {
    (vec.as_mut_ptr().wrapping_add(vec.len()), vec.capacity() - vec.len())
}

/// # Safety
/// `bytes` is UTF-8 unless it is `raw`.
#[inline(always)]
unsafe fn chunk(bytes: &[u8], raw: bool) -> Chunk<'_> {
    // SAFETY: as above.
    if raw { Chunk::Bytes(bytes) } else { Chunk::Text(unsafe { str::from_utf8_unchecked(bytes) }) }
}

/// Looking at the output, and ending or undoing it.
impl<S: Sink + ?Sized> Buffer<'_, S> {
    /// The contents of the window. Each caller, all in this module, is done with them before the
    /// window is next written to or moved.
    #[inline(always)]
    fn contents<'w>(&self) -> Chunk<'w> {
        // SAFETY: the first `len` bytes are initialised, and without `raw` they are valid UTF-8.
        unsafe { chunk(slice::from_raw_parts(self.start, self.len), self.raw) }
    }

    /// The whole output and the sink, if that has seen none of it. Short lines leave this way.
    #[inline(always)]
    pub(crate) fn whole(&mut self) -> Option<(Chunk<'_>, &mut S)> {
        (self.sent == 0 && self.state == State::Open).then(|| (self.contents(), &mut self.sink))
    }

    /// Hands the window on. An error says that output has been dropped, now or before.
    #[inline]
    pub(crate) fn flush(&mut self) -> fmt::Result {
        if self.len > 0 {
            self.send_window();
        }
        if self.state == State::Open { Ok(()) } else { Err(fmt::Error) }
    }

    #[inline(never)]
    fn send_window(&mut self) {
        if self.state == State::Open {
            let window = self.contents();
            (self.len, self.raw) = (0, false);
            self.send(window);
        }
    }

    /// Hands on what the window held, or what follows an empty one.
    #[inline(always)]
    fn send(&mut self, chunk: Chunk<'_>) {
        if let Some(count) = &mut self.chars {
            count.add(chunk.as_bytes());
            count.counted = 0;
        }
        self.sent = self.sent.saturating_add(chunk.len());
        if self.sink.write(chunk).is_err() {
            self.state = State::Failed;
        }
    }

    /// The length of the output so far, in bytes.
    #[inline(always)]
    pub(crate) fn written(&self) -> usize {
        self.sent.wrapping_add(self.len)
    }

    /// Makes [`Self::written_chars`] work. To be called before anything is written.
    #[inline]
    pub fn count_chars(&mut self) {
        self.chars =
            Some(CharCount { counted: 0, chars: 0, count: |new| Chunk::Bytes(new).chars() });
    }

    /// The length of the output so far, in characters.
    pub(crate) fn written_chars(&mut self) -> usize {
        let window = self.contents();
        self.chars.as_mut().map_or(0, |count| count.add(window.as_bytes()))
    }

    pub(crate) fn is_text(&self) -> bool {
        self.is_text
    }

    #[inline(always)]
    pub(crate) fn is_in_place(&self) -> bool {
        #[cfg(feature = "alloc")]
        return self.vec.is_some();
        #[cfg(not(feature = "alloc"))]
        false
    }

    /// Whether output is being dropped.
    pub(crate) fn is_stopped(&self) -> bool {
        self.state != State::Open
    }

    /// Clears an error that only echoes a stop, and so is not the fault of the value that gives it.
    #[inline]
    pub(crate) fn excuse(&self, done: Done) -> Done {
        if self.is_stopped() { Ok(()) } else { done }
    }

    /// Sets the longest output, and opens a buffer that has passed the last limit.
    #[inline(always)]
    pub(crate) fn set_limit(&mut self, limit: usize) {
        self.limit = limit;
        if self.state == State::PastLimit {
            self.state = State::Open;
        }
    }

    pub(crate) fn limit(&self) -> usize {
        self.limit
    }

    #[inline(always)]
    pub(crate) fn is_past_limit(&self) -> bool {
        self.state == State::PastLimit || self.written() > self.limit
    }

    /// Takes back the output past the first `mark` bytes, as far as the sink can.
    pub(crate) fn rewind(&mut self, mark: usize) {
        let len = mark.saturating_sub(self.sent).min(self.len);
        if self.raw || matches!(self.contents().slice(0..len), Chunk::Text(_)) {
            self.len = len;
        }
        if mark < self.sent && self.sink.take_back(self.sent - mark) {
            self.sent = mark;
        }
    }

    /// Says how many characters the output has, after a rewind.
    pub(crate) fn recount(&mut self, chars: usize) {
        if let Some(count) = &mut self.chars {
            (count.counted, count.chars) = (self.len, chars);
        }
    }

    /// Fails the call and drops what has not left, if the sink has a way to report `fault`.
    pub(crate) fn fail(&mut self, fault: Fault) -> bool {
        let reports = self.sink.fail(fault);
        if reports {
            self.state = State::Failed;
        }
        reports
    }
}
