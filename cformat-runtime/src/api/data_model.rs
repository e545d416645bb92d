//! The sizes of C's types.

use crate::convert::Sizes;

/// The sizes of C's `long` and `size_t`, to which the lengths `l`, `z` and `t` cast.
///
/// # Examples
/// ```
/// use cformat::{DataModel, Options, args};
///
/// let windows = Options::new().data_model(DataModel::Llp64);
/// assert_eq!(windows.format("%1$lx %1$zx", &args![-1])?, "ffffffff ffffffffffffffff");
/// # Ok::<(), cformat::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DataModel {
    /// Both have 64 bits, as on 64-bit Unix.
    Lp64,
    /// Both have 32 bits.
    Ilp32,
    /// `long` has 32 bits and `size_t` 64, as on 64-bit Windows.
    Llp64,
}

impl DataModel {
    pub(super) const fn sizes(self) -> Sizes {
        match self {
            Self::Lp64 => Sizes::LP64,
            Self::Ilp32 => Sizes::new(32, 32),
            Self::Llp64 => Sizes::new(32, 64),
        }
    }
}
