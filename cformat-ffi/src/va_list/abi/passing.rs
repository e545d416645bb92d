//! What the ABIs share.

/// How a value is passed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    /// An integer or a pointer of 32 bits.
    Int32,
    /// An integer or a pointer of 64 bits.
    Int64,
    Double,
    /// A `long double` that is wider than a `double`.
    LongDouble,
}

/// The floats that can be read from a list. `Double`, `X87` and `Binary128` name the format of
/// `long double`. Every variant but `None` can read a `double`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "a target has one of them")]
pub(crate) enum Floats {
    /// The target has no float registers, and C compilers then differ in how they pass floats.
    None,
    /// `long double` is a pair of doubles, or depends on how the caller was compiled.
    NoLongDouble,
    Double,
    X87,
    Binary128,
}

impl Floats {
    /// On PowerPC, `long double` is a `double` with musl, NetBSD and OpenBSD. With other C
    /// libraries, a compiler option chooses among three formats.
    #[allow(dead_code, reason = "only two ABIs have it")]
    pub(super) const POWERPC: Self =
        if cfg!(any(target_env = "musl", target_os = "netbsd", target_os = "openbsd")) {
            Self::Double
        } else {
            Self::NoLongDouble
        };
}

/// Rounds `next` up to a multiple of `align`, returns that address, and moves `next` on by `size`
/// bytes.
#[inline]
#[allow(dead_code, reason = "Xtensa aligns an index")]
pub(super) fn take(next: &mut *const u8, size: usize, align: usize) -> *const u8 {
    let place = next.wrapping_add(next.addr().wrapping_neg() & (align - 1));
    *next = place.wrapping_add(size);
    place
}
