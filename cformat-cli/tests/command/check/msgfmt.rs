//! Plants faults in good catalogues, and compares the verdicts with those of `msgfmt -c`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use super::{GERMAN, RUSSIAN, Report, entry, header, plural};
use crate::oracle::is_at_hand;

/// Each rule with its number of forms.
const RULES: [(&str, usize); 7] = [
    ("nplurals=1; plural=0;", 1),
    (GERMAN, 2),
    ("nplurals=2; plural=(n > 1);", 2),
    (RUSSIAN, 3),
    ("nplurals=3; plural=n==1 ? 0 : n>=2 && n<=5 ? 1 : 2;", 3),
    ("nplurals=4; plural=n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3;", 4),
    ("nplurals=5; plural=n==1 ? 0 : n==2 ? 1 : n<8 ? 2 : n<11 ? 3 : 4;", 5),
];

/// Conversions that both programs take for different kinds.
const CONVERSIONS: [&str; 4] = ["d", "s", ".2f", "c"];

fn has_msgfmt() -> bool {
    is_at_hand("msgfmt", Command::new("msgfmt").arg("--version").output().is_ok())
}

/// Whether `msgfmt -c` accepts `file`, and the lines of its errors.
fn msgfmt(name: &str, file: &str) -> (bool, Vec<usize>) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    fs::write(folder.join(name), file).unwrap();
    let mut msgfmt = Command::new("msgfmt");
    msgfmt.args(["-c", "-o-", name]).current_dir(folder).env("LC_ALL", "C");
    let output = msgfmt.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    let errors = said.lines().filter(|line| !line.contains("warning:"));
    let lines = errors.filter_map(|line| line.split(':').nth(1)?.parse().ok());
    (output.status.success(), lines.collect())
}

/// A translation of `directives`, which has a fault one time in four.
fn translation(rng: &mut Rng, directives: &[String]) -> String {
    let mut words = directives.to_vec();
    let at = rng.usize(..words.len());
    match rng.u8(..32) {
        0..=2 => words.truncate(at),
        3 => words.push(rng.choice(["%s", "%(other)s"]).unwrap().into()),
        4 => words.push("100%".into()),
        5 => words[at] = words[at].replace('d', "s").replace('f', "d"),
        6 => words[at] = words[at].replace('s', "k"),
        7 => words.reverse(),
        8 => words.insert(at, "5%%".into()),
        _ => {}
    }
    format!("Wort {}", words.join(", "))
}

fn random_entry(rng: &mut Rng, number: usize, forms: usize) -> String {
    let is_python = rng.bool();
    let has_names = is_python && rng.bool();
    let directives = Vec::from_iter((0..rng.u8(1..4)).map(|index| {
        let name = if has_names { format!("(a{index})") } else { String::new() };
        format!("%{name}{}", rng.choice(CONVERSIONS).unwrap())
    }));
    let language = if is_python { "python" } else { "c" };
    let flags = match rng.u8(..12) {
        0 => format!("fuzzy, {language}-format"),
        1 => format!("no-{language}-format"),
        2..=4 => format!("{language}-format, range: {}..{}", rng.u8(..6), rng.u8(6..25)),
        _ => format!("{language}-format"),
    };
    let original = format!("Message {number} {}", directives.join(" "));
    if rng.bool() {
        return entry(&flags, &original, &translation(rng, &directives));
    }
    plural(&flags, &original, &Vec::from_iter((0..forms).map(|_| translation(rng, &directives))))
}

#[test]
fn both_refuse_the_same_entries() {
    if !has_msgfmt() {
        return;
    }
    let mut rng = Rng::with_seed(1);
    for (rule, forms) in RULES {
        let mut file = header("UTF-8", rule);
        let mut starts = Vec::new();
        for number in 0..500 {
            starts.push(file.lines().count());
            file += &random_entry(&mut rng, number, forms);
        }
        let entries = |lines: Vec<usize>| {
            let start = |line| starts[starts.partition_point(|&start| start < line) - 1];
            BTreeSet::from_iter(lines.into_iter().map(start))
        };
        let theirs = entries(msgfmt("entries.po", &file).1);
        let ours = entries(Report::of(&file, &[]).bad_lines());
        if let Some(&start) = theirs.symmetric_difference(&ours).next() {
            let entry = file.lines().skip(start).take_while(|line| !line.is_empty());
            panic!("{rule}, ours: {}\n{:#?}", ours.contains(&start), Vec::from_iter(entry));
        }
        assert!((50..250).contains(&ours.len()), "{}", ours.len());
    }
}

#[test]
fn both_refuse_the_same_plural_forms() {
    if !has_msgfmt() {
        return;
    }
    let mut rng = Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..300 {
        let (rule, mut forms) = rng.choice(RULES).unwrap();
        let mut rule = rule.to_owned();
        let at = rng.usize("nplurals=2; plural=".len()..rule.len());
        let typo = rng.choice(["0", "1", "7", "n", "", " ", "!", "/", "-", "(", "<"]).unwrap();
        match rng.u8(..8) {
            0 => forms += 1,
            1 => forms = (forms - 1).max(1),
            _ => rule.replace_range(at..=at, typo),
        }
        let mut texts = vec!["%u"; forms];
        if rng.bool() {
            texts[rng.usize(..forms)] = "Wort";
        }
        let file = header("UTF-8", &rule) + &plural("c-format", "%u", &texts);
        let (is_good, _) = msgfmt("plurals.po", &file);
        assert_eq!(Report::of(&file, &[]).bad_lines().is_empty(), is_good, "{file}");
        accepted += usize::from(is_good);
    }
    assert!((30..270).contains(&accepted), "{accepted}");
}
