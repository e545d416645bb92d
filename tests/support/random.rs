//! Seeded inputs that the tests of the workspace share.

use std::{env, format};

use fastrand::Rng;

/// The number of random cases: `CFORMAT_CASES`, or `usual`.
pub fn cases(usual: u64) -> u64 {
    env::var("CFORMAT_CASES")
        .map_or(usual, |count| count.parse().expect("CFORMAT_CASES is a number"))
}

/// A finite float, most often one that is hard to round after `places` digits.
pub fn hard_float(rng: &mut Rng, places: usize) -> f64 {
    let places = places.min(24);
    let small = |rng: &mut Rng| rng.u64(..) >> rng.u32(11..64);
    let decimal =
        |digits: &str, exponent: i32| format!("{digits}e{exponent}").parse::<f64>().unwrap();
    let exponent = match rng.u8(..3) {
        0 => 0,
        1 => rng.i32(-25..25),
        _ => rng.i32(-324..308),
    };
    let value = match rng.u8(..12) {
        0 | 1 => f64::from_bits(rng.u64(..)),
        // Subnormals.
        2 => f64::from_bits(rng.u64(..) >> rng.u32(12..64)),
        // An exact tie: an odd multiple of 2^-(places + 1) ends in a 5 just after the last place.
        3 => (small(rng) | 1) as f64 / 2f64.powi(places as i32 + 1),
        // Ties among the significant digits, of fractions and of integers.
        4 => (small(rng) | 1) as f64 * 2f64.powi(rng.i32(-30..4)),
        5 => {
            let digits =
                rng.u64(10u64.pow(places.min(15) as u32)..10u64.pow(places.min(15) as u32 + 1));
            decimal(&format!("{digits}5"), exponent)
        }
        // Carries, such as 9.9995.
        6 => decimal(&format!("9.{}5", "9".repeat(places)), exponent),
        7 => decimal("1", exponent),
        // Powers of two, where one float path ends and the next begins.
        8 => 2f64.powi(if rng.bool() { rng.i32(-140..70) } else { rng.i32(-1022..1024) }),
        9 => small(rng) as f64 / 10f64.powi(rng.i32(0..22)),
        10 => rng.f64() * 10f64.powi(rng.i32(-8..21)),
        _ => rng.u32(..1000).into(),
    };
    let value = match rng.u8(..6) {
        0 => value.next_up(),
        1 => value.next_down(),
        _ => value,
    };
    let value = if value.is_finite() { value } else { f64::MAX };
    if rng.bool() { value } else { -value }
}
