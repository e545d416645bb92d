//! Habits from C and from `format!` that compile, and so get a warning.
#![deny(warnings)]
use cformat::*;

fn main() {
    let (mut text, mut bytes, format) = (String::new(), [0u8; 8], String::from("%s"));
    cformat!("%d\n", 1);
    csprintf!("text");
    cformat!(format, 1);
    csprintf!(&mut text, "id %d", 7);
    csprintf!(&mut bytes, "text");
    csprintf!(text, "id %d", 7);
    csprintf!(bytes, 8, "id %d", 7);
    cprintf!(text, "id %d", 7);
    cprintf!("%s", [90, 85, 100]);
    cprintf!("name={text}\n");
    cprintf!("{text:>8} is 100%% done");
    cprintf!("%d: {bytes:?}", 1);

    // These are right.
    let _ = cformat!(format, "text");
    let _ = cformat!(format, "%d");
    let _ = cformat!(format, "50% done", 1);
    let _ = cformat!("/users/{id}/%d", 1);
    let _ = cformat!("${home} {{name}} \\frac{a}{b} {NULL} {0} {start|stop} a {color:red} { x }");
    let _ = cformat!("%s", [90u8, 85, 100]);
}
