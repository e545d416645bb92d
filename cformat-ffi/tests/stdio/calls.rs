//! Tests the parameters, results and errors of `snprintf!` and its family.
#![deny(warnings)]
#![allow(clippy::manual_c_str_literals, reason = "c2rust writes them so")]

use std::ffi::{CStr, CString, c_char, c_int, c_uint, c_ulong, c_void};
use std::hint::black_box;
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::ptr::{null, null_mut};

use cformat_ffi::{asprintf, dprintf, fprintf, raw_str, snprintf, sprintf};

/// Calls `snprintf!`, and returns the text that it printed, or `errno` if it failed.
macro_rules! printed {
    ($($call:tt)*) => {{
        let mut line = [1u8; 200];
        let len = unsafe { snprintf!(line.as_mut_ptr(), line.len(), $($call)*) };
        let code = io::Error::last_os_error().raw_os_error().unwrap();
        assert_eq!(line[len.max(0) as usize], 0);
        usize::try_from(len).map(|len| String::from_utf8_lossy(&line[..len]).into_owned()).map_err(|_| code)
    }};
}
pub(crate) use printed;

/// Asserts that `$format` prints `$expected`, both as a literal and as a pointer that is read at
/// run time.
macro_rules! both {
    ($expected:expr, $format:literal $(, $arg:expr)*) => {
        assert_eq!(printed!($format $(, $arg)*).unwrap(), $expected);
        assert_eq!(printed!(black_box($format.as_ptr()) $(, $arg)*).unwrap(), $expected);
    };
}

#[test]
#[expect(unused_must_use, reason = "some integers are wider than their directives")]
fn the_directive_decides_the_type() {
    both!(
        "-1 4294967295 ffffffffffffffff 1 -56",
        c"%d %u %llx %d %hhd",
        u32::MAX,
        -1i8,
        -1,
        (1u64 << 32) + 1,
        200usize
    );
    both!(
        "A 1 97|7  |ab",
        c"%c %d %d|%*d|%.*s",
        0x141i64,
        true,
        'a',
        u32::MAX - 2,
        7,
        2u64,
        c"abc".as_ptr()
    );
    both!(" é|\u{fffd}|0.5", c"%3s|%.1s|%.1f", "é", "é", 0.5f32);
    both!("abc", c"%.*s", c_int::MAX, c"abc".as_ptr());
}

#[test]
fn a_long_double_is_an_f64_or_an_f32() {
    assert_eq!(printed!("%Lf %.1Le %Lg", 2.5f64, 0.25f32, 1e6).unwrap(), "2.500000 2.5e-01 1e+06");
}

/// This module denies warnings, and none of these calls may give one.
#[test]
fn ordinary_c_gets_no_warning() -> Result<(), std::ffi::NulError> {
    fn ngettext(one: &str, other: &str, count: u32) -> CString {
        CString::new(if count == 1 { one } else { other }).unwrap()
    }
    let name = "eth0";
    let count = 2;
    assert_eq!(printed!("%hhx %hd %c", 0x1ff, 0x1_0002, 65).unwrap(), "ff 2 A");
    assert_eq!(printed!("%s", CString::new(name)?.as_ptr()).unwrap(), "eth0");
    assert_eq!(printed!(CString::new("%d")?.as_ptr(), 1).unwrap(), "1");
    assert_eq!(printed!(ngettext("a file", "%u files", count).as_ptr(), count).unwrap(), "2 files");
    let text = printed!(if count == 1 { c"a file" } else { c"%u files" }, count);
    assert_eq!(text.unwrap(), "2 files");
    let text = printed!(
        match count {
            1 => "%d",
            2 => "%Lf",
            _ => "",
        },
        count
    );
    assert_eq!(text.unwrap(), "2.000000");
    Ok(())
}

/// Repeats the example in docs/porting.md, which cannot be a doctest because those are built
/// without the `stdio` feature.
#[test]
fn the_example_of_the_manual() {
    let mut line = [0 as c_char; 32];
    let name = c"eth0".as_ptr();
    unsafe {
        let len = snprintf!(
            line.as_mut_ptr(),
            32 as c_ulong,
            b"%s: %d\0" as *const u8 as *const c_char,
            name,
            u32::MAX
        );
        assert_eq!((len, CStr::from_ptr(line.as_ptr())), (8, c"eth0: -1"));
    }
}

