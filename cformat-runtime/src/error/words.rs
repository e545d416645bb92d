//! The error messages. A message names the kind of a value and never the value itself, which may be
//! a secret.

use core::fmt::{self, Display, Write};

use cformat_syntax::{ArgKind, Reason, Visible, name_of};

use super::{EXCERPT, Error};
use crate::fault::{Fault, Found, Mismatch};
use crate::sink::Chunk;

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.span.is_empty() {
            f.write_char('`')?;
            let excerpt = Chunk::Bytes(&self.excerpt[..self.span.len().min(EXCERPT)]);
            for char in excerpt.lossy().flat_map(str::chars) {
                write!(f, "{}", Visible(char))?;
            }
            let more = if self.span.len() > EXCERPT { "..." } else { "" };
            let joint = if matches!(self.fault, Fault::Wrong(_)) { " " } else { ": " };
            write!(f, "{more}` at byte {}{joint}", self.span.start)?;
        }
        self.explain(f)
    }
}

/// Shows the message of an error without the directive and its place.
struct Cause<'a>(&'a Error);

impl Display for Cause<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.explain(f)
    }
}

impl Error {
    /// The message without the directive and its place, for a program that shows the
    /// [`span`](Self::span) itself.
    ///
    /// # Examples
    /// ```
    /// use cformat::{args, format_dyn};
    ///
    /// let error = format_dyn("%s of %05d", &args!["one"]).unwrap_err();
    /// assert_eq!(error.reason().to_string(), "argument 2 is missing");
    ///
    /// let error = format_dyn("%d", &args![f64::NAN]).unwrap_err();
    /// assert!(error.reason().to_string().starts_with("needs an integer, but argument 1 is"));
    /// ```
    #[must_use]
    #[inline]
    pub fn reason(&self) -> impl Display {
        Cause(self)
    }

    fn explain(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let it = Blamed(self);
        let figure = self.figure.unwrap_or(0);
        let (kind, is_star) = self.argument.map_or((ArgKind::Data, false), |it| (it.0.kind, it.1));
        match &self.fault {
            // The format probably meant a name: with `Options::names`, `%(` starts one.
            Fault::Malformed if self.reason == Reason::Conversion('(') && self.span.len() == 2 => {
                write!(f, "{}; a name, as in `%(size)d`, needs `Options::names`", self.reason)
            }
            Fault::Malformed | Fault::MalformedInC => self.reason.fmt(f),
            Fault::Missing => write!(f, "{it} is missing"),
            Fault::Extra => {
                let given = self.argument.map_or(0, |last| last.0.index + 1);
                write!(f, "too many arguments: the format takes {figure}, and got {given}")
            }
            Fault::Wrong(found) => {
                if self.span.is_empty() {
                    f.write_str("the call ")?;
                }
                let star = if is_star { " for its `*`" } else { "" };
                write!(f, "needs {}{star}, but {it} is {}", needed(kind), found.describe(kind))
            }
            Fault::NoMap => {
                let feature = if cfg!(feature = "json") { "" } else { ", and the feature `json`" };
                write!(f, "a name needs a map or a struct as argument 1{feature}")
            }
            #[cfg(feature = "json")]
            Fault::NoKey(why) => f.write_str(why),
            Fault::HostFailed => write!(f, "{it} could not be got"),
            Fault::NoErrno => f.write_str("reading the OS error needs the `std` feature"),
            Fault::FieldLimit | Fault::OutputLimit => {
                f.write_str(match self.fault {
                    Fault::FieldLimit => "the width or precision is past the limit",
                    _ => "the output is longer than the limit",
                })?;
                self.figure.map_or(Ok(()), |limit| write!(f, " of {limit}"))
            }
            Fault::ExponentLimit => write!(f, "{it} has an exponent or a length past the limit"),
            Fault::RepeatLimit => {
                f.write_str("the format reads long text from the same arguments too often")
            }
            Fault::DepthLimit => write!(f, "{it} nests more than 128 deep"),
            Fault::DisplayFailed => write!(f, "{it} failed to format itself"),
            #[cfg(feature = "json")]
            Fault::SerializeFailed(why) => write!(f, "{it} failed to serialize: {why}"),
            Fault::Mismatch(why) => why.explain(f, it, kind, figure),
            Fault::Base => write!(f, "the base is {figure}, and must be from 2 to 36"),
            Fault::Formatter => f.write_str("a formatter is one of `q`, `Q`, `s` and `x`"),
            Fault::Write => {
                f.write_str("the destination refused the output")?;
                core::error::Error::source(self).map_or(Ok(()), |error| write!(f, ": {error}"))
            }
            Fault::NullFormat => f.write_str("the format is a null pointer"),
            Fault::Gap => write!(f, "{it} has no directive, so those after it cannot be found"),
            Fault::TwoTypes => write!(f, "{it} is taken as two different types"),
            Fault::NumberLimit => write!(f, "{it} is past the limit of a format with `n$`"),
            Fault::CountRefused => {
                f.write_str("`%n` writes to memory, and needs `Options::allow_count`")
            }
            Fault::FloatRefused => f.write_str("this function prints no such float on this target"),
        }
    }
}

