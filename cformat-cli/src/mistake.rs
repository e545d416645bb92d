//! Error reports for stderr: a message, and then the format or the argument at fault.

use std::fmt;
use std::ops::Range;

use cformat::{Error, Options, Piece, cformat, cwrite};

use crate::bad_word::BadWord;
use crate::escape::Unescaped;
use crate::quote::Quote;
use crate::visible::visible;

/// How many bytes of a long word are shown before, in and after the part at fault.
const CONTEXT: usize = 32;

pub struct Mistake {
    why: String,
    quotes: Vec<Quote>,
}

impl Mistake {
    pub fn in_format(bad: BadWord, source: &[u8]) -> Self {
        Self { why: bad.why, quotes: vec![Quote::new(source, bad.span, CONTEXT)] }
    }

    pub fn of(error: &Error, format: &Unescaped<'_>) -> Self {
        let directive = format.bytes.get(error.span()).unwrap_or_default();
        let quoted = Quote::new(directive, 0..directive.len(), CONTEXT);
        let reason = error.reason().to_string();
        let why = if directive.is_empty() {
            reason
        } else if directive == b"%(" {
            // The library's advice names `Options::names`, which the command's user cannot call.
            "`%(`: `(` is not a conversion; a name, as in `%(size)d`, needs `--names`".into()
        } else {
            // A reason such as "needs an integer" continues a sentence that starts with the
            // directive. Any other reason is a sentence of its own.
            let joint = if reason.starts_with("needs ") { " " } else { ": " };
            cformat!("`%s`%s%s", quoted.fault(), joint, reason)
        };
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
                Quote::new(format.source, locate(format, taker), CONTEXT),
                Quote::new(word, bad.span, CONTEXT),
            ],
        }
    }
}

/// Maps a directive's span to the format as it was typed. `None` gives the end of the format.
fn locate(format: &Unescaped<'_>, directive: Option<Range<usize>>) -> Range<usize> {
    format.origin(directive.unwrap_or(format.bytes.len()..format.bytes.len()))
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        cwrite!(f, "error: %s\n", visible(self.why.as_bytes()))?;
        let mut quotes = self.quotes.iter();
        quotes.try_for_each(|quote| cwrite!(f, "  %s\n  %s\n", quote.line(), quote.carets()))
    }
}
