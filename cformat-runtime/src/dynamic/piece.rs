//! The parts of a [`Format`](super::Format), for linters and interpreters.

use core::fmt;
use core::ops::Range;

use cformat_syntax::{ArgKind, Flags, Parsed, Use};

/// A part of a [`Format`](super::Format).
///
/// # Examples
/// ```
/// use cformat::{Format, Piece};
///
/// let format = Format::parse("load %5.1f")?;
/// let pieces: Vec<_> = format.pieces().collect();
/// assert!(matches!(pieces[..], [Piece::Text("load "), Piece::Directive(_)]));
/// # Ok::<(), cformat::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Piece<'a> {
    /// Text that is copied.
    Text(&'a str),
    /// A directive. `%%` is one too.
    Directive(Directive<'a>),
}

/// A directive of a [`Format`](super::Format).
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
    written: Flags,
    width: Option<usize>,
    precision: Option<usize>,
    length: Option<&'a str>,
    uses: [Option<Use>; 3],
}

impl<'a> Directive<'a> {
    pub(super) fn new(text: &'a str, parsed: &Parsed) -> Self {
        let (spec, mut uses) = (parsed.entry.spec, parsed.entry.uses());
        Self {
            text,
            start: parsed.span.start,
            written: parsed.written,
            width: (spec.has(Flags::WIDTH) && parsed.entry.width_from.is_none())
                .then_some(spec.width()),
            precision: spec.precision().filter(|_| parsed.entry.precision_from.is_none()),
            length: (spec.has(Flags::LENGTH))
                .then(|| &text[text.len() - 1 - usize::from(parsed.length_len)..text.len() - 1]),
            uses: core::array::from_fn(|_| uses.next()),
        }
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

    /// Its bytes in the format.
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

    /// Its last letter.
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
        self.text.chars().next_back().unwrap_or('%')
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
        self.width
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
        self.precision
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
        self.length
    }

    /// The arguments that it reads, as in [`Format::arguments`](super::Format::arguments): for a `*`
    /// width, for a `*` precision, and the one that it prints.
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
        self.uses.into_iter().flatten().map(|used| (used.index, used.kind))
    }
}

impl fmt::Debug for Directive<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
