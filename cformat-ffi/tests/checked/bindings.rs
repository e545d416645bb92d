//! `checked!` on bindings as they are really written.
#![deny(warnings)]
#![allow(clippy::manual_c_str_literals, reason = "c2rust writes them so")]

use std::ffi::{CStr, CString, c_char, c_int, c_ulong};
use std::hint::black_box;

use cformat_ffi::checked;

type Snprintf = unsafe extern "C" fn(*mut c_char, usize, *const c_char, ...) -> c_int;

/// The text that `call` writes to a buffer of 100 bytes.
fn written(call: impl FnOnce(*mut c_char) -> c_int) -> String {
    let mut line = [1 as c_char; 100];
    let len = call(line.as_mut_ptr());
    let text = unsafe { CStr::from_ptr(line.as_ptr()) }.to_str().unwrap();
    assert_eq!(len as usize, text.len());
    text.to_owned()
}

/// A wrapper as a user writes it.
macro_rules! printed {
    ($($call:tt)*) => { written(|to| unsafe { checked!(libc::snprintf(to, 100, $($call)*)) }) };
}

#[test]
fn each_argument_becomes_the_type_that_its_directive_reads() {
    assert_eq!(
        printed!("%ld %f %lld %zu", -5i32, 0.5f32, u32::MAX, 7u8),
        "-5 0.500000 4294967295 7"
    );
    assert_eq!(
        printed!("%d %u %hhd %c %d", u32::MAX, -1i8, 200, b'a', true),
        "-1 4294967295 -56 a 1"
    );
    assert_eq!(printed!("%*d|%-*.*s|", 3u8, 1, 4i16, 2, c"abc"), "  1|ab  |");
    let owned = CString::from(c"owned");
    let text = "no NUL";
    assert_eq!(printed!("%s %s %.*s", c"c", &owned, 2, text.as_ptr()), "c owned no");
    assert_eq!(printed!("%p", &owned), format!("{:p}", &owned));
    assert_eq!(printed!("%" PRIu64 " %" PRIx8, u64::MAX, 255u8), "18446744073709551615 ff");
    let mut count = 0;
    let mut short = 0i16;
    assert_eq!(printed!("ab%nc%hn", &raw mut count, &mut short), "abc");
    assert_eq!((count, short), (2, 3));
}

#[test]
fn posix_and_glibc_add_to_the_directives() {
    assert_eq!(printed!("%2$s %1$'d %1$x", 1000, c"a"), "a 1000 3e8");
    assert_eq!(printed!("%d %m %%", libc::close(-1)), "-1 Bad file descriptor %");
}

#[test]
fn the_function_is_any_expression() {
    struct Api {
        print: Snprintf,
        maybe: Option<Snprintf>,
    }
    let api = Api { print: libc::snprintf, maybe: Some(libc::snprintf) };
    let pointer = &raw const api;
    let table = [api.print];
    unsafe {
        assert_eq!(written(|to| checked!(::libc::snprintf(to, 100, "%ld", 1))), "1");
        assert_eq!(written(|to| checked!((api.print)(to, 100, "%ld", 2))), "2");
        assert_eq!(written(|to| checked!((api.maybe.unwrap())(to, 100, "%ld", 3))), "3");
        let text = written(|to| {
            checked!((*pointer).maybe.expect("non-null function pointer")(to, 100, "%ld", 4))
        });
        assert_eq!(text, "4");
        assert_eq!(written(|to| checked!(table[0](to, 100, "%ld", 5,),)), "5");
    }
}

#[test]
#[allow(clashing_extern_declarations)]
fn the_declaration_may_differ_from_libcs() {
    unsafe extern "C-unwind" {
        #[link_name = "snprintf"]
        fn print(to: *mut c_char, size: c_ulong, format: *mut u8, ...) -> c_int;
    }
    assert_eq!(written(|to| unsafe { checked!(print(to, 100, "%.1f %s", 1.5f32, c"a")) }), "1.5 a");
}

#[test]
fn a_wrapper_passes_fragments() {
    macro_rules! log {
        ($function:path, $to:expr, $format:literal $(, $arg:expr)*) => {
            unsafe { checked!($function($to, 100, concat!("log: ", $format), $($arg),*)) }
        };
    }
    macro_rules! call {
        ($call:expr) => {
            unsafe { checked!($call) }
        };
    }
    macro_rules! numbered {
        ($number:literal, $to:expr, $format:expr, $arg:expr) => {
            unsafe { checked!(format = $number, libc::snprintf($to, 100, $format, $arg)) }
        };
    }
    assert_eq!(written(|to| log!(libc::snprintf, to, "%ld%%", 1 + 2)), "log: 3%");
    assert_eq!(written(|to| log!(libc::snprintf, to, "text")), "log: text");
    assert_eq!(written(|to| call!(libc::snprintf(to, 100, "%lld", -1))), "-1");
    assert_eq!(written(|to| numbered!(3, to, c"%g", 0.5f32)), "0.5");
    assert_eq!(printed!("%d %zu", i32::max(1, 2), size_of::<Result<u8, u8>>()), "2 2");
}

#[test]
fn a_literal_may_stand_behind_casts_gettext_or_branches() {
    unsafe extern "C" {
        fn gettext(id: *const c_char) -> *mut c_char;
        fn dcngettext(
            domain: *const c_char,
            one: *const c_char,
            other: *const c_char,
            count: c_ulong,
            category: c_int,
        ) -> *mut c_char;
    }
    let count = black_box(2u8);
    assert_eq!(printed!(b"%ld\0" as *const u8 as *const c_char, count), "2");
    assert_eq!(printed!(c"%ld".as_ptr(), count), "2");
    assert_eq!(printed!(gettext(b"%ld\0" as *const u8 as *const c_char), count), "2");
    let text = printed!(
        dcngettext(std::ptr::null(), c"a file".as_ptr(), c"%lu files".as_ptr(), count.into(), 5),
        count
    );
    assert_eq!(text, "2 files");
    assert_eq!(printed!(if count == 1 { "a file" } else { "%lu files" }, count), "2 files");
    assert_eq!(
        printed!(
            match count {
                2 => c"%lx",
                _ => c"%ld",
            },
            -1
        )
        .len(),
        size_of::<c_ulong>() * 2
    );
}

#[test]
fn the_format_can_be_named() {
    unsafe extern "C" {
        fn sscanf(text: *const c_char, format: *const c_char, ...) -> c_int;
    }
    // `sscanf` has a literal before its format, and reads `%n` as `printf` does.
    let mut count = 0;
    unsafe { checked!(format = 2, sscanf(c"abc".as_ptr(), "ab%n", &mut count)) };
    assert_eq!(count, 2);
}

#[test]
fn each_operand_is_evaluated_once_and_in_order() {
    let mut order = Vec::new();
    let mut note = |step: u8| {
        order.push(step);
        step
    };
    let text = written(|to| unsafe {
        checked!([libc::snprintf][usize::from(note(0))](
            to,
            note(100).into(),
            "%2$d%1$d%2$d",
            note(1),
            note(2)
        ))
    });
    assert_eq!((&order[..], &text[..]), (&[0, 100, 1, 2][..], "212"));
}

#[test]
fn a_temporary_lives_until_the_call_is_done() {
    let owned = |text| CString::new(text).unwrap();
    assert_eq!(printed!("%s %s", owned("first").as_ptr(), &owned("second")), "first second");
}
