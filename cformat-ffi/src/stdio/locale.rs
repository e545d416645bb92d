//! Prints numbers with the decimal point and the groups that `setlocale` has set.

use core::ffi::CStr;
use core::fmt;

use cformat_runtime::Locale;
use cformat_runtime::for_ffi::{self, Buffer, Chunk, Out, Sink};
use cformat_runtime::macro_support::storage;

use super::system::{Punctuation, punctuation};

pub(super) const C: &Locale = &Locale::new('.', ',', &[]);

/// Whether the decimal point is a full stop.
#[inline]
pub(super) fn has_c_point() -> bool {
    let point = punctuation(false).point;
    // SAFETY: `point` is a C string, so a byte follows its first if that is not NUL.
    unsafe { point.read() == b'.' && point.add(1).read() == 0 }
}

/// Placeholders for a decimal point and a separator that are not one character of UTF-8, and so do not fit a `Locale`. No
/// renderer prints these bytes otherwise.
const MARKS: [u8; 2] = [1, 2];

/// Calls `render` with the current locale.
#[inline(never)]
pub(super) fn render_locally(out: &mut Out, is_grouped: bool, render: &dyn Fn(&mut Out, &Locale)) {
    let Punctuation { point, separator, groups } = punctuation(is_grouped);
    // SAFETY: these are C strings until the locale changes, which must not happen while anything prints.
    let [point, separator, groups] =
        [point, separator, groups].map(|text| unsafe { CStr::from_ptr(text.cast()) }.to_bytes());
    // `CHAR_MAX` ends the grouping in C, as 0 does in a `Locale`.
    let mut sizes = [0; 16];
    let len = if separator.is_empty() { 0 } else { groups.len().min(sizes.len()) };
    sizes.iter_mut().zip(groups).for_each(|(to, &size)| *to = if size < 127 { size } else { 0 });
    // SAFETY: a renderer does not keep its locale, so the slice is not used after `sizes` is gone.
    let sizes = unsafe { core::slice::from_raw_parts(sizes.as_ptr(), len) };

    let char = |text, mark: u8| {
        str::from_utf8(text).ok().and_then(|text| text.parse().ok()).unwrap_or(char::from(mark))
    };
    let locale = Locale::new(char(point, MARKS[0]), char(separator, MARKS[1]), sizes);
    let mut storage = storage();
    let mut marked = Buffer::new(&mut storage, false, Unmarker { out, texts: [point, separator] });
    render(&mut marked, &locale);
    let _ = marked.flush();
}

/// Passes output on, with the real text for each of the [`MARKS`].
struct Unmarker<'a, 'o> {
    out: &'a mut Out<'o>,
    texts: [&'a [u8]; 2],
}

impl Sink for Unmarker<'_, '_> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        for part in chunk.as_bytes().split_inclusive(|byte| MARKS.contains(byte)) {
            let (plain, text) = match part {
                [plain @ .., mark @ (1 | 2)] => (plain, self.texts[usize::from(*mark == MARKS[1])]),
                _ => (part, &[][..]),
            };
            for_ffi::bytes(self.out, plain);
            for_ffi::bytes(self.out, text);
        }
        Ok(())
    }
}
