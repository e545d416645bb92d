//! Wrong types whose advice depends on the type, and types that are not known at the call.
use cformat::*;

fn main() {
    struct Id(u32);
    let time = std::time::Duration::ZERO;
    cprintf!("%d", Id(1));
    cprintf!("%f", Id(1));
    cprintf!("%d", &Some(1u8));
    cprintf!("%g", "1".parse::<f64>());
    cprintf!("%f", time);
    cprintf!("%(time)u");
}

fn formats(parsed: Format, bytes: &mut [u8]) {
    cprintf!(parsed, 1);
    csnprintf!(bytes, bytes.len(), "%d", 1);
}

fn lists() {
    let (marks, array) = (vec![90, 85, 100], [90, 85, 100]);
    cprintf!("%s", marks);
    cprintf!("%5s", Some(&array[..]));
    cprintf!(dialect = python, "%c", array);
}

fn closures() {
    let show = |path| cformat!("%s", path);
    show(std::path::Path::new("a"));
}
