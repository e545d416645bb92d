//! Any bytes as text that cannot steer a terminal.

/// Escapes control characters and what is not UTF-8.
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

/// The same for the part at fault, in which a blank or invisible character is named by its code point.
pub fn named(bytes: &[u8]) -> String {
    let name = |char: char| cformat::__private::Visible(char).to_string();
    visible(bytes).chars().map(name).collect()
}
