//! A format that is parsed once and used many times.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::deliver::Source;
use super::engine::{Parsed, malformed_error};
use super::{Call, Directive, Options, Piece, like};
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::out::Chunk;
use crate::syntax::{self, ArgKind, Parser};
use crate::value::Arg;

/// A kept directive takes some fifty times the memory of `%%`. A format with more than these is parsed
/// at each use instead.
const MAX_KEPT: usize = 4096;

/// A parsed format, with its [`Options`].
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
    parsed: Option<Box<[Parsed]>>,
}

impl Format {
    /// Parses a format of the C dialect. [`Options::parse`] gives the other choices.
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

    pub(super) fn new(options: Options, text: &str) -> Result<Self, Error> {
        let mut parser = Parser::new(options.rules.grammar, text.as_bytes());
        let first: Box<[Parsed]> = parser.by_ref().take(MAX_KEPT).collect();
        let parsed = parser.next().is_none().then_some(first);
        let format = Self { options, text: text.into(), parsed };
        if !options.settings().forgiving {
            format.parser().try_for_each(|parsed| format.check(parsed).map(drop))?;
        }
        Ok(format)
    }

    fn parser(&self) -> Parser<'_> {
        Parser::new(self.options.rules.grammar, self.text.as_bytes())
    }

    fn check(&self, parsed: Parsed) -> Result<syntax::Directive, Error> {
        let (text, limit) = (Chunk::Text(&self.text), self.options.max_field);
        match parsed {
            Err(malformed) => Err(malformed_error(text, &malformed)),
            Ok(directive) if directive.largest > limit => Err(Error::new(
                Cause::Limit(Fault::FieldLimit, limit as usize),
                text,
                directive.span.clone(),
            )),
            Ok(directive) => Ok(directive),
        }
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
        Source::format(self, args)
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
        Source::format_bytes(self, args)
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
    /// let (cell, mut row) = (Format::parse("%3d")?, String::new());
    /// for n in 1..=3 {
    ///     cell.write(&mut row, &args![n * n])?;
    /// }
    /// assert_eq!(row, "  1  4  9");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn write<W: fmt::Write + ?Sized>(
        &self,
        writer: &mut W,
        args: &[Arg<'_>],
    ) -> Result<(), Error> {
        Source::write(self, writer, args)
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
        Source::write_io(self, writer, args)
    }

    /// Checks that this format can stand in for `other`, as a translation does for its original.
    ///
    /// It may reorder the arguments with `n$`, leave some out, and have other flags, widths and
    /// precisions.
    ///
    /// # Errors
    /// [`Mismatch`](crate::ErrorKind::Mismatch), for the first directive that takes an argument as
    /// another [`ArgKind`], has a length that would cut it, takes one that `other` lacks, or adds a
    /// `%n`. The message says which. What a forgiving parse has let pass is an error here too.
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
    pub fn check_like(&self, other: &Self) -> Result<(), Error> {
        let all =
            sorted(other.parser().flatten().flat_map(|one| like::taken(&one, &other.options)));
        let known = |index: usize| {
            let from = &all[all.partition_point(|one| one.index < index)..];
            from.iter().copied().take_while(move |one| one.index == index)
        };
        self.parser().try_for_each(|parsed| {
            like::check(Chunk::Text(&self.text), &self.check(parsed)?, &self.options, known)
        })
    }

    /// The arguments that it takes, in order: the index of each, from 0, and its kind. An argument
    /// that `n$` skips is not listed, and one that is taken as two kinds is listed twice.
    ///
    /// # Examples
    /// ```
    /// use cformat::{ArgKind, Format};
    ///
    /// assert!(Format::parse("%3$s %1$f")?.arguments().eq([(0, ArgKind::Float), (2, ArgKind::Text)]));
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub fn arguments(&self) -> impl Iterator<Item = (usize, ArgKind)> + use<> {
        let uses = self.parser().flatten().flat_map(|directive| directive.uses());
        sorted(uses.map(|used| (used.index, used.kind))).into_iter()
    }

    /// Its text and its directives, in order. A malformed directive that is forgiven counts as text.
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

/// In order, and each once.
fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

impl Source for Format {
    #[inline]
    fn call<'a>(&'a self, args: &'a [Arg<'a>]) -> Call<'a> {
        Call {
            options: &self.options,
            format: Chunk::Text(&self.text),
            parsed: self.parsed.as_deref(),
            args,
            errno: crate::convert::errno::errno(),
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(format: &str) -> Result<Self, Error> {
        Self::parse(format)
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Format").field("text", &self.text).field("options", &self.options).finish()
    }
}
