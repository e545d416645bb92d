//! An integer of any type, and C's casts.

/// An integer as sign and magnitude, the form in which it is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signed {
    pub(crate) negative: bool,
    pub(crate) magnitude: u128,
}

impl Signed {
    pub(crate) const ZERO: Self = Self { negative: false, magnitude: 0 };

    pub(crate) fn unsigned(magnitude: u128) -> Self {
        Self { negative: false, magnitude }
    }

    #[inline]
    pub(crate) fn of(value: i128) -> Self {
        Self { negative: value < 0, magnitude: value.unsigned_abs() }
    }
}

/// An integer with its type, after C's promotion to `int`.
#[derive(Clone, Copy, Debug)]
pub struct Int {
    /// `low` and `high` are the halves of the value in two's complement. One `u128` would align
    /// every `Arg` to 16 bytes.
    low: u64,
    high: u64,
    signed: bool,
    /// 32, 64 or 128.
    bits: u8,
}

macro_rules! from {
    ($($type:ty)*) => {$(
        impl From<$type> for Int {
            #[inline]
            fn from(value: $type) -> Self {
                let raw = value as u128;
                Self {
                    low: raw as u64,
                    high: (raw >> 64) as u64,
                    signed: <$type>::MIN != 0,
                    bits: <$type>::BITS.max(32) as u8,
                }
            }
        }
    )*};
}
from!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Int {
    /// The narrowest of `i64`, `u64`, `i128` and `u128` that holds the value.
    pub(crate) fn fitting(negative: bool, magnitude: u128) -> Option<Self> {
        if !negative {
            return Some(u64::try_from(magnitude).map_or(magnitude.into(), Self::from));
        }
        let value = 0i128.checked_sub_unsigned(magnitude)?;
        Some(i64::try_from(value).map_or(value.into(), Self::from))
    }

    #[inline]
    pub(crate) fn raw(self) -> u128 {
        u128::from(self.high) << 64 | u128::from(self.low)
    }

    pub(crate) fn bits(self) -> u32 {
        self.bits.into()
    }

    /// The value, with no cast applied.
    #[inline]
    pub(crate) fn get(self) -> Signed {
        match self.bits {
            128 if self.signed => Signed::of(self.raw() as i128),
            128 => Signed::unsigned(self.raw()),
            _ => self.cast(64, self.signed),
        }
    }

    /// The value after a cast to a C integer type of `bits` bits: 8, 16, 32, 64 or 128.
    #[inline]
    pub(crate) fn cast(self, bits: u32, signed: bool) -> Signed {
        let Some(unused) = 64u32.checked_sub(bits) else {
            return if signed {
                Signed::of(self.raw() as i128)
            } else {
                Signed::unsigned(self.raw())
            };
        };
        let top = self.low << unused;
        if !signed {
            return Signed::unsigned((top >> unused).into());
        }
        let value = top as i64 >> unused;
        Signed { negative: value < 0, magnitude: value.unsigned_abs().into() }
    }

    /// A fast form of `cast` that does not branch on the value. If `bits` is 64, it casts to 64
    /// bits. If `bits` is 0 (no length modifier), the integer keeps its size, and a `signed`
    /// conversion also keeps its value. `None` for any other `bits`, and for a 128-bit integer.
    #[inline]
    pub(crate) fn cast_narrow(&self, bits: u8, signed: bool) -> Option<Signed> {
        let sign = match bits {
            _ if self.bits > 64 => return None,
            0 => self.high,
            64 => (self.low as i64 >> 63) as u64,
            _ => return None,
        };
        let sign = sign & u64::from(signed).wrapping_neg();
        let kept = bits.max(self.bits);
        let magnitude =
            (self.low ^ sign).wrapping_sub(sign) & u64::MAX.wrapping_shr(64 - u32::from(kept));
        Some(Signed { negative: sign != 0, magnitude: magnitude.into() })
    }

    /// The nearest `f64`.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        match (self.bits, self.signed) {
            (128, true) => self.raw() as i128 as f64,
            (128, false) => self.raw() as f64,
            (_, true) => self.low as i64 as f64,
            (_, false) => self.low as f64,
        }
    }
}
