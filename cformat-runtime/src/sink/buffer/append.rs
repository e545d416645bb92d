//! Appending to a buffer.

use core::mem::MaybeUninit;
use core::ops::Range;
use core::{fmt, slice, str};

use cformat_syntax::table::COPY;

use super::copy::{self, AVOID_BRANCHES, BLOCKS, SHORT};
use super::spare::{ASCII, SPARE, SpareCapacity};
use super::{Buffer, State, chunk};
use crate::SMALL;
use crate::sink::ascii::{Ascii, MAX_FILL, Word};
use crate::sink::chunk::Chunk;
use crate::sink::interface::Sink;

impl<S: Sink + ?Sized> Buffer<'_, S> {
    fn free(&self) -> usize {
        self.cap - self.len
    }

    /// Where the next byte goes.
    #[inline(always)]
    fn cursor(&self) -> *mut u8 {
        // SAFETY: `len <= cap`, so this is inside the window or just past it.
        unsafe { self.start.add(self.len) }
    }

    /// Appends text. Unlike `text_inline`, this is one function that all callers share.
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

    /// Appends the text after the last directive of a literal, which is often empty.
    #[inline(always)]
    pub(crate) fn last_text(&mut self, text: &str) {
        if !text.is_empty() {
            self.text_inline(text);
        }
    }

    /// Like `last_text`, for a caller that is inlined into each call site. The length is a constant
    /// there, so a plain copy takes less code and has no branch.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn constant_text(&mut self, text: &str) {
        if text.is_empty() {
            return;
        } else if SMALL || self.free() < text.len() {
            return self.append_text_slowly(text);
        }
        let to = self.cursor();
        self.len += text.len();
        // SAFETY: the space was just checked.
        unsafe { to.copy_from_nonoverlapping(text.as_ptr(), text.len()) };
    }

    /// Appends bytes. A buffer for text replaces each invalid sequence with U+FFFD.
    #[inline(never)]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        if !SMALL && bytes.is_ascii() {
            // SAFETY: ASCII is valid UTF-8.
            self.text_inline(unsafe { str::from_utf8_unchecked(bytes) });
        } else if self.is_text {
            Chunk::Bytes(bytes).lossy().for_each(|text| self.text(text));
        } else {
            // SAFETY: `raw` is true, and this buffer is not for text.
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

    /// Appends bytes without validating them. In a buffer for text, this does nothing.
    #[inline(always)]
    pub(crate) fn raw_bytes(&mut self, bytes: &[u8]) {
        if self.is_text {
            return;
        }
        // SAFETY: the bytes are marked as raw, this buffer is not for text, and `append` is reached
        // only if they fit.
        unsafe {
            if SMALL || self.free() < bytes.len() {
                return self.append_slowly(bytes, true);
            }
            self.raw = true;
            self.append(bytes);
        }
    }

    /// Appends `part`, the text before a directive, with no branch on its length: it copies
    /// fixed-size blocks and keeps only `part`. Returns false, having appended nothing, if the text
    /// is long, if it starts near the end of the format, or if the window has too little room.
    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
    pub(crate) fn text_before(&mut self, format: Chunk<'_>, part: Range<usize>) -> bool {
        let bytes = format.as_bytes();
        let len = part.end.wrapping_sub(part.start);
        let Some(source) = bytes.get(part.start..) else { return false };
        if SMALL || source.len() < COPY || len >= source.len() || len > SHORT || self.free() < SHORT
        {
            return false;
        }
        match format {
            Chunk::Text(_) if Chunk::starts_char(source[0]) && source[len].is_ascii() => {}
            Chunk::Bytes(_) if !self.is_text => self.raw = true,
            _ => return false,
        }
        let to = self.cursor();
        self.len += len;
        // SAFETY: the copies stay inside `source` and the free bytes, and reach the end of `part`.
        unsafe { copy::wide(source.as_ptr(), to, source.len() - COPY) };
        true
    }

    /// Like `text_before`, for any part of a run-time format. A part that starts in the last block
    /// is shifted out of that block. Returns false, having appended nothing, if the text is long,
    /// if the format is short, or if the window has too little room.
    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
    pub(crate) fn short_text(&mut self, format: Chunk<'_>, part: Range<usize>) -> bool {
        let bytes = format.as_bytes();
        let Some(source @ &[first, ..]) = bytes.get(part.start..) else { return false };
        let Some(&last) = bytes.last_chunk::<COPY>() else { return false };
        let len = part.end.wrapping_sub(part.start);
        let can_copy = AVOID_BRANCHES || !SMALL && source.len() >= COPY;
        if !can_copy || len > source.len().min(SHORT) || len == 0 || self.free() < SHORT {
            return false;
        }
        match format {
            Chunk::Text(_)
                if Chunk::starts_char(first) && source.get(len).is_none_or(u8::is_ascii) => {}
            Chunk::Bytes(_) if !self.is_text => self.raw = true,
            _ => return false,
        }
        let to = self.cursor();
        self.len += len;
        match source.len().checked_sub(COPY) {
            // SAFETY: the copies stay inside `source` and the free bytes, and reach the end of
            // `part`.
            Some(last) => unsafe { copy::wide(source.as_ptr(), to, last) },
            None => {
                let moved = u128::from_le_bytes(last) >> (8 * (COPY - source.len()));
                // SAFETY: a block is free.
                unsafe { to.cast::<[u8; COPY]>().write(moved.to_le_bytes()) };
            }
        }
        true
    }

    /// Appends `before`, `quote` and a `text` of 1 to 16 bytes. `mark` gets the text eight bytes at
    /// a time as it is copied, so the text is read only once. Returns false, having appended
    /// nothing, if `mark` sets the top bit of any byte, if the text has another length, or if the
    /// window has too little room.
    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
    pub(crate) fn short_string(
        &mut self,
        before: Word,
        quote: u8,
        text: &str,
        mark: impl Fn(u64) -> u64,
    ) -> bool {
        if SMALL || !(1..=COPY).contains(&text.len()) || self.free() < 8 + 1 + COPY {
            return false;
        }
        let to = self.cursor();
        let skipped = before.len.min(8);
        // SAFETY: the window has room for a word, the quote and the text. `len` grows only after
        // all three are stored.
        unsafe {
            to.cast::<[u8; 8]>().write((before.bits & ASCII).to_le_bytes());
            to.add(skipped).write(quote & ASCII as u8);
            if copy::marked(text.as_bytes(), to.add(skipped + 1), mark) & !ASCII != 0 {
                return false;
            }
        }
        self.len += skipped + 1 + text.len();
        true
    }

    /// Appends a `text` of 1 to 16 ASCII bytes, padded with spaces. Returns false, having appended
    /// nothing, for any other text, for a wide field, or if the window has too little room.
    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
    pub(crate) fn short_padded(&mut self, text: &str, width: usize, is_left: bool) -> bool {
        let len = width.max(text.len());
        if SMALL || !(1..=COPY).contains(&text.len()) || len > MAX_FILL || self.free() < MAX_FILL {
            return false;
        }
        let to = self.cursor();
        let skipped = if is_left { 0 } else { len - text.len() };
        // SAFETY: `MAX_FILL` bytes are free, and the text ends within them, as `len <= MAX_FILL`.
        unsafe {
            to.write_bytes(b' ', MAX_FILL);
            if copy::marked(text.as_bytes(), to.add(skipped), |eight| eight) & !ASCII != 0 {
                return false;
            }
        }
        self.len += len;
        true
    }

    /// Appends a part of the format. The limit does not apply here, as the format's own length
    /// bounds this text.
    #[inline(never)]
    pub(crate) fn format_text(&mut self, format: &Chunk<'_>, part: Range<usize>) {
        if let Chunk::Text(text) = format
            && !SMALL
            && let Some((text, after)) = text.as_bytes().split_at_checked(part.end)
            && let Some(bytes @ [first, ..]) = text.get(part.start..)
            && bytes.len() <= self.free()
            && Chunk::starts_char(*first)
            && after.first().is_none_or(|&next| Chunk::starts_char(next))
        {
            // SAFETY: `bytes` fits the window, and consists of whole characters of a `str`.
            return unsafe { self.append(bytes) };
        }
        self.unlimited(format, part);
    }

    #[inline(never)]
    fn unlimited(&mut self, format: &Chunk<'_>, part: Range<usize>) {
        let limit = core::mem::replace(&mut self.limit, usize::MAX);
        self.chunk(format.slice(part));
        self.limit = limit;
    }

    /// Appends ASCII. With the feature `small`, this avoids linking the code that validates UTF-8.
    #[inline]
    pub(crate) fn digits(&mut self, ascii: &[u8]) {
        if SMALL { ascii.iter().for_each(|&digit| self.ascii(digit)) } else { self.bytes(ascii) }
    }

    #[inline]
    pub(crate) fn char(&mut self, char: char) {
        self.text(char.encode_utf8(&mut [0; 4]));
    }

    /// Room for one short field, which is stored whole words at a time. `None` if fewer than `SIZE`
    /// bytes are free.
    #[inline(always)]
    pub(crate) fn spare<const SIZE: usize>(&mut self) -> Option<SpareCapacity<'_, SIZE>> {
        let start = self.cursor();
        let has_room = self.free() >= SIZE;
        if has_room { Some(SpareCapacity { start, len: 0, total: &mut self.len }) } else { None }
    }

    /// Lets `write` store one short field: in the window if it has room, and otherwise on the
    /// stack, to be copied.
    #[inline(always)]
    pub(crate) fn short_field(&mut self, write: impl FnOnce(&mut SpareCapacity<'_>)) {
        let mut scratch = [const { MaybeUninit::<u8>::uninit() }; SPARE];
        let in_place = self.free() >= SPARE;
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

    /// Whether `len` more bytes may be written. Stops the buffer if they would pass the limit.
    #[inline(always)]
    fn admits(&mut self, len: usize) -> bool {
        if self.state == State::Open && self.written().saturating_add(len) > self.limit {
            self.state = State::PastLimit;
        }
        self.state == State::Open
    }

    /// Makes `len` bytes free if the window is in a `Vec`, which can grow. Any other window is
    /// flushed.
    #[inline(always)]
    fn make_room(&mut self, len: usize) {
        #[cfg(feature = "alloc")]
        if let Some(vec) = &mut self.vec {
            // `SPARE` more bytes let the next short field be written in place.
            let more = len.saturating_add(SPARE);
            // SAFETY: the window is the spare capacity, and `self.len` of its bytes are
            // initialised.
            unsafe { super::reserve_after(vec, self.len, more) };
            (self.start, self.cap) = super::spare_capacity(vec);
            return;
        }
        let _ = (len, self.flush());
    }

    #[inline(always)]
    fn append_text_slowly(&mut self, text: &str) {
        // SAFETY: the bytes of a `str` are UTF-8.
        unsafe { self.append_slowly(text.as_bytes(), false) }
    }

    /// Appends bytes that may not fit the window. It takes no [`Chunk`], as that would be passed on
    /// the stack.
    ///
    /// # Safety
    /// `bytes` must be UTF-8 unless `raw` is true, and `raw` must be false in a buffer for text.
    #[inline(never)]
    unsafe fn append_slowly(&mut self, bytes: &[u8], raw: bool) {
        if self.free() < bytes.len() && self.admits(bytes.len()) {
            self.make_room(bytes.len());
        }
        if bytes.len() <= self.free() {
            self.raw |= raw;
            // SAFETY: the space was just checked, and `self.raw` is set unless `bytes` is UTF-8.
            unsafe { self.append(bytes) }
        } else if self.state == State::Open {
            // SAFETY: the caller guarantees that `bytes` is UTF-8 unless `raw` is true.
            self.send(unsafe { chunk(bytes, raw) });
        }
    }

    /// Appends padding of any length, a window at a time. A sink that implements `pad` is only told
    /// the count.
    #[inline(never)]
    fn fill_slowly(&mut self, byte: u8, mut count: usize) {
        let ascii = byte & ASCII as u8;
        if self.free() < count && self.admits(count) {
            self.make_room(count);
            if count > self.free().min(SPARE) && self.len == 0 && self.sink.pad(ascii, count) {
                if let Some(counter) = &mut self.chars {
                    counter.chars = counter.chars.wrapping_add(count);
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
                self.len += part;
                count -= part;
            }
        }
    }

    /// # Safety
    /// `bytes` must fit the window, and must be UTF-8 unless `self.raw` is set.
    #[inline(always)]
    unsafe fn append(&mut self, bytes: &[u8]) {
        let from = bytes.as_ptr();
        let to = self.cursor();
        let room = self.free();
        self.len += bytes.len();
        // SAFETY: `room` bytes are free at `to`, and the caller guarantees that they are enough.
        unsafe {
            if SMALL {
                // The optimiser would turn a plain loop into a call of `memcpy`, which is a
                // kilobyte of code.
                (0..bytes.len()).for_each(|at| to.add(at).write_volatile(from.add(at).read()));
            } else if AVOID_BRANCHES && bytes.len() <= BLOCKS && room >= COPY {
                copy::blocks(bytes, to);
            } else {
                to.copy_from_nonoverlapping(from, bytes.len());
            }
        }
    }
}

impl<S: Sink + ?Sized> Ascii for Buffer<'_, S> {
    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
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
