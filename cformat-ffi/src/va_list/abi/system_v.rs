//! x86-64 System V. The callee saves six general and eight vector registers in one area, and the
//! rest is on the stack. `va_list` is an array of one structure, so a parameter is a pointer.

use super::passing::{Class, Floats, take};

pub(crate) const FLOATS: Floats = if cfg!(not(target_feature = "sse")) {
    Floats::None
} else if cfg!(any(target_os = "android", target_env = "ohos")) {
    Floats::Binary128
} else {
    Floats::X87
};

const GENERAL_END: u32 = 6 * 8;
const VECTOR_END: u32 = GENERAL_END + 8 * 16;

pub(super) type Raw = *mut Cursor;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Cursor {
    gp_offset: u32,
    fp_offset: u32,
    overflow_arg_area: *const u8,
    reg_save_area: *const u8,
}

impl Cursor {
    /// # Safety
    /// `list` must point to a `va_list` that has not been ended.
    #[inline]
    pub(super) unsafe fn new(list: Raw) -> Self {
        // SAFETY: the caller guarantees that `list` points to a live `va_list`. The volatile reads
        // keep the loads separate: `va_start` has just stored these fields one by one, and a wider
        // load would stall on those stores.
        unsafe {
            Self {
                gp_offset: (&raw const (*list).gp_offset).read_volatile(),
                fp_offset: (&raw const (*list).fp_offset).read_volatile(),
                overflow_arg_area: (&raw const (*list).overflow_arg_area).read_volatile(),
                reg_save_area: (*list).reg_save_area,
            }
        }
    }

    /// Advances past the next argument, and returns its address.
    ///
    /// # Safety
    /// The list must have a next argument, of the class `class`.
    #[inline]
    pub(crate) unsafe fn next(&mut self, class: Class) -> *const u8 {
        let (offset, step, end) = match class {
            Class::Int32 | Class::Int64 => (&mut self.gp_offset, 8, GENERAL_END),
            Class::LongDouble if FLOATS == Floats::X87 => {
                return take(&mut self.overflow_arg_area, 16, 16);
            }
            Class::Double | Class::LongDouble => (&mut self.fp_offset, 16, VECTOR_END),
        };
        if *offset < end {
            let place = self.reg_save_area.wrapping_add(*offset as usize);
            *offset += step;
            return place;
        }
        let size = if class == Class::LongDouble { 16 } else { 8 };
        take(&mut self.overflow_arg_area, size, size)
    }
}
