//! Board support: a console through semihosting, and a measurement of stack use.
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

/// Calls `report`, and prints the line that it formats.
///
/// # Safety
/// `report` must behave like `snprintf`: write at most `size` bytes, of UTF-8, and return the
/// length of the whole text.
#[inline(always)]
pub unsafe fn print_report(console: &mut Console, report: Report) -> fmt::Result {
    const SIZE: usize = 80;
    let mut line = MaybeUninit::<[u8; SIZE]>::uninit();
    // SAFETY: `line` has `SIZE` bytes. By this function's contract, a result below `SIZE` is the
    // number of bytes of UTF-8 that `report` wrote.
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
/// The free stack is first filled with a pattern, and afterwards searched for the lowest word that
/// has changed.
pub fn gauge(program: fn(&mut Console) -> fmt::Result) -> ! {
    const PAINT: u32 = 0xc0de_f00d;
    const WORDS: usize = 4096;
    let mut console = Console::open();
    let top = cortex_m::register::msp::read() as *mut u32;
    for depth in 1..=WORDS {
        // SAFETY: the 16 KiB below the stack pointer are RAM that nothing uses, as no interrupt is
        // enabled.
        unsafe { top.sub(depth).write_volatile(PAINT) };
    }
    let done = core::hint::black_box(program)(&mut console);
    let mut depth = WORDS;
    // SAFETY: `depth` is in `1..=WORDS`, so this reads a word of the RAM that was filled above.
    while depth > 0 && unsafe { top.sub(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    // Convert the number manually, so that the only formatting code in the binary is that of
    // `program`.
    let digits = [10_000, 1000, 100, 10, 1].map(|unit| b'0' + (4 * depth / unit % 10) as u8);
    exit(done.is_ok() && depth < WORDS && console.0.write_all(&digits).is_ok())
}

/// Exports a function of `cformat_ffi` as the `vsnprintf` that `c/snprintf.c` calls.
#[macro_export]
macro_rules! export_vsnprintf {
    ($ours:ident) => {
        /// # Safety
        /// `buffer` must be writable for `size` bytes, `format` must be a C string, and `args` must
        /// match it.
        #[cfg(not(feature = "picolibc"))]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn vsnprintf(
            buffer: *mut core::ffi::c_char,
            size: usize,
            format: *const core::ffi::c_char,
            args: cformat_ffi::VaList,
        ) -> core::ffi::c_int {
            // SAFETY: the C caller passes a buffer of `size` bytes, a C string and the arguments
            // that match it.
            unsafe { cformat_ffi::$ours(buffer, size, format, args) }
        }
    };
}
