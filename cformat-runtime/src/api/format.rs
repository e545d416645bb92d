//! A format that is parsed once and used many times.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use cformat_syntax::{ArgKind, Flags, Parser};

use super::directive::Directive;
use super::options::Options;
use super::piece::Piece;
use crate::engine::directives::Step;
use crate::engine::strict::Strict;
use crate::error::Error;
use crate::sink::Chunk;
use crate::translation::catalogue::{self, sorted};
use crate::value::Arg;

/// The longest format whose steps are kept. Steps take many times the memory of their text, so a
/// longer format is parsed again at each use.
const MAX_KEPT: usize = i16::MAX as usize / if usize::BITS < 32 { size_of::<Step>() } else { 1 };

/// A parsed format, with its [`Options`].
///
/// It displays as the text that was parsed. With the feature `json` it is serialized as that text,
/// so it can be a field of a configuration.
///
/// # Examples
/// ```
/// use cformat::{ArgKind, Format, args};
///
/// let row = Format::parse("%s=%d\n")?;
/// assert_eq!(row.format(&args!["a", 1])?, "a=1\n");
/// assert!(row.arguments().eq([(0, ArgKind::Text), (1, ArgKind::Integer)]));
/// # Ok::<(), cformat::Error>(())
/// ```
#[derive(Clone)]
pub struct Format {
    options: Options,
    text: Box<str>,
    /// `None` if the format is too long for its steps to be kept.
    steps: Option<Box<[Step]>>,
}

impl Options {
    /// Parses a format once, for many uses with these options.
    ///
    /// # Errors
    /// A malformed directive, or a width or precision past the limit. With forgiving options,
    /// parsing never fails.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Dialect, Options, args};
    ///
    /// let row = Options::new().dialect(Dialect::Ucode).parse("%d")?;
    /// assert_eq!(row.format(&args!["0x42"])?, "66");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub fn parse(&self, format: &str) -> Result<Format, Error> {
        Format::new(*self, format)
    }
}

impl Format {
    /// Parses a format of the C dialect. For any other options, use [`Options::parse`].
    ///
    /// # Errors
    /// A malformed directive, or a width or precision past the limit.
    ///
    /// # Examples
    /// ```
    /// use cformat::Format;
    ///
    /// assert!(Format::parse("%5.1f%%").is_ok());
    /// assert_eq!(Format::parse("load 50%").unwrap_err().span(), 7..8);
    /// ```
    pub fn parse(format: &str) -> Result<Self, Error> {
        Options::new().parse(format)
    }

    fn new(options: Options, text: &str) -> Result<Self, Error> {
        let mut format = Self { options, text: text.into(), steps: None };
        if !options.config.settings.forgiving {
            let call = format.call(&[]).call;
            call.parser().try_for_each(|parsed| call.check(parsed).map(drop))?;
        }
        if text.len() <= MAX_KEPT {
            format.steps = Some(format.parser().flatten().map(Step::from).collect());
        }
        Ok(format)
    }

