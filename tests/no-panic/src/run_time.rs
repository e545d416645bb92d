//! Formats that are read at run time.

use core::hint::black_box;

use cformat::{Arg, Dialect, Options, cwrite, decimal};

use crate::{Unknown, any};

pub fn print() {
    // The code that prints a decimal is linked only if one is created. The code for every other
    // kind of value is linked for any `Arg` that the optimizer cannot see.
    let number = decimal(&Unknown);
    let args = [Arg::from(&number), Arg::display(&Unknown)];
    let args = black_box(&args[..]);
    use Dialect::*;
    for dialect in [C, Ucode, Printj, NewLisp, Samizdat, Python] {
        // The optimizer sees none of the limits, the locale or the other options.
        let options = black_box(Options::new().dialect(dialect).names(any()).conversions(any()));
        let _ = black_box(options.write(&mut Unknown, any(), args));
    }
    let format = any::<&str>();
    let _ = black_box(cwrite!(Unknown, format, any::<i32>(), any::<&str>()));
    let _ = black_box(cwrite!(Unknown, like = "%d %s", format, any::<i32>(), any::<&str>()));
}
