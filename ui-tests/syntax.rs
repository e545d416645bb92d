//! A call that is not well formed.
use cformat::*;

fn main() {
    let format = "%d";
    cprintf!();
    cprintf!("%d" 1);
    cprintf!("%d %d", 1, , 2);
    cprintf!(language = c, "%d", 1);
    cprintf!(dialect = c, dialect = ucode, "%d", 1);
    cprintf!("%d", 1, dialect = ucode);
    cprintf!("%d", count = 1);
    cprintf!(like = format, format, 1);
    cwrite!("%d", 1).unwrap();
}
