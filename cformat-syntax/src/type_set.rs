//! The sets of types that directives take.

/// The types that a directive of a literal accepts. Each has an entry in the runtime's `typecheck/sets.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeSet {
    /// Integers, `bool` and `char`.
    Integers,
    /// Integers alone, for `*`.
    StarCounts,
    /// Integers, and JSON values that may be one.
    SamizdatIntegers,
    /// Floats and integers, and JSON values that may be one.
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
    /// The same, less numbers and `bool`.
    StrictTexts,
    /// Addresses.
    Pointers,
    /// `Cell<usize>`.
    Counters,
    /// Anything that can be serialized.
    Serializable,
    /// The same, or else anything that can be displayed.
    SerializableOrText,
    /// Whatever can be displayed or serialized, in a dialect that coerces nothing for a `*`.
    PythonValues,
    /// Whatever `args!` takes.
    Anything,
}
