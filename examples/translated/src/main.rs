//! A message in several languages, one of them mistranslated: `cargo run -p cformat-translated`.

use cformat::{Locale, cformat, columns, cprintf};

/// What a program would load from a catalogue.
struct Language {
    name: &'static str,
    locale: Locale,
    /// For one file, and for any other number.
    copied: [&'static str; 2],
}

const LANGUAGES: [Language; 4] = [
    Language {
        name: "Deutsch",
        locale: Locale::new(',', '.', &[3]),
        copied: ["Eine Datei in %2$.1f s kopiert", "%'d Dateien in %.1f s kopiert"],
    },
    Language {
        name: "日本語",
        locale: Locale::new('.', ',', &[3]),
        copied: ["%2$.1f 秒で %1$'d 個のファイルをコピーしました"; 2],
    },
    Language {
        name: "English (India)",
        locale: Locale::new('.', ',', &[3, 2]),
        copied: ["Copied one file in %2$.1f s", "Copied %'d files in %.1f s"],
    },
    // The plural has `%s` for the count. C would crash on it; here the original is printed.
    Language {
        name: "Français",
        locale: Locale::new(',', '\u{202f}', &[3]),
        copied: ["Un fichier copié en %2$.1f s", "%s fichiers copiés en %.1f s"],
    },
];

fn copied(language: &Language, files: u32, seconds: f64) -> String {
    let translated = language.copied[usize::from(files != 1)];
    cformat!(
        locale = language.locale,
        like = "Copied %'d files in %.1f s",
        translated,
        files,
        seconds
    )
}

fn main() {
    for language in &LANGUAGES {
        for (files, seconds) in [(1, 0.2), (1_234_567, 81.5)] {
            cprintf!("%-17s%s\n", columns(language.name), copied(language, files, seconds));
        }
    }
}

#[test]
fn a_mistranslation_gives_way_to_the_original() {
    assert_eq!(copied(&LANGUAGES[0], 1200, 2.5), "1.200 Dateien in 2,5 s kopiert");
    assert_eq!(copied(&LANGUAGES[3], 1, 2.5), "Un fichier copié en 2,5 s");
    assert_eq!(copied(&LANGUAGES[3], 2, 2.5), "Copied 2 files in 2,5 s");
}
