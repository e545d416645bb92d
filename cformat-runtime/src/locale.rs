//! How numbers are punctuated.

/// The decimal point, and the separator and group sizes that the `'` flag uses.
///
/// The default has `.` as the point, and `,` between groups of three digits. The process's locale has no effect on
/// numbers. It changes only the text of `%m`, which comes from the system.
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
    groups: &'static [u8],
}

impl Locale {
    pub(crate) const DEFAULT: Self = Self::new('.', ',', &[3]);

    /// `groups` lists the sizes from the point leftwards. The last one repeats, unless it is 0, which
    /// ends the grouping. With no sizes, `'` has no effect, as in C's own locale.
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
        Self { point: decimal_point, separator, groups }
    }

    /// The size of the `index`th group from the point. Zero if there is none.
    pub(crate) fn group(&self, index: usize) -> usize {
        self.groups.get(index).or(self.groups.last()).map_or(0, |&size| size.into())
    }

    /// For a number of `digits` digits, returns how many separators it needs and how many digits precede the first.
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
