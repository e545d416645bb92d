//! Applies a width and a precision to text that is already in memory, for `%s` and `%c`.

use super::field::Field;
use crate::sink::{Ascii, Chunk, Out};
use cformat_syntax::{Flags, Spec};

/// The flags with which text may have to be padded or cut, and not just copied.
pub(super) const SIZED: Flags = Flags::WIDTH.with(Flags::PRECISION).with(Flags::C_STRING);

/// Pads and cuts `text`. `Chunk::Text` is measured in characters and `Chunk::Bytes` in bytes,
/// unless `C_STRING` or `COUNTS_CHARS` says otherwise.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn chunk(out: &mut Out, spec: Spec, text: Chunk<'_>) {
    if !spec.has(SIZED) {
        return out.chunk(text);
    }
    if let Chunk::Text(text) = text
        && !crate::SMALL
        && !spec.has(Flags::C_STRING.with(Flags::ZERO))
        && let Some(text) =
            text.get(..spec.precision().map_or(text.len(), |max| max.min(text.len())))
        && (out.short_padded(text, spec.width(), spec.has(Flags::LEFT)) || ascii(out, spec, text))
    {
        return;
    }
    general(out, spec, text);
}

/// Pads and writes `text`, which is already cut, if it is ASCII and so needs no counting. Returns
/// false, and writes nothing, for any other text.
#[inline(never)]
fn ascii(out: &mut Out, spec: Spec, text: &str) -> bool {
    let is_ascii = text.is_ascii();
    if is_ascii {
        let field = Field::open_text(out, spec, text.len());
        out.text_inline(text);
        field.close(out);
    }
    is_ascii
}

#[inline(never)]
pub(crate) fn general(out: &mut Out, spec: Spec, text: Chunk<'_>) {
    let (part, len) = Clip::new(spec, matches!(text, Chunk::Text(_))).take(text);
    let field = Field::open_text(out, spec, len);
    out.chunk(part);
    field.close(out);
}

/// Pads the output of `write`, which is already cut and has the length `len`.
#[cfg(feature = "unicode-width")]
pub(crate) fn measured(out: &mut Out, spec: Spec, len: usize, write: impl FnOnce(&mut Out)) {
    let field = Field::open_text(out, spec, len);
    write(out);
    field.close(out);
}

#[inline]
pub(crate) fn char(out: &mut Out, spec: Spec, char: char) {
    chunk(out, spec, Chunk::Text(char.encode_utf8(&mut [0; 4])));
}

/// Prints one byte. It has a length of one for the width, even where it becomes a Latin-1 character
/// of two bytes.
#[inline]
pub(crate) fn byte(out: &mut Out, spec: Spec, byte: u8) {
    let field = Field::open_text(out, spec, 1);
    if byte == 0 && spec.has(Flags::C_STRING) {
        return;
    }
    match byte {
        ..0x80 => out.ascii(byte),
        _ if out.is_text() => out.char(byte.into()),
        _ => out.bytes(&[byte]),
    }
    field.close(out);
}

/// Cuts text, piece by piece, to a precision.
pub(super) struct Clip {
    counts_chars: bool,
    ends_at_nul: bool,
    pub(super) left: usize,
}

impl Clip {
    pub(super) fn new(spec: Spec, is_text: bool) -> Self {
        let ends_at_nul = spec.has(Flags::C_STRING);
        let counts_chars = !ends_at_nul && (is_text || spec.has(Flags::COUNTS_CHARS));
        Self { counts_chars, ends_at_nul, left: spec.precision().unwrap_or(usize::MAX) }
    }

    /// The part of `text` that is printed, and its length in the unit of the width: characters or
    /// bytes.
    pub(super) fn take<'a>(&mut self, text: Chunk<'a>) -> (Chunk<'a>, usize) {
        let bytes = text.as_bytes();
        let mut end = bytes.len().min(self.left);
        if self.counts_chars && end < bytes.len() {
            let mut starts =
                bytes.iter().enumerate().filter(|(_, byte)| Chunk::starts_char(**byte));
            end = starts.nth(self.left).map_or(bytes.len(), |(at, _)| at);
        }
        let nul =
            self.ends_at_nul.then(|| bytes.iter().take(end).position(|&byte| byte == 0)).flatten();
        let part = text.slice(0..nul.unwrap_or(end));
        let len = if self.counts_chars { part.chars() } else { part.len() };
        self.left = if nul.is_some() { 0 } else { self.left - len };
        (part, len)
    }
}
