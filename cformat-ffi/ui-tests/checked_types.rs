use std::ffi::{c_char, c_int};

use cformat_ffi::checked;

unsafe extern "C" {
    fn log(level: c_int, format: *const c_char, ...);
}

unsafe fn calls(len: u64, text: &str, count: *mut c_int) {
    unsafe {
        checked!(log(1, "%s", "text"));
        checked!(log(1, "%s", text.to_owned()));
        checked!(log(1, "%s", c"text".to_owned()));
        checked!(log(1, "%s", &b'a'));
        checked!(log(1, "%s", count));
        checked!(log(1, "%d", len));
        checked!(log(1, "%.*s", text.len() as u64, text.as_ptr()));
        checked!(log(1, "%lld", 1i128));
        checked!(log(1, "%d", 0.5));
        checked!(log(1, "%x", count));
        checked!(log(1, "%c", 'a'));
        checked!(log(1, "%f", 3));
        checked!(log(1, "%p", len));
        checked!(log(1, "%ls", text.as_ptr()));
        checked!(log(1, "%n", count.cast_const()));
        checked!(log(1, "%hn", count));
        checked!(log(1, "%d", &1));
    }
}

fn main() {}
