//! Splits a PO file into keywords, strings and comments. The strings are not decoded yet, since an
//! escape such as `\351` stands for a byte of the file's charset.

use cformat::cformat;

use super::finding::Finding;

/// Says whether a byte starts a pair whose second byte may look like a backslash, as in Shift_JIS.
pub type StartsPair = fn(u8) -> bool;

pub const NO_PAIRS: StartsPair = |_| false;
pub const SHIFT_JIS_PAIRS: StartsPair = |byte| matches!(byte, 0x81..=0x9f | 0xe0..=0xfc);
/// For Big5, GBK and GB18030.
pub const CHINESE_PAIRS: StartsPair = |byte| matches!(byte, 0x81..=0xfe);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    Domain,
    Context,
    Id,
    IdPlural,
    /// `msgstr`, with its index if it is a plural form.
    Translation(Option<usize>),
}

impl Keyword {
    /// The keyword as it is written.
    pub fn name(self) -> String {
        match self {
            Self::Domain => "domain".into(),
            Self::Context => "msgctxt".into(),
            Self::Id => "msgid".into(),
            Self::IdPlural => "msgid_plural".into(),
            Self::Translation(None) => "msgstr".into(),
            Self::Translation(Some(index)) => cformat!("msgstr[%u]", index),
        }
    }
}

pub enum Token<'a> {
    /// A keyword, with the strings after it joined and unescaped.
    Field(Keyword, Vec<u8>),
    /// What follows the `#` of a comment.
    Comment(&'a [u8]),
    End,
}

pub struct Tokens<'a> {
    rest: &'a [u8],
    line: usize,
    starts_pair: StartsPair,
}

impl<'a> Tokens<'a> {
    pub fn new(file: &'a [u8], starts_pair: StartsPair) -> Self {
        Self { rest: file, line: 1, starts_pair }
    }

    /// The next token, and the line on which it starts.
    pub fn next(&mut self) -> Result<(Token<'a>, usize), Finding> {
        self.skip_blanks();
        let line = self.line;
        let token = match self.rest.first() {
            None => Token::End,
            Some(b'#') => Token::Comment(&self.take_while(|byte| byte != b'\n')[1..]),
            Some(b'"') => return Err(self.error("this string has no keyword before it")),
            Some(_) => self.field()?,
        };
        Ok((token, line))
    }

    fn field(&mut self) -> Result<Token<'a>, Finding> {
        let line = self.line;
        let keyword = self.keyword()?;
        self.skip_blanks();
        if !self.rest.starts_with(b"\"") {
            let why = cformat!("`%s` needs a string in double quotes", keyword.name());
            return Err(Finding::error(line, why));
        }
        let mut text = Vec::new();
        while self.eat(b"\"") {
            self.string(&mut text)?;
            self.skip_blanks();
        }
        Ok(Token::Field(keyword, text))
    }

    fn keyword(&mut self) -> Result<Keyword, Finding> {
        let start = self.rest;
        match self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            b"domain" => Ok(Keyword::Domain),
            b"msgctxt" => Ok(Keyword::Context),
            b"msgid" => Ok(Keyword::Id),
            b"msgid_plural" => Ok(Keyword::IdPlural),
            b"msgstr" => Ok(Keyword::Translation(self.index()?)),
            _ => {
                let word = start.iter().take(20).take_while(|byte| !byte.is_ascii_whitespace());
                let word = &start[..word.count()];
                let expected = "expected a keyword such as `msgid`, a string or a comment";
                Err(self.error(cformat!("%s, but found `%s`", expected, word)))
            }
        }
    }

    /// Reads the `[1]` of `msgstr[1]`, if there is one.
    fn index(&mut self) -> Result<Option<usize>, Finding> {
        self.skip_blanks();
        if !self.eat(b"[") {
            return Ok(None);
        }
        self.skip_blanks();
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        self.skip_blanks();
        match str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok()) {
            Some(index) if self.eat(b"]") => Ok(Some(index)),
            _ => Err(self.error("`msgstr[` needs the number of a form, and then `]`")),
        }
    }

    /// Reads a string from after its opening quote, and appends its bytes to `text`.
    fn string(&mut self, text: &mut Vec<u8>) -> Result<(), Finding> {
        loop {
            let plain = self.take_while(|byte| byte.is_ascii() && !b"\"\\\n".contains(&byte));
            text.extend_from_slice(plain);
            let len = match *self.rest {
                [] | [b'\n', ..] | [b'\\'] => {
                    return Err(self.error("this string has no closing quote"));
                }
                [b'"', ..] => {
                    self.take(1);
                    return Ok(());
                }
                [b'\\', ..] => {
                    self.take(1);
                    text.extend(self.escape()?);
                    continue;
                }
                // No charset has a quote or a line end as the second byte of a pair.
                [first, b'@'..=0xff, ..] if (self.starts_pair)(first) => 2,
                _ => 1,
            };
            text.extend_from_slice(self.take(len));
        }
    }

    /// Reads an escape from after its backslash. A backslash before a line end stands for nothing.
    fn escape(&mut self) -> Result<Option<u8>, Finding> {
        if self.eat(b"\n") || self.eat(b"\r\n") {
            self.line += 1;
            return Ok(None);
        }
        let byte = match *self.rest {
            [b'0'..=b'7', ..] => return Ok(Some(self.number(8, 3))),
            [b'x', digit, ..] if digit.is_ascii_hexdigit() => {
                self.take(1);
                return Ok(Some(self.number(16, usize::MAX)));
            }
            [b'a', ..] => 0x07,
            [b'b', ..] => 0x08,
            [b'f', ..] => 0x0c,
            [b'n', ..] => b'\n',
            [b'r', ..] => b'\r',
            [b't', ..] => b'\t',
            [b'v', ..] => 0x0b,
            [byte @ (b'"' | b'\\'), ..] => byte,
            _ => {
                let letter = self.rest.get(..1).unwrap_or_default();
                let why = cformat!(r"`\%s` is not an escape; write a backslash as `\\`", letter);
                return Err(self.error(why));
            }
        };
        self.take(1);
        Ok(Some(byte))
    }

    /// Reads at most `most` digits. Like gettext, this keeps the low 8 bits of their value.
    fn number(&mut self, radix: u8, most: usize) -> u8 {
        let digit = |&byte| char::from(byte).to_digit(radix.into());
        let mut value = 0u8;
        for digit in self.rest.iter().take(most).map_while(digit) {
            value = value.wrapping_mul(radix).wrapping_add(digit as u8);
            self.take(1);
        }
        value
    }

    fn skip_blanks(&mut self) {
        let blanks = self.take_while(|byte| byte.is_ascii_whitespace() || byte == 0x0b);
        self.line += blanks.iter().filter(|&&byte| byte == b'\n').count();
    }

    fn eat(&mut self, start: &[u8]) -> bool {
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, len: usize) -> &'a [u8] {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, test: impl Fn(u8) -> bool) -> &'a [u8] {
        self.take(self.rest.iter().take_while(|&&byte| test(byte)).count())
    }

    fn error(&self, why: impl Into<String>) -> Finding {
        Finding::error(self.line, why)
    }
}
