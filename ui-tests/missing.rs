//! A directive without its argument.
use cformat::*;

fn main() {
    cprintf!("%s is %05d\n", "x");
    cprintf!("%s %d %f");
    cprintf!("%*d", 5);
    cprintf!("%2$s", "a");
    cprintf!(like = "%d %s", String::new(), 1);
}
