//! The seeded inputs that every contender gets.

use std::ffi::c_char;

use fastrand::Rng;
use serde::Serialize;

pub const COUNT: usize = 65_536;

pub fn many<T>(mut one: impl FnMut(&mut Rng) -> T) -> &'static [T] {
    let mut rng = Rng::with_seed(1);
    Vec::from_iter((0..COUNT).map(|_| one(&mut rng))).leak()
}

/// A number up to `max`, for which every count of digits is equally likely.
pub fn mixed(rng: &mut Rng, max: u128) -> u128 {
    let digits = rng.u32(0..=max.ilog10());
    rng.u128(10u128.pow(digits)..=max.min(10u128.pow(digits).saturating_mul(10) - 1))
}

pub fn signed(rng: &mut Rng, max: i128) -> i128 {
    mixed(rng, max as u128) as i128 * if rng.bool() { 1 } else { -1 }
}

pub fn finite(rng: &mut Rng) -> f64 {
    f64::from_bits(rng.u64(..f64::INFINITY.to_bits())) * if rng.bool() { 1.0 } else { -1.0 }
}

/// Text with a NUL after it, for Rust and for C.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Word {
    pub pointer: *const c_char,
    len: usize,
}

impl Word {
    pub fn pick(rng: &mut Rng, words: &[&'static str]) -> Self {
        let word = words[rng.usize(..words.len())];
        Self { pointer: word.as_ptr().cast(), len: word.len() - 1 }
    }

    fn short(rng: &mut Rng) -> Self {
        let words =
            ["a\0", "ok\0", "cpu\0", "eth0\0", "queue\0", "memory\0", "main.rs\0", "scheduler\0"];
        Self::pick(rng, &words)
    }

    #[inline]
    pub fn text(self) -> &'static str {
        // SAFETY: `pick` took both fields from a static `str`.
        unsafe {
            str::from_utf8_unchecked(std::slice::from_raw_parts(self.pointer.cast(), self.len))
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Words {
    pub left: Word,
    pub right: Word,
}

pub fn words(rng: &mut Rng) -> Words {
    Words { left: Word::short(rng), right: Word::short(rng) }
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Line {
    pub file: Word,
    pub level: Word,
    pub line: i32,
    pub id: u32,
    pub ms: f64,
}

pub fn line(rng: &mut Rng) -> Line {
    Line {
        file: Word::short(rng),
        level: Word::pick(rng, &["INFO\0", "WARN\0", "ERROR\0", "DEBUG\0"]),
        line: signed(rng, i32::MAX.into()) as i32,
        id: rng.u32(..),
        ms: rng.f64() * 10_000.0,
    }
}

#[derive(Serialize)]
pub struct Record {
    id: u32,
    name: &'static str,
    score: f64,
    active: bool,
    samples: Vec<i32>,
}

pub fn record(rng: &mut Rng) -> Record {
    Record {
        id: rng.u32(..),
        name: Word::short(rng).text(),
        score: rng.f64() * 10_000.0,
        active: rng.bool(),
        samples: (0..rng.usize(..6)).map(|_| signed(rng, i32::MAX.into()) as i32).collect(),
    }
}
