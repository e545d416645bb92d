//! A fixed buffer that holds only whole characters.

use core::fmt;

/// Fills a byte slice with as much text as fits, and gives it back as a `&str`. It needs no heap.
///
/// Unlike `csnprintf!`, it never cuts inside a character, and keeps no byte for a NUL. A write does
/// not fail: what does not fit is dropped, with all that comes after it.
///
/// # Examples
/// ```
/// use cformat::{TextBuffer, cwrite};
///
/// let mut bytes = [0; 5];
/// let mut line = TextBuffer::new(&mut bytes);
/// cwrite!(line, "%.1f°C", 21.5)?;
/// assert_eq!((line.as_str(), line.is_truncated()), ("21.5", true));
/// # Ok::<(), std::fmt::Error>(())
/// ```
pub struct TextBuffer<'a> {
    /// The first `len` bytes are UTF-8.
    bytes: &'a mut [u8],
    len: usize,
    is_truncated: bool,
}

impl<'a> TextBuffer<'a> {
    /// Starts with no text, at the beginning of `bytes`.
    ///
    /// # Examples
    /// ```
    /// assert_eq!(cformat::TextBuffer::new(&mut [b'x'; 8]).as_str(), "");
    /// ```
    #[must_use]
    pub const fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, len: 0, is_truncated: false }
    }

    /// The text so far.
    ///
    /// # Examples
    /// ```
    /// let mut bytes = [0; 8];
    /// let mut line = cformat::TextBuffer::new(&mut bytes);
    /// cformat::cwrite!(line, "%03d", 7)?;
    /// assert_eq!(line.as_str(), "007");
    /// # Ok::<(), std::fmt::Error>(())
    /// ```
    #[must_use]
    pub fn as_str(&self) -> &str {
        text(self.bytes, self.len)
    }

    /// The text, for as long as the slice is borrowed.
    ///
    /// # Examples
    /// ```
    /// fn label(bytes: &mut [u8], number: u32) -> &str {
    ///     let mut line = cformat::TextBuffer::new(bytes);
    ///     let _ = cformat::cwrite!(line, "№%u", number);
    ///     line.into_str()
    /// }
    /// assert_eq!(label(&mut [0; 5], 1234), "№12");
    /// ```
    #[must_use]
    pub fn into_str(self) -> &'a str {
        text(self.bytes, self.len)
    }

    /// Whether any text has been dropped.
    ///
    /// # Examples
    /// ```
    /// let mut bytes = [0; 2];
    /// let mut line = cformat::TextBuffer::new(&mut bytes);
    /// cformat::cwrite!(line, "%d", 42)?;
    /// assert!(!line.is_truncated());
    /// # Ok::<(), std::fmt::Error>(())
    /// ```
    #[must_use]
    pub const fn is_truncated(&self) -> bool {
        self.is_truncated
    }
}

fn text(bytes: &[u8], len: usize) -> &str {
    bytes.get(..len).and_then(|bytes| str::from_utf8(bytes).ok()).unwrap_or_default()
}

impl fmt::Write for TextBuffer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if !self.is_truncated {
            let free = self.bytes.get_mut(self.len..).unwrap_or_default();
            let len = (0..=text.len().min(free.len())).rfind(|&len| text.is_char_boundary(len));
            let len = len.unwrap_or(0);
            free.iter_mut().zip(text.bytes()).take(len).for_each(|(to, byte)| *to = byte);
            self.len += len;
            self.is_truncated = len < text.len();
        }
        Ok(())
    }
}

impl fmt::Debug for TextBuffer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TextBuffer").field(&self.as_str()).finish()
    }
}
