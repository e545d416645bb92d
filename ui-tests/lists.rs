//! A list where a number or text is needed, and arguments that are unsized or generic.
use cformat::*;

fn main() {
    cprintf!("%02x", [0xde_u8, 0xad]);
    cprintf!("%02x", &b"ab"[..]);
    cprintf!("%g", vec![0.5]);
}

fn not_sized(numbers: &[i32], shown: &dyn std::fmt::Debug, to: &mut String) {
    cprintf!("%s", numbers[1..]);
    cprintf!("%d", *shown);
    let _ = cwrite!(to, "%s", *shown);
}

fn generic<T>(value: T) {
    let _ = cformat_args!("%d", value);
}

fn operands(to: &mut [u8]) {
    csnprintf!(to, locale = 5, "%d", 1);
}
