//! The storage on the stack for a macro that has a destination.
//!
//! A call passes `&mut window()` to the `open` of its destination, and the parameter of that `open` decides the size.

pub(super) use sizes::Window;
pub use sizes::{window, window_for_numbers};

#[cfg(not(all(feature = "small", not(feature = "std"), not(feature = "json"))))]
mod sizes {
    use core::mem::MaybeUninit;

    pub(crate) type Window<'a, const SIZE: usize = { crate::sink::storage().len() }> =
        &'a mut [MaybeUninit<u8>; SIZE];

    /// Storage of the size that the destination asks for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn window<const SIZE: usize>() -> [MaybeUninit<u8>; SIZE] {
        [const { MaybeUninit::uninit() }; SIZE]
    }

    pub use window as window_for_numbers;
}

/// Firmware has asked to spare the stack. The literal decides the size here, and not the destination.
#[cfg(all(feature = "small", not(feature = "std"), not(feature = "json")))]
mod sizes {
    use core::mem::MaybeUninit;

    pub(crate) type Window<'a, const SIZE: usize = { crate::sink::storage().len() }> =
        &'a mut [MaybeUninit<u8>];

    pub use crate::sink::storage as window;

    /// A literal that prints no `Display` never has to take output back, and so needs no storage. With `json` that
    /// would not hold, since any directive can then get a value that fails.
    #[inline(always)]
    pub const fn window_for_numbers() -> [MaybeUninit<u8>; 0] {
        []
    }
}
