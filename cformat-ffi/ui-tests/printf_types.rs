use std::ffi::{c_char, c_int};

use cformat_ffi::printf;

/// A `long double`, as a port declares it.
struct LongDouble([u8; 16]);

unsafe fn calls(text: *const c_char, count: c_int, exact: LongDouble) {
    unsafe {
        printf!("%x", &raw const count);
        printf!("%zu", 1.5);
        printf!("%5.2lf", text.cast::<u8>());
        printf!("%Lf", exact);
        printf!("%c", "a");
        printf!("%s", count);
        printf!("%ls", "wide");
        printf!("%p", count);
        printf!("%n", count);
        printf!("%*d", 1.5, count);
        printf!("%s", "text".as_ptr());

        // This is right.
        printf!("%s %s %.2s", "text", b"text" as &[u8], "text".as_ptr());
    }
}

fn main() {}
