//! An error in the format or in one argument on the command line.

use std::ops::Range;

/// An error message, and the byte range of the command-line word that it is about.
pub struct BadWord {
    pub why: String,
    pub span: Range<usize>,
}

impl BadWord {
    pub fn new(span: Range<usize>, why: impl Into<String>) -> Self {
        Self { why: why.into(), span }
    }

    /// Moves the span right by `len` bytes, for an error that was found in a suffix of the word.
    pub fn after(self, len: usize) -> Self {
        Self { span: self.span.start + len..self.span.end + len, ..self }
    }
}
