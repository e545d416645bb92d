//! `Locale` against glibc, under locales that `localedef` builds.

use std::ffi::{CStr, CString};
use std::path::Path;
use std::process::Command;
use std::{fs, ptr};

use cformat::{Locale, Options, cformat};

use super::compare::{Value, compare, snprintf};
use super::users_locale::current_locale;
use crate::child::{child, passes};
use crate::oracle::is_at_hand;
use crate::random::cases;

/// The `LC_NUMERIC` definition of each locale, and the equivalent `Locale`.
const LOCALES: [(&str, Locale); 7] = [
    ("copy \"en_US\"", Locale::new('.', ',', &[3])),
    ("copy \"de_DE\"", Locale::new(',', '.', &[3])),
    ("copy \"en_IN\"", Locale::new('.', ',', &[3, 2])),
    ("copy \"fr_FR\"", Locale::new(',', '\u{202f}', &[3])),
    ("copy \"ps_AF\"", Locale::new('\u{66b}', '\u{66c}', &[3])),
    ("copy \"unm_US\"", Locale::new('.', '\u{202f}', &[2, 2, 2, 3])),
    // The grouping stops after two groups.
    (
        "decimal_point \",\"\nthousands_sep \"<U2019>\"\ngrouping 1;2;-1",
        Locale::new(',', '’', &[1, 2, 0]),
    ),
];

/// Whether this is the glibc whose output cformat gives. Its versions differ in how they group with
/// a precision or with a multibyte separator.
fn is_glibc_2_36() -> bool {
    // SAFETY: the result is a static C string.
    is_at_hand("glibc 2.36", unsafe { CStr::from_ptr(libc::gnu_get_libc_version()) } == c"2.36")
}

#[test]
fn locales_match() {
    if !is_glibc_2_36() {
        return;
    }
    if !is_at_hand(
        "the sources of the locales",
        Path::new("/usr/share/i18n/locales/fr_FR").exists(),
    ) {
        return;
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("locales");
    fs::create_dir_all(&folder).unwrap();
    for (index, (numeric, _)) in LOCALES.iter().enumerate() {
        let source = folder.join("source");
        let built = folder.join(format!("test{index}"));
        fs::write(&source, format!("LC_NUMERIC\n{numeric}\nEND LC_NUMERIC\n")).unwrap();
        // `localedef` warns about the missing categories, and then exits with 1.
        let mut localedef = Command::new("localedef");
        let output = localedef.args(["-c", "-f", "UTF-8", "-i"]).args([source, built]).output();
        assert!(matches!(output.as_ref().unwrap().status.code(), Some(0 | 1)), "{output:?}");
    }
    passes(child("glibc::locales::in_each_locale").env("LOCPATH", folder));
}

#[test]
#[ignore = "run by another test"]
fn in_each_locale() {
    // The process starts in C's own locale, which has no separator.
    // SAFETY: this process runs no other test.
    compare(19, 2000, &Options::new().locale(unsafe { current_locale() }));
    for (index, (_, locale)) in LOCALES.into_iter().enumerate() {
        let name = CString::new(format!("test{index}")).unwrap();
        // SAFETY: the name is a C string, and there is no base locale.
        let handle = unsafe { libc::newlocale(libc::LC_ALL_MASK, name.as_ptr(), ptr::null_mut()) };
        assert!(!handle.is_null(), "{name:?} was not built");
        // SAFETY: the handle is valid, and is never freed. It affects this thread alone.
        unsafe { libc::uselocale(handle) };
        compare(2 + index as u64, cases(200_000) / 20, &Options::new().locale(locale));
        // SAFETY: this process runs no other test.
        compare(20 + index as u64, 2000, &Options::new().locale(unsafe { current_locale() }));

        // The macros: with a literal, with a run-time format, and with a translation.
        macro_rules! same {
            ($kind:ident $values:tt: $($format:literal)*) => {$(
                for value in $values {
                    let format = $format;
                    let theirs = snprintf($format, &[], Value::$kind(value));
                    let ours = [
                        cformat!(locale = locale, $format, value),
                        cformat!(locale = locale, format, value),
                        cformat!(locale = locale, like = $format, format, value),
                    ];
                    assert_eq!(ours, [str::from_utf8(&theirs).unwrap(); 3], "{format} in {locale:?}");
                }
            )*};
        }
        same!(Long [0, -999, 1000, 123_456_789, i64::MIN]: "%'ld" "%'20ld" "%'-+20ld|" "%'020ld" "%'.12ld");
        same!(Double [0.5, -999.996, 1234567.891, 1e30]: "%.2f" "%'.2f" "%'20.1f" "%'020f" "%'.10g" "%12.2e" "%14a");
    }
}

#[test]
fn the_recipe_in_the_manual_is_the_one_that_is_compared_with_glibc() {
    let (_, recipe) = include_str!("users_locale.rs").split_once("use cformat::Locale;").unwrap();
    assert!(include_str!("../../../docs/run-time.md").contains(recipe));
}
