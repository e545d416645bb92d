//! Checks each fast path against the bignum path, and the shortest digits against Rust's own.
//!
//! `CFORMAT_CASES` sets the number of random cases of each test.

use std::format;
use std::string::{String, ToString};

use fastrand::Rng;

use super::big::{Cut, RoundedF64};
use super::integer::{self, LIMB};
use super::packed::Packed;
use super::scale::{self, Scientific};
use super::shortest::{self, AnyFloat};
use super::sixteen::Sixteen;
use super::{Binary, MAX_DIGITS, Ties, fixed, powers};
use crate::sink::Scratch;

#[path = "../../../tests/support/random.rs"]
pub(super) mod random;
use random::{cases, hard_float};

/// Digits without the zeros at their end, and the exponent of the first.
type Expected = (String, i32);

fn reference(value: f64, cut: Cut, ties: Ties) -> Expected {
    let mut decimal = RoundedF64::new();
    decimal.set_exactly(Binary::of(value), cut, ties);
    (String::from_utf8(decimal.digits().into()).unwrap(), decimal.exponent)
}

fn trimmed(value: Scientific) -> Expected {
    let text = value.digits.to_string();
    assert!(value.digits == 0 || text.len() == value.len, "{value:?}");
    (text.trim_end_matches('0').into(), value.exponent)
}

fn ties(rng: &mut Rng) -> Ties {
    if rng.u8(..4) == 0 { Ties::Away } else { Ties::Even }
}

fn check_scale(value: f64, len: usize, ties: Ties) {
    let fast = trimmed(scale::round(value, len, ties).unwrap());
    assert_eq!(
        fast,
        reference(value, Cut::Significant(len), ties),
        "{value:e} to {len} digits, {ties:?}"
    );
}

#[test]
fn fixed_matches_the_bignum() {
    let mut rng = Rng::with_seed(1);
    let mut done = 0;
    while done < cases(100_000) {
        let places = rng.usize(..=20);
        let ties = ties(&mut rng);
        let value = hard_float(&mut rng, places);
        let Some(fast) = fixed::round(Binary::of(value), places, ties) else {
            assert!(places > 19 || value.abs() >= 2f64.powi(64), "{value:e} to {places} places");
            continue;
        };
        assert!(fast.fraction < 10u64.pow(places as u32));
        let all = (u128::from(fast.whole) * 10u128.pow(places as u32) + u128::from(fast.fraction))
            .to_string();
        let exponent = if all == "0" { 0 } else { all.len() as i32 - 1 - places as i32 };
        let expected = reference(value, Cut::Places(places), ties);
        assert_eq!(
            (all.trim_end_matches('0').into(), exponent),
            expected,
            "{value:e} to {places} places"
        );
        done += 1;
    }
}

#[test]
fn scaling_matches_the_bignum() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..cases(100_000) {
        let len = rng.usize(1..=MAX_DIGITS);
        check_scale(hard_float(&mut rng, len - 1), len, ties(&mut rng));
    }
}

/// This reads every entry of the table of powers.
#[test]
fn scaling_is_right_at_every_power_of_ten() {
    for power in -323..=308 {
        let value: f64 = format!("1e{power}").parse().unwrap();
        for len in 1..=MAX_DIGITS {
            for value in [value.next_down(), value, value.next_up()] {
                check_scale(value, len, Ties::Even);
            }
        }
    }
}

#[test]
fn the_estimate_matches_the_bignum() {
    let check = |value: f64, len, ties| {
        let mut decimal = RoundedF64::new();
        decimal.set(Binary::of(value), Cut::Significant(len), ties);
        let got = (String::from_utf8(decimal.digits().into()).unwrap(), decimal.exponent);
        assert_eq!(got, reference(value, Cut::Significant(len), ties), "{value:e} to {len}");
    };
    let mut rng = Rng::with_seed(6);
    for _ in 0..cases(100_000) {
        let len = rng.usize(1..100);
        check(hard_float(&mut rng, len - 1), len, ties(&mut rng));
    }
    // A small multiple of a power of two has few digits, so some length makes it a tie.
    for power in -200..400 {
        (1..100).for_each(|len| check(3.0 * 2f64.powi(power), len, Ties::Even));
    }
}

fn of_exponential(text: &str) -> Expected {
    let (digits, exponent) = text.trim_start_matches('-').split_once('e').unwrap();
    (digits.replace('.', "").trim_end_matches('0').into(), exponent.parse().unwrap())
}

#[test]
fn the_bignum_matches_core() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..cases(100_000) / 20 {
        let len = if rng.bool() { rng.usize(1..40) } else { rng.usize(1..800) };
        let value = hard_float(&mut rng, len - 1);
        let expected = of_exponential(&format!("{value:.*e}", len - 1));
        assert_eq!(
            reference(value, Cut::Significant(len), Ties::Even),
            expected,
            "{value:e} to {len}"
        );
    }
}

#[test]
fn shortest_matches_core() {
    let double = |value: f64| {
        let expected = of_exponential(&format!("{value:e}"));
        assert_eq!(trimmed(AnyFloat::Double(value).shortest(Ties::Away)), expected, "{value:e}");
        assert!(shortest::estimate(value).is_none_or(|it| trimmed(it) == expected), "{value:e}");
    };
    let single = |value: f32| {
        let fast = trimmed(AnyFloat::Single(value).shortest(Ties::Away));
        assert_eq!(fast, of_exponential(&format!("{value:e}")), "{value:e}");
    };
    // Test the powers of two, whose two neighbours are at different distances, and the smallest
    // subnormals.
    (0..2047).for_each(|bits| [bits << 52, bits].map(f64::from_bits).into_iter().for_each(double));
    (0..255).for_each(|bits| [bits << 23, bits].map(f32::from_bits).into_iter().for_each(single));
    let mut rng = Rng::with_seed(4);
    for _ in 0..cases(100_000) / 2 {
        let places = rng.usize(..17);
        double(hard_float(&mut rng, places));
        single(f32::from_bits(rng.u32(..f32::INFINITY.to_bits())));
    }
}

