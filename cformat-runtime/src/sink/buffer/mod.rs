//! The output buffer, which has `unsafe` code.
//!
//! The `unsafe` code gains three things: the storage on the stack is not zeroed, text is not
//! validated again on its way out, and a `String` or `Vec` is written in place, a whole word at a
//! time.
//!
//! Invariants, which nothing outside this module can break:
//! - The *window* is `cap` writable bytes at `start`: the spare capacity of `vec`, or else storage.
//! - Its first `len` bytes are initialised. They are valid UTF-8 unless `raw` is set, which it
//!   never is in a buffer for text.
//! - The length of `vec` changes only in `commit`, so a call that fails or panics leaves it as it
//!   was.
//!
//! They also hold wherever a panic can start, since a `Display` may catch one and write on.
#![allow(unsafe_code)]

mod append;
mod copy;
mod spare;
#[cfg(all(test, feature = "alloc"))]
mod tests;

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::{fmt, slice, str};

pub use self::copy::AVOID_BRANCHES;
pub(crate) use self::spare::SPARE;
use super::chunk::Chunk;
use super::interface::Sink;
use crate::fault::{Done, Fault};

const STORAGE: usize = 512;

/// The window of a buffer on the stack. Output that fits it leaves in one piece.
pub type Storage = [MaybeUninit<u8>; STORAGE];

/// New storage. The caller keeps it outside the buffer, so that the buffer is cheap to move.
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

/// Counts the characters of the output, for the few formats that need that count.
struct CharCount {
    /// How many bytes of the window have been counted.
    counted: usize,
    chars: usize,
    /// A function pointer, so that a program that counts no characters does not link the code.
    count: fn(&[u8]) -> usize,
}

impl CharCount {
    /// Counts the part of `window` that has not been counted yet, and returns the total.
    #[inline(always)]
    fn add(&mut self, window: &[u8]) -> usize {
        let new = window.get(self.counted..).unwrap_or_default();
        self.counted = window.len();
        self.chars = self.chars.wrapping_add((self.count)(new));
        self.chars
    }
}

/// Collects output and hands it to a [`Sink`] in large pieces, never splitting a character.
pub struct Buffer<'a, S: ?Sized> {
    start: *mut u8,
    len: usize,
    cap: usize,
    /// How many bytes the sink has taken.
    sent: usize,
    /// The longest output allowed. A piece that does not fit the window, and would pass this limit,
    /// is dropped.
    limit: usize,
    /// Nothing more leaves the window unless this is `Open`.
    state: State,
    is_text: bool,
    raw: bool,
    chars: Option<CharCount>,
    #[cfg(feature = "alloc")]
    vec: Option<&'a mut Vec<u8>>,
    window: PhantomData<&'a mut [u8]>,
    /// Where the output goes.
    pub sink: S,
}

impl<'a, S: Sink> Buffer<'a, S> {
    /// An empty buffer in front of `sink`. If `is_text`, the buffer turns all that it is given into
    /// valid UTF-8.
    #[inline(always)]
    pub fn new(storage: &'a mut [MaybeUninit<u8>], is_text: bool, sink: S) -> Self {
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

    /// Ends a call that has written in place: adds the output to the `Vec`, and returns its length.
    /// Returns `None` if the buffer has stopped or has no `Vec`.
    #[inline(always)]
    pub(crate) fn commit(&mut self) -> Option<usize> {
        let vec = self.vec.as_mut().filter(|_| self.state == State::Open)?;
        let len = self.len;
        // SAFETY: the window starts at the end of the elements, and its first `len` bytes are
        // initialised.
        unsafe { vec.set_len(vec.len() + len) };
        self.len = 0;
        self.cap = 0;
        Some(len)
    }
}

#[cfg(feature = "alloc")]
#[inline(always)]
fn spare_capacity(vec: &mut Vec<u8>) -> (*mut u8, usize) {
    (vec.as_mut_ptr().wrapping_add(vec.len()), vec.capacity() - vec.len())
}

/// Makes room in `vec` for `more` bytes after the `pending` ones that follow its elements. The
/// elements and the pending bytes stay as they are, even if this panics.
///
/// # Safety
/// The first `pending` bytes of the spare capacity must be initialised.
#[cfg(feature = "alloc")]
#[inline]
unsafe fn reserve_after(vec: &mut Vec<u8>, pending: usize, more: usize) {
    struct Restore<'a> {
        vec: &'a mut Vec<u8>,
        len: usize,
    }