    fn parser(&self) -> Parser<'_> {
        self.call(&[]).call.parser()
    }

    #[inline]
    pub(super) fn call<'a>(&'a self, args: &'a [Arg<'a>]) -> Strict<'a> {
        Strict { steps: self.steps.as_deref(), ..self.options.call(Chunk::Text(&self.text), args) }
    }

    /// Formats into a new `String`.
    ///
    /// # Errors
    /// See [`Options`].
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, args};
    ///
    /// assert_eq!(Format::parse("%-4s|")?.format(&args!["a"])?, "a   |");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub fn format(&self, args: &[Arg<'_>]) -> Result<String, Error> {
        self.call(args).format()
    }

    /// Formats into new bytes. `%c` of 128 to 255 and invalid UTF-8 stay raw.
    ///
    /// # Errors
    /// See [`Options`].
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, args};
    ///
    /// assert_eq!(Format::parse("%c")?.format_bytes(&args![200])?, [200]);
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub fn format_bytes(&self, args: &[Arg<'_>]) -> Result<Vec<u8>, Error> {
        self.call(args).format_bytes()
    }

    /// Formats into any `fmt::Write`.
    ///
    /// # Errors
    /// See [`Options`].
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, args};
    ///
    /// let cell = Format::parse("%3d")?;
    /// let mut row = String::new();
    /// for n in 1..=3 {
    ///     cell.write(&mut row, &args![n * n])?;
    /// }
    /// assert_eq!(row, "  1  4  9");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline(never)]
    pub fn write<W: fmt::Write + ?Sized>(
        &self,
        writer: &mut W,
        args: &[Arg<'_>],
    ) -> Result<(), Error> {
        match self.steps {
            // Here the parser is left out of the inlined loop.
            Some(_) => self.call(args).write(writer),
            None => self.options.write(writer, &self.text, args),
        }
    }

    /// Formats into any `io::Write`, and returns the number of bytes.
    ///
    /// # Errors
    /// See [`Options`].
    ///
    /// # Examples
    /// ```
    /// use cformat::{Format, args};
    ///
    /// assert_eq!(Format::parse("%5d\n")?.write_io(&mut std::io::stdout(), &args![42])?, 6);
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn write_io<W>(&self, writer: &mut W, args: &[Arg<'_>]) -> Result<usize, Error>
    where
        W: std::io::Write + ?Sized,
    {
        self.call(args).write_io(writer)
    }

    /// Checks that this format can stand in for `other`, as a translation does for its original.
    ///
    /// It may reorder the arguments with `n$`, leave some out, and have other flags, widths and
    /// precisions. It may skip an argument of any kind with `%.0s`. Directives with names are
    /// compared by name.
    ///
    /// # Errors
    /// [`Mismatch`](crate::ErrorKind::Mismatch), with a message that says which of these cases
    /// applies.
    ///
    /// A directive does not fit if it takes an argument as another [`ArgKind`], has a length that
    /// would truncate the argument, takes an argument that `other` lacks, or adds a `%n`. The first
    /// such directive is reported.
    ///
    /// The format as a whole does not fit if it is empty, has text that reads as a directive
    /// (`50% de`), has lost an argument to a mangled directive (`％s`, `(name)s`), or lacks a
    /// conversion (`%(name) saved`) or a `$` (`%2s of %1s`).
    ///
    /// A directive that only a forgiving parse accepts is also an error here.
    ///
    /// # Examples
    /// ```
    /// use cformat::Format;
    ///
    /// let original = Format::parse("%d files in %s")?;
    /// Format::parse("%2$s: %1$'d")?.check_like(&original)?;
    /// Format::parse("one file in %2$s")?.check_like(&original)?;
    /// assert_eq!(
    ///     Format::parse("%hhd in %s")?.check_like(&original).unwrap_err().to_string(),
    ///     "`%hhd` at byte 0: its length cuts argument 1 to 8 bits; the other format keeps more"
    /// );
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn check_like(&self, other: &Self) -> Result<(), Error> {
        catalogue::check(&self.call(&[]).call, &other.call(&[]).call, false)
    }

    /// Checks as [`check_like`](Self::check_like) does, and also that no argument is left out. This
    /// suits every entry of a catalogue but the plural forms.
    ///
    /// # Errors
    /// Those of `check_like`, and [`Mismatch`](crate::ErrorKind::Mismatch) for the first argument
    /// that only `other` takes.
    ///
    /// # Examples
    /// ```
    /// use cformat::Format;
    ///
    /// let original = Format::parse("cannot move %s to %s")?;
    /// Format::parse("%2$s: cannot take %1$s")?.check_like_strict(&original)?;
    /// assert_eq!(
    ///     Format::parse("cannot move %s")?.check_like_strict(&original).unwrap_err().to_string(),
    ///     "argument 2 is left out, and the other format takes it"
    /// );
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn check_like_strict(&self, other: &Self) -> Result<(), Error> {
        catalogue::check(&self.call(&[]).call, &other.call(&[]).call, true)
    }

    /// The arguments that it takes, in order: the index of each, from 0, and its kind. An argument
    /// that `n$` skips is not listed, and one that is taken as two kinds is listed twice. Named
    /// arguments have no index and are not listed: use [`Directive::name`] for them.
    ///
    /// # Examples
    /// ```
    /// use cformat::{ArgKind, Format};
    ///
    /// let format = Format::parse("%3$s %1$f")?;
    /// assert!(format.arguments().eq([(0, ArgKind::Float), (2, ArgKind::Text)]));
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn arguments(&self) -> impl Iterator<Item = (usize, ArgKind)> + use<> {
        let uses = self.parser().flatten().map(|parsed| parsed.entry);
        let uses =
            uses.filter(|entry| !entry.spec.has(Flags::NAMED)).flat_map(|entry| entry.uses());
        sorted(uses.map(|used| (used.index, used.kind))).into_iter()
    }

    /// Its text and its directives, in order. A malformed directive that is forgiven counts as
    /// text.
    ///
    /// # Examples
    /// ```
    /// use cformat::Format;
    ///
    /// assert_eq!(Format::parse("%d of %d")?.pieces().count(), 3);
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        let mut done = 0;
        let directives = self.parser().flatten().map(Some).chain([None]);
        directives.flat_map(move |parsed| {
            let span = parsed
                .as_ref()
                .map_or(self.text.len()..self.text.len(), |parsed| parsed.span.clone());
            let before = &self.text[core::mem::replace(&mut done, span.end)..span.start];
            let directive = parsed.map(|parsed| Directive::new(&self.text[span], &parsed));
            (!before.is_empty())
                .then_some(Piece::Text(before))
                .into_iter()
                .chain(directive.map(Piece::Directive))
        })
    }

    /// The format as it was written.
    ///
    /// # Examples
    /// ```
    /// use cformat::Format;
    ///
    /// assert_eq!(Format::parse("%d files")?.as_str(), "%d files");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(format: &str) -> Result<Self, Error> {
        Self::parse(format)
    }
}

/// Two formats are equal if their texts are equal and they were parsed with the same options.
impl PartialEq for Format {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.options.equals(&other.options)
    }
}

impl Eq for Format {}

/// Shows the format as it was written.
impl fmt::Display for Format {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Format").field("text", &self.text).field("options", &self.options).finish()
    }
}
