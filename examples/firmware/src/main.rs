//! Prints integers, text and exact floats. `./check` compares the output with `expected.txt`.
#![no_std]
#![no_main]

use core::cell::Cell;
use core::fmt::{self, Write};
use core::hint::black_box;

use cformat::{Locale, Options, args, csnprintf, cwrite};
use firmware::{Console, print_report, report_floats, report_integers, report_mixed};

fn integers(console: &mut Console) -> fmt::Result {
    let (small, large) = black_box((-42, u64::MAX));
    cwrite!(console, "%d|%6d|%-6d|%06d|%+.4d|%*d\n", small, small, small, small, -small, 5, small)?;
    cwrite!(console, "%1$x %1$#o %1$hhu %1$#hX %2$#b\n", small, 10)?;
    cwrite!(console, "%llu %lld %#llx\n", large, i64::MIN, large)?;
    // Here `long` and `size_t` have 32 bits.
    cwrite!(console, "%lx %lu %ld %zx %td\n", small, large, 0x1_8000_0000i64, small, large)?;
    cwrite!(console, "%u %x %d %p\n", usize::MAX, -1isize, isize::MIN, 0x2000_0000 as *const u8)
}

fn text(console: &mut Console) -> fmt::Result {
    let name = black_box("sensor");
    let count = Cell::new(0);
    cwrite!(
        console,
        "[%s] [%8s] [%-8.3s] [%c] [%s] 100%%%n\n",
        name,
        name,
        name,
        'x',
        c"C",
        count
    )?;
    let mut buffer = [0; 8];
    let len = csnprintf!(&mut buffer, "%s-%d", name, 1234);
    cwrite!(console, "%zu %zu %.7s\n", count.get(), len, buffer)
}

fn floats(console: &mut Console) -> fmt::Result {
    let (tie, tenth, least) = black_box((2.675, 0.1, 5e-324));
    cwrite!(console, "%1$.2f %1$e %1$g %1$a %2$.0f %3$.0f %4$5.1f\n", tie, 0.5, 1.5, 1.25f32)?;
    cwrite!(console, "%1$.17g %1$.60f\n", tenth)?;
    cwrite!(console, "%.40e %g %f %F\n", least, f64::MAX, f64::INFINITY, f64::NAN)?;
    cwrite!(console, "%.0f\n", black_box(1e100))?;
    let german = Locale::new(',', '.', &[3]);
    cwrite!(console, locale = german, "%'d %'.2f\n", 1_234_567, 1234.5)
}

fn run_time_formats(console: &mut Console) -> fmt::Result {
    let options = Options::new();
    let args = args!["cpu", 93.25, -1];
    options.write(console, black_box("%-8s%5.1f %lx\n"), &args).map_err(|_| fmt::Error)?;
    cwrite!(console, like = "%d files in %s\n", black_box("%2$s: %1$d Dateien\n"), 3, "src")?;
    // These numbers must not wrap around in a 32-bit `usize`. Each call must fail and write
    // nothing.
    for format in
        ["%2147483647d", "%4294967297d", "%.4294967296f", "%*d", "%2$*2$d", "%4294967297$d"]
    {
        let refused = options.write(console, format, &args![i64::MIN, 1u64 << 32 | 1]);
        writeln!(console, "{format} {:?}", refused.map_err(|error| error.kind()))?;
    }
    Ok(())
}

firmware::export_vsnprintf!(vsnprintf);

fn from_c(console: &mut Console) -> fmt::Result {
    let reports = [report_integers, report_floats, report_mixed];
    // SAFETY: each report fills the line with UTF-8 by one call of `snprintf`, and returns that
    // call's result.
    reports.into_iter().try_for_each(|report| unsafe { print_report(console, report) })
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let console = &mut Console::open();
    let parts = [integers, text, floats, from_c, run_time_formats];
    firmware::exit(parts.iter().all(|part| part(console).is_ok()))
}
