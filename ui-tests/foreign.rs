//! A directive of another language's `printf`, and one with a character that cannot be seen.
use cformat::*;

fn main() {
    cprintf!("%,d", 1);
    cprintf!("%1$,12.2f", 1.5);
    cprintf!("%(,d", 1);
    cprintf!("%d %<x", 1);
    cprintf!("%tH", 1);
    cprintf!("%h\n", 1);
    cprintf!("done%n");
    cprintf!("%+v", 1);
    cprintf!("%t\n", true);
    cprintf!("%[2]d", 1, 2);
    cprintf!("open: %w", 1);
    cprintf!("%1$@", 1);
    cprintf!("%z", "a");
    cprintf!("%!.15g", 1.5);
    cprintf!("%{name}", 1);
    cprintf!("open %1: failed", 1);
    cprintf!("%?", 1);
    cprintf!("{:#?}", 1);
    cprintf!("50%, or 100%!");
    cprintf!("%\u{200f}d", 1);
    cprintf!("50% de");
}
