//! A format that is read at run time, although the macro can see it. These are warnings, unless denied.
#![deny(deprecated)]
use cformat::*;

const ROW: &str = "%d";

fn main() {
    let (n, text) = (1, "a");
    cprintf!(ROW, 1);
    cprintf!(crate::ROW, 1);
    cprintf!(const { ROW }, 1);
    cprintf!(concat!(env!("CARGO_PKG_NAME"), ": %d"), 1);

    cprintf!(concat!(file!(), ":", line!(), ": %d %s\n"), 1);
    cprintf!(concat!(module_path!(), ":", column!(), ": %k"), 1);
    cprintf!(concat!(stringify!(n % 2 == 0), " failed"));
    cprintf!(concat!(file!(), ": %d"), 1, 2);
    cprintf!(concat!(file!(), ": %(n)d"));
    cprintf!(if n < 2 { "%d file" } else if n < 9 { "%d %s" } else { "files" }, n);
    cprintf!(if n < 2 { "file" } else { "files" }, n);
    cprintf!(match n { 0 => "%d%", 1 => { "%#d" } _ => text }, n);

    cprintf!(concat!(file!(), "%d %*f"), 1.5, text, text);
    cprintf!(concat!(file!(), "%c %y %p %n %s"), text, text, n, n, text.as_ptr());
    cprintf!(dialect = samizdat, concat!(file!(), "%s"), n);
}
