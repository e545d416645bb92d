//! Escapes arbitrary bytes so that they are safe to show on a terminal.

/// Escapes control characters, and bytes that are not UTF-8.
pub fn visible(bytes: &[u8]) -> String {
    let mut text = String::new();
    for part in bytes.utf8_chunks() {
        for char in part.valid().chars() {
            if char.is_control() {
                text += &char.encode_utf8(&mut [0; 4]).as_bytes().escape_ascii().to_string();
            } else {
                text.push(char);
            }
        }
        text += &part.invalid().escape_ascii().to_string();
    }
    text
}

/// Like `visible`, but also writes an invisible character or a non-ASCII blank as its code point. This is for the
/// part of a word that an error points at.
pub fn named(bytes: &[u8]) -> String {
    let name = |char: char| cformat::__private::Visible(char).to_string();
    visible(bytes).chars().map(name).collect()
}
