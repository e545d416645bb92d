//! The error of the run-time API.

use core::fmt::{self, Write};
use core::ops::Range;
#[cfg(feature = "std")]
use std::{io, sync::Arc};

use crate::fault::Fault;
use crate::sink::Chunk;
use cformat_syntax::{ArgKind, Reason, Visible};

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
    cause: Cause,
    span: Range<usize>,
    /// The start of the directive, kept in place so that an error needs no heap.
    excerpt: [u8; EXCERPT],
}

const EXCERPT: usize = 32;

/// The sorts of [`Error`].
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
    /// An argument has no directive, in a dialect that minds.
    ExtraArgument,
    /// An argument cannot be coerced to what its directive prints.
    WrongArgument,
    /// A width, a precision, the output or the nesting of a value is past its limit.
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

#[derive(Clone)]
pub(crate) enum Cause {
    Malformed(Reason),
    /// With the number of the argument, counted from 1.
    Argument(Fault, u32),
    /// With the limit.
    Limit(Fault, usize),
    Call(Fault),
    /// From `cformat-ffi`: the message, after the number of an argument if there is one.
    Foreign(ErrorKind, Option<core::num::NonZeroU32>, &'static &'static str),
    Extra {
        taken: usize,
        given: usize,
    },
    /// With the number of the argument.
    Mismatch(Mismatch, usize),
    #[cfg(feature = "alloc")]
    Base(u32),
    #[cfg(feature = "alloc")]
    Formatter,
    Write,
    #[cfg(feature = "std")]
    Io(Arc<io::Error>),
}

impl Cause {
    /// What went wrong with a directive that is well-formed.
    pub(crate) fn into_fault(self) -> Option<Fault> {
        match self {
            Self::Argument(fault, _) | Self::Limit(fault, _) | Self::Call(fault) => Some(fault),
            _ => None,
        }
    }
}

/// Why a directive of a translation does not fit the original.
#[derive(Clone, Copy)]
pub(crate) enum Mismatch {
    /// The translation's kind, and the original's.
    Kind(ArgKind, ArgKind),
    /// With the bits that are kept.
    Cuts(u32),
    Absent,
    AddsCounter,
    Empty,
    /// Text with a percent sign reads as a directive.
    Prose,
    /// An argument is left out, and some text looks like its directive.
    Mangled,
    #[cfg(feature = "alloc")]
    Unused,
}

impl Error {
    #[cold]
    pub(crate) fn new(cause: Cause, format: Chunk<'_>, span: Range<usize>) -> Self {
        let mut excerpt = [0; EXCERPT];
        for (to, &from) in excerpt.iter_mut().zip(format.slice(span.clone()).as_bytes()) {
            *to = from;
        }
        Self { cause, span, excerpt }
    }

    /// An error that no directive is to blame for.
    #[cold]
    pub(crate) fn general(cause: Cause) -> Self {
        Self::new(cause, Chunk::Text(""), 0..0)
    }

    /// Keeps the name in a directive of another format, but not its place.
    #[cfg(feature = "alloc")]
    pub(crate) fn elsewhere(self) -> Self {
        Self { span: 0..0, ..self }
    }

