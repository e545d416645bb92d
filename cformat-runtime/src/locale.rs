//! How numbers are punctuated.

use core::fmt;

/// The decimal point, and the separator and group sizes that the `'` flag uses.
///
/// The default has `.` as the point, and `,` between groups of three digits. The process's locale
/// has no effect on numbers. It changes only the text of `%m`, which comes from the system.
///
/// # Examples
/// ```
/// use cformat::{Locale, cformat};
///
/// const GERMAN: Locale = Locale::new(',', '.', &[3]);
/// assert_eq!(cformat!(locale = GERMAN, "%'.2f", 1234567.891), "1.234.567,89");
/// assert_eq!(cformat!(locale = Locale::new('.', ',', &[3, 2]), "%'d", 12345678), "1,23,45,678");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Locale {
    pub(crate) point: char,
    pub(crate) separator: char,
    groups: Groups,
}

/// How many group sizes a `Locale` holds without borrowing them. In firmware they must take no more
/// room than a slice does.
const HELD: usize = if cfg!(target_os = "none") { size_of::<usize>() } else { 16 };

/// The sizes of the groups, from the point leftwards. The last size repeats. Each list has one
/// representation, so that a constant `Locale` can serve as a pattern.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Groups {
    /// A short list, filled up with its last size.
    Held([u8; HELD]),
    /// A list of more than `HELD` sizes, or the usual `[3]`.
    Borrowed(&'static [u8]),
}

impl Groups {
    /// Holds the first `HELD` of `sizes`.
    const fn held(sizes: &[u8]) -> Self {
        let mut held = [0; HELD];
        let mut size = 0;
        let mut is_usual = true;
        let mut index = 0;
        while index < HELD {
            if index < sizes.len() {
                size = sizes[index];
            }
            held[index] = size;
            is_usual &= size == 3;
            index += 1;
        }
        // If the optimiser sees that the list is `[3]`, it removes each lookup, which saves flash.
        if is_usual { Self::Borrowed(&[3]) } else { Self::Held(held) }
    }

    fn sizes(&self) -> &[u8] {
        match self {
            Self::Held(sizes) => sizes,
            Self::Borrowed(sizes) => sizes,
        }
    }
}

/// Shows the sizes without the repeats at the end of the list.
impl fmt::Debug for Groups {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sizes = self.sizes();
        let repeats = sizes.iter().rev().take_while(|&size| Some(size) == sizes.last()).count();
        let shown = if sizes.first() == Some(&0) { 0 } else { sizes.len() - repeats + 1 };
        f.debug_list().entries(sizes.iter().take(shown)).finish()
    }
}

impl Locale {
    pub(crate) const DEFAULT: Self = Self::new('.', ',', &[3]);

    /// `groups` lists the sizes from the point leftwards. The last one repeats, unless it is 0,
    /// which ends the grouping. With no sizes, `'` has no effect, as in C's own locale.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Locale, cformat};
    ///
    /// let french = Locale::new(',', '\u{202f}', &[3]);
    /// assert_eq!(cformat!(locale = french, "%'.1f", 1234.5), "1\u{202f}234,5");
    /// ```
    #[must_use]
    pub const fn new(decimal_point: char, separator: char, groups: &'static [u8]) -> Self {
        let groups =
            if groups.len() <= HELD { Groups::held(groups) } else { Groups::Borrowed(groups) };
        Self { point: decimal_point, separator, groups }
    }

    /// Takes the fields `decimal_point`, `thousands_sep` and `grouping` of C's `lconv`, and borrows
    /// none of them.
    ///
    /// If `point` is not one character of UTF-8, `.` is used. If `separator` is not, digits are not
    /// grouped. As in C, the last size in `grouping` repeats, and `CHAR_MAX` ends the grouping.
    /// Only the first 16 sizes are used. On a target without an operating system, that limit is the
    /// size of a pointer in bytes.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Locale, cformat};
    ///
    /// let swiss = Locale::from_c(b".", "’".as_bytes(), &[3, 3]);
    /// assert_eq!(cformat!(locale = swiss, "%'.2f", 1234567.5), "1’234’567.50");
    /// ```
    #[must_use]
    #[inline]
    pub fn from_c(point: &[u8], separator: &[u8], grouping: &[u8]) -> Self {
        let character = |text| str::from_utf8(text).ok()?.parse::<char>().ok();
        let point = character(point).unwrap_or('.');
        let Some(separator) = character(separator) else { return Self::new(point, ',', &[]) };
        let mut sizes = [0; HELD];
        let mut last = 0;
        // `grouping` is a C string, and so ends at a NUL.
        let mut given = grouping.iter().take_while(|&&size| size != 0).fuse();
        for size in &mut sizes {
            last = given.next().map_or(last, |&next| next);
            // `CHAR_MAX` is 127 or 255, as C's `char` may be signed or not.
            if last >= 127 {
                break;
            }
            *size = last;
        }
        Self { point, separator, groups: Groups::held(&sizes) }
    }

    /// The size of the `index`th group from the point. Zero if there is none.
    pub(crate) fn group(&self, index: usize) -> usize {
        let sizes = self.groups.sizes();
        sizes.get(index).or(sizes.last()).map_or(0, |&size| size.into())
    }

    /// For a number of `digits` digits, returns how many separators it needs and how many digits
    /// precede the first.
    pub(crate) fn split(&self, mut digits: usize) -> (usize, usize) {
        let mut separators = 0;
        while (1..digits).contains(&self.group(separators)) {
            digits -= self.group(separators);
            separators += 1;
        }
        (separators, digits)
    }
}

impl Default for Locale {
    fn default() -> Self {
        Self::DEFAULT
    }
}
