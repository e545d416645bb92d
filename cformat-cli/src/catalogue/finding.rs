//! The errors and warnings from the check of a catalogue.

use std::ops::Range;

/// An error or a warning about one line of a catalogue.
pub struct Finding {
    pub severity: Severity,
    /// The number of the line, from 1.
    pub line: usize,
    pub why: String,
    /// The messages that are shown under the cause.
    pub excerpts: Vec<Excerpt>,
    pub note: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// One string of an entry.
pub struct Excerpt {
    /// What stands before the string in the file, such as `msgstr[1]`.
    pub keyword: String,
    pub text: String,
    /// The bytes of `text` that are at fault.
    pub fault: Option<Range<usize>>,
}

impl Finding {
    pub fn error(line: usize, why: impl Into<String>) -> Self {
        Self { severity: Severity::Error, line, why: why.into(), excerpts: Vec::new(), note: None }
    }

    pub fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub fn showing(mut self, keyword: &str, text: &str, fault: Option<Range<usize>>) -> Self {
        self.excerpts.push(Excerpt { keyword: keyword.into(), text: text.into(), fault });
        self
    }
}
