//! The output buffer: the only `unsafe` code in the runtime.
//!
//! It pays for three things: the storage on the stack is not zeroed, text is not validated again on
//! its way out, and a `String` or `Vec` is written in place, a whole word at a time.
//!
//! Invariants, which nothing outside this file can break:
//! - The *window* is `cap` writable bytes at `start`: the spare capacity of `vec`, or else storage.
//! - Its first `len` bytes are initialised. They are valid UTF-8 unless `raw` is set, which it never
//!   is in a buffer for text.
//! - The length of `vec` changes only in `commit`, so a call that fails or panics leaves it as it was.
#![allow(unsafe_code)]

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::Range;
use core::{fmt, ptr, slice, str};

use super::ascii::{Ascii, MAX_FILL};
use super::chunk::Chunk;
use super::interface::Sink;
use crate::SMALL;
use crate::fault::{Done, Fault};

const STORAGE: usize = 512;
/// The longest field that [`SpareCapacity`] holds: a sign, a `u64`, a point and 19 places, rounded up.
const MAX_SHORT_FIELD: usize = 48;
const MAX_STORE: usize = MAX_FILL / 2;
/// A store may start at the end of the longest field.
pub(crate) const SPARE: usize = MAX_SHORT_FIELD + MAX_STORE;
const ASCII: u64 = 0x7f7f_7f7f_7f7f_7f7f;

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
        let vec = self.vec.take().filter(|_| self.state == State::Open)?;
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
    /// The contents of the window. Each caller, all in this file, is done with them before the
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

    #[inline(always)]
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
    #[inline(always)]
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

    #[inline(always)]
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

    /// Fails the call and drops what has not left, if the sink has a way to report `fault`.
    pub(crate) fn fail(&mut self, fault: Fault) -> bool {
        let reports = self.sink.fail(fault);
        if reports {
            self.state = State::Failed;
        }
        reports
    }
}

