//! The ABIs whose `va_list` is one pointer into a row of slots, each as wide as a pointer: x86, 32-bit
//! ARM, RISC-V, wasm32, Apple's AArch64 and Windows. They differ in how a wider value is placed.

use super::{Class, LongDouble, take};

const SLOT: usize = size_of::<usize>();

pub(crate) const LONG_DOUBLE: LongDouble =
    if cfg!(any(target_arch = "riscv32", target_arch = "riscv64", target_arch = "wasm32")) {
        LongDouble::Binary128
    } else if cfg!(any(target_env = "msvc", target_os = "android")) {
        LongDouble::Double
    } else if cfg!(any(target_arch = "x86", target_arch = "x86_64")) {
        LongDouble::X87
    } else {
        LongDouble::Double
    };

/// A value is aligned to its size, up to this.
const MAX_ALIGN: usize = if cfg!(any(target_arch = "x86", target_abi = "ilp32e")) {
    4
} else if cfg!(target_os = "emscripten") {
    8
} else {
    16
};

/// RISC-V passes what is wider than two slots by reference, and Windows x64 what is wider than one.
const LONG_DOUBLE_BY_REFERENCE: bool = cfg!(any(target_arch = "riscv32", target_arch = "x86_64"));
const LONG_DOUBLE_SIZE: usize = if cfg!(target_arch = "x86") { 12 } else { 16 };

pub(super) type Raw = *const u8;

#[derive(Clone, Copy)]
pub(crate) struct Cursor(*const u8);

impl Cursor {
    /// # Safety
    /// The list is live.
    #[inline]
    pub(super) unsafe fn new(list: Raw) -> Self {
        Self(list)
    }

    /// Passes an argument, and returns its address.
    ///
    /// # Safety
    /// The next argument is of this class.
    #[inline(always)]
    pub(crate) unsafe fn next(&mut self, class: Class) -> *const u8 {
        let size = match class {
            Class::Int32 => SLOT,
            Class::LongDouble if LONG_DOUBLE_BY_REFERENCE => {
                // SAFETY: the slot holds the address of the value.
                return unsafe { take(&mut self.0, SLOT, SLOT).cast::<*const u8>().read() };
            }
            Class::LongDouble if LONG_DOUBLE != LongDouble::Double => LONG_DOUBLE_SIZE,
            Class::Int64 | Class::Double | Class::LongDouble => 8,
        };
        take(&mut self.0, size, size.min(MAX_ALIGN))
    }
}
