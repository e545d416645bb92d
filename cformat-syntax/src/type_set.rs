//! The sets of types that directives take.

/// The types that a directive of a literal accepts. Each has an entry in the runtime's
/// `typecheck/sets.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeSet {
    /// Integers, `bool` and `char`.
    Integers,
    /// Integers alone, for `*`.
    StarCounts,
    /// Integers, and JSON values, which may hold an integer.
    SamizdatIntegers,
    /// Floats, integers, and JSON values, which may hold a number.
    NewLispNumbers,
    /// Floats and integers.
    Numbers,
    /// What `SamizdatIntegers` takes, and `bool`.
    PythonIntegers,
    /// What `NewLispNumbers` takes, and `bool`.
    PythonNumbers,
    /// `char` and integers.
    Chars,
    /// `char`, and what `NewLispNumbers` takes.
    NewLispChars,
    /// `char`, text, and what `PythonIntegers` takes.
    PythonChars,
    /// `bool` and integers.
    Truths,
    /// Anything that can be displayed, and bytes.
    Texts,
    /// What `Texts` takes, except numbers and `bool`.
    StrictTexts,
    /// Addresses.
    Pointers,
    /// `Cell<usize>`.
    Counters,
    /// Anything that can be serialized.
    Serializable,
    /// Anything that can be serialized, or failing that displayed.
    SerializableOrText,
    /// Anything that can be displayed or serialized. This is the set of Python's `%s`, `%r` and
    /// `%a`.
    PythonValues,
    /// Whatever `args!` takes.
    Anything,
}

impl TypeSet {
    /// Whether the conversions of this set differ only in how they spell a value, as Python's `%s`,
    /// `%r` and `%a` do. A translation may use any of them in place of another.
    #[inline]
    pub const fn is_interchangeable(self) -> bool {
        matches!(self, Self::PythonValues)
    }
}
