//! Why a call fails.

#[cfg(feature = "json")]
use alloc::{boxed::Box, string::String};

use cformat_syntax::ArgKind;

/// The result of an operation that writes output.
pub type Done = Result<(), Fault>;

/// The internal error type. It is small, so that it is returned in registers.
/// [`Error`](crate::Error) adds the position in the format and any numbers, and has the messages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The grammar does not allow the directive.
    Malformed,
    /// The directive has no argument.
    Missing,
    /// An argument has no directive, in a dialect that requires every argument to be used.
    Extra,
    /// The dialect cannot coerce the value to anything that the directive prints.
    Wrong(Found),
    /// The format has names, and its first argument has no keys.
    NoMap,
    /// The first argument lacks a key, and this is the message. The `Box` is a thin pointer, which
    /// keeps `Fault` small.
    #[cfg(feature = "json")]
    NoKey(Box<String>),
    /// An `ArgSource` returned an error, which the call then returns unchanged.
    HostFailed,
    /// The format has `%m`, and the `std` feature is off.
    NoErrno,
    /// A width or precision is past `max_field`.
    FieldLimit,
    /// The output is past `max_output`.
    OutputLimit,
    /// The exponent of a decimal asks for too many digits, or is too large to count.
    ExponentLimit,
    /// The format has read long text from the same arguments too often.
    RepeatLimit,
    /// A value nests too deep.
    DepthLimit,
    /// A `Display` implementation returned an error.
    DisplayFailed,
    /// A `Serialize` implementation returned this error.
    #[cfg(feature = "json")]
    SerializeFailed(Box<String>),
    /// A translation does not fit its original.
    Mismatch(Mismatch),
    /// The base for `samizdat::string_from_int` is not from 2 to 36.
    Base,
    /// `samizdat::formatter_from_string` has no formatter of that name.
    Formatter,
    /// The destination returned an error.
    Write,
    /// The format is a null pointer. Only `cformat-ffi` produces this variant and those below it.
    NullFormat,
    /// Like `Malformed`, but the message must not advise names, which a C caller cannot have.
    MalformedInC,
    /// No directive takes one of the arguments of a `va_list`. Its type is then unknown, so the
    /// arguments after it cannot be found.
    Gap,
    /// One argument is taken as two different types.
    TwoTypes,
    /// Too many arguments are taken out of order.
    NumberLimit,
    /// `%n` is not allowed.
    CountRefused,
    /// The directive prints a float that this function, or this target, does not support.
    FloatRefused,
}

impl Fault {
    /// A wrong value of a type that is not yet known. `Value::blame` fills in the type later.
    pub(crate) const WRONG: Self = Self::Wrong(Found::Unknown);

    /// Whether the fault is an argument that its directive cannot take.
    pub(crate) fn is_wrong_argument(&self) -> bool {
        matches!(self, Self::Wrong(_) | Self::NoMap)
    }
}

/// The kind of value that a directive has refused.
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
    /// Text that is not a number, or whose number is out of range for the directive.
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
    /// A length modifier keeps fewer bits of the argument than the original does.
    Cuts,
    /// The translation takes an argument that the original does not.
    Absent,
    /// The translation has a `%n` for an argument that the original does not write to.
    AddsCounter,
    /// The translation is empty, and the original is not.
    Empty,
    /// Text with a percent sign reads as a directive.
    Prose,
    /// An argument is left out, and some text looks like its directive.
    Mangled,
    /// Like `Mangled`, in a format with names.
    MangledName,
    /// A name is followed by a word, whose first letter reads as its conversion.
    NoConversion,
    /// The number of an argument has no `$`, and reads as a width.
    NoDollar,
    /// The number of an argument follows its directive, as in `%s$2`, and reads as text.
    LateNumber,
    /// Like `LateNumber`, in a format that cannot number its arguments.
    NoNumbers,
    /// An argument is left out, which `check_like_strict` does not allow.
    Unused,
}
