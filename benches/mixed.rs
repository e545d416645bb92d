//! Seeded call sites in the shape of real ones, for the speed and the cost benchmark.
//!
//! The shares are those of 9,482 printf-like calls in Redis, util-linux, tmux and Lua.
#![allow(dead_code, reason = "each benchmark uses a part")]

use fastrand::Rng;

/// The percentage of sites that have each number of directives. A third have none, and the mean is
/// 1.1.
const COUNTS: &[(usize, usize)] = &[(33, 0), (38, 1), (19, 2), (7, 3), (2, 4), (1, 5)];

/// The share of each class of directives, and the forms that it takes.
const CLASSES: &[(usize, &[Directive])] = &[
    (52, &[form("s", "", "&str")]),
    (12, &[form("d", "", "i32")]),
    (8, &[form("u", "", "u32")]),
    (
        10,
        &[
            form("zu", "", "usize"),
            form("lu", "", "u64"),
            form("lld", "", "i64"),
            form("ju", "", "u64"),
        ],
    ),
    (5, &[form("02x", ":02x", "u8"), form("08x", ":08x", "u32"), form("016llx", ":016x", "u64")]),
    (4, &[form("-12s", ":<12", "&str"), form("8s", ":>8", "&str"), form(".5s", ":.5", "&str")]),
    (2, &[form("02d", ":02", "i32"), form("5d", ":5", "i32"), form("-8u", ":<8", "u32")]),
    (1, &[form("c", "", "char")]),
    (1, &[form(".2f", ":.2", "f64"), form("f", ":.6", "f64"), form("6.1f", ":6.1", "f64")]),
];

const ENGLISH: &str = "cannot failed to open read write close the a file device session window \
    client server is not was invalid unknown missing option value size of in for from with at \
    block entry table key already exists too large expected found while loading connection lost";

const GERMAN: &str = "kann nicht fehlgeschlagen beim öffnen lesen schreiben die eine Datei Gerät \
    Sitzung Fenster Dienst ist war ungültig unbekannt fehlt Wert Größe von im für aus mit bei \
    Eintrag Tabelle Schlüssel bereits vorhanden zu groß erwartet gefunden Verbindung verloren";

#[derive(Clone, Copy)]
pub struct Directive {
    /// What follows the `%`.
    c: &'static str,
    /// What stands between Rust's braces.
    rust: &'static str,
    /// The Rust type of the argument.
    argument: &'static str,
}

const fn form(c: &'static str, rust: &'static str, argument: &'static str) -> Directive {
    Directive { c, rust, argument }
}

pub struct Site {
    pub c: String,
    /// The format for which `format!` gives the same text.
    pub rust: String,
    /// A C format with different text, which takes the arguments in reverse order.
    pub translation: String,
    /// The Rust type of each argument.
    pub types: Vec<&'static str>,
}

pub fn sites(count: usize) -> Vec<Site> {
    let mut rng = Rng::with_seed(1);
    let counts = in_shares(&mut rng, COUNTS, count);
    let classes = in_shares(&mut rng, CLASSES, counts.iter().sum());
    let mut directives: Vec<_> = classes.iter().map(|forms| pick(&mut rng, forms)).collect();
    let next = |count| site(&mut rng, &directives.split_off(directives.len() - count));
    counts.into_iter().map(next).collect()
}

/// `count` items in random order, in the proportions of `shares`. They are not sampled, as that
/// could miss the rare items.
fn in_shares<T: Copy>(rng: &mut Rng, shares: &[(usize, T)], count: usize) -> Vec<T> {
    let all: Vec<_> = shares.iter().flat_map(|&(share, item)| vec![item; share]).collect();
    let mut items: Vec<_> = (0..count).map(|at| all[at * all.len() / count]).collect();
    rng.shuffle(&mut items);
    items
}

fn site(rng: &mut Rng, directives: &[Directive]) -> Site {
    let end = pick(rng, &["\n", "\n", ".\n", "", ""]);
    let original = texts(rng, ENGLISH, directives.len(), end);
    let translated = texts(rng, GERMAN, directives.len(), end);
    let reversed = directives.iter().enumerate().rev();
    Site {
        c: join(&original, directives.iter().map(|form| format!("%{}", form.c))),
        rust: join(&original, directives.iter().map(|form| format!("{{{}}}", form.rust))),
        translation: join(
            &translated,
            reversed.map(|(at, form)| format!("%{}${}", at + 1, form.c)),
        ),
        types: directives.iter().map(|form| form.argument).collect(),
    }
}

/// The text before each directive, and after the last one.
fn texts(rng: &mut Rng, vocabulary: &str, directives: usize, end: &str) -> Vec<String> {
    let vocabulary: Vec<_> = vocabulary.split(' ').collect();
    let words = |rng: &mut Rng, least: usize, most: usize| -> String {
        (0..rng.usize(least..=most)).map(|_| format!(" {}", pick(rng, &vocabulary))).collect()
    };
    if directives == 0 {
        return vec![words(rng, 3, 8).trim_start().to_owned() + end];
    }
    let mut texts = vec![words(rng, 2, 5).trim_start().to_owned() + pick(rng, &[" ", " ", ": "])];
    for _ in 1..directives {
        texts.push(pick(rng, &["", ",", ":"]).to_owned() + &words(rng, 0, 2) + " ");
    }
    texts.push(words(rng, 0, 3) + end);
    texts
}

fn join(texts: &[String], directives: impl Iterator<Item = String>) -> String {
    directives.zip(&texts[1..]).fold(texts[0].clone(), |all, (form, text)| all + &form + text)
}

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}