#[test]
fn text_of_every_kind() {
    let mut array = *b"ab\0c";
    let owned = CString::from(c"c");
    let string = String::from("s");
    let pointer = array.as_mut_ptr();
    both!(
        "ab ab ab ab",
        c"%s %s %s %s",
        pointer,
        pointer.cast::<i8>(),
        pointer.cast::<c_void>(),
        pointer.cast_const()
    );
    both!("a b c d c s", c"%s %s %s %s %s %s", c"a", "b", &b"c\0x"[..], b"d", &owned, &string);
    both!("(null)|(null)||", c"%s|%s|%.3s|", null::<c_char>(), raw_str(null()), null::<u8>());
    let wide: [libc::wchar_t; 3] = [0xe9, 0x65e5, 0];
    both!("é日|é|日", c"%ls|%.4ls|%lc", wide.as_ptr(), wide.as_ptr(), 0x65e5);
}

#[test]
fn pointers_of_every_kind() {
    extern "C" fn callback(_: c_int) {}
    let function = Some(callback as extern "C" fn(c_int));
    let number = 0.5;
    let expected = format!("{:p} (nil) {:p} (nil)", callback as extern "C" fn(c_int), &number);
    both!(
        expected,
        c"%p %p %p %p",
        function,
        None::<extern "C" fn()>,
        &raw const number,
        null::<c_char>()
    );
}

#[test]
fn a_literal_in_each_disguise_is_checked() {
    // Only a literal may have a `%n`, so each of these calls succeeds only if the macro recognises
    // its format as a literal.
    let mut count = 0;
    let mut short = [-1i16; 2];
    let to = &raw mut count;
    for got in [
        printed!(b"ab%n\0" as *const u8 as *const c_char, to),
        printed!((b"ab%n\0cd" as *const u8).cast::<c_char>(), to),
        printed!(c"ab%n".as_ptr(), to),
        printed!("ab%n\0".as_ptr().cast::<::core::ffi::c_char>().cast_mut(), to),
        printed!(concat!("a", "b%n\0").as_ptr() as *const _, to),
        printed!("a" "b%n", to),
    ] {
        assert_eq!(got.unwrap(), "ab");
    }
    assert_eq!(printed!("abc%hn", short.as_mut_ptr()).unwrap(), "abc");
    assert_eq!((count, short), (2, [3, -1]));
    assert_eq!(printed!("%" PRIu64, u64::MAX).unwrap(), "18446744073709551615");
    assert_eq!(printed!(b"\xff%d\xfe\0", 1).unwrap(), "\u{fffd}1\u{fffd}");
}

#[test]
#[expect(deprecated, reason = "one argument is unused")]
fn any_other_pointer_is_read_at_run_time() {
    assert_eq!(printed!((b"x%d\0" as *const u8).offset(1), 1).unwrap(), "1");
    assert_eq!(
        printed!(if black_box(true) { c"%d".as_ptr() } else { c"%x".as_ptr() }, 11, 12).unwrap(),
        "11"
    );
    assert_eq!(printed!(black_box(c"%2$s"), 1, c"b").unwrap(), "b");
    // As in glibc, `I` is a flag here, so the `3` is a width.
    assert_eq!(printed!(c"%I3d", 1).unwrap(), "  1");
}

#[test]
fn a_wrong_call_at_run_time_reads_nothing_and_fails() {
    let wild = std::ptr::without_provenance::<c_char>(8);
    let mut count = 7;
    let einval = Err(libc::EINVAL);
    assert_eq!(printed!(black_box(c"a%s")), einval);
    assert_eq!(printed!(black_box(c"%s"), 8), einval);
    assert_eq!(printed!(black_box(c"%s"), wild.cast::<f64>()), einval);
    assert_eq!(printed!(black_box(c"%s"), wild.cast::<i32>()), einval);
    assert_eq!(printed!(black_box(c"%ls"), wild), einval);
    assert_eq!(printed!(black_box(c"%d"), wild), einval);
    assert_eq!(printed!(black_box(c"%d"), 0.5), einval);
    assert_eq!(printed!(black_box(c"%f"), 1), einval);
    assert_eq!(printed!(black_box(c"%Lf"), 0.5), einval);
    assert_eq!(printed!(black_box(c"%*d"), 0.5, 1), einval);
    assert_eq!(printed!(black_box(c"%k")), einval);
    assert_eq!(printed!(black_box(null::<c_char>())), einval);
    assert_eq!((printed!(black_box(c"%n"), &raw mut count), count), (einval.clone(), 7));
    assert_eq!(printed!("%n", null_mut::<c_int>()), einval);
    assert_eq!(printed!("%lc", 0xd800), Err(libc::EILSEQ));
    assert_eq!(printed!("%*d", c_int::MIN, 1), Err(libc::EOVERFLOW));
    assert_eq!(printed!("%*d%d", c_int::MAX, 1, 1), Err(libc::EOVERFLOW));
}

