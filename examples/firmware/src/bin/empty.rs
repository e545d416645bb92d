//! What the measured programs take without any formatting.
#![no_std]
#![no_main]

use core::fmt::Write;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::gauge(|console| console.write_str("\n"))
}
