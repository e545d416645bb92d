//! The storage on the stack for a macro that has a destination.

use core::mem::MaybeUninit;

use cformat_syntax::table::Trailer;

use super::field::Table;
use crate::sink::storage;

/// Whether firmware has asked to spare the stack. With `json` that is not possible, since any
/// directive can then get a value that fails.
const SPARES_STACK: bool = crate::SMALL && !cfg!(feature = "std") && !cfg!(feature = "json");

/// Calls `print` with the storage for the literal in `table`. In firmware, a literal that prints no
/// `Display` gets none, since it never has to take output back. The choice folds at each call site.
#[cfg_attr(feature = "small", inline(always))]
#[cfg_attr(not(feature = "small"), inline)]
pub(super) fn with_window<R>(table: Table, print: impl FnOnce(&mut [MaybeUninit<u8>]) -> R) -> R {
    if SPARES_STACK && !Trailer::read(table).may_display {
        return print(&mut []);
    }
    print(&mut storage())
}
