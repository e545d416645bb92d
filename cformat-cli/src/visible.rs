//! Escapes arbitrary bytes so that they are safe to show on a terminal.

use unicode_width::UnicodeWidthChar;

/// Escapes control characters, and bytes that are not UTF-8.
pub fn visible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for part in bytes.utf8_chunks() {
        for char in part.valid().chars() {
            if char.is_control() {
                text += &char.encode_utf8(&mut [0; 4]).as_bytes().escape_ascii().to_string();
            } else if rearranges_line(char) {
                text.extend(char.escape_unicode());
            } else {
                text.push(char);
            }
        }
        text += &part.invalid().escape_ascii().to_string();
    }
    text
}

/// Like `visible`, but also writes an invisible character or a non-ASCII blank as its code point.
/// This is for the part of a word that an error points at.
pub fn named(bytes: &[u8]) -> String {
    let name = |char: char| {
        if is_invisible(char) { char.escape_unicode().to_string() } else { char.to_string() }
    };
    visible(bytes).chars().map(name).collect()
}

/// Whether `char` is one of Unicode's controls that break a line or set the direction of its rest.
fn rearranges_line(char: char) -> bool {
    matches!(char, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether `char` shows as a blank, or has no column of its own. ASCII does not count.
fn is_invisible(char: char) -> bool {
    // A Hangul filler, the empty Braille cell and the annotation marks have a width, but no shape.
    let is_empty = matches!(char, '\u{115f}' | '\u{2800}' | '\u{fff9}'..='\u{fffb}');
    !char.is_ascii() && (char.is_whitespace() || char.width() == Some(0) || is_empty)
}
