//! A user's own macro keeps the checks.
use cformat::*;

fn main() {
    macro_rules! log {
        ($format:expr $(, $arg:expr)*) => { cprintf!(concat!("log: ", $format, "\n") $(, $arg)*) };
    }
    log!("%k", 1);
    log!("%d", 0.5_f32 + 1.0);
}
