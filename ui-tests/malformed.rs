//! Each way in which a directive is malformed.
use cformat::*;

fn main() {
    cprintf!("%k\n", 1);
    cprintf!("total %-08.3", 1.5);
    cprintf!("%5-d", 1);
    cprintf!("%hhhd", 1);
    cprintf!("%0$d", 1);
    cprintf!("%-1$d", 1);
    cprintf!("%2000000d", 1);
}
