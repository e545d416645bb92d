//! The measured program whose C code calls `snprintf`, with exact floats.
#![no_std]
#![no_main]

firmware::export_vsnprintf!(vsnprintf);

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: `report_floats` fills the line with UTF-8 by one call of `snprintf`, and returns that
    // call's result.
    firmware::gauge(|console| unsafe { firmware::print_report(console, firmware::report_floats) })
}
