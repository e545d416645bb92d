//! The measured program that prints only integers.
#![no_std]
#![no_main]

use core::fmt::{self, Write};
use core::hint::black_box;

use firmware::Console;

fn report(console: &mut Console) -> fmt::Result {
    let (probe, celsius, ticks, status) = black_box((3u8, -12i32, 86_400u32, 0xbeefu32));
    if cfg!(feature = "core-fmt") {
        writeln!(console, "probe {probe}: {celsius} C")?;
        writeln!(console, "tick {ticks:8} status {status:08x}")
    } else {
        cformat::cwrite!(console, "probe %u: %d C\n", probe, celsius)?;
        cformat::cwrite!(console, "tick %8u status %08x\n", ticks, status)
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::gauge(report)
}
