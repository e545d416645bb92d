//! Shows a text on one line of a terminal, with carets under the part at fault.

use std::ops::Range;

use cformat::cformat;
use unicode_width::UnicodeWidthStr;

use crate::visible::{named, visible};

/// A text that is split around the part at fault, escaped and shortened.
pub struct Quote {
    before: String,
    fault: String,
    after: String,
}

impl Quote {
    /// Keeps about `context` bytes of `text` before `span`, in it and after it.
    pub fn new(text: &[u8], span: Range<usize>, context: usize) -> Self {
        // The nearest place at or after `at` that is not inside a character.
        let edge = |at: usize| {
            let at = at.min(text.len());
            at + text[at..].iter().take(3).take_while(|&&byte| byte & 0xc0 == 0x80).count()
        };
        let head = |part: Range<usize>, show: fn(&[u8]) -> String| {
            let end = edge(part.start + context);
            if end < part.end { show(&text[part.start..end]) + "..." } else { show(&text[part]) }
        };
        let before = match span.start.checked_sub(context + 1) {
            Some(start) => "...".to_owned() + &visible(&text[edge(start + 1)..span.start]),
            None => visible(&text[..span.start]),
        };
        let end = edge(span.end);
        Self { before, fault: head(span.start..end, named), after: head(end..text.len(), visible) }
    }

    pub fn fault(&self) -> &str {
        &self.fault
    }

    pub fn line(&self) -> String {
        cformat!("%s%s%s", self.before, self.fault, self.after)
    }

    /// What to print under `line`.
    pub fn carets(&self) -> String {
        " ".repeat(self.before.width()) + &"^".repeat(self.fault.width().max(1))
    }
}
