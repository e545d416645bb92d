//! A format that is parsed once and used many times.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::num::NonZeroU32;
use core::ops::Range;
use core::str::FromStr;

use super::deliver::Source;
use super::engine::{Parsed, malformed_error};
use super::shortcut::Steps;
use super::{Call, Mode, Options, like};
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::out::{Chunk, Out};
use crate::syntax::{self, ArgKind, Flags, Parser, Use};
use crate::value::Arg;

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
    parsed: Box<[Parsed]>,
    steps: Option<Steps>,
}

impl Format {
    /// Parses a format of the C dialect. [`Options::parse`] gives the other choices.
    ///
    /// # Errors
    /// A malformed directive, or a width or precision past the limit.
    pub fn parse(format: &str) -> Result<Self, Error> {
        Options::new().parse(format)
    }

    pub(super) fn new(options: Options, text: &str) -> Result<Self, Error> {
        let parsed: Box<[Parsed]> = Parser::new(options.engine.grammar, text.as_bytes()).collect();
        let steps = (options.engine.steps)(&parsed, &options);
        let format = Self { options, text: text.into(), parsed, steps };
        if !options.forgiving && !options.engine.always_forgiving {
            format.parsed.iter().try_for_each(|parsed| format.check(parsed).map(drop))?;
        }
        Ok(format)
    }

    fn check<'a>(&self, parsed: &'a Parsed) -> Result<&'a syntax::Directive, Error> {
        let (text, limit) = (Chunk::Text(&self.text), self.options.max_field);
        match parsed {
            Err(malformed) => Err(malformed_error(text, malformed)),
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
    pub fn format(&self, args: &[Arg<'_>]) -> Result<String, Error> {
        Source::format(self, args)
    }

    /// Formats into new bytes. `%c` of 128 to 255 and invalid UTF-8 stay raw.
    ///
    /// # Errors
    /// See [`Options`].
    pub fn format_bytes(&self, args: &[Arg<'_>]) -> Result<Vec<u8>, Error> {
        Source::format_bytes(self, args)
    }

    /// Formats into any `fmt::Write`.
    ///
    /// # Errors
    /// See [`Options`].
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
    #[cfg(feature = "std")]
    pub fn write_io<W>(&self, writer: &mut W, args: &[Arg<'_>]) -> Result<usize, Error>
    where
        W: std::io::Write + ?Sized,
    {
        Source::write_io(self, writer, args)
    }

    /// Checks that this format can stand in for `other`, as a translation does for its original: it
    /// takes each of its arguments as the same [`ArgKind`]. It may reorder them and leave some out.
    ///
    /// # Errors
    /// The first directive that is malformed or does not fit.
    ///
    /// # Examples
    /// ```
    /// use cformat::Format;
    ///
    /// let original = Format::parse("%d files in %s")?;
    /// assert!(Format::parse("%2$s: %1$'d")?.check_like(&original).is_ok());
    /// assert!(Format::parse("%s: %d")?.check_like(&original).is_err());
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub fn check_like(&self, other: &Self) -> Result<(), Error> {
        let known = other.uses();
        (self.parsed.iter()).try_for_each(|parsed| {
            like::check(Chunk::Text(&self.text), self.check(parsed)?, &known.iter().copied())
        })
    }

    fn uses(&self) -> Vec<Use> {
        let mut uses: Vec<_> =
            self.parsed.iter().flatten().flat_map(syntax::Directive::uses).collect();
        uses.sort_unstable();
        uses.dedup();
        uses
    }

    /// The arguments that it takes, in order: the index of each, from 0, and its kind. An argument
    /// that `n$` skips is not listed, and one that is taken as two kinds is listed twice.
    pub fn arguments(&self) -> impl Iterator<Item = (usize, ArgKind)> + use<> {
        self.uses().into_iter().map(|used| (used.index, used.kind))
    }

    /// Its text and its directives, in order. A malformed directive that is forgiven counts as text.
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        let mut done = 0;
        let directives = self.parsed.iter().flatten().map(Some).chain([None]);
        directives.flat_map(move |parsed| {
            let span =
                parsed.map_or(self.text.len()..self.text.len(), |parsed| parsed.span.clone());
            let before = &self.text[core::mem::replace(&mut done, span.end)..span.start];
            let directive = parsed.map(|parsed| Directive { text: &self.text[span], parsed });
            (!before.is_empty())
                .then_some(Piece::Text(before))
                .into_iter()
                .chain(directive.map(Piece::Directive))
        })
    }

    /// The format as it was written.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl Source for Format {
    #[inline(always)]
    fn options(&self) -> &Options {
        &self.options
    }

    #[inline(always)]
    fn shortcut(&self, out: &mut Out, args: &[Arg<'_>]) -> bool {
        (self.steps.as_ref())
            .is_some_and(|steps| steps.run(out, Chunk::Text(&self.text), args, &self.options))
    }

    #[inline]
    fn call<'a>(&'a self, args: &'a [Arg<'a>]) -> Call<'a> {
        Call {
            options: &self.options,
            format: Chunk::Text(&self.text),
            parsed: Some(&self.parsed),
            args,
            errno: crate::errno::errno(),
            mode: Mode::Held,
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

/// A part of a [`Format`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Piece<'a> {
    /// Text that is copied.
    Text(&'a str),
    /// A directive. `%%` is one too.
    Directive(Directive<'a>),
}

/// A directive of a [`Format`].
#[derive(Clone, Copy)]
pub struct Directive<'a> {
    text: &'a str,
    parsed: &'a syntax::Directive,
}

impl<'a> Directive<'a> {
    /// The directive as it was written.
    #[must_use]
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// Its bytes in the format.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.parsed.span.clone()
    }

    /// Its last letter.
    #[must_use]
    pub fn conversion(&self) -> char {
        self.text.chars().next_back().unwrap_or('%')
    }

    /// Whether it has a flag, such as `'-'`.
    #[must_use]
    pub fn has_flag(&self, flag: char) -> bool {
        u8::try_from(flag).is_ok_and(|flag| self.parsed.written.has(Flags::of(flag)))
    }

    /// Its width, if that is a number and has an effect.
    #[must_use]
    pub fn width(&self) -> Option<usize> {
        self.number(Flags::WIDTH, self.parsed.width_from, self.parsed.spec.width)
    }

    /// Its precision, if that is a number and has an effect.
    #[must_use]
    pub fn precision(&self) -> Option<usize> {
        self.number(Flags::PRECISION, self.parsed.precision_from, self.parsed.spec.precision)
    }

    fn number(&self, part: Flags, star: Option<NonZeroU32>, number: u32) -> Option<usize> {
        (self.parsed.spec.has(part) && star.is_none()).then_some(number as usize)
    }

    /// The arguments that it reads, as in [`Format::arguments`]: for a `*` width, for a `*` precision,
    /// and the one that it prints.
    pub fn arguments(&self) -> impl Iterator<Item = (usize, ArgKind)> + use<> {
        self.parsed.uses().map(|used| (used.index, used.kind))
    }
}

impl fmt::Debug for Directive<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
