//! What is refused, and what is not read.

use std::ffi::{CStr, c_char, c_int};
use std::ptr::{null, null_mut};

use cformat_ffi::{Error, ErrorKind, Options, VaList, vsnprintf};

use crate::cases::many;
use crate::library::{both, fill};

/// Maps a readable page followed by an unreadable one, and returns the address at which they meet.
pub fn guard_page() -> *mut u8 {
    // SAFETY: the mapping is new, and never released.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let start =
            libc::mmap(null_mut(), 2 * size, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0);
        assert_ne!(start, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(start.add(size), size, libc::PROT_NONE), 0);
        start.add(size).cast()
    }
}

/// A copy of `items` that ends at a guard page.
fn guarded<T: Copy>(items: &[T]) -> *mut T {
    // SAFETY: `items` is smaller than a page, so the copy lies within the readable page.
    unsafe {
        let start = guard_page().cast::<T>().sub(items.len());
        start.copy_from(items.as_ptr(), items.len());
        start
    }
}

/// A callback that returns the text or the error. It checks that `vsnprintf` agrees, and that an
/// error leaves no output.
pub fn print(options: Options) -> impl Fn(*const c_char, VaList) -> Result<String, Error> {
    // SAFETY: each test passes arguments that fit its format, or a format that must be refused.
    move |format, args| unsafe {
        let mut text = String::new();
        let filled = fill(99, |to| options.vsnprintf(to, 99, format, args));
        let done = options.write(&mut text, format, args);
        assert_eq!(filled.0, if done.is_ok() { text.len() as c_int } else { -1 });
        assert!(done.is_ok() || text.is_empty() && filled.1[0] == 0);
        done.map(|()| text)
    }
}

#[test]
fn a_precision_bounds_what_is_read() {
    let print = print(Options::new());
    for len in 0..70 {
        let text = guarded(&vec![b'x'; len]);
        let printed = relay!(&print, c"%1$.*2$s|%1$-1.*2$s", text, len as c_int).unwrap();
        assert_eq!(printed, format!("{0}|{0:1}", "x".repeat(len)));
    }
    assert_eq!(relay!(&print, c"%.3s", guarded(b"abc")).unwrap(), "abc");
    assert_eq!(relay!(&print, c"%1$.900s %1$s", guarded(b"abc\0")).unwrap(), "abc abc");
    let wide = guarded(&[0x61u32, 0xe9, 0x20ac]);
    assert_eq!(relay!(&print, c"%1$.6ls %1$.5ls %1$4.2ls", wide).unwrap(), "aé€ aé    a");
    assert_eq!(relay!(&print, c"%.0ls", guard_page()).unwrap(), "");
}

#[test]
fn nothing_past_the_format_or_the_output_is_touched() {
    // SAFETY: the bytes end in a NUL, and are never unmapped.
    let format = unsafe { CStr::from_ptr(guarded(b"a%db\0").cast()) };
    for size in [4, usize::MAX] {
        let buffer = guarded(&[0u8; 4]).cast();
        // SAFETY: the output and its NUL fit.
        let print = |format, args| unsafe {
            (vsnprintf(buffer, size, format, args), CStr::from_ptr(buffer))
        };
        assert_eq!(relay!(print, format, 7), (3, c"a7b"));
    }
}

