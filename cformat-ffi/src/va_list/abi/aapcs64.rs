//! AArch64, by Arm's procedure call standard. The callee saves the general and the vector registers
//! in two separate areas, and further arguments are on the stack. `va_list` is a structure, passed
//! by value.

use super::passing::{Class, Floats, take};

pub(crate) const FLOATS: Floats =
    if cfg!(any(target_abi = "softfloat", not(target_feature = "neon"))) {
        Floats::None
    } else {
        Floats::Binary128
    };

pub(super) type Raw = Cursor;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Cursor {
    stack: *const u8,
    /// The ends of the save areas for the general and the vector registers.
    gr_top: *const u8,
    vr_top: *const u8,
    /// The offsets of the next registers from `gr_top` and `vr_top`. Each is negative while
    /// registers are left.
    gr_offs: i32,
    vr_offs: i32,
}

impl Cursor {
    /// # Safety
    /// `list` must be a `va_list` that has not been ended.
    #[inline]
    pub(super) unsafe fn new(list: Raw) -> Self {
        list
    }

    /// Advances past the next argument, and returns its address.
    ///
    /// # Safety
    /// The list must have a next argument, of the class `class`.
    #[inline]
    pub(crate) unsafe fn next(&mut self, class: Class) -> *const u8 {
        let (top, offset, step) = match class {
            Class::Int32 | Class::Int64 => (self.gr_top, &mut self.gr_offs, 8),
            Class::Double | Class::LongDouble => (self.vr_top, &mut self.vr_offs, 16),
        };
        if *offset < 0 {
            let place = top.wrapping_offset(*offset as isize);
            *offset += step;
            return place;
        }
        let size = if class == Class::LongDouble { 16 } else { 8 };
        take(&mut self.stack, size, size)
    }
}
