//! A strict dialect checks its types.
use cformat::*;

fn main() {
    cprintf!(dialect = newlisp, "%d %s", "1", 2);
    cprintf!(dialect = newlisp, "%d %d", 1);
    cprintf!(dialect = samizdat, "%x %s", 1.5, true);
}
