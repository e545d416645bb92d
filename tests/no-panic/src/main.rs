//! Calls cformat with values that the optimizer cannot see. The panic handler calls a function that
//! does not exist, so the program links only if the optimizer has proved every panic unreachable.
#![no_std]
#![no_main]

mod literals;
mod run_time;

use core::ffi::c_int;
use core::fmt;
use core::hint::black_box;

#[link(name = "c")]
unsafe extern "C" {
    safe fn a_panic_is_reachable() -> !;
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    // This keeps the source locations of the panics in the program, so that `places.py` can list
    // them.
    black_box(info);
    a_panic_is_reachable()
}

/// The host's `core` is built for unwinding and refers to this symbol, so it must be defined.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

/// A value that the optimizer must assume could be any `T`.
fn any<T: Default>() -> T {
    black_box(T::default())
}

/// A writer that may fail, and a `Display` that may write anything.
struct Unknown;

impl fmt::Write for Unknown {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        black_box(text);
        black_box(Ok(()))
    }
}

impl fmt::Display for Unknown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(any())?;
        fmt::Write::write_char(f, any())
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    literals::print();
    run_time::print();
    black_box(cformat_ffi::vsnprintf as unsafe fn(_, _, _, _) -> _);
    black_box(cformat_ffi::vsnprintf_integers as unsafe fn(_, _, _, _) -> _);
    0
}
