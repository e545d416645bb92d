//! The powers of ten that scale a float, to 128 bits.

/// Brings the largest `f64` down to one digit.
const MIN: i32 = -f64::MAX_10_EXP;
/// Brings the smallest `f64`, 4.9e-324, up to 17 digits.
const MAX: i32 = 324 + super::scale::MAX_DIGITS as i32 - 1;
const LEN: usize = (MAX - MIN + 1) as usize;

/// Holds `5^MAX`, and leaves more than 128 bits of `2^1023 / 5^-MIN`.
type Limbs = [u64; 16];

static TABLE: [u128; LEN] = {
    let mut table = [0; LEN];
    let (mut up, mut down): (Limbs, Limbs) = ([0; 16], [0; 16]);
    (up[0], down[15]) = (1, 1 << 63);
    let mut power = 0;
    while power <= MAX {
        // A power of five is odd: it is cut short as soon as it has more than 128 bits.
        let (top, bits) = leading_bits(&up);
        table[(power - MIN) as usize] = top + (bits > 128) as u128;
        if power > 0 && -power >= MIN {
            table[(-power - MIN) as usize] = leading_bits(&down).0 + 1;
        }
        let (mut limb, mut carry, mut rest) = (0, 0, 0);
        while limb < 16 {
            carry += up[limb] as u128 * 5;
            (up[limb], carry) = (carry as u64, carry >> 64);
            rest = rest << 64 | down[15 - limb] as u128;
            (down[15 - limb], rest) = ((rest / 5) as u64, rest % 5);
            limb += 1;
        }
        power += 1;
    }
    table
};

/// The first 128 bits of a number, and how many it has.
const fn leading_bits(limbs: &Limbs) -> (u128, u32) {
    let mut top = limbs.len() - 1;
    while limbs[top] == 0 {
        top -= 1;
    }
    let second = if top >= 1 { limbs[top - 1] } else { 0 } as u128;
    let third = if top >= 2 { limbs[top - 2] } else { 0 } as u128;
    let zeros = limbs[top].leading_zeros();
    let bits = ((limbs[top] as u128) << 64 | second) << zeros | third >> (64 - zeros);
    (bits, 64 * (top as u32 + 1) - zeros)
}

/// `10^power * 2^(127 - log2_pow10(power))`, rounded up.
#[inline(always)]
pub(super) fn pow10(power: i32) -> u128 {
    TABLE[((power - MIN) as usize).min(LEN - 1)]
}

/// `floor(log2(10^power))`, for `|power| <= 1233`.
#[inline(always)]
pub(super) fn log2_pow10(power: i32) -> i32 {
    (power * 1_741_647) >> 19
}

/// `floor(log10(2^power))`, or with `three_quarters` of `0.75 * 2^power`, for `|power| <= 1500`.
#[inline(always)]
pub(super) fn log10_pow2(power: i32, three_quarters: bool) -> i32 {
    (power * 1_262_611 - i32::from(three_quarters) * 524_031) >> 22
}
