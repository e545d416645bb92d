//! The measured program whose format arrives at run time, and so may hold any conversion.
#![no_std]
#![no_main]

use core::fmt;
use core::hint::black_box;

use cformat::{Options, args};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::gauge(|console| {
        let (format, args) = black_box(("channel %u: %.2f V\n", args![3, 2.675]));
        Options::new().write(console, format, &args).map_err(|_| fmt::Error)
    })
}
