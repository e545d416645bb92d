//! A destination of the wrong sort.
use cformat::*;

fn main() {
    let (mut text, mut bytes) = (String::new(), Vec::<u8>::new());
    let _ = cwrite!(bytes, "%d", 1);
    let _ = cfprintf!(text, "%d", 1);
}
