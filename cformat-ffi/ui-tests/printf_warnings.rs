#![deny(warnings)]

use cformat_ffi::printf;

fn main() {
    let (name, is_one, len) = (c"eth0", true, 5_000_000_000u64);
    unsafe {
        printf!("%d", len);
        printf!("%.*s", len, name);
        printf!("%hhx", &len);
        printf!(if is_one { "%d" } else { "%d %d" }, 1);
        printf!(if is_one { "%d" } else { "%s" }, 1);
        printf!(
            match len {
                1 => c"%s",
                _ => c"%f",
            },
            name
        );
        printf!("%hS %d", name);
        printf!("%Id %d", 1, name);
        printf!("%wf16d", 1, 2);
        printf!("%-05d", 1);
    }
}
