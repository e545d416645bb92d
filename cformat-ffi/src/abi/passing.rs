//! What the ABIs share.

/// How a value is passed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    /// An integer or a pointer of 32 bits.
    Int32,
    /// One of 64 bits.
    Int64,
    Double,
    /// One that is wider than a `double`.
    LongDouble,
}

/// The floats that can be read from a list. The last three have `double`, and name the format of
/// `long double`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "a target has one of them")]
pub(crate) enum Floats {
    /// The target has no registers for floats, and C compilers differ in what they do then.
    None,
    /// `long double` is a pair of doubles, or depends on how the caller was compiled.
    NoLongDouble,
    Double,
    X87,
    Binary128,
}

impl Floats {
    /// With other C libraries, an option of the compiler chooses among three formats.
    #[allow(dead_code, reason = "only two ABIs have it")]
    pub(super) const POWERPC: Self =
        if cfg!(any(target_env = "musl", target_os = "netbsd", target_os = "openbsd")) {
            Self::Double
        } else {
            Self::NoLongDouble
        };
}

/// Takes `size` bytes, from the next multiple of `align` on.
#[inline(always)]
#[allow(dead_code, reason = "Xtensa aligns an index")]
pub(super) fn take(next: &mut *const u8, size: usize, align: usize) -> *const u8 {
    let place = next.wrapping_add(next.addr().wrapping_neg() & (align - 1));
    *next = place.wrapping_add(size);
    place
}
