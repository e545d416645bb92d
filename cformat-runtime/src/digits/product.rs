//! Every digit of a float of any size, in little code: `m * 2^-k` has the digits of `m * 5^k`.
//!
//! The time grows with the square of the exponent. This serves `long double`, and `small`.

/// A limb is a `usize` with as many decimal digits as it has bytes, so it is spelled out in place.
const LIMB_DIGITS: usize = size_of::<usize>();
const LIMB: usize = 10usize.pow(LIMB_DIGITS as u32);
/// A limb times this, and a carry, fit a `usize`.
const MAX_FACTOR: usize = usize::MAX / LIMB;

/// Writes the digits of `mantissa * 2^exponent` without the point, and returns how many there are.
/// The mantissa has its lowest byte first. `digits` has room for them and a limb more, and is left
/// with `'0'` in the rest of the last limb.
#[inline(never)]
pub(super) fn spell(digits: &mut [u8], mantissa: &[u8], exponent: i32) -> usize {
    let (limbs, mut used) = (digits.as_chunks_mut::<LIMB_DIGITS>().0, 0);
    let (radix, mut left) = (if exponent < 0 { 5 } else { 2 }, exponent.unsigned_abs());
    let mut bytes = mantissa.iter();
    loop {
        let (factor, mut carry) = match bytes.next_back() {
            Some(&byte) => (1 << u8::BITS, byte.into()),
            None if left == 0 || used == 0 => break,
            None => {
                let mut factor = 1;
                while left > 0 && factor <= MAX_FACTOR / 5 {
                    (factor, left) = (factor * radix, left - 1);
                }
                (factor, 0)
            }
        };
        for (at, limb) in limbs.iter_mut().enumerate() {
            if at < used {
                carry += usize::from_ne_bytes(*limb) * factor;
            } else if carry == 0 {
                break;
            } else {
                used += 1;
            }
            (*limb, carry) = ((carry % LIMB).to_ne_bytes(), carry / LIMB);
        }
    }

    // The lowest digit comes first, until they are all turned round.
    let (mut rest, mut len) = (0, 0);
    for at in 0..used * LIMB_DIGITS {
        let Some(limb) = limbs.get_mut(at / LIMB_DIGITS) else { break };
        if at % LIMB_DIGITS == 0 {
            rest = usize::from_ne_bytes(*limb);
        }
        len = if rest > 0 { at + 1 } else { len };
        (limb[at % LIMB_DIGITS], rest) = (b'0' + (rest % 10) as u8, rest / 10);
    }
    digits.get_mut(..len).unwrap_or_default().reverse();
    len
}
