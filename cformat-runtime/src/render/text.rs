//! `s c`, and the width and precision of everything else that is text.
//!
//! Values recurse through here, so inlining is not forced on an unoptimised build, where it would
//! make the stack frames huge.

use core::fmt::{self, Write};

use super::field::Field;
use crate::fault::{Done, Fault};
use crate::out::{Buffer, Chunk, Out, Sink, Word};
use crate::syntax::{Flags, Spec};

const SIZED: Flags = Flags::WIDTH.with(Flags::PRECISION);

/// Text counts characters and bytes count bytes, unless the directive says otherwise.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn chunk(out: &mut Out, spec: Spec, text: Chunk<'_>) {
    if !spec.has(SIZED.with(Flags::C_STRING)) {
        return out.chunk(text);
    }
    if let Chunk::Text(text) = text
        && !crate::SMALL
        && !spec.has(Flags::C_STRING)
        && let Some(text) =
            text.get(..spec.precision().map_or(text.len(), |max| max.min(text.len())))
        && !Chunk::Text(text).any(|eight| eight)
    {
        let field = Field::open(out, spec, Word::EMPTY, text.len());
        out.str(text);
        return field.close(out);
    }
    general(out, spec, text);
}

#[inline(never)]
pub(crate) fn general(out: &mut Out, spec: Spec, text: Chunk<'_>) {
    let (part, len) = Clip::new(spec, matches!(text, Chunk::Text(_))).take(text);
    let field = Field::open(out, spec, Word::EMPTY, len);
    out.chunk(part);
    field.close(out);
}

/// Text that is already cut, with how much it counts.
#[cfg(feature = "unicode-width")]
pub(crate) fn measured(out: &mut Out, spec: Spec, (text, len): (&str, usize)) {
    let field = Field::open(out, spec, Word::EMPTY, len);
    out.text(text);
    field.close(out);
}

#[inline]
pub(crate) fn char(out: &mut Out, spec: Spec, char: char) {
    chunk(out, spec, Chunk::Text(char.encode_utf8(&mut [0; 4])));
}

/// One byte, which counts one even where it becomes a Latin-1 character.
#[inline]
pub(crate) fn byte(out: &mut Out, spec: Spec, byte: u8) {
    let field = Field::open(out, spec, Word::EMPTY, 1);
    if byte == 0 && spec.has(Flags::C_STRING) {
        return;
    }
    out.byte(byte);
    field.close(out);
}

/// Cuts text, piece by piece, to a precision.
struct Clip {
    counts_chars: bool,
    ends_at_nul: bool,
    left: usize,
}

impl Clip {
    fn new(spec: Spec, is_text: bool) -> Self {
        let ends_at_nul = spec.has(Flags::C_STRING);
        let counts_chars = !ends_at_nul && (is_text || spec.has(Flags::COUNTS_CHARS));
        Self { counts_chars, ends_at_nul, left: spec.precision().unwrap_or(usize::MAX) }
    }

    /// The part of `text` that is printed, and how much it counts.
    fn take<'a>(&mut self, text: Chunk<'a>) -> (Chunk<'a>, usize) {
        let bytes = text.as_bytes();
        let mut end = bytes.len().min(self.left);
        if self.counts_chars && end < bytes.len() {
            let mut starts = (0..bytes.len()).filter(|&at| Chunk::starts_char(bytes[at]));
            end = starts.nth(self.left).unwrap_or(bytes.len());
        }
        let nul =
            self.ends_at_nul.then(|| bytes[..end].iter().position(|&byte| byte == 0)).flatten();
        let part = text.slice(0..nul.unwrap_or(end));
        let len = if self.counts_chars { part.chars() } else { part.len() };
        self.left = if nul.is_some() { 0 } else { self.left - len };
        (part, len)
    }
}

/// Something that writes text of a length that is not known beforehand.
pub(crate) type Writer<'a> = &'a mut dyn FnMut(&mut Out) -> Done;

#[inline]
pub(crate) fn display(out: &mut Out, spec: Spec, value: &dyn fmt::Display) -> Done {
    streamed(out, spec, &mut |out| write_display(out, value))
}

