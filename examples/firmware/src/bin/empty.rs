//! The baseline of the measurements: a program that does no formatting.
#![no_std]
#![no_main]

use core::fmt::Write;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::gauge(|console| console.write_str("\n"))
}
