//! Why a directive could not be rendered.

/// The cause of a failure, without its place. One byte, so that the hot paths return it in a
/// register; [`Error`](crate::Error) adds the directive and the argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The argument is not there.
    Missing,
    /// The dialect makes no number of the value.
    NoNumber,
    /// The dialect prints only text here.
    NoText,
    /// The value is no Unicode scalar.
    NoCharacter,
    /// `%n` was given something else than a `Cell<usize>`.
    NoCounter,
    /// `%m` without the `std` feature.
    NoErrno,
    /// A width or precision is past `max_field`.
    FieldLimit,
    /// The output is past `max_output`.
    OutputLimit,
    /// A value nests too deep.
    DepthLimit,
    /// A `Display` or `Serialize` implementation returned an error.
    ValueFailed,
}

impl Fault {
    /// Whether a macro that returns a `Result` reports this. The rest it forgives.
    pub(crate) fn is_grave(self) -> bool {
        matches!(self, Self::FieldLimit | Self::OutputLimit | Self::DepthLimit | Self::ValueFailed)
    }

    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Missing => "is missing",
            Self::NoNumber => "is no number that the directive can print",
            Self::NoText => "is not text",
            Self::NoCharacter => "is not a Unicode scalar value",
            Self::NoCounter => "is not a `Cell<usize>`",
            Self::NoErrno => "reading the OS error needs the `std` feature",
            Self::FieldLimit => "the width or precision is past the limit",
            Self::OutputLimit => "the output is longer than the limit",
            Self::DepthLimit => "nests more than 128 deep",
            Self::ValueFailed => "failed to format itself",
        }
    }
}
