//! Names, and conversions of a host's own.

/// What a caller adds to the grammar.
#[derive(Clone, Copy, Debug)]
pub struct Extensions {
    /// Whether `%(name)s` is a directive.
    pub names: bool,
    /// The host's own conversions, a bit for each byte from `@` on.
    pub(crate) letters: u64,
}

impl Extensions {
    /// The grammar as it is.
    pub const NONE: Self = Self { names: false, letters: 0 };

    /// Replaces the host's conversions by the ASCII letters and the `@` in `letters`.
    #[must_use]
    pub const fn with_conversions(mut self, letters: &str) -> Self {
        let mut letters = letters.as_bytes();
        self.letters = 0;
        while let [letter, others @ ..] = letters {
            if letter.is_ascii_alphabetic() || *letter == b'@' {
                self.letters |= 1 << (*letter - b'@');
            }
            letters = others;
        }
        self
    }

    /// Whether `byte` is a conversion of the host's.
    pub const fn is_conversion(self, byte: u8) -> bool {
        self.letters != 0 && byte >> 6 == 1 && self.letters >> (byte & 63) & 1 != 0
    }
}
