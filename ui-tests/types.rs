//! An argument of a type that its directive does not take.
use cformat::*;

fn main() {
    struct Opaque;
    let (ratio, name, list) = (0.5_f64, String::new(), vec![1_i32]);
    cprintf!("%05d", ratio * 2.0);
    cprintf!("%x", 1.5);
    cprintf!("%s %8.2f", name, name);
    cprintf!("%s", list);
    cprintf!("%c", "a");
    cprintf!("%y", ratio);
    cprintf!("%p", 1);
    cprintf!("%n", &mut 0);
    cprintf!("%J", Opaque);
    cprintf!("%.*f", ratio, ratio);
    cprintf!("%1$d %1$x", Some(1));
    cprintf!("%d", name[1..]);
    cprintf!(like = "%d", name, ratio);
}
