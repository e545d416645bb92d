//! Why a call fails. It is small, and becomes an [`Error`] only for a caller who wants one.

use core::num::NonZeroU32;

use cformat_runtime::foreign::{self, Why};
use cformat_runtime::{Error, ErrorKind};

use crate::directives::parser;
use crate::options::Options;

#[derive(Clone, Copy)]
pub(crate) enum Flaw {
    NullFormat,
    Malformed,
    UnknownType,
    /// No directive takes an argument, so those after it cannot be found.
    Gap,
    TwoTypes,
    NumberLimit,
    FieldLimit,
    OutputLimit,
    CountRefused,
    NullCounter,
    FloatRefused,
    NoErrno,
    NoCharacter,
    Write,
}

#[derive(Clone, Copy)]
pub(crate) struct Failure {
    pub(crate) flaw: Flaw,
    /// Where the directive starts, if one is to blame.
    pub(crate) at: Option<usize>,
    /// The argument to blame, where it is not the one that the directive prints.
    pub(crate) number: Option<NonZeroU32>,
}

impl From<Flaw> for Failure {
    #[inline]
    fn from(flaw: Flaw) -> Self {
        Self { flaw, at: None, number: None }
    }
}

impl Flaw {
    #[inline]
    pub(crate) fn at(self, start: usize) -> Failure {
        Failure { at: Some(start), ..self.into() }
    }
}

impl Failure {
    #[cold]
    pub(crate) fn explain(self, format: &[u8], options: &Options) -> Error {
        let (mut span, mut number) = (0..0, self.number);
        for directive in parser(format, options) {
            match directive {
                Ok(parsed) if Some(parsed.span.start) == self.at => {
                    (span, number) = (parsed.span, number.or(parsed.entry.value));
                }
                Err(malformed) if Some(malformed.span.start) == self.at => {
                    return foreign::error(
                        Why::Malformed(malformed.reason),
                        format,
                        malformed.span,
                    );
                }
                _ => {}
            }
        }
        let call = |kind, message| Why::Other(kind, None, message);
        let argument = |kind, message| Why::Other(kind, number, message);
        let why = match self.flaw {
            Flaw::NullFormat => call(ErrorKind::Malformed, &"the format is a null pointer"),
            Flaw::Malformed | Flaw::UnknownType => Why::Malformed(cformat_syntax::Reason::Length),
            Flaw::Gap => argument(
                ErrorKind::Malformed,
                &"has no directive, so those after it cannot be found",
            ),
            Flaw::TwoTypes => argument(ErrorKind::Malformed, &"is taken as two different types"),
            Flaw::NumberLimit => {
                argument(ErrorKind::Limit, &"is past the limit of a format with `n$`")
            }
            Flaw::FieldLimit => Why::FieldLimit(options.max_field),
            Flaw::OutputLimit => Why::OutputLimit(options.max_output),
            Flaw::CountRefused => call(
                ErrorKind::Unsupported,
                &"`%n` writes to memory, and needs `Options::allow_count`",
            ),
            Flaw::NullCounter => argument(ErrorKind::WrongArgument, &"is a null pointer"),
            Flaw::FloatRefused => call(ErrorKind::Unsupported, &"this function prints no floats"),
            Flaw::NoErrno => Why::NoErrno,
            Flaw::NoCharacter => {
                argument(ErrorKind::WrongArgument, &"has a wide character that is not Unicode")
            }
            Flaw::Write => Why::Write,
        };
        foreign::error(why, format, span)
    }
}
