//! A constant is checked as a literal is, with one error for each mistake.
use cformat::*;

const ROW: &str = "%-8s %05d\n";

struct Table;

impl Table {
    const HEAD: &str = "%d %k";

    fn head() {
        cprintf!(const Self::HEAD, "a");
    }
}

fn main() {
    let variable = "%d";
    cprintf!(const ROW, "a");
    cprintf!(const ROW, "a", 1, 2);
    cprintf!(const ROW, "a", 1.5);
    cprintf!(const "%1$s %1$x", "a");
    cprintf!(const "%.*f", 0.5, 0.5);
    cprintf!(const "%\u{200f}d", 1);
    cprintf!(const "%2000000d", 1);
    cprintf!(const "%1$d %1$f %1$c %1$y %1$s", 1);
    cprintf!(const "%(n)d", m = 1);
    cprintf!(const "%(n)d", n = 1, m = 1);
    cprintf!(const "%(n)d", n = "a");
    cprintf!(const "%d", n = 1);
    cprintf!(dialect = newlisp, const "%d %d", 1);
    cprintf!(dialect = samizdat, const "%x", 1.5);
    cprintf!(like = const ROW, variable, 1, "a");
    cprintf!(const);
    cwrite!(const ROW, "a", 1).unwrap();
}
