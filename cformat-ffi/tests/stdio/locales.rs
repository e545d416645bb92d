//! Tests the macros after `setlocale`, and with translations from a compiled gettext catalogue.

use std::ffi::{CStr, CString, c_char, c_int, c_ulong};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use cformat_ffi::sprintf;

use crate::child::{child, passes};
use crate::oracle::is_at_hand;

/// The thousands separator of the French locale is a single byte that is not valid UTF-8.
const LOCALES: [&str; 3] = ["de_DE.UTF-8", "en_IN.UTF-8", "fr_FR.ISO-8859-1"];

/// Each original message and its German translation. Several of the translations are wrong on
/// purpose.
const MESSAGES: [(&str, &str); 9] = [
    ("%d files in %s", "in %2$s: %1$'d Dateien"),
    ("%.1f s", "%.2f Sek."),
    ("wrong kind %d", "falsch %s"),
    ("one more %d", "%d und %d"),
    ("counter %d", "%d%n"),
    ("bounded %.4s", "ohne Grenze %s"),
    ("long %ld", "kurz %d"),
    ("saved %s", "gespeichert ％s"),
    ("skipped %d %s", "ohne%.0s %s"),
];

/// Builds the locales and the catalogue once, and returns their folder. Returns `None` if
/// `localedef` or `msgfmt` cannot run.
pub fn folder() -> Option<&'static Path> {
    static FOLDER: OnceLock<Option<PathBuf>> = OnceLock::new();
    let make = || {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("stdio-locales");
        let messages = folder.join("de/LC_MESSAGES");
        fs::create_dir_all(&messages).unwrap();
        let mut po = String::from(
            "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=n != 1;\\n\"\n\
             msgid \"one file\"\nmsgid_plural \"%lu files\"\nmsgstr[0] \"eine Datei\"\nmsgstr[1] \"%lu Dateien\"\n\
             msgid \"one fault\"\nmsgid_plural \"%lu faults\"\nmsgstr[0] \"%s\"\nmsgstr[1] \"%s\"\n",
        );
        po.extend(MESSAGES.map(|(id, text)| format!("msgid \"{id}\"\nmsgstr \"{text}\"\n")));
        fs::write(folder.join("de.po"), po).unwrap();
        let works =
            |command: &mut Command| command.output().is_ok_and(|output| output.status.success());
        let compiled = works(
            Command::new("msgfmt")
                .arg(folder.join("de.po"))
                .arg("-o")
                .arg(messages.join("port.mo")),
        );
        let defined = LOCALES.iter().all(|name| {
            let (source, charset) = name.split_once('.').unwrap();
            folder.join(name).join("LC_NUMERIC").exists()
                || works(
                    Command::new("localedef")
                        .args(["-i", source, "-f", charset])
                        .arg(folder.join(name)),
                )
        });
        (is_at_hand("gettext", compiled) && is_at_hand("locales", defined)).then_some(folder)
    };
    FOLDER.get_or_init(make).as_deref()
}

#[test]
fn numbers_and_messages_follow_the_locale() {
    if let Some(folder) = folder() {
        passes(child("locales::in_each_locale").env("LOCPATH", folder).env_remove("LANGUAGE"));
    }
}

unsafe extern "C" {
    fn bindtextdomain(domain: *const c_char, folder: *const c_char) -> *mut c_char;
    fn textdomain(domain: *const c_char) -> *mut c_char;
    fn gettext(id: *const c_char) -> *mut c_char;
    fn dcgettext(domain: *const c_char, id: *const c_char, category: c_int) -> *mut c_char;
    fn ngettext(one: *const c_char, other: *const c_char, count: c_ulong) -> *mut c_char;
    fn dcngettext(
        domain: *const c_char,
        one: *const c_char,
        other: *const c_char,
        count: c_ulong,
        category: c_int,
    ) -> *mut c_char;
}

fn set_locale(name: &str) {
    let name = CString::new(name).unwrap();
    assert!(!unsafe { libc::setlocale(libc::LC_ALL, name.as_ptr()) }.is_null(), "{name:?}");
}

#[test]
#[ignore = "run by another test"]
#[allow(clippy::manual_c_str_literals, reason = "c2rust writes them so")]
fn in_each_locale() {
    let line = &mut [0 as c_char; 100];
    let folder = CString::new(std::env::var("LOCPATH").unwrap()).unwrap();
    macro_rules! printed {
        ($($call:tt)*) => {{
            let len = unsafe { sprintf!(line.as_mut_ptr(), $($call)*) };
            let text = unsafe { CStr::from_ptr(line.as_ptr()) }.to_str().unwrap().to_owned();
            assert_eq!(len as usize, text.len());
            text
        }};
    }
    macro_rules! files {
        ($a:expr, $b:expr) => {
            printed!(ngettext(c"one file".as_ptr(), c"%lu files".as_ptr(), $a * $b), $a * $b)
        };
    }
    unsafe { (bindtextdomain(c"port".as_ptr(), folder.as_ptr()), textdomain(c"port".as_ptr())) };
    let null = std::ptr::null::<c_char>();
    let src = c"src".as_ptr();
    assert_eq!(printed!(gettext(c"%d files in %s".as_ptr()), 1200, src), "1200 files in src");
    assert_eq!([files!(2 - 1, 1), files!(1 + 1, 3)], ["one file", "6 files"]);

    set_locale(LOCALES[0]);
    let german = printed!(
        dcgettext(null, b"%d files in %s\0" as *const u8 as *const c_char, 5 as c_int),
        1200,
        src
    );
    assert_eq!(german, "in src: 1.200 Dateien");
    assert_eq!(printed!(gettext(c"%.1f s".as_ptr()) as *const c_char, 0.5), "0,50 Sek.");
    assert_eq!([files!(2 - 1, 1), files!(1 + 1, 3)], ["eine Datei", "6 Dateien"]);
    assert_eq!(printed!(gettext(c"unknown %.1f".as_ptr()), 0.5), "unknown 0,5");
    assert_eq!(printed!(gettext(c"skipped %d %s".as_ptr()), 1, src), "ohne src");

    // In C, these translations would crash or print something false. The macro prints the original
    // instead.
    assert_eq!(printed!(gettext(c"wrong kind %d".as_ptr()), 1), "wrong kind 1");
    assert_eq!(printed!(gettext(c"one more %d".as_ptr()), 1), "one more 1");
    assert_eq!(printed!(gettext(c"counter %d".as_ptr()), 1), "counter 1");
    assert_eq!(
        printed!(gettext(c"bounded %.4s".as_ptr()), crate::traps::at_a_guard(b"abcd")),
        "bounded abcd"
    );
    assert_eq!(printed!(gettext(c"saved %s".as_ptr()), src), "saved src");
    #[cfg(target_pointer_width = "64")]
    assert_eq!(printed!(gettext(c"long %ld".as_ptr()), 1i64 << 32), "long 4294967296");
    let mut count = 0;
    for expected in ["one fault", "2 faults"] {
        let one = c"one fault";
        let other = c"%lu faults";
        let translated = unsafe { CStr::from_ptr(ngettext(one.as_ptr(), other.as_ptr(), 1)) };
        assert_eq!(translated, c"%s");
        let text = printed!(
            dcngettext(
                null,
                c"one fault".as_ptr(),
                c"%lu faults".as_ptr(),
                {
                    count += 1;
                    count
                },
                5
            ),
            count
        );
        assert_eq!(text, expected);
    }

    for name in LOCALES {
        set_locale(name);
        crate::random::compare(if name == LOCALES[0] { 100_000 } else { 5_000 });
    }
}
