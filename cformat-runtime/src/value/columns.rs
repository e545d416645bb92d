//! Text that counts terminal columns.

use unicode_width::UnicodeWidthStr;

use super::{Arg, Value};

/// Text whose width and precision count terminal columns. Made by [`columns`].
#[derive(Clone, Copy, Debug)]
pub struct Columns<'a>(&'a str);

/// Makes `%s` count the terminal columns of `text`, so that tables line up.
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

/// The longest start of `text` within `max` columns, and its width.
pub(crate) fn clip(text: &str, max: Option<usize>) -> (&str, usize) {
    let start = |len: usize| (0..=len).rev().find_map(|len| text.get(..len)).unwrap_or("");
    let width = text.width();
    let Some(max) = max.filter(|&max| max < width) else {
        return (text, width);
    };
    // Joined emoji are narrower than their parts, so prefixes are measured whole, by bisection.
    let (mut fits, mut too_wide) = (0, text.len());
    while too_wide - fits > 1 {
        let middle = fits.midpoint(too_wide);
        *if start(middle).width() <= max { &mut fits } else { &mut too_wide } = middle;
    }
    (start(fits), start(fits).width())
}