/// Each format starts with a `%s` whose pointer would crash the test if it were followed.
#[test]
fn a_bad_call_is_refused_before_a_pointer_is_followed() {
    use ErrorKind::*;
    let cases = [
        (c"%s %", Malformed, "`%` at byte 3: the format ends before the conversion"),
        (c"%s %J", Malformed, "`%J` at byte 3: `J` is not a conversion"),
        (c"%s %y", Malformed, "`y` is not a conversion"),
        (c"%s %D", Malformed, "`D` is not a conversion"),
        (c"%s %w128d", Malformed, "the length modifier is not valid here"),
        (c"%s %zs", Malformed, "`%zs` at byte 3: the length modifier is not valid here"),
        (c"%s %0$d", Malformed, "arguments are numbered from 1"),
        (c"%s %(name)s", Malformed, "`(` is not a conversion"),
        (c"%1$s %3$d", Malformed, "argument 2 has no directive, so those after it cannot be found"),
        (
            c"%1$s %1$*3$s",
            Malformed,
            "argument 2 has no directive, so those after it cannot be found",
        ),
        (c"%1$s %1$d", Malformed, "`%1$d` at byte 5: argument 1 is taken as two different types"),
        (c"%1$s %1$ls", Malformed, "argument 1 is taken as two different types"),
        (c"%1$s %2$*1$d", Malformed, "argument 1 is taken as two different types"),
        (c"%1$s %2$d %2$lld", Malformed, "argument 2 is taken as two different types"),
        (c"%1$s %2$lld %2$f", Malformed, "argument 2 is taken as two different types"),
        (c"%s %d %2$s", Malformed, "argument 2 is taken as two different types"),
        (c"%s %4294967297$d", Limit, "is past the limit of a format with `n$`"),
        (c"%s %1048577d", Limit, "the width or precision is past the limit of 1048576"),
        (c"%s %.4294967297d", Limit, "the width or precision is past the limit of 1048576"),
        (c"%s %*d", Limit, "`%*d` at byte 3: the width or precision is past the limit of 1048576"),
        (c"%s %d %.*d", Limit, "the width or precision is past the limit of 1048576"),
        (c"%s %n", Unsupported, "`%n` writes to memory, and needs `Options::allow_count`"),
    ];
    let wild = guard_page();
    for (format, kind, message) in cases {
        let error =
            relay!(print(Options::new()), format, wild, c_int::MIN, c_int::MAX, 1).unwrap_err();
        assert_eq!(error.kind(), kind, "{format:?}");
        assert!(error.to_string().ends_with(message), "{format:?}: {error}");
    }

    let kind = |result: Result<String, Error>| result.unwrap_err().kind();
    let short = Options::new().max_output(100);
    let counting = Options::new().allow_count(true);
    assert_eq!(kind(relay!(print(short), c"%s%60d%60d", wild, 1, 2)), Limit);
    assert_eq!(kind(relay!(print(short), c"%s%*d", wild, -101, 2)), Limit);
    assert_eq!(kind(relay!(print(counting), c"%s%n", wild, null::<c_int>())), WrongArgument);
    assert_eq!(kind(relay!(print(counting), c"%1$hhn%1$n", wild)), Malformed);
    assert_eq!(kind(relay!(print(counting), c"%n%", wild)), Malformed);
    assert_eq!(kind(relay!(|_, args| print(short)(null(), args), c"")), Malformed);
    assert_eq!(kind(many("%d".repeat(4097) + "%1$d", print(Options::new()))), Limit);
    #[cfg(not(feature = "std"))]
    assert_eq!(kind(relay!(print(short), c"%s %m", wild)), Unsupported);
}

#[test]
fn what_shows_only_while_printing_leaves_nothing() {
    let print = print(Options::new().max_output(700));
    for code in [0xd800u32, 0x11_0000, u32::MAX] {
        let error = relay!(&print, c"%600d %lc", 1, code).unwrap_err();
        assert_eq!(
            error.to_string(),
            "`%lc` at byte 6 needs a character, but argument 2 is an integer that is no Unicode scalar value"
        );
        let error = relay!(&print, c"%ls", [0x61, code, 0].as_ptr()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::WrongArgument);
    }
    assert_eq!(relay!(&print, c"%.699d!", 1).unwrap().len(), 700);
    for format in [c"%.700d!", c"%.701d", c"%.9000d"] {
        let error = relay!(&print, format, 1).unwrap_err();
        assert!(error.to_string().ends_with("the output is longer than the limit of 700"));
    }
}

#[test]
fn the_length_is_an_int() {
    const WIDE: Options = Options::new().max_field(usize::MAX).max_output(usize::MAX);
    // SAFETY: the arguments fit the format, and nothing is written.
    let measure = |format, args| unsafe { WIDE.vsnprintf(null_mut(), 0, format, args) };
    assert_eq!(relay!(measure, c"%2147483647d", 1), c_int::MAX);
    for format in [c"%2147483647d!", c"%2147483648d", c"%1$.2147483647d%1$.2147483647d%1$.9d"] {
        assert_eq!(relay!(measure, format, 1), -1, "{format:?}");
    }
    assert_eq!(relay!(measure, c"%.2147483647f", 1.0), -1);
    assert_eq!(relay!(measure, c"%.2147483647g", 0.0001), relay!(both(0), c"%.900g", 0.0001)[1].0);
    // SAFETY: a null buffer with a size is refused.
    let into_null = |format, args| unsafe { vsnprintf(null_mut(), 1, format, args) };
    assert_eq!(relay!(into_null, c""), -1);
}
