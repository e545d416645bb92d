//! A format that is not a literal still needs printable arguments.
use cformat::*;

fn main() {
    struct Opaque;
    let format = "%s";
    cprintf!(format, Opaque);
    cprintf!(42, 1);
    let _ = format_dyn(format, &args![Opaque]);
}