    /// The sort of error.
    ///
    /// # Examples
    /// ```
    /// use cformat::{ErrorKind, format_dyn};
    ///
    /// assert_eq!(format_dyn("%d", &[]).unwrap_err().kind(), ErrorKind::MissingArgument);
    /// ```
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match &self.cause {
            Cause::Malformed(_) => ErrorKind::Malformed,
            Cause::Argument(fault, _) | Cause::Limit(fault, _) | Cause::Call(fault) => {
                match fault {
                    Fault::Missing => ErrorKind::MissingArgument,
                    #[cfg(feature = "json")]
                    Fault::NoKey(_) => ErrorKind::MissingArgument,
                    Fault::FieldLimit | Fault::OutputLimit | Fault::DepthLimit => ErrorKind::Limit,
                    Fault::ExponentLimit => ErrorKind::Limit,
                    Fault::NoErrno => ErrorKind::Unsupported,
                    _ if fault.is_wrong_argument() => ErrorKind::WrongArgument,
                    _ => ErrorKind::ValueFailed,
                }
            }
            Cause::Foreign(kind, ..) => *kind,
            Cause::Extra { .. } => ErrorKind::ExtraArgument,
            Cause::Mismatch(..) => ErrorKind::Mismatch,
            #[cfg(feature = "alloc")]
            Cause::Base(_) => ErrorKind::WrongArgument,
            #[cfg(feature = "alloc")]
            Cause::Formatter => ErrorKind::Malformed,
            Cause::Write => ErrorKind::Write,
            #[cfg(feature = "std")]
            Cause::Io(_) => ErrorKind::Write,
        }
    }

    /// The bytes of the directive in the format. Empty if no directive is to blame.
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

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.span.is_empty() {
            f.write_char('`')?;
            let excerpt = Chunk::Bytes(&self.excerpt[..self.span.len().min(EXCERPT)]);
            for char in excerpt.lossy().flat_map(str::chars) {
                write!(f, "{}", Visible(char))?;
            }
            let more = if self.span.len() > EXCERPT { "..." } else { "" };
            write!(f, "{more}` at byte {}: ", self.span.start)?;
        }
        let number = Which(self);
        match &self.cause {
            Cause::Malformed(reason) => reason.fmt(f),
            #[cfg(feature = "json")]
            Cause::Argument(fault @ Fault::NoKey(_), _) => fault.fmt(f),
            Cause::Argument(fault @ Fault::NoMap, _) => fault.fmt(f),
            Cause::Argument(fault, _) => write!(f, "argument {number} {fault}"),
            Cause::Limit(fault, limit) => write!(f, "{fault} of {limit}"),
            Cause::Call(fault @ (Fault::FieldLimit | Fault::OutputLimit | Fault::NoErrno)) => {
                fault.fmt(f)
            }
            Cause::Call(fault) => write!(f, "an argument {fault}"),
            Cause::Foreign(_, Some(number), message) => write!(f, "argument {number} {message}"),
            Cause::Foreign(_, None, message) => f.write_str(message),
            Cause::Extra { taken, given } => {
                write!(f, "too many arguments: the format takes {taken}, and got {given}")
            }
            Cause::Mismatch(Mismatch::Kind(kind, other), _) => write!(
                f,
                "takes argument {number} as {}, but the other format takes it as {}",
                kind.describe(),
                other.describe()
            ),
            Cause::Mismatch(Mismatch::Cuts(bits), _) => {
                write!(
                    f,
                    "its length cuts argument {number} to {bits} bits; the other format keeps more"
                )
            }
            Cause::Mismatch(Mismatch::Absent, _) => {
                write!(f, "takes argument {number}, which the other format lacks")
            }
            Cause::Mismatch(Mismatch::AddsCounter, _) => {
                write!(f, "adds a `%n`: the other format does not write to argument {number}")
            }
            Cause::Mismatch(Mismatch::Empty, _) => {
                f.write_str("the format is empty, and the other format is not")
            }
            Cause::Mismatch(Mismatch::Prose, _) => {
                f.write_str("is read as a directive, but looks like text; a percent sign is `%%`")
            }
            Cause::Mismatch(Mismatch::Mangled, _) => {
                write!(f, "looks like a directive, but is text, and argument {number} is left out")
            }
            #[cfg(feature = "alloc")]
            Cause::Mismatch(Mismatch::Unused, _) => {
                write!(f, "argument {number} is left out, and the other format takes it")
            }
            #[cfg(feature = "alloc")]
            Cause::Base(base) => write!(f, "the base is {base}, and must be from 2 to 36"),
            #[cfg(feature = "alloc")]
            Cause::Formatter => f.write_str("a formatter is one of `q`, `Q`, `s` and `x`"),
            Cause::Write => f.write_str("the destination refused the output"),
            #[cfg(feature = "std")]
            Cause::Io(error) => write!(f, "the destination refused the output: {error}"),
        }
    }
}

/// Shows the number of the argument that an error is about, or its name.
struct Which<'a>(&'a Error);

impl fmt::Display for Which<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Error { cause, excerpt, .. } = self.0;
        match (cformat_syntax::name_of(excerpt), cause) {
            (Some(name), _) => write!(f, "`{}`", name.escape_debug()),
            _ if excerpt.starts_with(b"%(") => f.write_str("with that name"),
            (_, Cause::Argument(_, number)) => write!(f, "{number}"),
            (_, Cause::Mismatch(_, number)) => write!(f, "{number}"),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {self})", self.kind())
    }
}

/// Errors are equal if they are of one kind, about the same directive in the same place.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), &self.span, self.excerpt) == (other.kind(), &other.span, other.excerpt)
    }
}

impl Eq for Error {}

impl core::error::Error for Error {
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.cause {
            Cause::Io(error) => Some(&**error),
            _ => None,
        }
    }
}

#[cfg(feature = "std")]
impl From<Fault> for io::Error {
    #[cold]
    fn from(fault: Fault) -> Self {
        Error::general(Cause::Call(fault)).into()
    }
}

/// The destination's own error if it was one, and else `InvalidInput`.
#[cfg(feature = "std")]
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match error.cause {
            Cause::Io(error) => {
                Arc::try_unwrap(error).unwrap_or_else(|shared| Self::new(shared.kind(), shared))
            }
            _ => Self::new(io::ErrorKind::InvalidInput, error),
        }
    }
}
