//! The ABIs whose `va_list` is one pointer into a row of slots, each as wide as a pointer. They
//! differ in how a wider value is placed.

use super::passing::{Class, Floats, take};

#[derive(Clone, Copy)]
pub(super) struct Layout {
    slot: usize,
    /// A value is aligned to its own size, but to no more than this.
    max_align: usize,
    /// The size of a `long double` that is wider than a `double`. `None` if it is passed by
    /// reference.
    long_double: Option<usize>,
}

pub(super) const X86: Layout = Layout { slot: 4, max_align: 4, long_double: Some(12) };
/// Windows and UEFI on x86-64.
pub(super) const MICROSOFT_X64: Layout = Layout { slot: 8, max_align: 8, long_double: None };
/// ARM, RISC-V, LoongArch and MIPS with 32 bits.
pub(super) const NARROW: Layout = Layout { slot: 4, max_align: 8, long_double: None };
/// AArch64, RISC-V, LoongArch, MIPS and PowerPC with 64 bits.
pub(super) const WIDE: Layout = Layout { slot: 8, max_align: 16, long_double: Some(16) };

const LAYOUT: Layout = if cfg!(target_arch = "x86") {
    X86
} else if cfg!(target_arch = "x86_64") {
    MICROSOFT_X64
} else if cfg!(target_abi = "ilp32e") {
    Layout { max_align: 4, ..NARROW }
} else if cfg!(target_os = "emscripten") {
    Layout { slot: 4, max_align: 8, ..WIDE }
} else if cfg!(target_arch = "wasm32") {
    Layout { slot: 4, ..WIDE }
} else if usize::BITS == 32 {
    NARROW
} else {
    WIDE
};

pub(crate) const FLOATS: Floats = if cfg!(any(
    target_arch = "riscv32",
    target_arch = "riscv64",
    target_arch = "loongarch32",
    target_arch = "loongarch64",
    target_arch = "mips64",
    target_arch = "mips64r6",
    target_arch = "wasm32",
)) {
    Floats::Binary128
} else if cfg!(target_arch = "powerpc64") {
    Floats::POWERPC
} else if cfg!(target_os = "uefi") {
    // UEFI code is built with both Microsoft's compiler and gcc, whose `long double` differs.
    Floats::NoLongDouble
} else if cfg!(any(target_env = "msvc", target_os = "android")) {
    Floats::Double
} else if cfg!(any(target_arch = "x86", target_arch = "x86_64")) {
    Floats::X87
} else {
    Floats::Double
};

impl Layout {
    /// Moves `next` past an argument, and returns the argument's address.
    ///
    /// # Safety
    /// `next` must point to an argument of the class `class`.
    #[inline]
    pub(super) unsafe fn pass(self, next: &mut *const u8, class: Class) -> *const u8 {
        let Self { slot, max_align, long_double } = self;
        let size = match (class, long_double) {
            (Class::Int32, _) => {
                let padding = if cfg!(target_endian = "big") { slot - 4 } else { 0 };
                return take(next, slot, slot).wrapping_add(padding);
            }
            (Class::Int64 | Class::Double, _) => 8,
            (Class::LongDouble, Some(size)) => size,
            (Class::LongDouble, None) => {
                // SAFETY: this ABI passes a `long double` by reference, so the slot holds its
                // address.
                return unsafe { take(next, slot, slot).cast::<*const u8>().read() };
            }
        };
        take(next, size, size.min(max_align))
    }
}

pub(super) type Raw = *const u8;

#[derive(Clone, Copy)]
pub(crate) struct Cursor(*const u8);

impl Cursor {
    /// # Safety
    /// `list` must be a `va_list` that has not been ended.
    #[inline]
    pub(super) unsafe fn new(list: Raw) -> Self {
        Self(list)
    }

    /// Advances past the next argument, and returns its address.
    ///
    /// # Safety
    /// The list must have a next argument, of the class `class`.
    #[inline]
    pub(crate) unsafe fn next(&mut self, class: Class) -> *const u8 {
        // Callers ask for `LongDouble` only where it is wider than a `double`. Elsewhere it is
        // treated as `Double`.
        let is_wide = matches!(FLOATS, Floats::X87 | Floats::Binary128);
        let class = if class == Class::LongDouble && !is_wide { Class::Double } else { class };
        // SAFETY: the caller guarantees that the next argument, at `self.0`, is of this class.
        unsafe { LAYOUT.pass(&mut self.0, class) }
    }
}
