//! The measured program that prints floats too.
#![no_std]
#![no_main]

use core::fmt::{self, Write};
use core::hint::black_box;

use firmware::Console;

fn report(console: &mut Console) -> fmt::Result {
    let (channel, volts, charge) = black_box((3u32, 2.675f64, 1.602_176_634e-19f64));
    if cfg!(feature = "core-fmt") {
        writeln!(console, "channel {channel}: {volts:.2} V")?;
        writeln!(console, "{volts:10.4} V, {charge:.6e} C")
    } else {
        cformat::cwrite!(console, "channel %u: %.2f V\n", channel, volts)?;
        cformat::cwrite!(console, "%10.4f V, %.6e C\n", volts, charge)
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::gauge(report)
}
