//! Groups the tokens of a PO file into entries.

use cformat::cformat;

use super::finding::Finding;
use super::flags::Flags;
use super::tokens::{Keyword, StartsPair, Token, Tokens};

/// The most plural forms in an entry. Each is compared with the whole original, so this bound keeps
/// the time linear.
const MAX_FORMS: usize = 100;

/// One string of an entry. `T` is its bytes at first, and its text once it is decoded.
pub struct Field<T> {
    pub keyword: Keyword,
    /// The line of the keyword.
    pub line: usize,
    pub text: T,
}

pub struct Entry<T> {
    pub flags: Flags,
    /// How many `domain` lines precede the entry.
    pub domain: usize,
    pub context: Option<Field<T>>,
    pub id: Field<T>,
    pub plural: Option<Field<T>>,
    /// The `msgstr`, or each plural form. There is at least one.
    pub translations: Vec<Field<T>>,
}

type Raw = Field<Vec<u8>>;

impl Entry<Vec<u8>> {
    pub fn is_header(&self) -> bool {
        self.context.is_none() && self.id.text.is_empty()
    }
}

pub struct Entries<'a> {
    tokens: Tokens<'a>,
    /// A token that has been read but not used, with its line.
    ahead: Option<(Token<'a>, usize)>,
    domain: usize,
    /// How many obsolete entries have been passed over.
    pub obsolete: usize,
}

impl<'a> Entries<'a> {
    pub fn new(file: &'a [u8], starts_pair: StartsPair) -> Self {
        Self { tokens: Tokens::new(file, starts_pair), ahead: None, domain: 0, obsolete: 0 }
    }

    /// The next entry that is not obsolete. After an error, the rest of the file cannot be read.
    pub fn next(&mut self) -> Result<Option<Entry<Vec<u8>>>, Finding> {
        let mut flags = Flags::default();
        loop {
            let (token, line) = self.token()?;
            match token {
                Token::End => return Ok(None),
                Token::Comment([b',' | b'!' | b'=', words @ ..]) => flags.read(words),
                Token::Comment([b'~', text @ ..]) => {
                    // The flags above belonged to this obsolete entry.
                    flags = Flags::default();
                    let text = text.trim_ascii_start();
                    let is_id = text.starts_with(b"msgid") && !text.starts_with(b"msgid_");
                    self.obsolete += usize::from(is_id);
                }
                Token::Comment(_) => {}
                Token::Field(Keyword::Domain, _) => self.domain += 1,
                Token::Field(keyword, text) => {
                    return self.entry(flags, Field { keyword, line, text }).map(Some);
                }
            }
        }
    }

    fn entry(&mut self, flags: Flags, first: Raw) -> Result<Entry<Vec<u8>>, Finding> {
        let (context, id) = match first.keyword {
            Keyword::Id => (None, first),
            Keyword::Context => {
                let id = self.required(Keyword::Id, &first)?;
                (Some(first), id)
            }
            other => {
                let why = cformat!("expected `msgid`, but found `%s`", other.name());
                return Err(Finding::error(first.line, why));
            }
        };
        let plural = self.optional(Keyword::IdPlural)?;
        let translations = match &plural {
            Some(plural) => self.forms(plural)?,
            None => vec![self.required(Keyword::Translation(None), &id)?],
        };
        Ok(Entry { flags, domain: self.domain, context, id, plural, translations })
    }

    fn forms(&mut self, plural: &Raw) -> Result<Vec<Raw>, Finding> {
        let mut forms = vec![self.required(Keyword::Translation(Some(0)), plural)?];
        loop {
            let wanted = Keyword::Translation(Some(forms.len()));
            match (self.optional(wanted)?, &self.ahead) {
                (Some(form), _) if forms.len() == MAX_FORMS => {
                    let why = cformat!("this entry is past the limit of %u forms", MAX_FORMS);
                    return Err(Finding::error(form.line, why));
                }
                (Some(form), _) => forms.push(form),
                (None, Some((Token::Field(found @ Keyword::Translation(_), _), line))) => {
                    return Err(unexpected(wanted, *found, *line));
                }
                (None, _) => return Ok(forms),
            }
        }
    }

    /// The field `wanted`, which must come next. `before` is the field that was read last.
    fn required(&mut self, wanted: Keyword, before: &Raw) -> Result<Raw, Finding> {
        match (self.optional(wanted)?, &self.ahead) {
            (Some(field), _) => Ok(field),
            (None, Some((Token::Field(found @ Keyword::Translation(_), _), line))) => {
                Err(unexpected(wanted, *found, *line))
            }
            (None, _) => {
                let why =
                    cformat!("`%s` has no `%s` after it", before.keyword.name(), wanted.name());
                Err(Finding::error(before.line, why))
            }
        }
    }

    /// The field `wanted`, if it comes next.
    fn optional(&mut self, wanted: Keyword) -> Result<Option<Raw>, Finding> {
        match self.token()? {
            (Token::Field(keyword, text), line) if keyword == wanted => {
                Ok(Some(Field { keyword, line, text }))
            }
            other => {
                self.ahead = Some(other);
                Ok(None)
            }
        }
    }

    fn token(&mut self) -> Result<(Token<'a>, usize), Finding> {
        self.ahead.take().map_or_else(|| self.tokens.next(), Ok)
    }
}

fn unexpected(wanted: Keyword, found: Keyword, line: usize) -> Finding {
    Finding::error(line, cformat!("expected `%s`, but found `%s`", wanted.name(), found.name()))
}
