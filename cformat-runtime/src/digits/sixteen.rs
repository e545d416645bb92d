//! Sixteen decimal digits at once, with the SIMD instructions that every x86-64 and AArch64
//! processor has.
//!
//! The steps are those of [`eight`], on twice as many lanes.
//!
//! This module has `unsafe` code. The intrinsics touch no memory, and are `unsafe` only because
//! they need a target feature, which the `cfg` of each `vectors` module checks.
#![allow(unsafe_code)]

use super::integer::{E8, eight};
use crate::sink::{Ascii, ZEROS};

/// Sixteen digits in ASCII, the first in the lowest byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sixteen {
    pub(crate) digits: u128,
    /// The number of digits, not counting trailing zeros.
    pub(crate) significant: usize,
}

impl Sixteen {
    /// The digits of `high` and then of `low`, which are both below 10^8.
    #[inline]
    pub(crate) fn new(high: u32, low: u32) -> Self {
        if crate::SMALL { Self::portable(high, low) } else { vectors::sixteen(high, low) }
    }

    /// Takes a result of [`eight`], and appends eight zeros.
    #[inline]
    pub(crate) fn half(digits: u64) -> Self {
        // `<< 1 | 1` makes `ilog2` return the bit length of `digits`, even for zero. No digit has
        // its top bit set, so the shift loses nothing.
        let significant = ((digits << 1 | 1).ilog2() as usize).div_ceil(8);
        Self { digits: u128::from(ZEROS) << 64 | u128::from(digits | ZEROS), significant }
    }

    #[inline]
    pub(super) fn portable(high: u32, low: u32) -> Self {
        let first = Self::half(eight(high));
        let second = Self::half(eight(low));
        let significant = if low == 0 { first.significant } else { 8 + second.significant };
        Self { digits: second.digits << 64 | u128::from(first.digits as u64), significant }
    }
}

/// Writes `value < 10^len` as exactly `len` (1 to 16) digits. This is faster than `decimal` if the
/// length is hard to predict.
#[inline]
pub(crate) fn decimal_without_branch(out: &mut impl Ascii, value: u64, len: usize) {
    let Sixteen { digits, .. } = Sixteen::new((value / E8) as u32, (value % E8) as u32);
    out.put_wide(digits >> (8 * (16 - len)), len);
}

/// `x * 109_951_163 >> 40` is `x / 10^4` below 10^8.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vectors {
    use core::arch::x86_64::{
        __m128i, _mm_add_epi64, _mm_cmpgt_epi8, _mm_movemask_epi8, _mm_mul_epu32, _mm_mulhi_epu16,
        _mm_mullo_epi16, _mm_or_si128, _mm_set_epi64x, _mm_set1_epi8, _mm_set1_epi16,
        _mm_set1_epi32, _mm_set1_epi64x, _mm_setzero_si128, _mm_shuffle_epi32, _mm_slli_epi16,
        _mm_slli_epi32, _mm_srli_epi16, _mm_srli_epi64, _mm_sub_epi16,
    };

    use super::Sixteen;

    #[inline]
    pub(super) fn sixteen(high: u32, low: u32) -> Sixteen {
        // SAFETY: the target has SSE2, and any sixteen bytes are a `u128`.
        unsafe {
            let eights = _mm_set_epi64x(low.into(), high.into());
            let upper = _mm_srli_epi64(_mm_mul_epu32(eights, _mm_set1_epi64x(109_951_163)), 40);
            let moved = _mm_mul_epu32(upper, _mm_set1_epi64x((1 << 32) - 10_000));
            let fours = _mm_shuffle_epi32(_mm_add_epi64(eights, moved), 0b10_11_00_01);
            let upper = _mm_srli_epi16(_mm_mulhi_epu16(fours, _mm_set1_epi32(5243)), 3);
            let lower = _mm_sub_epi16(fours, _mm_mullo_epi16(upper, _mm_set1_epi32(100)));
            let twos = _mm_or_si128(upper, _mm_slli_epi32(lower, 16));
            let tens = _mm_mulhi_epu16(twos, _mm_set1_epi16(6554));
            let moved = _mm_mullo_epi16(tens, _mm_set1_epi16((10 << 8) - 1));
            let digits = _mm_sub_epi16(_mm_slli_epi16(twos, 8), moved);
            let nonzero = _mm_movemask_epi8(_mm_cmpgt_epi8(digits, _mm_setzero_si128())) as u32;
            let significant = (nonzero << 1 | 1).ilog2() as usize;
            let ascii = _mm_or_si128(digits, _mm_set1_epi8(b'0' as i8));
            Sixteen { digits: core::mem::transmute::<__m128i, u128>(ascii), significant }
        }
    }
}

/// `vqdmulh` is `x * y >> 15` in lanes of 16 bits, and `x * y >> 31` in lanes of 32.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod vectors {
    use core::arch::aarch64::{
        int32x4_t, uint8x16_t, vdupq_n_u8, vget_lane_u64, vmlsq_n_s16, vmlsq_n_s32, vorrq_u8,
        vqdmulhq_n_s16, vqdmulhq_n_s32, vreinterpret_u64_u8, vreinterpretq_s16_s32,
        vreinterpretq_u8_s16, vreinterpretq_u16_u8, vshlq_n_s16, vshlq_n_s32, vshrn_n_u16,
        vtstq_u8,
    };
    use core::mem::transmute;

    use super::Sixteen;

    #[inline]
    pub(super) fn sixteen(high: u32, low: u32) -> Sixteen {
        let fours = [high / 10_000, high % 10_000, low / 10_000, low % 10_000];
        // SAFETY: the target has NEON, and any sixteen bytes are a vector or a `u128`.
        unsafe {
            let fours = transmute::<[u32; 4], int32x4_t>(fours);
            let upper = vqdmulhq_n_s32(fours, 21_474_837);
            let twos = vmlsq_n_s32(vshlq_n_s32(fours, 16), upper, (100 << 16) - 1);
            let twos = vreinterpretq_s16_s32(twos);
            let tens = vqdmulhq_n_s16(twos, 3277);
            let digits =
                vreinterpretq_u8_s16(vmlsq_n_s16(vshlq_n_s16(twos, 8), tens, (10 << 8) - 1));
            // Four bits for each digit that is not zero.
            let nonzero = vshrn_n_u16(vreinterpretq_u16_u8(vtstq_u8(digits, digits)), 4);
            let zeros = vget_lane_u64(vreinterpret_u64_u8(nonzero), 0).leading_zeros() as usize / 4;
            let ascii = vorrq_u8(digits, vdupq_n_u8(b'0'));
            Sixteen { digits: transmute::<uint8x16_t, u128>(ascii), significant: 16 - zeros }
        }
    }
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
mod vectors {
    #[inline]
    pub(super) fn sixteen(high: u32, low: u32) -> super::Sixteen {
        super::Sixteen::portable(high, low)
    }
}
