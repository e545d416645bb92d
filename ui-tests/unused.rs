//! An argument without a directive.
use cformat::*;

fn main() {
    let (a, b, c) = (1, 2, 3);
    cprintf!("%d\n", a, b + 1);
    cprintf!("done\n", a, b, c);
    cprintf!("%1$d %3$d", a, b, c);
    cprintf!("{} items", a);
    cprintf!("%d of {:>5}", a, b);
}
