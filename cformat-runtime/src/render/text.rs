//! `s c`, and the width and precision of everything else that is text.
//!
//! Values recurse through here, so inlining is not forced on an unoptimised build, where it would
//! make the stack frames huge.

use core::fmt::{self, Write};

use super::field::Field;
use crate::fault::Fault;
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
pub(crate) type Writer<'a> = &'a dyn Fn(&mut Out) -> Result<(), Fault>;

#[inline]
pub(crate) fn display(out: &mut Out, spec: Spec, value: &dyn fmt::Display) -> Result<(), Fault> {
    streamed(out, spec, &|out| write_display(out, value))
}

#[inline]
pub(crate) fn write_display(out: &mut Out, value: &dyn fmt::Display) -> Result<(), Fault> {
    // An error that only echoes the sink's is not the value's fault.
    if write!(out, "{value}").is_ok() || out.is_stopped() {
        Ok(())
    } else {
        Err(Fault::ValueFailed)
    }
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
///
/// It runs once, unless its output overflows a buffer and may still need padding on the left. Then
/// the first run only measures, as far as the width. No run goes on past the precision.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn streamed(out: &mut Out, spec: Spec, write: Writer<'_>) -> Result<(), Fault> {
    let mark = out.written();
    let result =
        if spec.has(SIZED.with(Flags::C_STRING)) { clipped(out, spec, write) } else { write(out) };
    result.inspect_err(|_| out.rewind(mark))
}

#[inline(never)]
fn clipped(out: &mut Out, spec: Spec, write: Writer<'_>) -> Result<(), Fault> {
    let mut first = Buffer::new(Relay::new(out, spec, None));
    write(&mut first)?;
    if let Some((text, relay)) = first.whole() {
        general(relay.out, spec, text);
        return Ok(());
    }
    let &mut Relay { len, passes, .. } = first.flush();
    // Text that has passed needs padding after it, or none at all.
    let field = Field::open(out, spec, Word::EMPTY, len);
    if passes == Some(false) {
        let mut second = Buffer::new(Relay::new(out, spec, Some(true)));
        write(&mut second)?;
        second.flush();
    }
    field.close(out);
    Ok(())
}

/// Counts long text, and passes it on if nothing has to stand before it.
struct Relay<'a, 'o> {
    out: &'a mut Out<'o>,
    spec: Spec,
    clip: Clip,
    len: usize,
    /// Decided by the first piece.
    passes: Option<bool>,
}

impl<'a, 'o> Relay<'a, 'o> {
    fn new(out: &'a mut Out<'o>, spec: Spec, passes: Option<bool>) -> Self {
        Self { out, spec, clip: Clip::new(spec, true), len: 0, passes }
    }
}

impl Sink for Relay<'_, '_> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let (part, len) = self.clip.take(chunk);
        self.len = self.len.saturating_add(len);
        let unpadded = self.spec.has(Flags::LEFT) || len >= self.spec.width as usize;
        let has_enough = if *self.passes.get_or_insert(unpadded) {
            self.out.chunk(part);
            self.out.is_stopped()
        } else {
            self.len >= self.spec.width as usize
        };
        if has_enough || self.clip.left == 0 { Err(fmt::Error) } else { Ok(()) }
    }
}
