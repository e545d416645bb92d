//! The caret stands under the directive, whatever comes before it.
use cformat::*;

fn main() {
    cprintf!("\t\x41\u{1F600}\"%k", 1);
    cprintf!(r#"\n"raw" %k"#, 1);
    cprintf!("日本語 %é", 1);
    cprintf!(
        "first line
         second %k line \
         third %\
         v",
        1, 2
    );
    cprintf!(b"\xff%k", 1);
    cprintf!(concat!("one ", 2, " three %k"), 1);
    cprintf!("a very long line of text, which is cut short on both of its sides: %k and then it goes on and on, for a good while longer", 1);
}
