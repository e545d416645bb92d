//! Compares the width of an argument with that of the C type which its directive reads.

use cformat_checked::__private::{Bits, CLong, CWide};

use super::sizes::LONG;
use super::wide::Unit;

// This crate and `cformat-checked` each work without the other, so each defines these two sizes.
// The definitions must agree.
const _: CLong = Bits::<{ LONG as u32 }>;
const _: CWide = Bits::<{ Unit::BITS }>;

/// Compares the width of an argument with `Read`, the width of the type that its directive reads.
pub trait Compare<Read> {
    /// `()` if the argument is no wider, and else `Warning`.
    type Verdict<Warning>;
}

macro_rules! verdicts {
    () => {};
    ($first:literal $($wider:literal)*) => {
        impl Compare<Bits<$first>> for Bits<$first> { type Verdict<W> = (); }
        $(
            impl Compare<Bits<$wider>> for Bits<$first> { type Verdict<W> = (); }
            impl Compare<Bits<$first>> for Bits<$wider> { type Verdict<W> = W; }
        )*
        verdicts!($($wider)*);
    };
}
verdicts!(8 16 32 64 128);
