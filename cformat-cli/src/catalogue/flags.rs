//! The flags of an entry, as in `#, fuzzy, c-format`.

use std::ops::RangeInclusive;

use cformat::Dialect;

#[derive(Default)]
pub struct Flags {
    pub is_fuzzy: bool,
    /// The counts that a plural entry is used for, from `range: 1..6`.
    pub range: Option<RangeInclusive<u64>>,
    is_c: bool,
    is_python: bool,
    /// Whether any flag says what kind of format the entry is, or is not.
    has_format_flag: bool,
}

impl Flags {
    /// Adds the flags of one comment.
    pub fn read(&mut self, comment: &[u8]) {
        let comment = String::from_utf8_lossy(comment);
        let is_separator = |char: char| char == ',' || char.is_ascii_whitespace();
        let mut words = comment.split(is_separator).filter(|word| !word.is_empty());
        while let Some(word) = words.next() {
            match word {
                "fuzzy" => self.is_fuzzy = true,
                "range:" => self.range = words.next().and_then(range),
                // xgettext cannot mark a Rust message as `c-format`. The most that it can say of a
                // message for cformat is that it is not one for `format!`.
                "no-rust-format" => {}
                _ => self.read_format(word),
            }
        }
    }

    fn read_format(&mut self, word: &str) {
        let Some(language) = word.strip_suffix("-format") else { return };
        self.has_format_flag = true;
        match language {
            "c" | "possible-c" => self.is_c = true,
            "no-c" | "impossible-c" => self.is_c = false,
            "python" | "possible-python" => self.is_python = true,
            "no-python" | "impossible-python" => self.is_python = false,
            _ => {}
        }
    }

    /// The dialects in which the entry is checked. `default` is used for an entry with no format
    /// flag.
    pub fn dialects(&self, default: Option<Dialect>) -> impl Iterator<Item = Dialect> {
        let c = self.is_c.then_some(Dialect::C);
        let python = self.is_python.then_some(Dialect::Python);
        let default = default.filter(|_| !self.has_format_flag);
        [c, python, default].into_iter().flatten()
    }

    pub fn has_format_flag(&self) -> bool {
        self.has_format_flag
    }
}

/// Reads `1..6`. Like gettext, the caller ignores a range that is malformed or empty.
fn range(text: &str) -> Option<RangeInclusive<u64>> {
    let (first, last) = text.split_once("..")?;
    let range = first.parse().ok()?..=last.parse().ok()?;
    (!range.is_empty()).then_some(range)
}