/// Appending.
impl<S: Sink + ?Sized> Buffer<'_, S> {
    #[inline(always)]
    fn free(&self) -> usize {
        self.cap - self.len
    }

    /// Where the next byte goes.
    #[inline(always)]
    fn cursor(&self) -> *mut u8 {
        // SAFETY: `len <= cap`, so this is inside the window or just past it.
        unsafe { self.start.add(self.len) }
    }

    /// Appends text, as one shared function.
    #[inline(never)]
    pub(crate) fn text(&mut self, text: &str) {
        self.text_inline(text);
    }

    #[inline(always)]
    pub(crate) fn text_inline(&mut self, text: &str) {
        if SMALL || self.free() < text.len() {
            return self.append_text_slowly(text);
        }
        // SAFETY: the space was just checked.
        unsafe { self.append(text.as_bytes()) }
    }

    /// Appends bytes. A buffer for text makes U+FFFD of each invalid sequence.
    #[inline(never)]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        if !SMALL && bytes.is_ascii() {
            // SAFETY: ASCII is valid UTF-8.
            self.text_inline(unsafe { str::from_utf8_unchecked(bytes) });
        } else if self.is_text {
            Chunk::Bytes(bytes).lossy().for_each(|text| self.text(text));
        } else {
            // SAFETY: they are marked as raw, in a buffer that is not for text.
            unsafe { self.append_slowly(bytes, true) };
        }
    }

    #[inline(always)]
    pub(crate) fn chunk(&mut self, chunk: Chunk<'_>) {
        match chunk {
            Chunk::Text(text) => self.text_inline(text),
            Chunk::Bytes(bytes) => self.bytes(bytes),
        }
    }

    /// Appends bytes without looking at them. A buffer for text takes none.
    #[inline(always)]
    pub(crate) fn raw_bytes(&mut self, bytes: &[u8]) {
        if self.is_text {
            return;
        }
        // SAFETY: they are marked as raw, in a buffer that is not for text, and `append` has the space.
        unsafe {
            if SMALL || self.free() < bytes.len() {
                return self.append_slowly(bytes, true);
            }
            self.raw = true;
            self.append(bytes);
        }
    }

    /// Appends a part of a format or a table. That bounds it, so the limit does not refuse it.
    #[inline(always)]
    pub(crate) fn format_text(&mut self, format: Chunk<'_>, part: Range<usize>) {
        let starts_char =
            |text: &str, at| text.as_bytes().get(at).is_none_or(|&byte| Chunk::starts_char(byte));
        if let Chunk::Text(text) = format
            && !SMALL
            && let Some(bytes) = text.as_bytes().get(part.clone())
            && bytes.len() <= self.free()
            && starts_char(text, part.start) & starts_char(text, part.end)
        {
            // SAFETY: it fits, and is whole characters of a `str`.
            return unsafe { self.append(bytes) };
        }
        self.unlimited(format.slice(part));
    }

    #[inline(never)]
    fn unlimited(&mut self, part: Chunk<'_>) {
        let limit = core::mem::replace(&mut self.limit, usize::MAX);
        self.chunk(part);
        self.limit = limit;
    }

    /// Appends ASCII, with no code to validate UTF-8 where size comes first.
    #[inline]
    pub(crate) fn digits(&mut self, ascii: &[u8]) {
        if SMALL { ascii.iter().for_each(|&digit| self.ascii(digit)) } else { self.bytes(ascii) }
    }

    #[inline]
    pub(crate) fn char(&mut self, char: char) {
        self.text(char.encode_utf8(&mut [0; 4]));
    }

    /// Space for one short field, which is stored whole words at a time, if the window has it.
    #[inline(always)]
    pub(crate) fn spare<const SIZE: usize>(&mut self) -> Option<SpareCapacity<'_, SIZE>> {
        let (start, has_room) = (self.cursor(), self.free() >= SIZE);
        if has_room { Some(SpareCapacity { start, len: 0, total: &mut self.len }) } else { None }
    }

    /// The same, through the stack if the window has not.
    #[inline(always)]
    pub(crate) fn short_field(&mut self, write: impl FnOnce(&mut SpareCapacity<'_>)) {
        let (mut scratch, in_place) =
            ([const { MaybeUninit::<u8>::uninit() }; SPARE], self.free() >= SPARE);
        let start = if in_place { self.cursor() } else { scratch.as_mut_ptr().cast() };
        let mut len = 0;
        write(&mut SpareCapacity { start, len: 0, total: &mut len });
        if in_place {
            self.len += len;
        } else {
            // SAFETY: `write` has stored `len` bytes of ASCII at `start`.
            self.text_cold(unsafe { str::from_utf8_unchecked(slice::from_raw_parts(start, len)) });
        }
    }

    #[cold]
    #[inline(never)]
    fn text_cold(&mut self, text: &str) {
        self.text_inline(text);
    }

    /// Whether `len` more bytes may follow.
    #[inline(always)]
    fn admits(&mut self, len: usize) -> bool {
        if self.state == State::Open && self.written().saturating_add(len) > self.limit {
            self.state = State::PastLimit;
        }
        self.state == State::Open
    }

    /// Makes `len` bytes free if the window can grow, and else empties it.
    #[inline(always)]
    fn make_room(&mut self, len: usize) {
        #[cfg(feature = "alloc")]
        if let Some(vec) = &mut self.vec {
            // The window's contents must move with the allocation, so for the moment they count. They are
            // whole characters, should the allocation panic.
            let committed = vec.len();
            // SAFETY: the window follows the contents, and has `len` initialised bytes.
            unsafe { vec.set_len(committed + self.len) };
            // One that must grow anyway gets the room to be written in place the next time.
            vec.reserve(len.saturating_add(SPARE));
            // SAFETY: it is shorter than it was. Unlike `truncate`, this promises to keep the bytes.
            unsafe { vec.set_len(committed) };
            (self.start, self.cap) = spare_capacity(vec);
            return;
        }
        let _ = (len, self.flush());
    }

    #[inline(always)]
    fn append_text_slowly(&mut self, text: &str) {
        // SAFETY: it is UTF-8.
        unsafe { self.append_slowly(text.as_bytes(), false) }
    }

    /// Appends what may not fit the window. A [`Chunk`] would be passed on the stack.
    ///
    /// # Safety
    /// `bytes` is UTF-8 unless it is `raw`, which it is not in a buffer for text.
    #[inline(never)]
    unsafe fn append_slowly(&mut self, bytes: &[u8], raw: bool) {
        if self.free() < bytes.len() && self.admits(bytes.len()) {
            self.make_room(bytes.len());
        }
        if bytes.len() <= self.free() {
            self.raw |= raw;
            // SAFETY: the space was just checked, and `raw` is set for bytes.
            unsafe { self.append(bytes) }
        } else if self.state == State::Open {
            // SAFETY: the caller vouches for `raw`.
            self.send(unsafe { chunk(bytes, raw) });
        }
    }

    /// Padding streams, a window at a time, unless the sink only needs to hear how much there is.
    #[inline(never)]
    fn fill_slowly(&mut self, byte: u8, mut count: usize) {
        let ascii = byte & ASCII as u8;
        if self.free() < count && self.admits(count) {
            self.make_room(count);
            if count > self.free().min(SPARE) && self.len == 0 && self.sink.pad(ascii, count) {
                if let Some(CharCount { chars, .. }) = &mut self.chars {
                    *chars = chars.wrapping_add(count);
                }
                self.sent = self.sent.saturating_add(count);
                return;
            }
        }
        while count > 0 && self.state == State::Open {
            if SMALL && self.cap == 0 {
                self.send(Chunk::Text(char::from(ascii).encode_utf8(&mut [0])));
                count -= 1;
            } else if self.free() == 0 {
                self.send_window();
            } else {
                let part = if SMALL { 1 } else { count.min(self.free()) };
                // SAFETY: `part` bytes are free, and ASCII is valid UTF-8.
                unsafe { self.cursor().write_bytes(ascii, part) };
                (self.len, count) = (self.len + part, count - part);
            }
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
            if SMALL {
                // A plain loop would be made a call of `memcpy`, which takes a kilobyte.
                (0..len).for_each(|at| to.add(at).write_volatile(from.add(at).read()));
            } else if len >= 16 {
                if len > 64 {
                    return ptr::copy_nonoverlapping(from, to, len);
                }
                for at in [0, 16, 32, 48].map(|at| (len - 16).min(at)) {
                    ptr::copy_nonoverlapping(from.add(at), to.add(at), 16);
                }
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

impl<S: Sink + ?Sized> Ascii for Buffer<'_, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(&mut self, bits: u64, len: usize) {
        let bytes = (bits & ASCII).to_le_bytes();
        if SMALL {
            return bytes.iter().take(len).for_each(|&byte| self.ascii(byte));
        }
        if self.free() < bytes.len() {
            // SAFETY: ASCII is valid UTF-8.
            return self.text_cold(unsafe { str::from_utf8_unchecked(&bytes[..len.min(8)]) });
        }
        // SAFETY: eight bytes are free.
        unsafe { self.cursor().cast::<[u8; 8]>().write(bytes) };
        self.len += len.min(8);
    }

    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
    fn fill(&mut self, byte: u8, count: usize) {
        if !SMALL
            && count <= MAX_FILL
            && let Some(mut spare) = self.spare::<MAX_FILL>()
        {
            return spare.fill(byte, count);
        }
        self.fill_slowly(byte, count);
    }

    #[inline]
    fn ascii(&mut self, byte: u8) {
        if SMALL { self.fill(byte, 1) } else { self.put(byte.into(), 1) }
    }
}

impl<S: Sink + ?Sized> fmt::Write for Buffer<'_, S> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text_inline(text);
        if self.is_stopped() { Err(fmt::Error) } else { Ok(()) }
    }
}

/// `SIZE` writable bytes. Whole words are stored and only a part of each is kept, so that no branch
/// depends on a length.
pub(crate) struct SpareCapacity<'a, const SIZE: usize = SPARE> {
    start: *mut u8,
    /// The bytes before this are initialised ASCII.
    len: usize,
    /// Grows by `len` at the end.
    total: &'a mut usize,
}

impl<const SIZE: usize> Drop for SpareCapacity<'_, SIZE> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.total += self.len;
    }
}

impl<const SIZE: usize> SpareCapacity<'_, SIZE> {
    #[inline(always)]
    fn store<const N: usize>(&mut self, ascii: [u8; N], keep: usize) {
        const { assert!(N <= SIZE) };
        debug_assert!(self.len + N <= SIZE && keep <= N);
        let at = self.len.min(SIZE - N);
        // SAFETY: `at + N <= SIZE`.
        unsafe { self.start.add(at).cast::<[u8; N]>().write(ascii) };
        self.len = at + keep.min(N);
    }
}

impl<const SIZE: usize> Ascii for SpareCapacity<'_, SIZE> {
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
