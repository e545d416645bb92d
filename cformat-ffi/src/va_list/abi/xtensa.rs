//! Xtensa, as gcc has it. One index runs through the six saved registers and then through the
//! stack. `va_list` is a structure, passed by value.

use super::passing::{Class, Floats};

pub(crate) const FLOATS: Floats = Floats::Double;

const REGISTERS_END: u32 = 6 * 4;
/// The index of the first argument on the stack. It is 32 and not 24, to keep the stack's 16-byte
/// alignment.
const STACK_START: u32 = 32;

pub(super) type Raw = Cursor;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Cursor {
    stack: *const u8,
    registers: *const u8,
    /// The byte offset of the next argument: from `registers` while it is below `REGISTERS_END`,
    /// and then from `stack`.
    index: u32,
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
        let size = if class == Class::Int32 { 4 } else { 8 };
        let aligned = self.index.wrapping_add(size - 1) & !(size - 1);
        let (area, index) = if aligned < REGISTERS_END {
            (self.registers, aligned)
        } else {
            (self.stack, aligned.max(STACK_START))
        };
        self.index = index.wrapping_add(size);
        area.wrapping_add(index as usize)
    }
}
