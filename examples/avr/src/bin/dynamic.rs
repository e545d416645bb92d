//! Prints formats that arrive at run time.
#![no_std]
#![no_main]

use core::fmt::{self, Write};
use core::hint::black_box;

use avr::Uart;
use cformat::{Options, args};

fn run_time_formats(uart: &mut Uart) -> fmt::Result {
    let args = args!["cpu", 93.25, -1];
    for format in ["%-8s%5.1f %lx\n", "%3$+05d %2$.3e %1$.2s\n"] {
        Options::new().write(uart, black_box(format), &args).map_err(|_| fmt::Error)?;
    }
    // 65537 must not wrap around to 1 in a 16-bit `usize`. Each call must fail and write nothing.
    for format in ["%65537d", "%.65537d", "%*d", "%65537$d"] {
        let result = Options::new().write(uart, black_box(format), &args![65537, 1]);
        uart.write_str(if result.is_err() { "refused\n" } else { "\n" })?;
    }
    Ok(())
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    avr::run(run_time_formats)
}
