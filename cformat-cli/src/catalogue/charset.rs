//! The encoding of a PO file.

use std::borrow::Cow;

use cformat::cformat;
use encoding_rs::{BIG5, EUC_KR, Encoding, GB18030, GBK, SHIFT_JIS, UTF_8};
use encoding_rs::{WINDOWS_874, WINDOWS_1252};

use super::entries::{Entry, Field};
use super::finding::Finding;
use super::tokens::{CHINESE_PAIRS, NO_PAIRS, SHIFT_JIS_PAIRS, StartsPair};

/// The first bytes of an `.mo` file, in each byte order.
const MO_MAGIC: [[u8; 4]; 2] = [[0xde, 0x12, 0x04, 0x95], [0x95, 0x04, 0x12, 0xde]];

/// The names that gettext knows and the Encoding Standard does not.
const ALIASES: [(&str, &Encoding); 4] =
    [("CP874", WINDOWS_874), ("CP932", SHIFT_JIS), ("CP949", EUC_KR), ("CP950", BIG5)];

/// A file in which ASCII stands for itself, and each line ends in `\n`.
pub struct Source<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// Whether the file began with a byte order mark. If so, `bytes` is UTF-8, whatever the header
    /// says.
    pub had_mark: bool,
}

impl<'a> Source<'a> {
    pub fn new(file: &'a [u8]) -> Result<Self, Finding> {
        if MO_MAGIC.iter().any(|magic| file.starts_with(magic)) {
            let why =
                "this is a compiled catalogue (.mo); check the .po file that it was made from";
            return Err(Finding::error(1, why));
        }
        let mark = Encoding::for_bom(file);
        let mut bytes = match mark {
            None => Cow::Borrowed(file),
            Some((encoding, len)) if encoding == UTF_8 => Cow::Borrowed(&file[len..]),
            Some((encoding, _)) => Cow::Owned(encoding.decode(file).0.into_owned().into_bytes()),
        };
        // If the lines end in `\r` alone, the first comment would otherwise hide the whole file.
        if !bytes.trim_ascii_end().contains(&b'\n') {
            let returns = bytes.to_mut().iter_mut().filter(|byte| **byte == b'\r');
            returns.for_each(|byte| *byte = b'\n');
        }
        Ok(Self { bytes, had_mark: mark.is_some() })
    }
}

#[derive(Clone, Copy)]
pub struct Charset(&'static Encoding);

impl Charset {
    pub const UTF_8: Self = Self(UTF_8);

    /// The charset of `file`, whose header has `name` after `charset=`. Without a name, or with the
    /// placeholder of a template, this is UTF-8 if it can be, and otherwise a charset in which any
    /// bytes are valid.
    pub fn new(name: Option<&str>, file: &[u8]) -> Result<Self, String> {
        let Some(name) = name.filter(|name| !["", "CHARSET"].contains(name)) else {
            return Ok(Self(if str::from_utf8(file).is_ok() { UTF_8 } else { WINDOWS_1252 }));
        };
        let alias = ALIASES.iter().find(|(alias, _)| alias.eq_ignore_ascii_case(name));
        match alias.map(|alias| alias.1).or(Encoding::for_label(name.as_bytes())) {
            Some(encoding) if encoding.is_ascii_compatible() => Ok(Self(encoding)),
            _ if file.is_ascii() => Ok(Self(WINDOWS_1252)),
            _ => Err(cformat!("cannot read the charset `%.40s`; convert the file to UTF-8", name)),
        }
    }

    pub fn starts_pair(self) -> StartsPair {
        if self.0 == SHIFT_JIS {
            SHIFT_JIS_PAIRS
        } else if [BIG5, GBK, GB18030].contains(&self.0) {
            CHINESE_PAIRS
        } else {
            NO_PAIRS
        }
    }

    pub fn decode(self, entry: Entry<Vec<u8>>) -> Result<Entry<String>, Finding> {
        let decode = |field| self.decode_field(field);
        Ok(Entry {
            flags: entry.flags,
            domain: entry.domain,
            context: entry.context.map(decode).transpose()?,
            id: decode(entry.id)?,
            plural: entry.plural.map(decode).transpose()?,
            translations: entry.translations.into_iter().map(decode).collect::<Result<_, _>>()?,
        })
    }

    fn decode_field(self, field: Field<Vec<u8>>) -> Result<Field<String>, Finding> {
        let (text, is_invalid) = self.0.decode_without_bom_handling(&field.text);
        if let Some(at) = is_invalid.then(|| text.find(char::REPLACEMENT_CHARACTER)).flatten() {
            let why = cformat!("this string is not valid in the file's charset, %s", self.0.name());
            let fault = at..at + char::REPLACEMENT_CHARACTER.len_utf8();
            let keyword = field.keyword.name();
            return Err(Finding::error(field.line, why).showing(&keyword, &text, Some(fault)));
        }
        Ok(Field { keyword: field.keyword, line: field.line, text: text.into_owned() })
    }
}
