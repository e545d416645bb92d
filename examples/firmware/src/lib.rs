//! The board: a console through semihosting, and a gauge for the stack.
#![no_std]

use core::ffi::{c_char, c_int};
use core::fmt::{self, Write};
use core::mem::MaybeUninit;
use core::panic::PanicInfo;

use cortex_m_semihosting::{debug, hio};

/// The standard output of the debugger or the emulator.
pub struct Console(hio::HostStream);

impl Console {
    pub fn open() -> Self {
        Self(hio::hstdout().unwrap_or_else(|()| exit(false)))
    }
}

impl Write for Console {
    #[inline(never)]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_all(text.as_bytes()).map_err(|()| fmt::Error)
    }
}

/// A function of `c/report.c`.
pub type Report = unsafe extern "C" fn(line: *mut c_char, size: usize) -> c_int;

unsafe extern "C" {
    pub fn report_integers(line: *mut c_char, size: usize) -> c_int;
    pub fn report_floats(line: *mut c_char, size: usize) -> c_int;
    pub fn report_mixed(line: *mut c_char, size: usize) -> c_int;
}

/// Prints the line that C makes.
///
/// # Safety
/// `report` fills the line as `snprintf` does, with UTF-8.
#[inline(always)]
pub unsafe fn print_report(console: &mut Console, report: Report) -> fmt::Result {
    const SIZE: usize = 80;
    let mut line = MaybeUninit::<[u8; SIZE]>::uninit();
    // SAFETY: the line has that size, and a result below it is the length of the text.
    console.write_str(unsafe {
        match usize::try_from(report(line.as_mut_ptr().cast(), SIZE)) {
            Ok(len @ ..SIZE) => {
                str::from_utf8_unchecked(core::slice::from_raw_parts(line.as_ptr().cast(), len))
            }
            _ => return Err(fmt::Error),
        }
    })
}

/// Ends the emulator.
pub fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    exit(false)
}

/// Runs `program`, then prints how many bytes of stack it took, and ends.
///
/// The free stack is painted first, and afterwards searched for the lowest word that has changed.
pub fn gauge(program: fn(&mut Console) -> fmt::Result) -> ! {
    const PAINT: u32 = 0xc0de_f00d;
    const WORDS: usize = 4096;
    let mut console = Console::open();
    let top = cortex_m::register::msp::read() as *mut u32;
    for depth in 1..=WORDS {
        // SAFETY: the 16 KiB below the stack pointer are RAM that nothing uses, as no interrupt is on.
        unsafe { top.sub(depth).write_volatile(PAINT) };
    }
    let done = core::hint::black_box(program)(&mut console);
    let mut depth = WORDS;
    // SAFETY: as above.
    while depth > 0 && unsafe { top.sub(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    // By hand, so that no formatting code is linked but that of the program.
    let digits = [10_000, 1000, 100, 10, 1].map(|unit| b'0' + (4 * depth / unit % 10) as u8);
    exit(done.is_ok() && depth < WORDS && console.0.write_all(&digits).is_ok())
}

/// Exports a function of `cformat_ffi` as the `vsnprintf` that `c/snprintf.c` calls.
#[macro_export]
macro_rules! export_vsnprintf {
    ($ours:ident) => {
        /// # Safety
        /// As for C's.
        #[cfg(not(feature = "picolibc"))]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn vsnprintf(
            buffer: *mut core::ffi::c_char,
            size: usize,
            format: *const core::ffi::c_char,
            args: cformat_ffi::VaList,
        ) -> core::ffi::c_int {
            // SAFETY: the contract is the same.
            unsafe { cformat_ffi::$ours(buffer, size, format, args) }
        }
    };
}
