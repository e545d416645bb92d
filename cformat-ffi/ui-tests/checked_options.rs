use std::ffi::{CStr, c_char, c_int};

use cformat_ffi::checked;

unsafe extern "C" {
    fn log(level: c_int, format: *const c_char, ...);
    fn trace(format: *const c_char, size: u32, ...);
    fn luaL_error(level: c_int, format: *const c_char, ...) -> !;
}

const FORMAT: &CStr = c"%s %s";

unsafe fn options(size: u32, text: &str) {
    unsafe {
        checked!(dialect = perl, log(1, "text"));
        checked!(language = c, log(1, "text"));
        checked!(format = 2, format = 2, log(1, "text"));
        checked!(arguments = 2, log(1, "%d", 1));
        checked!(arguments = 5, log(1, "%d", 1));
        checked!(directives("V": usize), log(1, "text"));
        checked!(directives("%V": usize, "%V": isize), log(1, "text"));
        checked!(directives("%uz": usize), log(1, "%uz", size));
        checked!(directives("%b": (*const u8, usize)), log(1, "%b", text.as_ptr()));
    }
}

unsafe fn positions(size: u32, message: *const c_char) {
    unsafe {
        checked!(trace("pid %d", size, 1));
        checked!(trace("%d %d", size, 1));
        checked!(arguments = 4, log(1, "%d", size, 1));
        checked!(log(1, FORMAT.as_ptr(), c"a", c"b"));
        checked!(log(1, FORMAT.as_ptr(), message, message));
        checked!(log(1, "text", message));
        checked!(luaL_error(1, FORMAT.as_ptr(), c"a", c"b"));
    }
}

unsafe fn text(message: *const c_char) {
    unsafe {
        checked!(log(1, "%.10s", "abc".as_ptr()));
        cformat_ffi::printf!("%.10s", "abc".as_ptr());
        checked!(log(1, "%.*s", message));
        checked!(log(1, "%.*s %.*s", "a", 1, message));
    }
}

fn main() {}