    impl Drop for Restore<'_> {
        #[inline]
        fn drop(&mut self) {
            // SAFETY: `len` is at most the current length. Unlike `truncate`, `set_len` promises
            // to keep the bytes past the new length.
            unsafe { self.vec.set_len(self.len) };
        }
    }

    // `reserve` keeps only the elements, so the pending bytes are elements while it runs.
    let restore = Restore { len: vec.len(), vec };
    // SAFETY: the caller guarantees that these bytes exist and are initialised.
    unsafe { restore.vec.set_len(restore.len + pending) };
    restore.vec.reserve(more);
}

/// # Safety
/// `bytes` must be UTF-8 unless `raw` is true.
#[inline(always)]
unsafe fn chunk(bytes: &[u8], raw: bool) -> Chunk<'_> {
    // SAFETY: `raw` is false in this branch, so the caller guarantees that `bytes` is UTF-8.
    if raw { Chunk::Bytes(bytes) } else { Chunk::Text(unsafe { str::from_utf8_unchecked(bytes) }) }
}

/// Looking at the output, and ending or undoing it.
impl<S: Sink + ?Sized> Buffer<'_, S> {
    /// The contents of the window.
    #[inline]
    fn contents(&self) -> Chunk<'_> {
        // SAFETY: the result borrows the whole buffer.
        unsafe { self.unbound_contents() }
    }

    /// The contents of the window, for a caller that changes other fields while it holds them.
    ///
    /// # Safety
    /// The window must not be written to, moved or freed while the result is in use.
    #[inline]
    unsafe fn unbound_contents<'w>(&self) -> Chunk<'w> {
        // SAFETY: the first `len` bytes are initialised, and without `raw` they are valid UTF-8.
        unsafe { chunk(slice::from_raw_parts(self.start, self.len), self.raw) }
    }

    /// The whole output and the sink, if nothing has been sent or dropped yet. Short lines leave
    /// the buffer this way.
    #[inline(always)]
    pub fn whole(&mut self) -> Option<(Chunk<'_>, &mut S)> {
        if self.sent != 0 || self.state != State::Open {
            return None;
        }
        // SAFETY: the result borrows the whole buffer, and a sink cannot reach the window.
        Some((unsafe { self.unbound_contents() }, &mut self.sink))
    }

    /// Sends the window to the sink. An error means that output has been dropped, now or earlier.
    #[inline]
    pub fn flush(&mut self) -> fmt::Result {
        if self.len > 0 {
            self.send_window();
        }
        if self.state == State::Open { Ok(()) } else { Err(fmt::Error) }
    }

    #[inline(never)]
    fn send_window(&mut self) {
        if self.state == State::Open {
            // SAFETY: `send` does not touch the window, and a sink cannot reach it.
            let window = unsafe { self.unbound_contents() };
            self.len = 0;
            self.raw = false;
            self.send(window);
        }
    }

    /// Sends `chunk` to the sink. It is either the former contents of the window, or a piece that
    /// bypasses an empty window.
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
    pub fn written(&self) -> usize {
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
        // SAFETY: counting does not touch the window.
        let window = unsafe { self.unbound_contents() };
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

    /// Returns `done`, or `Ok` if the buffer has stopped. A value's error then only reports that
    /// stop, and is not the value's own fault.
    #[inline]
    pub(crate) fn excuse(&self, done: Done) -> Done {
        if self.is_stopped() { Ok(()) } else { done }
    }

    /// Sets the longest output allowed. A buffer that had stopped at the previous limit is opened
    /// again.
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

    /// Sets the number of characters in the output, after a rewind.
    pub(crate) fn recount(&mut self, chars: usize) {
        if let Some(count) = &mut self.chars {
            count.counted = self.len;
            count.chars = chars;
        }
    }

    /// Reports `fault` to the sink, and returns whether the sink can fail. If it can, all unsent
    /// output is dropped.
    pub fn fail(&mut self, fault: Fault) -> bool {
        let reports = self.sink.fail(fault);
        if reports {
            self.state = State::Failed;
        }
        reports
    }
}
