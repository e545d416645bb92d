//! Python's errors for a wrong type, at compile time.
use cformat::*;

fn main() {
    cprintf!(dialect = python, "%x %d", 1.5, "1");
    cprintf!(dialect = python, "%*r %c", 2.0, "a", 1.5);
    cprintf!(dialect = python, "%a", || 1);
    cprintf!(dialect = python, "%5%");
}
