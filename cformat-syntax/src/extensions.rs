//! Optional additions to a grammar: named directives, and conversions that the host program
//! defines.

/// What a caller adds to the grammar.
#[derive(Clone, Copy, Debug)]
pub struct Extensions {
    /// Whether `%(name)s` is a directive.
    pub names: bool,
    /// The host's conversion letters as a bit set. Bit `n` stands for the byte `b'@' + n`.
    pub(crate) letters: u64,
}

impl Extensions {
    /// No additions.
    pub const NONE: Self = Self { names: false, letters: 0 };

    /// Sets the host's conversions to `letters`, replacing any earlier ones. Only ASCII letters and
    /// `@` count.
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

    /// Whether `byte` is one of the host's conversion letters.
    pub const fn is_conversion(self, byte: u8) -> bool {
        self.letters != 0 && byte >> 6 == 1 && self.letters >> (byte & 63) & 1 != 0
    }
}
