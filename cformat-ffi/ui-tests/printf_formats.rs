use cformat_ffi::printf;

fn main() {
    let (name, count) = (c"eth0", 1);
    unsafe {
        printf!("%s: %d", name);
        printf!("%s", name, count);
        printf!("{} {}", name, count);
        printf!("100%", count);
        printf!("%k", count);
        printf!("%J", count);
        printf!("%(name)s", name);
        printf!("%D", count);
    }
}
