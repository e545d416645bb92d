use std::ffi::{c_char, c_int};

use cformat_ffi::checked;

unsafe extern "C" {
    fn log(level: c_int, format: *const c_char, ...);
    fn tagged(tag: *const c_char, format: *const c_char, ...);
    fn puts(text: *const c_char);
    fn late(format: *const c_char, level: c_int, ...);
}

unsafe fn calls(message: *const c_char) {
    unsafe {
        checked!(tagged(c"net".as_ptr(), "%d", 1));
        checked!(tagged("%s", message));
        checked!(log(1, message, "text"));
        checked!(log(1, message, "%d", 1));
        checked!(late("%d", 1));
        checked!(tagged("net", message));
        checked!(format = 1, tagged("%s", message));
        checked!(format = 2, tagged(c"net".as_ptr(), message));
        checked!(format = 3, puts("text"));
        checked!(log);
    }
}

fn main() {}
