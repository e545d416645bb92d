//! The measured program whose C code calls `snprintf`, with exact floats.
#![no_std]
#![no_main]

firmware::export_vsnprintf!(vsnprintf);

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: it is one call of `snprintf`.
    firmware::gauge(|console| unsafe { firmware::print_report(console, firmware::report_floats) })
}
