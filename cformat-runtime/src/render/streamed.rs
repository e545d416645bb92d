//! Applies a width and a precision to text whose length is known only once it has been written.

use core::fmt::{self, Write};

use cformat_syntax::{Flags, Spec};

use super::field::Field;
use super::text::{Clip, SIZED, general};
use crate::fault::{Done, Fault};
use crate::sink::{Buffer, Chunk, Discard, Out, Sink, storage};

/// A closure that writes text whose length is not known beforehand.
pub(crate) type WriteText<'a> = &'a mut dyn FnMut(&mut Out) -> Done;

#[inline]
pub(crate) fn display(out: &mut Out, spec: Spec, value: &dyn fmt::Display) -> Done {
    field(out, spec, &mut |out| write_display(out, value))
}

#[inline]
pub(crate) fn write_display(out: &mut Out, value: &dyn fmt::Display) -> Done {
    let done = write!(out, "{value}").map_err(|_| Fault::DisplayFailed);
    out.excuse(done)
}

/// Runs `write` into a temporary buffer, and passes the bytes to `read`. Returns `None` if `write`
/// fails or overflows that buffer.
pub(crate) fn captured<R>(write: WriteText<'_>, read: impl FnOnce(&[u8]) -> R) -> Option<R> {
    let mut storage = storage();
    let max_len = storage.len();
    let mut out = Buffer::new(&mut storage, false, Discard);
    out.set_limit(max_len);
    write(&mut out).ok()?;
    out.whole().map(|(text, _)| read(text.as_bytes()))
}

/// Applies the width and the precision to the output of `write`, which cannot fail.
#[inline]
pub(crate) fn sure_field(out: &mut Out, spec: Spec, write: &mut dyn FnMut(&mut Out)) -> Done {
    let write = &mut |out: &mut Out| {
        write(out);
        Ok(())
    };
    if spec.has(SIZED) { clipped(out, spec, write) } else { write(out) }
}

/// Like `sure_field`, but `write` can fail, and its partial output is then taken back.
///
/// Output can be taken back only until the buffer is flushed to its stream. So if the buffer
/// already has output, the value gets a buffer of its own. Otherwise even a short value could cause
/// a flush, at the end of a long line.
#[cfg_attr(feature = "small", inline(never))]
#[cfg_attr(not(feature = "small"), inline)]
pub(crate) fn field(out: &mut Out, spec: Spec, write: WriteText<'_>) -> Done {
    let mark = out.written();
    let chars = out.written_chars();
    let is_apart = spec.has(SIZED) || mark > 0 && !out.is_in_place();
    let done = if is_apart { clipped(out, spec, write) } else { write(out) };
    done.inspect_err(|_| {
        out.rewind(mark);
        if out.written() == mark {
            out.recount(chars);
        }
    })
}

/// Pads and cuts the output of `write`, which runs once and is stopped at the precision. The
/// exception is long text that needs padding on its left, when there is no heap: one run measures
/// it, and a second writes it.
#[inline(never)]
fn clipped(out: &mut Out, spec: Spec, write: WriteText<'_>) -> Done {
    let mut storage = storage();
    let mut inner = Buffer::new(&mut storage, false, LongField::new(out, spec));
    write(&mut inner)?;
    if let Some((text, long)) = inner.whole() {
        general(long.out, spec, text);
        return Ok(());
    }
    let _ = inner.flush();
    let long = inner.sink;
    let open = Field::open_text(long.out, spec, long.len);
    #[cfg(feature = "alloc")]
    long.out.bytes(&long.withheld);
    #[cfg(not(feature = "alloc"))]
    if long.has_withheld {
        let mut again =
            Buffer::new(&mut storage, false, LongField::new(long.out, spec.with(Flags::LEFT)));
        write(&mut again)?;
        let _ = again.flush();
    }
    open.close(long.out);
    Ok(())
}

/// The sink for text that overflows its buffer. It withholds the text until it is known how much
/// padding goes first.
struct LongField<'a, 'o> {
    out: &'a mut Out<'o>,
    clip: Clip,
    len: usize,
    /// Text shorter than this needs padding on its left.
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
            width: if spec.has(Flags::LEFT) { 0 } else { spec.width() },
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
