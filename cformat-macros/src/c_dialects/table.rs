//! What the table of a dialect consists of.

pub struct Dialect {
    /// The name that `dialect =` takes.
    pub name: &'static str,
    /// The name in a message.
    pub title: &'static str,
    /// The functions that have this dialect, each with the position of its format.
    pub functions: &'static [(&'static str, usize)],
    pub syntax: Syntax,
    /// The first row that fits a directive decides.
    pub rows: &'static [Row],
    /// The advice for a directive that no row has.
    pub summary: &'static str,
    /// If the function's name gave the dialect, these other libraries may be behind that name.
    /// They know more of C's directives, so such a directive is only a warning.
    pub relatives: Option<&'static str>,
    /// Whether the function fails on a format that is not ASCII.
    pub needs_ascii: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    /// That of C's `printf`, whose table is the grammar in `cformat-syntax`.
    Printf,
    /// `%`, flags, width, precision, length, conversion.
    LikePrintf,
    /// `%`, `n$`, `*`, width, length, conversion. A `*` means that nothing is stored.
    Scanf,
}

/// Directives that read the same types.
pub struct Row {
    pub length: &'static str,
    pub letters: &'static str,
    pub reads: &'static [Kind],
    pub flags: &'static str,
    pub fields: Fields,
    /// The versions that have these directives, if versions that are still in use do not.
    pub needs: Option<&'static str>,
}

/// Which widths and precisions are allowed. Each variant allows what those before it do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fields {
    None,
    WidthOfOne,
    Width,
    /// A width and a precision, in digits.
    Digits,
    /// A width and a precision, in digits or as `*`.
    Stars,
}

impl Row {
    pub const fn new(length: &'static str, letters: &'static str, reads: &'static [Kind]) -> Self {
        Self { length, letters, reads, flags: "", fields: Fields::None, needs: None }
    }

    pub const fn with(self, flags: &'static str, fields: Fields) -> Self {
        Self { flags, fields, ..self }
    }

    pub const fn needs(self, versions: &'static str) -> Self {
        Self { needs: Some(versions), ..self }
    }
}

/// What a directive does with one argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Int,
    /// The `int` of a `*`.
    Star,
    /// An `int` that is printed as one byte.
    Byte,
    /// An `int` that is printed as a character of Unicode.
    CodePoint,
    LongCodePoint,
    Long,
    LongLong,
    Size,
    /// A `size_t` that is passed as a `long long`, for `PRIuPTR` and its like.
    WidenedSize {
        is_signed: bool,
    },
    Double,
    /// A C string, or null.
    String,
    /// A C string or null, in which the function escapes some characters.
    EscapedString,
    /// A C string that must not be null.
    PresentString,
    /// A C string that the function frees.
    FreedString,
    WideString,
    /// A `&str` or a `&[u8]`, which is passed as a length and a pointer.
    Slice,
    Pointer,
    /// A `PyObject *`.
    Object,
    /// A pointer through which the function writes.
    Store(Target),
    /// The type with this index in `directives(..)`.
    Declared(usize),
}

/// What a function writes through a pointer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// The integer of a `%n`.
    Count(CInteger),
    Integer(CInteger),
    Float,
    Double,
    Pointer,
    Char,
    Chars,
    WideChar,
    WideChars,
    /// A pointer to a string that the function allocates.
    Allocated,
    AllocatedWide,
}

/// Each has a type of this name in `cformat-checked`, which knows its size on the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::enum_variant_names, reason = "the names are those of the types")]
pub enum CInteger {
    CChar,
    CShort,
    CInt,
    CLong,
    CLongLong,
    CSize,
}

impl Kind {
    /// Whether one argument can serve as both kinds.
    pub fn agrees_with(self, other: Self) -> bool {
        let in_c = |kind| match kind {
            Self::Star | Self::Byte | Self::CodePoint => Self::Int,
            Self::WidenedSize { .. } => Self::WidenedSize { is_signed: false },
            _ => kind,
        };
        in_c(self) == in_c(other)
    }

    /// Whether the argument is a C string that the caller keeps.
    pub fn is_string(self) -> bool {
        matches!(self, Self::String | Self::EscapedString | Self::PresentString)
    }
}
