//! Checks which calls allocate memory, and how much.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::net::Ipv4Addr;

use cformat::{
    Arg, ErrorKind, Format, Options, args, cformat, cfprintf, csnprintf, cwrite, format_dyn,
};

struct Counting;

thread_local! {
    /// The number of allocations, and the size of the largest.
    static SEEN: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
    static FREED: Cell<usize> = const { Cell::new(0) };
}

// SAFETY: both methods forward to `System`, and the default `realloc` calls them.
unsafe impl GlobalAlloc for Counting {
    /// # Safety
    /// `layout` must have a non-zero size.
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        SEEN.set((SEEN.get().0 + 1, SEEN.get().1.max(layout.size())));
        // SAFETY: the caller guarantees that `layout` has a non-zero size.
        unsafe { System.alloc(layout) }
    }

    /// # Safety
    /// `pointer` must come from `alloc` with this `layout`.
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        FREED.set(FREED.get() + 1);
        // SAFETY: the caller guarantees that `pointer` came from `alloc`, and so from `System`,
        // with this `layout`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(work: impl FnOnce() -> T) -> (usize, usize) {
    SEEN.set((0, 0));
    std::hint::black_box(work());
    SEEN.get()
}

#[test]
fn writing_allocates_nothing() {
    const FORMAT: &str = "%s %'d %.2f %.700e %2000s %J %#x";
    let mut text = String::with_capacity(20_000);
    let mut bytes = Vec::with_capacity(20_000);
    let mut slice = [0; 64];
    macro_rules! line {
        ($macro:ident, $to:expr, $($format:tt)*) => {
            $macro!($to, $($format)*, "a", 1 << 30, 2.5, 1e-300, Ipv4Addr::LOCALHOST, (1, ["b"]), u128::MAX)
        };
    }
    let seen = allocations(|| {
        line!(cwrite, text, "%s %'d %.2f %.700e %2000s %J %#x").unwrap();
        line!(cfprintf, bytes, "%s %'d %.2f %.700e %2000s %J %#x").unwrap();
        line!(csnprintf, &mut slice, "%s %'d %.2f %.700e %2000s %J %#x");
        line!(cwrite, text, &FORMAT).unwrap();
        line!(cfprintf, bytes, like = "%s %d %f %e %s %J %x", FORMAT).unwrap();
        line!(csnprintf, &mut slice, &FORMAT)
    });
    assert_eq!(seen, (0, 0));
    assert!(text.len() > 5000 && text.as_bytes() == bytes);
}

#[test]
fn a_string_with_just_enough_room_does_not_grow() {
    let mut text = String::with_capacity(8);
    assert_eq!(allocations(|| cwrite!(text, "%05d %s", 42, "ab")), (0, 0));
    assert_eq!(text, "00042 ab");
}

#[test]
fn a_short_line_allocates_once() {
    assert_eq!(allocations(|| cformat!("%s:%d took %.3f ms", "main.rs", 12, 0.25)), (1, 24));
    assert_eq!(allocations(|| format_dyn("%s:%d took %.3f ms", &args!["main.rs", 12, 0.25])).0, 1);
}

#[test]
fn a_short_run_time_write_allocates_nothing() {
    let mut text = String::with_capacity(100);
    let parsed = Format::parse("%5d %s").unwrap();
    assert_eq!(allocations(|| parsed.write(&mut text, &args![1, "a"]).unwrap()), (0, 0));
    assert_eq!(allocations(|| Options::new().write(&mut text, "%g", &args![0.5]).unwrap()), (0, 0));
    assert_eq!(text, "    1 a0.5");
}

#[test]
fn limits_are_refused_before_memory_is_taken() {
    let refused = |format: &str| {
        assert_eq!(format_dyn(format, &args![1]).unwrap_err().kind(), ErrorKind::Limit)
    };
    assert_eq!(allocations(|| refused("%2000000000d")), (0, 0));
    let format = "%1$1000000d".repeat(1000);
    assert!(allocations(|| refused(&format)).1 <= 16 << 10);
}

#[test]
fn padding_is_built_in_memory_only_once_and_never_by_a_macro() {
    let options = Options::new();
    let sink = &mut std::io::sink();
    for format in ["%1000000d", "%-1000000s|", "%01000000d", "%.1000000f", "%1$999999d%1$.999999e"]
    {
        let parsed = Format::parse(format).unwrap();
        for arg in [1.into(), Arg::display(&1)] {
            let len = format_dyn(format, &[arg]).unwrap().len();
            let (count, largest) = allocations(|| {
                assert!(options.write_io(sink, format, &[arg]).unwrap() >= 1_000_000);
                assert!(parsed.write_io(sink, &[arg]).unwrap() >= 1_000_000);
            });
            assert!(
                count <= 10 && largest == len,
                "{format}: {count} blocks of up to {largest} bytes"
            );
            assert_eq!(allocations(|| cfprintf!(sink, format, arg).unwrap()), (0, 0));
        }
    }
    assert_eq!(allocations(|| format_dyn("%1000000d", &args![1])).1, 1_000_000);
    assert_eq!(allocations(|| cfprintf!(sink, "%1000000d%.1000000f", 1, 0.1).unwrap()), (0, 0));
}

#[test]
fn what_is_taken_back_is_freed() {
    struct LongAndFailing;

    impl std::fmt::Display for LongAndFailing {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{:2000}", "").and(Err(std::fmt::Error))
        }
    }

    FREED.set(0);
    let (count, _) = allocations(|| assert_eq!(cformat!("%s", LongAndFailing), "%s"));
    assert!(count > 1);
    assert_eq!(FREED.get(), count);
}
