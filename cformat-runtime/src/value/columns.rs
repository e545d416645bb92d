//! Text whose width is measured in terminal columns.

use core::ops::Range;

use cformat_syntax::Spec;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::render::text;
use crate::sink::Out;

const ESC: char = '\x1b';

/// Text whose width and precision count terminal columns. Made by [`columns`].
///
/// # Examples
/// ```
/// use cformat::cformat;
///
/// let cells = ["名前", "id"].map(cformat::columns);
/// assert_eq!(cformat!("%-6s%s", cells[0], cells[1]), "名前  id");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Columns<'a> {
    pub(super) text: &'a str,
    /// The byte range of the longest run of `text` without an ESC. The search for escape sequences
    /// skips it, so a directive that truncates the text need not read all of it again.
    plain: (u32, u32),
}

/// Makes `%s` count the terminal columns of `text`, so that tables line up.
///
/// A precision cuts between grapheme clusters, so a flag, a joined emoji or a letter with its
/// accents stays whole or is left out. A terminal's escape sequences have no width and are all
/// kept, so a colour is reset even after a cut.
///
/// # Examples
/// ```
/// use cformat::{cformat, columns};
///
/// assert_eq!(cformat!("%-6s|%.3s|", columns("日本"), columns("日本")), "日本  |日|");
/// assert_eq!(cformat!("%3.2s", columns("\x1b[32mokay\x1b[0m")), " \x1b[32mok\x1b[0m");
/// ```
#[must_use]
pub fn columns(text: &str) -> Columns<'_> {
    let mut plain = (0, 0);
    let mut start = 0u32;
    for stretch in text.split(ESC) {
        let Ok(end) = u32::try_from(u64::from(start) + stretch.len() as u64) else { break };
        if end - start > plain.1 - plain.0 {
            plain = (start, end);
        }
        start = end.saturating_add(1);
    }
    Columns { text, plain }
}

impl Columns<'_> {
    /// Prints the text with the width and precision of `spec`.
    pub(crate) fn print(self, out: &mut Out, spec: Spec) {
        let (cut, width) = self.clip(spec.precision().unwrap_or(usize::MAX));
        text::measured(out, spec, width, |out| {
            out.text(&self.text[..cut]);
            self.escapes(cut).for_each(|escape| out.text(&self.text[escape]));
        });
    }

    /// The byte offset at which to cut the text so that it fits `max` columns, and its width up to
    /// there.
    fn clip(self, max: usize) -> (usize, usize) {
        let mut start = 0;
        let mut width = 0;
        let len = self.text.len();
        for escape in self.escapes(0).chain(Some(len..len)) {
            let shown = &self.text[start..escape.start];
            let kept = longest_start(shown, max.saturating_sub(width));
            width += kept.width();
            if kept.len() < shown.len() {
                return (start + kept.len(), width);
            }
            start = escape.end;
        }
        (len, width)
    }

    /// The escape sequences from byte `at` on.
    fn escapes(self, mut at: usize) -> impl Iterator<Item = Range<usize>> {
        let find = move |from: usize, to: usize| Some(from + self.text.get(from..to)?.find(ESC)?);
        core::iter::from_fn(move || {
            let start = find(at, self.plain.0 as usize)
                .or_else(|| find(at.max(self.plain.1 as usize), self.text.len()))?;
            at = start + 1 + escape_len(&self.text[start + 1..]);
            Some(start..at)
        })
    }
}

/// The length of the ECMA-48 escape sequence at the start of `text`, which is what follows an ESC.
/// A malformed sequence ends before its first invalid byte.
fn escape_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let run = |from: usize, last_inner: u8| {
        let inner = bytes[from..].iter().take_while(|byte| (b' '..=last_inner).contains(byte));
        let end = from + inner.count();
        end + usize::from(bytes.get(end).is_some_and(u8::is_ascii_graphic))
    };
    match bytes.first() {
        Some(b'[') => run(1, b'?'),
        // A control string, such as a link or a title. Its usual terminator, `ESC \`, is left to be
        // read as a sequence of its own.
        Some(&first @ (b']' | b'P' | b'X' | b'^' | b'_')) => {
            let ends = |char| matches!(char, ESC | '\u{9c}') || char == '\x07' && first == b']';
            let end = text.char_indices().find(|&(_, char)| ends(char));
            end.map_or(text.len(), |(at, char)| at + if char == ESC { 0 } else { char.len_utf8() })
        }
        _ => run(0, b'/'),
    }
}

/// The longest prefix of `text` that ends at a grapheme cluster boundary and fits `max` columns.
fn longest_start(text: &str, max: usize) -> &str {
    /// The most columns by which a ligature can be narrower than a prefix of it.
    const SHRINKS: usize = 2;
    // No character has more columns than bytes.
    if text.len() <= max {
        return text;
    }
    // A cluster can form a ligature with the last cluster that has a width, so the two are measured
    // together. If they do form one, the next cluster is measured with the whole pair, because some
    // letters join only once.
    let mut fits = 0;
    let mut width = 0;
    let mut last = 0;
    let mut last_width = 0;
    let mut is_pair = false;
    for (at, cluster) in text.grapheme_indices(true) {
        let end = at + cluster.len();
        let own = cluster.width();
        if own > 0 {
            let both = text[last..end].width();
            width = (width + both).saturating_sub(last_width);
            is_pair = !is_pair && both != last_width + own;
            if is_pair {
                last_width = both;
            } else {
                last = at;
                last_width = own;
            }
        }
        if width <= max {
            fits = end;
        } else if width - max > SHRINKS {
            break;
        }
    }
    &text[..fits]
}
