//! Compares the translations of one entry with its original.

use cformat::{Dialect, Error, Format, Options, cformat};

use super::entries::{Entry, Field};
use super::finding::Finding;
use super::plurals::Rule;

/// An entry's original, parsed in one dialect.
pub struct Original<'a> {
    entry: &'a Entry<String>,
    /// `msgid_plural` if the entry has one, and otherwise `msgid`.
    field: &'a Field<String>,
    options: Options,
    format: Format,
    /// Whether the original is a Python format without names. Python raises an error if such a
    /// format leaves an argument out.
    takes_tuple: bool,
}

impl<'a> Original<'a> {
    /// Parses the original. If it is not a valid format, nothing can be compared, and the `Err` is
    /// the warning that says so.
    pub fn new(entry: &'a Entry<String>, dialect: Dialect) -> Result<Self, Finding> {
        let field = entry.plural.as_ref().unwrap_or(&entry.id);
        // A macro's original may have names in any dialect.
        let options = Options::new().dialect(dialect).names(true);
        let format = options.parse(&field.text).and_then(well_formed).map_err(|error| {
            let why = cformat!("skipped, as the original is not a format: %s", error.reason());
            let finding = Finding::error(field.line, why).into_warning();
            finding.showing(&field.keyword.name(), &field.text, Some(error.span()))
        })?;
        let takes_tuple = dialect == Dialect::Python && format.arguments().next().is_some();
        Ok(Self { entry, field, options, format, takes_tuple })
    }

    /// Checks the translation at `index`. `rule` is `None` if it is not known which counts each
    /// plural form serves.
    pub fn check(&self, index: usize, rule: Option<&Rule>) -> Result<(), Finding> {
        let field = &self.entry.translations[index];
        let mistake = |error| self.mistake(field, &error);
        let format = self.options.parse(&field.text).map_err(mistake)?;
        let Err(left_out) = format.check_like_strict(&self.format) else { return Ok(()) };
        format.check_like(&self.format).map_err(mistake)?;

        let note = if self.entry.plural.is_none() {
            None
        } else if self.takes_tuple {
            Some("in Python, a form can leave out only an argument that has a name".into())
        } else if self.entry.translations.len() == 1 {
            Some("this is the only form, so it serves every count".into())
        } else {
            let range = self.entry.flags.range.as_ref();
            let Some(counts) = rule.and_then(|rule| rule.many_counts(index as u64, range)) else {
                return Ok(());
            };
            let counts = Vec::from_iter(counts.iter().map(u64::to_string)).join(", ");
            Some(cformat!("this form needs every argument, as the counts %s all use it", counts))
        };
        Err(Finding { note, ..mistake(left_out) })
    }

    /// Checks that the singular `msgid` fits the plural one. Where there is no translation,
    /// `ngettext` returns the singular, and the program prints it with the plural's arguments.
    pub fn check_singular(&self) -> Result<(), Finding> {
        let singular = &self.entry.id;
        let fits = self.options.parse(&singular.text).and_then(|it| it.check_like(&self.format));
        fits.map_err(|error| {
            let note = "the singular is printed with the arguments of the plural".into();
            Finding { note: Some(note), ..self.mistake(singular, &error).into_warning() }
        })
    }

    fn mistake(&self, field: &Field<String>, error: &Error) -> Finding {
        let directive = field.text.get(error.span()).unwrap_or_default();
        let mut why = error.reason().to_string();
        let mut fault = field.text.len()..field.text.len();
        if !directive.is_empty() {
            why = cformat!("`%.40s`: %s", directive, why);
            fault = error.span();
        }
        Finding::error(field.line, why)
            .showing(&self.field.keyword.name(), &self.field.text, None)
            .showing(&field.keyword.name(), &field.text, Some(fault))
    }
}

/// ucode parses any text as a format. Only a comparison tells whether a directive is malformed.
fn well_formed(format: Format) -> Result<Format, Error> {
    format.check_like(&format).map(|()| format)
}
