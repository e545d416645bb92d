//! A directive, for linters and interpreters.

use core::fmt;
use core::ops::Range;

use cformat_syntax::{ArgKind, Entry, Flags, Parsed, Use, name_of};

use crate::engine::Call;
use crate::engine::directives::Step;

/// A directive of a format.
///
/// # Examples
/// ```
/// use cformat::{ArgKind, Format, Piece};
///
/// let format = Format::parse("[%-8.*f]")?;
/// let Some(Piece::Directive(directive)) = format.pieces().nth(1) else { unreachable!() };
/// assert_eq!((directive.as_str(), directive.span()), ("%-8.*f", 1..7));
/// assert_eq!(directive.conversion(), 'f');
/// assert!(directive.has_flag('-'));
/// assert_eq!((directive.width(), directive.precision()), (Some(8), None));
/// assert!(directive.arguments().eq([(0, ArgKind::Integer), (1, ArgKind::Float)]));
/// # Ok::<(), cformat::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Directive<'a> {
    text: &'a str,
    start: usize,
    entry: Entry,
    written: Flags,
    letter: u8,
    length_len: u8,
}

impl<'a> Directive<'a> {
    #[cfg(feature = "alloc")]
    pub(super) fn new(text: &'a str, parsed: &Parsed) -> Self {
        let Parsed { entry, written, letter, length_len, .. } = *parsed;
        Self { text, start: parsed.span.start, entry, written, letter, length_len }
    }

    /// A `Step` keeps only what printing needs, so this parses the directive again to get the rest.
    pub(super) fn in_call(call: &Call<'a>, Step { entry, span }: &Step) -> Self {
        let bytes = call.format.as_bytes().get(span.clone()).unwrap_or_default();
        let (written, letter, length_len) = match call.parser_of(bytes).next() {
            Some(Ok(Parsed { written, letter, length_len, .. })) => (written, letter, length_len),
            _ => (Flags::NONE, b'%', 0),
        };
        let text = core::str::from_utf8(bytes).unwrap_or_default();
        Self { text, start: span.start, entry: *entry, written, letter, length_len }
    }

    /// The directive as it was written.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, Piece};
    ///
    /// let format = Format::parse("n = %05d")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert_eq!(directive.as_str(), "%05d");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// Its byte range in the format.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, Piece};
    ///
    /// let format = Format::parse("n = %05d")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert_eq!(directive.span(), 4..8);
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The letter of its conversion.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, Piece};
    ///
    /// let format = Format::parse("%#llX")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert_eq!(directive.conversion(), 'X');
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn conversion(&self) -> char {
        self.letter.into()
    }

    /// The name by which it takes its argument.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, Piece};
    ///
    /// let format = Options::new().names(true).parse("%(size)8d")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert_eq!(directive.name(), Some("size"));
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn name(&self) -> Option<&'a str> {
        name_of(self.text.as_bytes())
    }

    /// Whether it has a flag, such as `'-'`.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, Piece};
    ///
    /// let format = Format::parse("%-10d")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert!(directive.has_flag('-') && !directive.has_flag('0'));
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn has_flag(&self, flag: char) -> bool {
        u8::try_from(flag).is_ok_and(|flag| self.written.has(Flags::of(flag)))
    }

    /// Its width, if that is a number and has an effect.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, Piece};
    ///
    /// let format = Format::parse("%8.3f")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert_eq!(directive.width(), Some(8));
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn width(&self) -> Option<usize> {
        let Entry { spec, width_from, .. } = self.entry;
        (spec.has(Flags::WIDTH) && width_from.is_none()).then_some(spec.width())
    }

    /// Its precision, if that is a number and has an effect.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, Piece};
    ///
    /// let format = Format::parse("%8.3f")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert_eq!(directive.precision(), Some(3));
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn precision(&self) -> Option<usize> {
        self.entry.spec.precision().filter(|_| self.entry.precision_from.is_none())
    }

    /// Its length modifier, if it has one that has an effect.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, Piece};
    ///
    /// let format = Format::parse("%08I64x")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert_eq!(directive.length(), Some("I64"));
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn length(&self) -> Option<&'a str> {
        let end = self.text.len().checked_sub(1)?;
        let len = usize::from(self.length_len);
        let has_effect = len > 0 && self.entry.spec.has(Flags::LENGTH);
        self.text.get(end.checked_sub(len)?..end).filter(|_| has_effect)
    }

    /// The arguments that it reads, each as its index from 0 and its kind. They come in this order:
    /// a `*` width, a `*` precision, the value. A named directive yields nothing.
    ///
    /// # Examples
    /// ```
    /// use cformat::{ArgKind, Format, Piece};
    ///
    /// let format = Format::parse("%*s")?;
    /// let Some(Piece::Directive(directive)) = format.pieces().last() else { panic!() };
    /// assert!(directive.arguments().eq([(0, ArgKind::Integer), (1, ArgKind::Text)]));
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub fn arguments(&self) -> impl Iterator<Item = (usize, ArgKind)> + use<> {
        let is_named = self.entry.spec.has(Flags::NAMED);
        self.entry.uses().filter(move |_| !is_named).map(|Use { index, kind }| (index, kind))
    }
}

impl fmt::Debug for Directive<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
