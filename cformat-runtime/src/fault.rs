//! Why a call fails.

#[cfg(feature = "json")]
use alloc::{boxed::Box, string::String};

use cformat_syntax::ArgKind;

/// What a step that writes returns.
pub type Done = Result<(), Fault>;

/// The one inner error. It is small, so that it is returned in registers; [`Error`](crate::Error) adds
/// the place and the figures, and has the words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The grammar does not allow the directive.
    Malformed,
    /// The argument is not there.
    Missing,
    /// An argument has no directive, in a dialect that minds.
    Extra,
    /// The dialect makes nothing of the value that the directive can print.
    Wrong(Found),
    /// The format has names, and its first argument has no keys.
    NoMap,
    /// The first argument lacks a key, as this tells. A thin pointer keeps the type small.
    #[cfg(feature = "json")]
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
    SerializeFailed(Box<String>),
    /// A translation does not fit its original.
    Mismatch(Mismatch),
    /// Samizdat has no such base.
    Base,
    /// Nor such a formatter.
    Formatter,
    /// The destination returned an error.
    Write,
    /// From here on, only `cformat-ffi` has them: the format is a null pointer.
    NullFormat,
    /// Like `Malformed`, but the message must not advise names, which a C caller cannot have.
    MalformedInC,
    /// No directive takes an argument of a `va_list`, so those after it cannot be found.
    Gap,
    /// One is taken as two types.
    TwoTypes,
    /// Too many are taken out of order.
    NumberLimit,
    /// `%n` is not allowed.
    CountRefused,
    /// The function links no code for floats.
    FloatRefused,
}

impl Fault {
    /// A wrong value, whose sort the loop fills in.
    pub(crate) const WRONG: Self = Self::Wrong(Found::Unknown);

    /// Whether the value is of a sort that its directive does not take.
    pub(crate) fn is_wrong_argument(&self) -> bool {
        matches!(self, Self::Wrong(_) | Self::NoMap)
    }
}

/// What sort of value a directive has refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Found {
    Unknown,
    Null,
    Bool,
    Char,
    Integer,
    Float,
    HugeFloat,
    NotFinite,
    Pointer,
    Counter,
    Text,
    /// It does not spell a number, or one in the range of the directive.
    TextOfNoNumber,
    TextOfNoCharacter,
    WideText,
    Bytes,
    Verbatim,
    Error,
    Decimal,
    HugeDecimal,
    List,
    Map,
}

/// Why a translation does not fit the original.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// The original takes the argument as this kind.
    Kind(ArgKind),
    /// A length keeps fewer bits.
    Cuts,
    /// The original lacks the argument.
    Absent,
    /// The original has no `%n` for it.
    AddsCounter,
    /// It says nothing.
    Empty,
    /// Text with a percent sign reads as a directive.
    Prose,
    /// An argument is left out, and some text looks like its directive.
    Mangled,
    /// The same in a format with names.
    MangledName,
    /// A name is followed by a word, whose first letter reads as its conversion.
    NoConversion,
    /// The number of an argument has no `$`, and reads as a width.
    NoDollar,
    /// The number of an argument follows its directive, as in `%s$2`, and reads as text.
    LateNumber,
    /// Like `LateNumber`, in a format that cannot number its arguments.
    NoNumbers,
    /// An argument is left out, where none may be.
    Unused,
}
