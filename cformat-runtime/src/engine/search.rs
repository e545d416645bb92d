//! Finds the directives of a format. Most of a real format is text, so this looks for `%` 32 bytes
//! at a time, with SSE2 on x86-64 and NEON on AArch64. Their intrinsics are `unsafe`.
#![allow(unsafe_code)]

const LANES: usize = 16;

/// The first `%` from `at` on.
#[inline]
pub fn find_percent(format: &[u8], mut at: usize) -> Option<usize> {
    let (Some(percents), Some(last)) = (PERCENTS, format.len().checked_sub(LANES)) else {
        return match format.get(at)? {
            b'%' => Some(at),
            _ => by_words(format, at),
        };
    };
    let from = |at: usize| format.get(at..).and_then(<[u8]>::first_chunk).map_or(0, percents);
    while at < format.len() {
        // A load that would pass the end is moved back. The bits before `at` are shifted out.
        let first = at.min(last);
        let second = (at + LANES).min(last);
        let found = (from(first) | from(second) << (second - first)) >> (at - first);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize);
        }
        at += 2 * LANES;
    }
    None
}

/// The first `%` of `format`. Unlike `find_percent`, this is one function that all callers share.
#[inline(never)]
pub(crate) fn find_first(format: &[u8]) -> Option<usize> {
    find_percent(format, 0)
}

#[inline(never)]
fn by_words(format: &[u8], at: usize) -> Option<usize> {
    cformat_syntax::find_percent(format, at)
}

/// Returns a mask in which bit `i` is set if byte `i` is a `%`.
type Percents = fn(&[u8; LANES]) -> u32;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "small")))]
const PERCENTS: Option<Percents> = Some(|bytes| {
    use core::arch::x86_64::{_mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8};
    // SAFETY: the target has SSE2, and the unaligned load reads exactly the 16 bytes of the array.
    unsafe {
        let bytes = _mm_loadu_si128(bytes.as_ptr().cast());
        _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(b'%' as i8))) as u32
    }
});

#[cfg(all(target_arch = "aarch64", target_feature = "neon", not(feature = "small")))]
const PERCENTS: Option<Percents> = Some(|bytes| {
    use core::arch::aarch64::{
        vaddv_u8, vandq_u8, vceqq_u8, vdupq_n_u8, vget_high_u8, vget_low_u8, vld1q_u8,
    };
    const BITS: [u8; LANES] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
    // SAFETY: the target has NEON, and each load reads exactly the 16 bytes of its array.
    unsafe {
        let found = vceqq_u8(vld1q_u8(bytes.as_ptr()), vdupq_n_u8(b'%'));
        let bits = vandq_u8(found, vld1q_u8(BITS.as_ptr()));
        u32::from(vaddv_u8(vget_low_u8(bits))) | u32::from(vaddv_u8(vget_high_u8(bits))) << 8
    }
});

#[cfg(any(
    feature = "small",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon")
    ))
))]
const PERCENTS: Option<Percents> = None;

#[cfg(test)]
mod tests {
    use super::{by_words, find_percent};

    #[test]
    fn vectors_and_words_find_the_first_percent() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in (0..100).cycle().take(2000) {
            let mut byte = || if rng.u8(..24) == 0 { b'%' } else { rng.u8(..) };
            let format = &core::array::from_fn::<_, 100, _>(|_| byte())[..len];
            for at in 0..=len {
                let expected = (at..len).find(|&at| format[at] == b'%');
                assert_eq!([find_percent(format, at), by_words(format, at)], [expected; 2]);
            }
        }
    }
}
