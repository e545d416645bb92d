//! What follows `const` is no constant of type `&str`.
use cformat::*;

fn main() {
    let variable = "%d";
    cprintf!(const variable, 1);
    cprintf!(const 5, 1);
}
