//! What a program that is ported from C gets wrong.
use cformat::*;

fn main() {
    let (array, mut words) = ([0i8; 8], [0u32; 8]);
    cprintf!("%" PRIu65 " bytes", 1);
    cprintf!("%" PRIu64 " bytes" 1);
    cprintf!("%" PRIu64 " bytes", 1.5);
    cprintf!("%s", array);
    cprintf!("%s", array.as_ptr());
    cprintf!("%p", main);
    cprintf!("%s", c_str(&words));
    csnprintf!(&mut words, "%d", 1);
    cprintf!("%d", std::cell::RefCell::new(1.5_f64).borrow());
}
