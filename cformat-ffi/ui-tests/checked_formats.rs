use std::ffi::{c_char, c_int};

use cformat_ffi::checked;

unsafe extern "C" {
    fn log(level: c_int, format: *const c_char, ...);
    fn gettext(id: *const c_char) -> *mut c_char;
}

unsafe fn calls(message: &std::ffi::CStr, is_one: bool) {
    unsafe {
        checked!(log(1, "%d %d", 1));
        checked!(log(1, "%d", 1, 2));
        checked!(log(1, "%k", 1));
        checked!(log(1, "%J", 1));
        checked!(log(1, "%Lf", 0.5));
        checked!(log(1, "%I64d", 1));
        checked!(log(1, "%qd", 1));
        checked!(log(1, "%w32d", 1));
        checked!(log(1, "%1$d %d", 1));
        checked!(log(1, "%1$d %1$s", 1));
        checked!(log(1, "%2$d", 1, 2));
        checked!(log(1, if is_one { "%d" } else { "%s" }, 1));
        checked!(log(1, gettext("%d".as_ptr().cast()), 1));
        checked!(log(1, "%s", "text".as_ptr()));
        checked!(log(1, "%*s", 8, b"text" as *const u8 as *const c_char));
        checked!(log(1, message.as_ptr()));
        checked!(log(1, gettext(message.as_ptr())));
        checked!(log(1, if is_one { c"a" } else { message }));

        // These are right.
        checked!(log(1, "%.4s %.*s", "text".as_ptr(), 4, "text".as_ptr()));
        checked!(log(1, "%s %s %p", "text\0".as_ptr(), c"text".as_ptr(), "text".as_ptr()));
    }
}

fn main() {}
