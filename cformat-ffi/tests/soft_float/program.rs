//! For a target with no registers for floats. `.ci/cross` links it as the `main` of a Linux
//! program, whose status is the number of the check that failed.
#![no_std]
#![feature(c_variadic)]

use core::ffi::{c_char, c_int};

use cformat_ffi::{VaList, vsnprintf};

/// # Safety
/// `to` must be writable, `format` must be a C string, and `args` must match it.
unsafe extern "C" fn snprintf(to: *mut [u8; 16], format: *const c_char, args: ...) -> c_int {
    // SAFETY: the arguments fit the format.
    unsafe { vsnprintf(to.cast(), 16, format, VaList::from_raw(&args)) }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    let mut line = [0; 16];
    let text = c"text".as_ptr();
    // SAFETY: the arguments fit the formats.
    let checks = unsafe {
        [
            snprintf(&mut line, c"%d %s".as_ptr(), -7, text) == 7 && line.starts_with(b"-7 text\0"),
            // This must be refused: without float registers, the double lies where the pointer
            // would be read.
            snprintf(&mut line, c"%f %s".as_ptr(), 1.5, text) == -1 && line[0] == 0,
        ]
    };
    checks.iter().position(|passed| !passed).map_or(0, |at| at as c_int + 1)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
