//! IBM Z. The callee saves five general and four float registers in one area, and the rest is on
//! the stack. `va_list` is an array of one structure, so a parameter is a pointer.

use super::passing::{Class, Floats, take};

pub(crate) const FLOATS: Floats =
    if cfg!(target_abi = "softfloat") { Floats::None } else { Floats::Binary128 };

/// The offsets of `r2` and `f0` in the register save area.
const GENERAL_START: usize = 2 * 8;
const FLOAT_START: usize = 16 * 8;

pub(super) type Raw = *mut Cursor;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Cursor {
    /// How many general registers, and how many float registers, have been used.
    gpr: usize,
    fpr: usize,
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
        let (used, registers, start) = match class {
            Class::Double => (&mut self.fpr, 4, FLOAT_START),
            _ => (&mut self.gpr, 5, GENERAL_START),
        };
        let slot = if *used < registers {
            *used += 1;
            self.reg_save_area.wrapping_add(start + (*used - 1) * 8)
        } else {
            take(&mut self.overflow_arg_area, 8, 8)
        };
        match class {
            // s390x is big-endian, so a 32-bit value is in the last four bytes of its slot.
            Class::Int32 => slot.wrapping_add(4),
            Class::Int64 | Class::Double => slot,
            // SAFETY: a `long double` is passed by reference, so the slot holds its address.
            Class::LongDouble => unsafe { slot.cast::<*const u8>().read() },
        }
    }
}
