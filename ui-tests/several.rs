//! Every bad directive of a literal is reported, and nothing else.
use cformat::*;

fn main() {
    let (a, b) = (1, 2);
    let text: String = cformat!("%k, %d and %v", a, b);
    println!("{}", text.len());
}
