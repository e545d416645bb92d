//! A percent sign that was meant as one.
use cformat::*;

fn main() {
    cprintf!("load 50%");
    cprintf!("load %d%\n", 50);
    cprintf!("50% done");
    cprintf!("100% sure of %d", 1);
}
