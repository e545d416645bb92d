//! The header of a catalogue: the entry with an empty `msgid`.

use super::entries::Entries;
use super::tokens::{CHINESE_PAIRS, NO_PAIRS, SHIFT_JIS_PAIRS, StartsPair};

#[derive(Default)]
pub struct Header {
    text: String,
    /// The line of its `msgstr`.
    line: usize,
}

impl Header {
    /// Finds the header. A file that has none gets an empty one.
    ///
    /// The charset is not known yet, and a translator's name in Shift_JIS or Big5 may have a byte
    /// that looks like a backslash. So each way of pairing bytes is tried in turn.
    pub fn find(file: &[u8]) -> Self {
        let mut pairings = [NO_PAIRS, SHIFT_JIS_PAIRS, CHINESE_PAIRS].into_iter();
        pairings.find_map(|pairing| Self::read(file, pairing)).unwrap_or_default()
    }

    fn read(file: &[u8], starts_pair: StartsPair) -> Option<Self> {
        let mut entries = Entries::new(file, starts_pair);
        loop {
            let entry = entries.next().ok()??;
            if entry.is_header() {
                let field = entry.translations.first()?;
                let text = String::from_utf8_lossy(&field.text).into_owned();
                return Some(Self { text, line: field.line });
            }
        }
    }

    /// What follows `key`, up to a semicolon or the end of the line. Like gettext, this finds the
    /// key in any line of the header.
    pub fn value(&self, key: &str) -> Option<&str> {
        let (_, rest) = self.text.split_once(key)?;
        rest.split([';', '\n']).next().map(str::trim)
    }

    /// The line of `file` on which the header has `key`. If the key is split over two lines, this
    /// is the line of the header's `msgstr`.
    pub fn line_of(&self, key: &str, file: &[u8]) -> usize {
        let lines = file.split(|&byte| byte == b'\n').skip(self.line);
        let mut strings = lines.take_while(|line| line.trim_ascii_start().starts_with(b"\""));
        let found = strings.position(|line| String::from_utf8_lossy(line).contains(key));
        self.line + found.map_or(0, |index| index + 1)
    }
}
