//! What is legal and does nothing. These are warnings, unless denied as here.
#![deny(deprecated)]
use cformat::*;

fn main() {
    cprintf!("%+ d", 1);
    cprintf!("%-05d", 1);
    cprintf!("%08.3x", 1);
    cprintf!("%--5s", "a");
    cprintf!("%#d", 1);
    cprintf!("%.2c", 65);
    cprintf!("%hf", 1.5);
    cprintf!("%5%");
    cprintf!(dialect = ucode, "%.3d", 1);

    #[allow(deprecated)]
    {
        cprintf!("%+ d", 1);
    }
    cprintf!("%lf %Lg %ls %lld %08.3f %0*.*d", 1.0, 1.0, "a", 1, 1.0, 8, -1, 1);
}