/// serde requires `Display` of a serializer's error type.
impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Error::new(self.clone()).fmt(f)
    }
}

fn needed(kind: ArgKind) -> &'static str {
    match kind {
        ArgKind::Float => "a number",
        ArgKind::Counter => "a place for the count",
        ArgKind::Data => "text or a number",
        _ => kind.describe(),
    }
}

impl Found {
    fn describe(self, needed: ArgKind) -> &'static str {
        match self {
            Self::Unknown => "something else",
            Self::Null => "null",
            Self::Bool => "a truth value",
            Self::Char => "a character",
            Self::Integer if needed == ArgKind::Char => {
                "an integer that is no Unicode scalar value"
            }
            Self::Integer if needed == ArgKind::Integer => "an integer past 64 bits",
            Self::Integer => "an integer",
            Self::Float => "a float",
            Self::HugeFloat => "a float past 64 bits",
            Self::NotFinite => "a float that is not finite",
            Self::Pointer => "a pointer",
            Self::Counter => "a `Cell<usize>`",
            Self::Text => "text",
            Self::TextOfNoNumber if needed == ArgKind::Float => "text that is no number",
            Self::TextOfNoNumber => "text that is no number, or too large a one",
            Self::TextOfNoCharacter => "text that is not one character",
            Self::WideText => "a wide string that is not Unicode",
            Self::Bytes => "bytes",
            Self::Verbatim => "a finished field",
            Self::Error => "an error",
            Self::Decimal => "a decimal, which has no end in hexadecimal",
            Self::HugeDecimal => "a decimal past 128 bits",
            Self::List => "a list",
            Self::Map => "a map",
        }
    }
}

impl Mismatch {
    fn explain(
        self,
        f: &mut fmt::Formatter<'_>,
        it: Blamed<'_>,
        kind: ArgKind,
        figure: usize,
    ) -> fmt::Result {
        match self {
            Self::Kind(other) => {
                let kind = kind.describe();
                let other = other.describe();
                write!(f, "takes {it} as {kind}, but the other format takes it as {other}")
            }
            Self::Cuts => {
                write!(f, "its length cuts {it} to {figure} bits; the other format keeps more")
            }
            Self::Absent => write!(f, "takes {it}, which the other format lacks"),
            Self::AddsCounter => write!(f, "adds a `%n`: the other format does not write to {it}"),
            Self::Empty => f.write_str("the format is empty, and the other format is not"),
            Self::Prose => {
                f.write_str("is read as a directive, but looks like text; a percent sign is `%%`")
            }
            Self::Mangled => write!(f, "looks like a directive, but is text, and {it} is left out"),
            Self::MangledName => f.write_str(
                "looks like a directive, but is text, and an argument is left out; \
                 write one `%` and the name in parentheses, as in `%(name)s`",
            ),
            Self::NoConversion => f.write_str(
                "takes the first letter of a word for its conversion; \
                 add the missing letter after the `)`, as in `%(name)s`",
            ),
            Self::NoDollar => write!(
                f,
                "has a width, but seems to mean argument {figure}; add the missing `$` after `%{figure}`"
            ),
            Self::LateNumber => f.write_str(
                "prints its `$` and number as text; the number of an argument comes first, as in `%2$s`",
            ),
            Self::NoNumbers => f.write_str(
                "prints its `$` and number as text; this format cannot number its arguments",
            ),
            Self::Unused => write!(f, "{it} is left out, and the other format takes it"),
        }
    }
}

/// Shows the argument that an error is about, by its number or its name.
struct Blamed<'a>(&'a Error);

impl Display for Blamed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Error { argument, excerpt, .. } = self.0;
        match (name_of(excerpt), argument) {
            (Some(name), _) => write!(f, "argument `{}`", name.escape_debug()),
            _ if excerpt.starts_with(b"%(") => f.write_str("argument with that name"),
            (_, Some((argument, _))) => write!(f, "argument {}", argument.index.saturating_add(1)),
            _ => f.write_str("an argument"),
        }
    }
}
