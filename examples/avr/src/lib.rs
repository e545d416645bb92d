//! Board support for an ATmega1284P: writes to its first UART, and ends the simulation. `.ci/avr`
//! runs the programs under simavr, and compares their output with that of `expected.c`. There are
//! two programs, because a combined one would not fit in flash.
#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

use core::fmt::{self, Write};

const UCSR0A: *mut u8 = 0xc0 as _;
const UCSR0B: *mut u8 = 0xc1 as _;
const UDR0: *mut u8 = 0xc6 as _;
const TXEN0: u8 = 1 << 3;
const UDRE0: u8 = 1 << 5;

pub struct Uart(());

impl Uart {
    fn open() -> Self {
        // SAFETY: `UCSR0B` is the address of the UART's control register on this chip.
        unsafe { UCSR0B.write_volatile(TXEN0) };
        Self(())
    }
}

impl Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            // SAFETY: `UCSR0A` and `UDR0` are the addresses of the UART's status and data registers
            // on this chip.
            unsafe {
                while UCSR0A.read_volatile() & UDRE0 == 0 {}
                UDR0.write_volatile(byte);
            }
        }
        Ok(())
    }
}

/// Runs a program, and prints `done` if it succeeds.
pub fn run(program: fn(&mut Uart) -> fmt::Result) -> ! {
    let uart = &mut Uart::open();
    let _ = program(uart).and_then(|()| uart.write_str("done\n"));
    halt()
}

/// simavr exits when the chip sleeps with its interrupts off.
fn halt() -> ! {
    loop {
        // SAFETY: neither instruction touches memory.
        unsafe { core::arch::asm!("cli", "sleep") };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    let _ = Uart::open().write_str("panicked\n");
    halt()
}
