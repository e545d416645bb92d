//! 32-bit PowerPC, System V. The callee saves eight general and eight float registers in one area,
//! and the rest is on the stack. `va_list` is an array of one structure, so a parameter is a
//! pointer.

use super::passing::{Class, Floats, take};

pub(crate) const FLOATS: Floats = if cfg!(any(target_abi = "spe", target_abi = "softfloat")) {
    Floats::None
} else {
    Floats::POWERPC
};

const REGISTERS: u8 = 8;

pub(super) type Raw = *mut Cursor;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Cursor {
    /// How many general registers, and how many float registers, have been used.
    gpr: u8,
    fpr: u8,
    overflow_arg_area: *const u8,
    reg_save_area: *const u8,
}

impl Cursor {
    /// # Safety
    /// `list` must point to a `va_list` that has not been ended.
    #[inline]
    pub(super) unsafe fn new(list: Raw) -> Self {
        // SAFETY: the caller guarantees that `list` points to a live `va_list`.
        unsafe { *list }
    }

    /// Advances past the next argument, and returns its address.
    ///
    /// # Safety
    /// The list must have a next argument, of the class `class`.
    #[inline]
    pub(crate) unsafe fn next(&mut self, class: Class) -> *const u8 {
        let size = if class == Class::Int32 { 4 } else { 8 };
        let (used, count, start, step) = match class {
            Class::Int32 => (&mut self.gpr, 1, 0, 4),
            Class::Int64 => {
                // A 64-bit value takes a pair of registers, starting at an even one. A skipped
                // register stays unused.
                self.gpr = self.gpr.wrapping_add(self.gpr & 1);
                (&mut self.gpr, 2, 0, 4)
            }
            Class::Double | Class::LongDouble => (&mut self.fpr, 1, usize::from(REGISTERS) * 4, 8),
        };
        if *used < REGISTERS {
            let place = self.reg_save_area.wrapping_add(start + usize::from(*used) * step);
            *used += count;
            return place;
        }
        take(&mut self.overflow_arg_area, size, size)
    }
}
