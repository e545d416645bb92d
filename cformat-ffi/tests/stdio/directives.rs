//! Random directives for an argument of each of C's types.

use fastrand::Rng;

#[derive(Clone, Copy)]
pub enum Type {
    Int,
    Long,
    Double,
    String,
    Pointer,
}

pub fn pick<'a>(rng: &mut Rng, choices: &'a str) -> &'a str {
    rng.choice(Vec::from_iter(choices.split('|'))).unwrap()
}

pub fn text(rng: &mut Rng) -> &'static str {
    pick(rng, "||| |, |: |%%|größe |a longer run of words, which is more than one copy takes |\t")
}

/// Returns a random directive without its `%` or `n$`. `stars` says whether the width and the
/// precision are each a `*`.
pub fn directive(rng: &mut Rng, of: Type, stars: [bool; 2]) -> String {
    let ending = match of {
        Type::Int => pick(rng, "d|d|i|u|x|X|o|c|hd|hhu|hx|hhd|b"),
        Type::Long => pick(rng, "ld|lu|lx|lld|llu|zu|zd|jd|tx|lo"),
        Type::Double => pick(rng, "f|f|lf|e|g|G|E|a"),
        Type::String => "s",
        Type::Pointer => "p",
    };
    // `%g` never gets the `#` flag, because glibc 2.36 loses the zeros of `%#g` when rounding
    // carries.
    let flags = match ending.as_bytes()[ending.len() - 1] {
        b'c' | b's' | b'p' => "||-",
        b'g' | b'G' => "|||-|+| |0|'|+0",
        _ => "||||-|+| |0|#|'|+0|-#|'0",
    };
    let width = if stars[0] { "*" } else { pick(rng, "||||1|5|8|12|30|600") };
    let precision = match of {
        _ if stars[1] => ".*",
        Type::Pointer => "",
        _ => pick(rng, "||||.|.0|.2|.4|.17|.40"),
    };
    format!("{}{width}{precision}{ending}", pick(rng, flags))
}
