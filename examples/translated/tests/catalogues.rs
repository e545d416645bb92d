//! `like` prints every translation of the example, and every singular original.
//!
//! This tests the library, and knows nothing of flags or of plural rules. To check the catalogues
//! of a project, run `cformat --check`, as the script `check` does.

use std::fs;
use std::path::Path;

use cformat::{Error, Format};

/// A plural form may leave out its count. Any other translation must take every argument.
fn check(original: &str, translated: &str, is_plural: bool) -> Result<(), Error> {
    let original = Format::parse(original)?;
    let translated = Format::parse(translated)?;
    if is_plural {
        translated.check_like(&original)
    } else {
        translated.check_like_strict(&original)
    }
}

/// A line for each translation that does not fit.
fn mistakes(path: &Path) -> Vec<String> {
    let catalogue = polib::po_file::parse(path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    let mut mistakes = Vec::new();
    // `msgfmt` leaves out an entry that is fuzzy or not yet translated.
    for entry in catalogue.messages().filter(|entry| !entry.is_fuzzy()) {
        let forms: Vec<&str> = match entry.msgstr_plural() {
            Ok(forms) => forms.iter().map(String::as_str).collect(),
            Err(_) => entry.msgstr().into_iter().collect(),
        };
        let is_translated = forms.iter().any(|form| !form.is_empty());
        // `tr!` treats an untranslated singular as a translation of the plural, so it must fit too.
        let singular = entry.is_plural().then(|| entry.msgid());
        let original = entry.msgid_plural().unwrap_or(entry.msgid());
        for form in forms.into_iter().filter(|_| is_translated).chain(singular) {
            if let Err(error) = check(original, form, entry.is_plural()) {
                mistakes.push(format!("{}: {form:?} for {original:?}: {error}", path.display()));
            }
        }
    }
    mistakes
}

#[test]
fn every_translation_fits() {
    let paths = fs::read_dir("po").unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|end| end == "po")).collect();
    assert!(!paths.is_empty());
    let mistakes: Vec<_> = paths.iter().flat_map(|path| mistakes(path)).collect();
    assert!(mistakes.is_empty(), "\n{}", mistakes.join("\n"));
}

#[test]
fn a_bad_entry_is_named_with_its_file() {
    let expected = [
        r#"tests/bad.po: "%s Dateien in %s" for "%u files in %s": `%s` at byte 0: takes argument 1 as text"#,
        r#"tests/bad.po: "%s ist unlesbar" for "Cannot read %s: %s": argument 2 is left out"#,
        r#"tests/bad.po: "100%" for "Done": `%` at byte 3: "#,
        r#"tests/bad.po: "one link in %s" for "%u links in %s": `%s` at byte 12: takes argument 1 as text"#,
    ];
    let found = mistakes(Path::new("tests/bad.po"));
    assert_eq!(found.len(), expected.len(), "{found:#?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!(found.starts_with(expected), "{found}");
    }
}
