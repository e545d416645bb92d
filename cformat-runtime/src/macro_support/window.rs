//! The storage on the stack for a macro that has a destination.

use core::mem::MaybeUninit;

use cformat_syntax::table::Trailer;

use super::field::Table;

/// Whether firmware has asked to spare the stack. With `json` that is not possible, since any
/// directive can then get a value that fails.
const SPARES_STACK: bool = crate::SMALL && !cfg!(feature = "std") && !cfg!(feature = "json");

/// The part of `storage` that the literal in `table` uses. In firmware, a literal that prints no
/// `Display` uses none, since it never has to take output back. That is decided at each call site
/// as it is optimised, and the storage then takes no stack.
#[inline]
pub(super) fn window(storage: &mut [MaybeUninit<u8>], table: Table) -> &mut [MaybeUninit<u8>] {
    if SPARES_STACK && !Trailer::read(table).may_display { &mut [] } else { storage }
}
