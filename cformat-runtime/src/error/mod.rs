//! The error of the run-time API.

mod words;

use core::fmt;
use core::ops::Range;
#[cfg(feature = "std")]
use std::{io, sync::Arc};

use cformat_syntax::{Malformed, Reason, Use};

use crate::fault::Fault;
use crate::sink::Chunk;

/// Why a run-time format failed. Its `Display` names the directive and the cause.
///
/// # Examples
/// ```
/// use cformat::{ErrorKind, args, format_dyn};
///
/// let error = format_dyn("%s of %05d", &args!["one"]).unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::MissingArgument, 6..10));
/// assert_eq!(error.to_string(), "`%05d` at byte 6: argument 2 is missing");
/// ```
#[derive(Clone)]
pub struct Error {
    pub(crate) fault: Fault,
    pub(crate) span: Range<usize>,
    /// The first bytes of the directive, stored inline so that an error needs no heap.
    excerpt: [u8; EXCERPT],
    /// The argument that the error is about, and whether a `*` takes it.
    pub(crate) argument: Option<(Use, bool)>,
    /// The limit, the count or the base that the message names.
    figure: Option<usize>,
    reason: Reason,
    #[cfg(feature = "std")]
    io: Option<Arc<io::Error>>,
}

const EXCERPT: usize = 32;

/// The kinds of [`Error`].
///
/// # Examples
/// ```
/// use cformat::{ErrorKind, args, format_dyn};
///
/// let kind = |format| format_dyn(format, &args!["ten"]).unwrap_err().kind();
/// assert_eq!(kind("%k"), ErrorKind::Malformed);
/// assert_eq!(kind("%d"), ErrorKind::WrongArgument);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A directive is not in the grammar of the dialect.
    Malformed,
    /// A directive has no argument.
    MissingArgument,
    /// An argument has no directive, in a dialect that requires every argument to be used.
    ExtraArgument,
    /// An argument cannot be coerced to what its directive prints.
    WrongArgument,
    /// A limit is exceeded: that of a width or precision, of the output, of the nesting of a value,
    /// or of how much text a format may read repeatedly.
    Limit,
    /// The `Display` or `Serialize` of an argument returned an error.
    ValueFailed,
    /// A format does not fit the arguments of another.
    Mismatch,
    /// The directive needs a feature that is off.
    Unsupported,
    /// The destination returned an error.
    Write,
}

/// The constructors that this crate and `cformat-ffi` use.
#[doc(hidden)]
impl Error {
    /// An error that is not about any one directive.
    #[cold]
    pub fn new(fault: Fault) -> Self {
        Self {
            fault,
            span: 0..0,
            excerpt: [0; EXCERPT],
            argument: None,
            figure: None,
            reason: Reason::Length,
            #[cfg(feature = "std")]
            io: None,
        }
    }

    /// A directive that the parser has refused.
    #[cold]
    pub(crate) fn unparsed(Malformed { span, reason }: Malformed, format: Chunk<'_>) -> Self {
        Self { reason, ..Self::new(Fault::Malformed) }.at(format, span)
    }

    /// Like `unparsed`, for `cformat-ffi`.
    #[cold]
    pub fn malformed(malformed: Malformed, format: Chunk<'_>) -> Self {
        Self { fault: Fault::MalformedInC, ..Self::unparsed(malformed, format) }
    }

    #[cfg(feature = "std")]
    #[cold]
    pub fn io(error: io::Error) -> Self {
        Self { io: Some(error.into()), ..Self::new(Fault::Write) }
    }

    #[cold]
    pub fn at(mut self, format: Chunk<'_>, span: Range<usize>) -> Self {
        for (to, &from) in self.excerpt.iter_mut().zip(format.slice(span.clone()).as_bytes()) {
            *to = from;
        }
        Self { span, ..self }
    }

    #[inline]
    pub fn about(self, argument: Use, is_star: bool) -> Self {
        Self { argument: Some((argument, is_star)), ..self }
    }

    #[inline]
    pub fn with_figure(self, figure: usize) -> Self {
        Self { figure: Some(figure), ..self }
    }
}

impl Error {
    /// The kind of error.
    ///
    /// # Examples
    /// ```
    /// use cformat::{ErrorKind, format_dyn};
    ///
    /// assert_eq!(format_dyn("%d", &[]).unwrap_err().kind(), ErrorKind::MissingArgument);
    /// ```
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        use Fault::*;
        match self.fault {
            Malformed | Formatter | NullFormat | MalformedInC | Gap | TwoTypes => {
                ErrorKind::Malformed
            }
            Missing => ErrorKind::MissingArgument,
            #[cfg(feature = "json")]
            NoKey(_) => ErrorKind::MissingArgument,
            Extra => ErrorKind::ExtraArgument,
            Wrong(_) | NoMap | Base => ErrorKind::WrongArgument,
            FieldLimit | OutputLimit | ExponentLimit | DepthLimit | NumberLimit | RepeatLimit => {
                ErrorKind::Limit
            }
            Mismatch(_) => ErrorKind::Mismatch,
            NoErrno | CountRefused | FloatRefused => ErrorKind::Unsupported,
            Write => ErrorKind::Write,
            _ => ErrorKind::ValueFailed,
        }
    }

    /// The byte range of the directive in the format. Empty if the error is not about one
    /// directive.
    ///
    /// # Examples
    /// ```
    /// use cformat::Format;
    ///
    /// let format = "%s is %5k";
    /// assert_eq!(&format[Format::parse(format).unwrap_err().span()], "%5k");
    /// ```
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {self})", self.kind())
    }
}

/// Errors are equal if they have the same kind, and are about the same directive in the same place.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), &self.span, self.excerpt) == (other.kind(), &other.span, other.excerpt)
    }
}

impl Eq for Error {}

impl core::error::Error for Error {
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&**self.io.as_ref()?)
    }
}

/// Lets `?` pass an error out of `Display::fmt`. A `fmt::Error` cannot hold the cause.
impl From<Error> for fmt::Error {
    #[inline]
    fn from(_: Error) -> Self {
        Self
    }
}

/// Gives the destination's own error if the write failed. Any other error becomes `InvalidInput`.
#[cfg(feature = "std")]
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match error.io {
            Some(error) => {
                Arc::try_unwrap(error).unwrap_or_else(|shared| Self::new(shared.kind(), shared))
            }
            None => Self::new(io::ErrorKind::InvalidInput, error),
        }
    }
}
