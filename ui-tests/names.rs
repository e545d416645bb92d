//! A name that is unknown, unused or out of place.
use cformat::*;

fn main() {
    let (load, format) = (0.5, "%d");
    cprintf!("%(lode)f");
    cprintf!("%(nmae)s %(load)f", name = "a");
    cprintf!("%(load)d");
    cprintf!("%(n)f", n = format);
    cprintf!("%(load)f", load);
    cprintf!("%(load)f %d", 1);
    cprintf!("%(load)*f");
    cprintf!("%(load f");
    cprintf!("%(self.load)f");
    cprintf!("%(n)d", n = 1, n = 2);
    cprintf!(format, n = 1);
    cprintf!(like = "%(load)d", format);
}