#[inline]
pub(crate) fn write_display(out: &mut Out, value: &dyn fmt::Display) -> Done {
    let done = write!(out, "{value}").map_err(|_| Fault::DisplayFailed);
    out.excuse(done)
}

/// What `write` writes, for a caller that must read it. `None` if it fails or overflows `place`.
pub(crate) fn captured<'a>(place: &'a mut [u8], write: Writer<'_>) -> Option<&'a [u8]> {
    let mut out = Buffer::new(Filling { place, len: 0 });
    write(&mut out).ok()?;
    out.finish_spilled().ok()?;
    let len = out.written();
    Some(&place[..len])
}

/// A slice, which refuses what does not fit.
struct Filling<'a> {
    place: &'a mut [u8],
    len: usize,
}

impl Sink for Filling<'_> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let free = self.place[self.len..].get_mut(..chunk.len()).ok_or(fmt::Error)?;
        free.copy_from_slice(chunk.as_bytes());
        self.len += chunk.len();
        Ok(())
    }
}

/// Pads and cuts what `write` writes. If it fails, what it wrote is taken back.
#[inline]
pub(crate) fn streamed(out: &mut Out, spec: Spec, write: Writer<'_>) -> Done {
    let mark = out.written();
    let is_sized = spec.has(SIZED.with(Flags::C_STRING));
    let done = if is_sized { clipped(out, spec, write) } else { write(out) };
    done.inspect_err(|_| out.rewind(mark))
}

/// `write` runs once, and no further than the precision. Only without a heap, long text that needs
/// padding on its left is measured by one run and written by a second.
#[inline(never)]
fn clipped(out: &mut Out, spec: Spec, write: Writer<'_>) -> Done {
    let mut inner = Buffer::new(LongField::new(out, spec));
    write(&mut inner)?;
    if let Some((text, field)) = inner.whole() {
        general(field.out, spec, text);
        return Ok(());
    }
    let long = inner.flush();
    let field = Field::open(long.out, spec, Word::EMPTY, long.len);
    #[cfg(feature = "alloc")]
    long.out.bytes(&long.withheld);
    #[cfg(not(feature = "alloc"))]
    if long.has_withheld {
        let mut again = Buffer::new(LongField::new(long.out, spec.with(Flags::LEFT)));
        write(&mut again)?;
        again.flush();
    }
    field.close(long.out);
    Ok(())
}

/// Takes text that overflows a buffer, and passes it on once nothing has to stand before it.
struct LongField<'a, 'o> {
    out: &'a mut Out<'o>,
    clip: Clip,
    len: usize,
    /// Text that counts less needs padding on its left.
    width: usize,
    #[cfg(feature = "alloc")]
    withheld: alloc::vec::Vec<u8>,
    #[cfg(not(feature = "alloc"))]
    has_withheld: bool,
}

impl<'a, 'o> LongField<'a, 'o> {
    fn new(out: &'a mut Out<'o>, spec: Spec) -> Self {
        Self {
            out,
            clip: Clip::new(spec, true),
            len: 0,
            width: if spec.has(Flags::LEFT) { 0 } else { spec.width as usize },
            #[cfg(feature = "alloc")]
            withheld: alloc::vec::Vec::new(),
            #[cfg(not(feature = "alloc"))]
            has_withheld: false,
        }
    }
}

impl Sink for LongField<'_, '_> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let (part, len) = self.clip.take(chunk);
        self.len = self.len.saturating_add(len);
        let is_short = self.len < self.width;
        #[cfg(feature = "alloc")]
        if is_short {
            self.withheld.extend_from_slice(part.as_bytes());
        } else {
            self.out.bytes(&core::mem::take(&mut self.withheld));
            self.out.chunk(part);
        }
        #[cfg(not(feature = "alloc"))]
        match self.has_withheld {
            _ if is_short => self.has_withheld = true,
            true => return Err(fmt::Error),
            false => self.out.chunk(part),
        }
        if self.out.is_stopped() || self.clip.left == 0 { Err(fmt::Error) } else { Ok(()) }
    }
}
