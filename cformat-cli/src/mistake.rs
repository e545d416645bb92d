//! Error reports for stderr: a message, then the format or argument at fault, with carets under the place.

use std::fmt;
use std::ops::Range;

use cformat::{Error, Options, Piece, cwrite};
use unicode_width::UnicodeWidthStr;

use crate::bad_word::BadWord;
use crate::escape::Unescaped;
use crate::visible::{named, visible};

/// How many bytes of a long word are shown before, in and after the part at fault.
const CONTEXT: usize = 32;

pub struct Mistake {
    why: String,
    quotes: Vec<Quote>,
}

impl Mistake {
    pub fn in_format(bad: BadWord, source: &[u8]) -> Self {
        Self { why: bad.why, quotes: vec![Quote::new(source, bad.span)] }
    }

    pub fn of(error: &Error, format: &Unescaped<'_>) -> Self {
        // Drop the byte offset from the message. The carets show the place, in the format as it was typed.
        let why = error.to_string().replacen(&format!(" at byte {}", error.span().start), "", 1);
        let why = why.replace("needs `Options::names`", "needs `--names`");
        let span = Some(error.span()).filter(|span| !span.is_empty());
        Self::in_format(BadWord::new(locate(format, span), why), format.source)
    }

    /// Shows the first directive that takes the argument at `index`, and then the argument.
    pub fn in_argument(
        bad: BadWord,
        word: &[u8],
        index: usize,
        format: &Unescaped<'_>,
        options: Options,
    ) -> Self {
        let taker = format.parse(options.forgiving(true)).ok().and_then(|parsed| {
            parsed.pieces().find_map(|piece| match piece {
                Piece::Directive(one) if one.arguments().any(|(at, _)| at == index) => {
                    Some(one.span())
                }
                _ => None,
            })
        });
        Self {
            why: format!("argument {}: {}", index + 1, bad.why),
            quotes: vec![
                Quote::new(format.source, locate(format, taker)),
                Quote::new(word, bad.span),
            ],
        }
    }
}

/// Maps a directive's span to the format as it was typed. For `None`, returns the end of the format.
fn locate(format: &Unescaped<'_>, directive: Option<Range<usize>>) -> Range<usize> {
    format.origin(directive.unwrap_or(format.bytes.len()..format.bytes.len()))
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        cwrite!(f, "error: %s\n", visible(self.why.as_bytes()))?;
        self.quotes.iter().try_for_each(|Quote { before, fault, after }| {
            let carets = "^".repeat(fault.width().max(1));
            cwrite!(f, "  %s%s%s\n  %*s%s\n", before, fault, after, before.width(), "", carets)
        })
    }
}

/// A command-line word, split around the part at fault, and escaped and shortened for one line of a terminal.
struct Quote {
    before: String,
    fault: String,
    after: String,
}

impl Quote {
    fn new(word: &[u8], span: Range<usize>) -> Self {
        // The nearest place at or after `at` that is not inside a character.
        let edge = |at: usize| {
            let at = at.min(word.len());
            at + word[at..].iter().take(3).take_while(|&&byte| byte & 0xc0 == 0x80).count()
        };
        let head = |part: Range<usize>, show: fn(&[u8]) -> String| match edge(part.start + CONTEXT)
        {
            end if end < part.end => show(&word[part.start..end]) + "...",
            _ => show(&word[part]),
        };
        let before = match span.start.checked_sub(CONTEXT + 1) {
            Some(start) => "...".to_owned() + &visible(&word[edge(start + 1)..span.start]),
            None => visible(&word[..span.start]),
        };
        let end = edge(span.end);
        Self { before, fault: head(span.start..end, named), after: head(end..word.len(), visible) }
    }
}
