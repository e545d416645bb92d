//! What one dialect lacks, and which has it.
use cformat::*;

fn main() {
    cprintf!(dialect = ucode, "%y", true);
    cprintf!(dialect = ucode, "%ld", 1);
    cprintf!(dialect = ucode, "%*d", 5, 1);
    cprintf!(dialect = newlisp, "%.2d", 1);
    cprintf!(dialect = newlisp, "%+-5d", 1);
    cprintf!(dialect = samizdat, "%5s", "a");
    cprintf!(dialect = perl, "%v", 1);
}
