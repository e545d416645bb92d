//! Prints numbers with the decimal point and the groups that `setlocale` has set.

use core::ffi::CStr;
use core::fmt;

use cformat_runtime::Locale;
use cformat_runtime::for_ffi::storage;
use cformat_runtime::for_ffi::{self, Buffer, Chunk, Out, Sink};

use super::system::{Punctuation, punctuation};

pub(super) const C: &Locale = &Locale::new('.', ',', &[]);

/// Whether the decimal point is a full stop.
#[inline]
pub(super) fn has_c_point() -> bool {
    let point = punctuation(false).point;
    // SAFETY: `point` is a C string, so a byte follows its first if that is not NUL.
    unsafe { point.read() == b'.' && point.add(1).read() == 0 }
}

/// Placeholders for a decimal point and a separator that are not one character of UTF-8, and so do
/// not fit a `Locale`. No renderer prints these bytes otherwise.
const MARKS: [u8; 2] = [1, 2];

/// Calls `render` with the current locale.
#[inline(never)]
pub(super) fn render_locally(out: &mut Out, is_grouped: bool, render: &dyn Fn(&mut Out, &Locale)) {
    let Punctuation { point, separator, groups } = punctuation(is_grouped);
    // SAFETY: these are C strings until the locale changes, which must not happen while anything
    // prints.
    let [point, separator, groups] =
        [point, separator, groups].map(|text| unsafe { CStr::from_ptr(text.cast()) }.to_bytes());
    let (point_mark, separator_mark) = MARKS.split_at(1);
    let locale =
        Locale::from_c(or_mark(point, point_mark), or_mark(separator, separator_mark), groups);
    let mut storage = storage();
    let mut marked = Buffer::new(&mut storage, false, Unmarker { out, texts: [point, separator] });
    render(&mut marked, &locale);
    let _ = marked.flush();
}

/// Returns `mark` in place of a `text` that a `Locale` cannot hold. An empty text stays empty.
fn or_mark<'a>(text: &'a [u8], mark: &'a [u8]) -> &'a [u8] {
    if str::from_utf8(text).is_ok_and(|text| text.chars().count() <= 1) { text } else { mark }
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
