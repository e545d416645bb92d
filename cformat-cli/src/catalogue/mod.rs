//! Checks the formats and the plural forms of a gettext catalogue. This module reads no file and
//! prints nothing.
//!
//! `tokens`, `entries` and `charset` turn the bytes into entries. `header`, `formula` and `plurals`
//! find out which counts each plural form serves, and `formats` judges each translation.

mod charset;
mod entries;
mod finding;
mod flags;
mod formats;
mod formula;
mod header;
mod plurals;
mod tokens;

use std::collections::HashMap;

use cformat::{Dialect, cformat};

use self::charset::{Charset, Source};
use self::entries::{Entries, Entry};
pub use self::finding::{Excerpt, Finding, Severity};
use self::formats::Original;
use self::header::Header;
use self::plurals::{Plurals, Rule};

/// Receives what the check finds, and counts the entries.
struct Checker<'a> {
    /// The dialect of an entry that has no format flag. With `None`, such an entry is skipped.
    dialect: Option<Dialect>,
    report: &'a mut dyn FnMut(Finding),
    tally: Tally,
}

/// How many entries were checked as formats, and how many were not. A header counts as neither.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub checked: usize,
    pub skipped: usize,
    /// How many of the skipped entries would have been checked with a default dialect.
    pub unflagged: usize,
}

/// Checks `file`, and passes each finding to `report`. `dialect` is used for the entries that have
/// no format flag.
pub fn check(file: &[u8], dialect: Option<Dialect>, report: &mut dyn FnMut(Finding)) -> Tally {
    let mut checker = Checker { dialect, report, tally: Tally::default() };
    if let Err(mut finding) = checker.file(file) {
        finding.note = Some("the rest of this file is not checked".into());
        (checker.report)(finding);
    }
    checker.tally
}

impl Checker<'_> {
    /// An error means that the file cannot be read any further.
    fn file(&mut self, file: &[u8]) -> Result<(), Finding> {
        let source = Source::new(file)?;
        let file = &*source.bytes;
        let header = Header::find(file);
        let charset = if source.had_mark {
            Charset::UTF_8
        } else {
            let name = header.value("charset=").and_then(|value| value.split_whitespace().next());
            Charset::new(name, file)
                .map_err(|why| Finding::error(header.line_of("charset=", file), why))?
        };
        let plurals = Plurals::read(&header, || header.line_of("plural=", file));
        let mut plurals = plurals.unwrap_or_else(|finding| {
            (self.report)(finding);
            Plurals::Broken
        });

        let mut entries = Entries::new(file, charset.starts_pair());
        let mut first_lines = HashMap::new();
        while let Some(entry) = entries.next()? {
            let context = entry.context.as_ref().map(|context| context.text.clone());
            let key = (entry.domain, context, entry.id.text.clone());
            if let Some(line) = first_lines.insert(key, entry.id.line) {
                let why = cformat!("this message is defined twice; see line %u", line);
                (self.report)(Finding::error(entry.id.line, why));
            }
            if entry.is_header() {
                continue;
            }
            match charset.decode(entry) {
                Ok(entry) => self.entry(&entry, &mut plurals),
                Err(finding) => {
                    self.tally.skipped += 1;
                    (self.report)(finding);
                }
            }
        }
        self.tally.skipped += entries.obsolete;
        Ok(())
    }

    fn entry(&mut self, entry: &Entry<String>, plurals: &mut Plurals) {
        // `msgfmt` leaves any other entry out of the `.mo` file, so it is never printed.
        let is_used = !entry.flags.is_fuzzy && !entry.translations[0].text.is_empty();
        let mut is_checked = false;
        if is_used {
            self.count_forms(entry, plurals);
            let rule = plurals.rule_for(entry.translations.len());
            for dialect in entry.flags.dialects(self.dialect) {
                is_checked |= self.formats(entry, dialect, rule);
            }
            let lacks_dialect = self.dialect.is_none() && !entry.flags.has_format_flag();
            self.tally.unflagged += usize::from(lacks_dialect);
        }
        self.tally.checked += usize::from(is_checked);
        self.tally.skipped += usize::from(!is_checked);
        self.singular(entry);
    }

    /// Reports a plural entry whose number of forms differs from the header's.
    fn count_forms(&mut self, entry: &Entry<String>, plurals: &mut Plurals) {
        let Some(plural) = &entry.plural else { return };
        let forms = entry.translations.len();
        let why = match plurals {
            Plurals::Stated(rule) if rule.forms == forms as u64 => return,
            Plurals::Stated(rule) => cformat!(
                "this entry has %u plural form%s, but the header says nplurals=%u",
                forms,
                if forms == 1 { "" } else { "s" },
                rule.forms
            ),
            Plurals::Unstated => {
                // One error is enough for a mistake in the header.
                *plurals = Plurals::Broken;
                "this entry has plural forms, so the header needs a line such as \
                 `Plural-Forms: nplurals=2; plural=(n != 1);`"
                    .into()
            }
            Plurals::Broken => return,
        };
        let finding = Finding::error(entry.translations[0].line, why);
        (self.report)(finding.showing(&plural.keyword.name(), &plural.text, None));
    }

    /// Checks each translation. Returns false if the original is not a format of `dialect`.
    fn formats(&mut self, entry: &Entry<String>, dialect: Dialect, rule: Option<&Rule>) -> bool {
        let Ok(original) = Original::new(entry, dialect).map_err(&mut self.report) else {
            return false;
        };
        let mistakes = (0..entry.translations.len()).map(|index| original.check(index, rule));
        mistakes.filter_map(Result::err).for_each(&mut self.report);
        true
    }

    /// Warns of a singular original that `like` would not print. This is done only with
    /// `--dialect`, which suggests that the program uses `like`. Other programs may pass different
    /// arguments to each form.
    fn singular(&mut self, entry: &Entry<String>) {
        if self.dialect.is_none() || entry.plural.is_none() {
            return;
        }
        let dialects = entry.flags.dialects(self.dialect);
        let originals = dialects.filter_map(|dialect| Original::new(entry, dialect).ok());
        originals.filter_map(|it| it.check_singular().err()).for_each(&mut self.report);
    }
}
