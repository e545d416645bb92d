//! The measured program whose C code calls `snprintf`, without floats.
#![no_std]
#![no_main]

use core::ffi::{c_char, c_int};

use cformat_ffi::VaList;

/// # Safety
/// As for C's.
#[cfg_attr(not(feature = "picolibc"), unsafe(no_mangle))]
#[cfg_attr(feature = "picolibc", expect(dead_code))]
unsafe extern "C" fn vsnprintf(
    buffer: *mut c_char,
    size: usize,
    format: *const c_char,
    args: VaList,
) -> c_int {
    // SAFETY: the contract is the same.
    unsafe { cformat_ffi::vsnprintf_integers(buffer, size, format, args) }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: it is one call of `snprintf`.
    firmware::gauge(|console| unsafe { firmware::print_report(console, firmware::report_integers) })
}
