//! A destination of the wrong sort.
use cformat::*;

fn main() {
    let (mut text, mut bytes) = (String::new(), [0u8; 8]);
    let _ = cwrite!(bytes, "%d", 1);
    let _ = cfprintf!(text, "%d", 1);
}
