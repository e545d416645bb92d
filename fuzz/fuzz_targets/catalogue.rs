//! Any bytes as a PO file for `cformat --check`: each line and place that it reports exists.
#![no_main]

// The command has no library, so its checker is compiled in here.
#[allow(dead_code, unused_imports)]
#[path = "../../cformat-cli/src/catalogue/mod.rs"]
mod catalogue;

use catalogue::Severity;
use cformat::Dialect;

/// The start of a header, after which the fuzzer's bytes are a charset.
const BEFORE_CHARSET: &str = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=";
/// The start of a header, after which the fuzzer's bytes are a plural expression.
const BEFORE_FORMULA: &str = "msgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural=";
/// The start of a file, after which the fuzzer's bytes are a plural form.
const BEFORE_FORM: &str = "msgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural=n%10!=1;\"\n\
    #, range: 990..1010\nmsgid \"a\"\nmsgid_plural \"%d of %s\"\nmsgstr[0] \"%d %s\"\nmsgstr[1] \"";

libfuzzer_sys::fuzz_target!(|input: (u8, u8, &[u8])| {
    let (start, dialect, bytes) = input;
    let start = ["", BEFORE_CHARSET, BEFORE_FORMULA, BEFORE_FORM][usize::from(start % 4)];
    let dialect = Dialect::ALL.get(usize::from(dialect % 8)).copied();
    let file = [start.as_bytes(), bytes].concat();
    let lines = 1 + file.iter().filter(|byte| b"\r\n".contains(byte)).count();

    let mut errors = 0;
    let tally = catalogue::check(&file, dialect, &mut |finding| {
        errors += usize::from(finding.severity == Severity::Error);
        assert!((1..=lines).contains(&finding.line));
        for excerpt in &finding.excerpts {
            assert!(excerpt.fault.clone().is_none_or(|fault| excerpt.text.get(fault).is_some()));
        }
    });
    // An entry that is there is counted, unless an error says why not.
    assert!(start != BEFORE_FORM || errors > 0 || tally.checked + tally.skipped > 0);
});
