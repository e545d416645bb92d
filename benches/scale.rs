//! Time and memory at ten times the size, and how soon a hostile format is refused:
//! `cargo bench -p cformat-benches --bench scale`.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use cformat::{Arg, ErrorKind, Options, args, cformat, cprintf};

const ROUNDS: usize = 21;

/// An allocator that records the peak size of the heap.
struct Gauge;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

// SAFETY: both methods forward to `System`. The default `realloc` calls them, so the peak counts
// the old block as well as the new.
unsafe impl GlobalAlloc for Gauge {
    /// # Safety
    /// `layout` must have a non-zero size.
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller guarantees that `layout` has a non-zero size.
        unsafe { System.alloc(layout) }
    }

    /// # Safety
    /// `pointer` must come from `alloc` with this `layout`.
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller guarantees that `pointer` came from `alloc`, and so from `System`,
        // with this `layout`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Gauge = Gauge;

/// The median microseconds of `work`, and the peak of its heap in bytes.
fn measure(mut work: impl FnMut()) -> (f64, usize) {
    let mut times = [0.0; ROUNDS];
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    for time in &mut times {
        let start = Instant::now();
        work();
        *time = start.elapsed().as_secs_f64() * 1e6;
    }
    (*times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1, PEAK.load(Relaxed) - before)
}

/// A writer that passes its bytes to `black_box`. With `io::Sink`, the optimiser could skip the
/// work.
struct Stream;

impl io::Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(black_box(bytes).len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn growth(what: &str, size: usize, format: fn(usize) -> String) {
    let options = Options::new().max_field(usize::MAX);
    let args = args![0.1];
    for into_string in [false, true] {
        let [(time, heap), (large_time, large_heap)] =
            [size, 10 * size].map(format).map(|format| {
                measure(|| match into_string {
                    true => drop(black_box(options.format(&format, &args).unwrap())),
                    false => _ = options.write_io(&mut Stream, &format, &args).unwrap(),
                })
            });
        let to = if into_string { "a `String`" } else { "a stream" };
        cprintf!(
            "| %s | %s | %'.1f | %'.1f | %.1f ",
            what,
            to,
            time,
            large_time,
            large_time / time
        );
        cprintf!("| %'zu | %'zu |\n", heap, large_heap);
    }
}

fn refusal(what: &str, format: &str, first: Arg) {
    let (time, heap) = measure(|| {
        let error = Options::new().format(black_box(format), &[first, first]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    });
    cprintf!("| %s | %'.1f | %'zu |\n", what, time, heap);
}

fn main() {
    cprintf!(
        "| format | into | µs | at ten times the size | ratio | heap | at ten times the size |\n"
    );
    cprintf!("|---|---|--:|--:|--:|--:|--:|\n");
    growth("`%1000000d`", 1_000_000, |width| cformat!("%%%zud", width));
    growth("`%.70000f`", 70_000, |places| cformat!("%%.%zuf", places));
    growth("`%1$5g`, 10,000 times", 10_000, |count| "%1$5g".repeat(count));

    cprintf!("\n| format | µs | heap |\n|---|--:|--:|\n");
    refusal("`%2147483647d`", "%2147483647d", 1.into());
    refusal("`%.2147483647f`", "%.2147483647f", 1.into());
    refusal("a width of a million digits", &format!("%{}d", "9".repeat(1_000_000)), 1.into());
    refusal("`%*d` of `i64::MIN`", "%*d", i64::MIN.into());
    refusal("`%1$1000000d`, 100,000 times", &"%1$1000000d".repeat(100_000), 1.into());
}
