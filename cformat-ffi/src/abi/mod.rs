//! Where a `va_list` keeps each argument. An ABI gives `Raw`, the type of a `va_list` parameter;
//! `Cursor`, a copy of the list that can be advanced; and the format of `long double`.

/// Takes the first ABI whose condition holds.
macro_rules! choose {
    ($file:literal if $condition:meta; $($rest:tt)*) => {
        #[cfg(all(target_endian = "little", $condition))]
        #[path = $file]
        mod target;
        #[cfg(not(all(target_endian = "little", $condition)))]
        choose!($($rest)*);
    };
    () => {
        compile_error!("cformat-ffi does not know the `va_list` of this target");
    };
}

choose! {
    "slots.rs" if any(
        all(windows, any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "arm64ec")),
        all(target_vendor = "apple", target_arch = "aarch64", target_pointer_width = "64"),
        all(
            any(target_arch = "x86", target_arch = "arm"),
            not(any(target_vendor = "apple", target_os = "uefi")),
        ),
        target_arch = "riscv32",
        target_arch = "riscv64",
        target_arch = "wasm32",
    );
    "system_v.rs" if all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        not(any(target_os = "uefi", target_os = "cygwin")),
    );
    "aapcs64.rs" if all(target_arch = "aarch64", target_pointer_width = "64", not(target_os = "uefi"));
}

pub(crate) use target::{Cursor, LONG_DOUBLE};

/// A C `va_list`, as a function receives it. Declare the parameter of a callback with this type.
///
/// Formatting works on a copy, as after `va_copy`, so one list can be formatted several times. It is
/// live until the C function that made it ends it, which is usually when the callback returns.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct VaList(target::Raw);

impl VaList {
    /// Takes the `va_list` that bindgen declared for this target, or a `core::ffi::VaList`. A type of
    /// the wrong size does not compile.
    ///
    /// ```
    /// # #[allow(non_camel_case_types)] type va_list = cformat_ffi::VaList;
    /// use cformat_ffi::{VaList, vsnprintf};
    /// use std::ffi::c_char;
    ///
    /// unsafe extern "C" fn on_message(format: *const c_char, args: va_list) {
    ///     let mut line = [0; 256];
    ///     // SAFETY: `args` is a `va_list` that fits the format.
    ///     unsafe { vsnprintf(line.as_mut_ptr(), line.len(), format, VaList::from_raw(&args)) };
    /// }
    /// ```
    ///
    /// # Safety
    /// `list` is a `va_list` of this target, or on x86-64 the pointer that a `va_list` parameter is
    /// there. It is neither moved nor changed while the result is in use.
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
        // SAFETY: `T` is the parameter, or else the structure that the parameter points to.
        unsafe {
            if is_parameter {
                core::mem::transmute_copy(list)
            } else {
                core::mem::transmute_copy(&list)
            }
        }
    }

    /// # Safety
    /// The list is live.
    #[inline]
    pub(crate) unsafe fn cursor(self) -> Cursor {
        // SAFETY: the contract is the same.
        unsafe { Cursor::new(self.0) }
    }
}

/// How a value is passed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    /// An integer or a pointer of 32 bits.
    Int32,
    /// One of 64 bits.
    Int64,
    Double,
    /// One that is wider than a `double`.
    LongDouble,
}

/// The format of `long double`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "a target has one of them")]
pub(crate) enum LongDouble {
    Double,
    X87,
    Binary128,
}

/// Takes `size` bytes, from the next multiple of `align` on.
#[inline(always)]
fn take(next: &mut *const u8, size: usize, align: usize) -> *const u8 {
    let place = next.wrapping_add(next.addr().wrapping_neg() & (align - 1));
    *next = place.wrapping_add(size);
    place
}
