//! Where a `va_list` keeps each argument. The file for each ABI defines `Raw`, the type of a
//! `va_list` parameter; `Cursor`, a copy of the list that can be advanced; and `FLOATS`, the float
//! types that can be read from it.

mod passing;

/// Declares the first file whose condition holds as the module `target`.
macro_rules! choose {
    ($file:literal if $condition:meta; $($rest:tt)*) => {
        #[cfg($condition)]
        #[path = $file]
        mod target;
        #[cfg(not($condition))]
        choose!($($rest)*);
    };
    () => {
        compile_error!("cformat-ffi does not know the `va_list` of this target");
    };
}

choose! {
    "slots.rs" if any(
        all(
            any(windows, target_os = "uefi"),
            any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "arm64ec"),
        ),
        all(target_vendor = "apple", target_arch = "aarch64", target_pointer_width = "64"),
        all(
            any(target_arch = "x86", target_arch = "arm"),
            target_endian = "little",
            not(target_vendor = "apple"),
        ),
        all(any(target_arch = "riscv32", target_arch = "riscv64"), target_endian = "little"),
        target_arch = "loongarch32",
        target_arch = "loongarch64",
        // C on the PSP uses the MIPS EABI, in which `va_list` is a structure.
        all(any(target_arch = "mips", target_arch = "mips32r6"), not(target_os = "psp")),
        all(
            any(target_arch = "mips64", target_arch = "mips64r6", target_arch = "powerpc64"),
            target_pointer_width = "64",
        ),
        target_arch = "wasm32",
    );
    "system_v.rs" if all(target_arch = "x86_64", target_pointer_width = "64", not(target_os = "cygwin"));
    "aapcs64.rs" if all(target_arch = "aarch64", target_pointer_width = "64", target_endian = "little");
    "powerpc.rs" if target_arch = "powerpc";
    "s390x.rs" if target_arch = "s390x";
    "xtensa.rs" if all(target_arch = "xtensa", target_endian = "little");
}

pub(crate) use passing::{Class, Floats};
pub(crate) use target::{Cursor, FLOATS};

/// A C `va_list`, as a function receives it. Declare the parameter of a callback with this type.
///
/// Formatting works on a copy, as after `va_copy`, so one list can be formatted several times. The
/// list is live until the C function that made it calls `va_end`, which is usually when the
/// callback returns.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct VaList(target::Raw);

impl VaList {
    /// Converts the `va_list` that bindgen declared for this target, or a `core::ffi::VaList`. A
    /// type of the wrong size does not compile.
    ///
    /// Make the callback generic over its list, and it fits whichever type bindgen has given the
    /// parameter:
    ///
    /// ```
    /// use cformat_ffi::{VaList, vsnprintf};
    /// use std::ffi::c_char;
    ///
    /// unsafe extern "C" fn on_message<List>(format: *const c_char, args: List) {
    ///     let mut line = [0; 256];
    ///     // SAFETY: `args` is a `va_list` that fits the format.
    ///     unsafe { vsnprintf(line.as_mut_ptr(), line.len(), format, VaList::from_raw(&args)) };
    /// }
    /// # let _: unsafe extern "C" fn(_, VaList) = on_message;
    /// ```
    ///
    /// # Safety
    /// `list` must be a `va_list` of this target. Where `va_list` is an array, it may also be the
    /// pointer to which a `va_list` parameter decays. `list` must not be moved or changed while the
    /// result is in use.
    #[inline]
    #[must_use]
    pub unsafe fn from_raw<T>(list: &T) -> Self {
        let is_parameter = const {
            let is_parameter = size_of::<T>() == size_of::<Self>();
            assert!(
                is_parameter || size_of::<T>() == size_of::<Cursor>(),
                "this type is no `va_list`"
            );
            is_parameter
        };
        // SAFETY: if `is_parameter`, `T` has the layout of `VaList`. Otherwise `T` is the structure
        // that a parameter points to, so `&T` has that layout.
        unsafe {
            if is_parameter {
                core::mem::transmute_copy(list)
            } else {
                core::mem::transmute_copy(&list)
            }
        }
    }

    /// # Safety
    /// The list must be live: C must not have ended it.
    #[inline]
    pub(crate) unsafe fn cursor(self) -> Cursor {
        // SAFETY: the caller guarantees that the list is live.
        unsafe { Cursor::new(self.0) }
    }
}
