//! Why a directive could not be rendered.

#[cfg(feature = "json")]
use alloc::{boxed::Box, string::String};
use core::fmt;

/// What a step that writes returns.
pub type Done = Result<(), Fault>;

/// The cause of a failure, without its place. It is small, so that the hot paths return it in
/// registers; [`Error`](crate::Error) adds the directive and the argument.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    /// The format has names, and its first argument has no keys.
    NoMap,
    /// The first argument lacks a key, as this tells.
    #[cfg(feature = "json")]
    #[expect(clippy::box_collection, reason = "a thin pointer keeps the type small")]
    NoKey(Box<String>),
    /// An `ArgSource` returned an error, which it is given back.
    HostFailed,
    /// `%m` without the `std` feature.
    NoErrno,
    /// A width or precision is past `max_field`.
    FieldLimit,
    /// The output is past `max_output`.
    OutputLimit,
    /// The exponent of a decimal asks for too many digits, or is too large to count.
    ExponentLimit,
    /// A value nests too deep.
    DepthLimit,
    /// A `Display` implementation returned an error.
    DisplayFailed,
    /// A `Serialize` implementation returned this error.
    #[cfg(feature = "json")]
    #[expect(clippy::box_collection, reason = "a thin pointer keeps the type small")]
    SerializeFailed(Box<String>),
}

impl Fault {
    /// Whether the value is of a sort that its directive does not take.
    pub(crate) fn is_wrong_argument(&self) -> bool {
        use Fault::*;
        matches!(self, NoNumber | NoText | NoCharacter | NoCounter | NoMap)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "is missing",
            Self::NoNumber => "is no number that the directive can print",
            Self::NoText => "is not text",
            Self::NoCharacter => "is not a Unicode scalar value",
            Self::NoCounter => "is not a `Cell<usize>`",
            Self::NoMap if cfg!(feature = "json") => "a name needs a map or a struct as argument 1",
            Self::NoMap => "a name needs a map or a struct as argument 1, and the feature `json`",
            #[cfg(feature = "json")]
            Self::NoKey(why) => why,
            Self::HostFailed => "could not be got",
            Self::NoErrno => "reading the OS error needs the `std` feature",
            Self::FieldLimit => "the width or precision is past the limit",
            Self::OutputLimit => "the output is longer than the limit",
            Self::ExponentLimit => "has an exponent or a length past the limit",
            Self::DepthLimit => "nests more than 128 deep",
            Self::DisplayFailed => "failed to format itself",
            #[cfg(feature = "json")]
            Self::SerializeFailed(why) => return write!(f, "failed to serialize: {why}"),
        })
    }
}