#[test]
fn the_os_error_is_that_of_the_call() {
    both!("0 Bad file descriptor", c"%d %m", libc::close(-1) + 1);
}

#[test]
fn buffers_and_sizes_of_every_type() {
    let mut signed = [1i8; 4];
    let mut unsigned = [1u8; 4];
    unsafe {
        assert_eq!(snprintf!(signed.as_mut_ptr(), 3 as c_ulong, "%d", 1234), 4);
        assert_eq!(snprintf!(unsigned.as_mut_ptr(), 2 as c_uint, "ab"), 2);
        assert_eq!((signed, unsigned), ([49, 50, 0, 1], [97, 0, 1, 1]));
        assert_eq!(snprintf!(null_mut(), 0, "%*d", c_int::MAX, 1), c_int::MAX);
        assert_eq!(snprintf!(signed.as_mut_ptr().cast(), 4u8 as _, "%2000d", 1), 2000);
        assert_eq!(sprintf!(&mut unsigned[0], ""), 0);
        assert_eq!(sprintf!(null_mut(), "a"), -1);
    }
    assert_eq!((signed, unsigned), ([32, 32, 32, 0], [0, 0, 1, 1]));
}

#[test]
fn a_new_string_comes_from_malloc() {
    let mut text: *mut c_char = null_mut();
    unsafe {
        assert_eq!(asprintf!(&mut text, "%900d", 1), 900);
        assert_eq!(CStr::from_ptr(text).to_str().unwrap(), format!("{:900}", 1));
        libc::free(text.cast());
        assert_eq!(asprintf!(&raw mut text, black_box(c"%900d%d"), 1), -1);
    }
    assert!(text.is_null());
}

#[test]
fn a_descriptor_and_a_stream_of_any_type() {
    /// Stands in for the `FILE` type that each program translated from C declares for itself.
    #[repr(C)]
    struct IoFile {
        flags: c_int,
    }

    let (mut reader, writer) = io::pipe().unwrap();
    unsafe {
        assert_eq!(dprintf!(writer.as_raw_fd(), "%d%c", 1, 0), 2);
        let stream = libc::fdopen(libc::dup(writer.as_raw_fd()), c"w".as_ptr());
        assert_eq!(fprintf!(stream.cast::<IoFile>(), "%s", "a"), 1);
        libc::fputs(c"b".as_ptr(), stream);
        assert_eq!(fprintf!(stream, "c"), 1);
        libc::fclose(stream);
        assert_eq!(dprintf!(-1, "a"), -1);
        assert_eq!(io::Error::last_os_error().raw_os_error(), Some(libc::EBADF));
        assert_eq!(fprintf!(null_mut::<IoFile>(), "a"), -1);
    }
    drop(writer);
    let mut text = String::new();
    reader.read_to_string(&mut text).unwrap();
    assert_eq!(text, "1\0abc");
}

#[test]
#[expect(unused_must_use, reason = "a `usize` is wider than `%d`")]
fn each_operand_is_evaluated_once_and_in_order() {
    let mut order = Vec::new();
    let mut line = [0u8; 8];
    let mut note = |step: usize| {
        order.push(step);
        step
    };
    macro_rules! twice {
        ($a:expr) => {
            unsafe {
                snprintf!(line.as_mut_ptr().add(note(0)), note(8), "%2$d%1$d%2$d", note(1), $a * 2)
            }
        };
    }
    assert_eq!(twice!(note(2) + 1), 3);
    assert_eq!((&order[..], &line[..4]), (&[0, 8, 1, 2][..], &b"616\0"[..]));
}
