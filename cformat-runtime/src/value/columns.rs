//! Text that counts terminal columns.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::arg::Arg;
use super::variants::Value;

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
pub struct Columns<'a>(&'a str);

/// Makes `%s` count the terminal columns of `text`, so that tables line up.
///
/// A precision cuts between grapheme clusters, so a flag, a joined emoji or a letter with its accents
/// stays whole or is left out.
///
/// # Examples
/// ```
/// use cformat::{cformat, columns};
///
/// assert_eq!(cformat!("%-6s|%.3s|", columns("日本"), columns("日本")), "日本  |日|");
/// ```
#[must_use]
pub fn columns(text: &str) -> Columns<'_> {
    Columns(text)
}

impl<'a> From<Columns<'a>> for Arg<'a> {
    #[inline]
    fn from(text: Columns<'a>) -> Self {
        Self(Value::Columns(text.0))
    }
}

/// The longest start of `text` that ends with a grapheme cluster and is within `max` columns, and its
/// width.
pub(crate) fn clip(text: &str, max: Option<usize>) -> (&str, usize) {
    let Some(max) = max else {
        return (text, text.width());
    };
    let start = |len: usize| {
        let ends = text.grapheme_indices(true).map(|(at, cluster)| at + cluster.len());
        &text[..ends.take_while(|&end| end <= len).last().unwrap_or(0)]
    };
    // Ligatures are narrower than their parts, so prefixes are measured whole: first in doubling steps,
    // so that long text is not read to its end, and then by bisection.
    let (mut fits, mut too_wide) = (0, max.saturating_add(1).min(text.len()));
    while start(too_wide).width() <= max {
        if too_wide == text.len() {
            return (text, text.width());
        }
        (fits, too_wide) = (too_wide, too_wide.saturating_mul(2).min(text.len()));
    }
    while too_wide - fits > 1 {
        let middle = fits.midpoint(too_wide);
        *if start(middle).width() <= max { &mut fits } else { &mut too_wide } = middle;
    }
    (start(fits), start(fits).width())
}
