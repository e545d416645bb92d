//! Every digit of a float of any size, in little code: `m * 2^-k` has the digits of `m * 5^k`.
//!
//! The time grows with the square of the exponent. This method is used for `long double`, and under
//! the `small` feature.

/// A limb is a `usize` that holds as many decimal digits as it has bytes, so it can be turned into
/// ASCII in place.
const LIMB_DIGITS: usize = size_of::<usize>();
const LIMB: usize = 10usize.pow(LIMB_DIGITS as u32);
/// The largest factor for which `limb * factor + carry` fits a `usize`.
const MAX_FACTOR: usize = usize::MAX / LIMB;

/// Writes the digits of `mantissa * 2^exponent` without the point, and returns how many there are.
/// `mantissa` is little-endian. `digits` must have room for all the digits and one more limb. The
/// unused bytes of the last limb are set to `'0'`.
#[inline(never)]
pub(super) fn spell(digits: &mut [u8], mantissa: &[u8], exponent: i32) -> usize {
    let limbs = digits.as_chunks_mut::<LIMB_DIGITS>().0;
    let mut used = 0;
    let radix = if exponent < 0 { 5 } else { 2 };
    let mut left = exponent.unsigned_abs();
    let mut bytes = mantissa.iter();
    loop {
        let (factor, mut carry) = match bytes.next_back() {
            Some(&byte) => (1 << u8::BITS, byte.into()),
            None if left == 0 || used == 0 => break,
            None => {
                let mut factor = 1;
                while left > 0 && factor <= MAX_FACTOR / 5 {
                    factor *= radix;
                    left -= 1;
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
            *limb = (carry % LIMB).to_ne_bytes();
            carry /= LIMB;
        }
    }

    // Turn the limbs into ASCII, lowest digit first, and then reverse the digits.
    let mut rest = 0;
    let mut len = 0;
    for at in 0..used * LIMB_DIGITS {
        let Some(limb) = limbs.get_mut(at / LIMB_DIGITS) else { break };
        if at % LIMB_DIGITS == 0 {
            rest = usize::from_ne_bytes(*limb);
        }
        len = if rest > 0 { at + 1 } else { len };
        limb[at % LIMB_DIGITS] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    digits.get_mut(..len).unwrap_or_default().reverse();
    len
}
