//! Prints integers, text and exact floats.
#![no_std]
#![no_main]

use core::cell::Cell;
use core::fmt;
use core::hint::black_box;

use avr::Uart;
use cformat::{csnprintf, cwrite};

fn integers(uart: &mut Uart) -> fmt::Result {
    let (small, large) = black_box((-42, u64::MAX));
    cwrite!(uart, "%d|%6d|%-6d|%06d|%+.4d|%*d\n", small, small, small, small, -small, 5, small)?;
    cwrite!(uart, "%1$x %1$#o %1$hhu %1$#hX %2$#b\n", small, black_box(10))?;
    cwrite!(uart, "%llu %lld %#llx\n", large, black_box(i64::MIN), large)?;
    // Here `long` has 32 bits, and `size_t` 16.
    cwrite!(uart, "%lx %lu %zx %td\n", small, large, small, large)?;
    let (most, least) = black_box((usize::MAX, isize::MIN));
    cwrite!(uart, "%u %d %p\n", most, least, black_box(0x2100 as *const u8))
}

fn text(uart: &mut Uart) -> fmt::Result {
    let (name, letter, count) = black_box(("sensor", 'x', Cell::new(0)));
    cwrite!(uart, "[%1$s] [%1$8s] [%1$-8.3s] [%2$c] 100%%%3$n\n", name, letter, count)?;
    let mut buffer = [0; 8];
    let len = csnprintf!(&mut buffer, "%s-%d", name, black_box(1234));
    cwrite!(uart, "%zu %zu %.7s\n", count.get(), len, buffer)
}

fn floats(uart: &mut Uart) -> fmt::Result {
    let (tie, half, single) = black_box((2.675, 0.5, 1.25f32));
    cwrite!(uart, "%1$.2f %1$e %1$g %1$a %2$.0f %3$5.1f\n", tie, half, single)?;
    cwrite!(uart, "%1$.17g %1$.60f\n", black_box(0.1))?;
    let (least, most, infinite) = black_box((5e-324, f64::MAX, f64::INFINITY));
    cwrite!(uart, "%.40e %g %f\n", least, most, infinite)?;
    cwrite!(uart, "%.0f\n", black_box(1e100))
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    avr::run(|uart| [integers, text, floats].iter().try_for_each(|part| part(uart)))
}