#[test]
fn the_logarithms_are_exact() {
    for power in -1100..=1100 {
        let log = f64::from(power) * 2f64.log10();
        assert_eq!(powers::log10_pow2(power, false), log.floor() as i32);
        assert_eq!(powers::log10_pow2(power, true), (log + 0.75f64.log10()).floor() as i32);
        assert_eq!(powers::log2_pow10(power), (f64::from(power) * 10f64.log2()).floor() as i32);
    }
}

#[test]
fn integers_match_core() {
    let mut rng = Rng::with_seed(5);
    let edges =
        (0..39).flat_map(|power| [10u128.pow(power) - 1, 10u128.pow(power)]).chain([u128::MAX]);
    let random = (0..cases(100_000)).map(|_| rng.u128(..) >> rng.u32(..128));
    for value in edges.chain(random) {
        let mut text = Scratch::<48>::new();
        integer::decimal_u128(&mut text, value);
        assert_eq!(text.as_bytes(), value.to_string().as_bytes());

        let mut text = Scratch::<24>::new();
        let narrow = value as u32;
        integer::decimal(&mut text, narrow.into(), integer::count(narrow.into()));
        assert_eq!(text.as_bytes(), narrow.to_string().as_bytes());

        let value = value % (u128::from(LIMB) << 64);
        let limb = u128::from(LIMB);
        assert_eq!(integer::div_limb(value), ((value / limb) as u64, (value % limb) as u64));
    }
}

/// Each of the four lanes takes every value.
#[test]
fn sixteen_digits_match_core_with_and_without_vectors() {
    let mut rng = Rng::with_seed(10);
    let lanes = (0..10_000).flat_map(|four| [0, 4, 8, 12].map(|at| four * integer::POW10[at]));
    let random = (0..cases(20_000)).map(|_| rng.u64(..integer::POW10[16]));
    for value in lanes.chain(random) {
        let high = (value / 100_000_000) as u32;
        let low = (value % 100_000_000) as u32;
        let text = format!("{value:016}");
        let expected = Sixteen {
            digits: u128::from_le_bytes(text.as_bytes().try_into().unwrap()),
            significant: text.trim_end_matches('0').len(),
        };
        assert_eq!(
            [Sixteen::new(high, low), Sixteen::portable(high, low)],
            [expected; 2],
            "{text}"
        );
    }
}

#[test]
fn derived_powers_match_the_table() {
    for power in powers::MIN..=powers::MAX {
        assert_eq!(powers::derived_pow10(power), powers::listed_pow10(power), "10^{power}");
    }
}

#[test]
fn packed_digits_match_core() {
    let mut rng = Rng::with_seed(7);
    let random = (0..cases(100_000) / 20).map(|_| rng.u128(..) >> rng.u32(..128));
    for value in [0, u128::MAX].into_iter().chain(random) {
        let digits = |radix, upper| {
            let mut packed = Packed::new(radix, upper);
            packed.set(&value);
            (0..packed.len).map(|_| char::from(packed.take())).collect::<String>()
        };
        let all = [(2, false), (8, false), (10, true), (16, false), (16, true)];
        assert_eq!(
            all.map(|(radix, upper)| digits(radix, upper)).join(" "),
            format!("{value:b} {value:o} {value} {value:x} {value:X}")
        );
    }
}

#[test]
fn the_product_matches_the_bignum() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..cases(100_000) / 20 {
        let len = if rng.u8(..8) == 0 { rng.usize(1..800) } else { rng.usize(1..20) };
        let ties = ties(&mut rng);
        let value = hard_float(&mut rng, len);
        let cut = if rng.bool() { Cut::Places(len) } else { Cut::Significant(len) };
        let Binary { mantissa, exponent } = Binary::of(value);
        let mut decimal = RoundedF64::new();
        decimal.set_wide(&mantissa.to_le_bytes(), exponent, cut, ties);
        let got = (String::from_utf8(decimal.digits().into()).unwrap(), decimal.exponent);
        assert_eq!(got, reference(value, cut, ties), "{value:e} to {cut:?}, {ties:?}");
    }
}

#[test]
fn long_digits_read_as_in_core() {
    let check = |text: &str| {
        let expected = text.parse().ok().map(f64::to_bits);
        assert_eq!(super::read::parse(text.as_bytes()).map(f64::to_bits), expected, "{text}");
    };
    let edges = ". e1 1e 1e+ 1e-+1 1.2.3 1x 1e1x .5 5. 5.e1 0 00.00e9 INF Infinity infinit nAn 1e309 1e-400 \
        1e99999999999999999999 1e-99999999999999999999 0e99999999999999999999 1.7976931348623158e308 \
        1.7976931348623159e308 2.4703282292062327e-324 2.4703282292062328e-324 2.2250738585072011e-308";
    edges.split(' ').chain([""]).for_each(check);
    let mut rng = Rng::with_seed(9);
    for _ in 0..150 {
        let places = rng.usize(..30);
        check(&format!("{:.places$e}", f64::from_bits(rng.u64(..f64::INFINITY.to_bits()))));
        // An odd number of 54 bits lies halfway between two floats, also when scaled by a power of
        // two.
        let tie = u128::from(rng.u64(1 << 53..1 << 54) | 1);
        check(&format!("{}", tie << rng.u32(..70)));
        check(&format!("{}e-{places}", tie * 5u128.pow(places as u32)));
        check(&format!("{tie}.{:0>places$}", 1));
    }
}
