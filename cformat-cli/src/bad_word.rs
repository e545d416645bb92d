//! What is wrong with a word of the command line.

use std::ops::Range;

/// A cause, and its bytes in the word.
pub struct BadWord {
    pub why: String,
    pub span: Range<usize>,
}

impl BadWord {
    pub fn new(span: Range<usize>, why: impl Into<String>) -> Self {
        Self { why: why.into(), span }
    }

    /// The same in a word that has `len` more bytes at its start.
    pub fn after(self, len: usize) -> Self {
        Self { span: self.span.start + len..self.span.end + len, ..self }
    }
}
