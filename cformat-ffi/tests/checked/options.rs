//! The options of `checked!`, Rust's own text as an argument, and formats in a binding's wrapper.
#![deny(warnings)]
#![allow(clippy::manual_c_str_literals, reason = "bindings write them so")]

use std::borrow::Cow;
use std::ffi::{CStr, CString, c_char, c_int};
use std::hint::black_box;
use std::ptr::NonNull;
use std::rc::Rc;

use cformat_ffi::checked;

/// What `snprintf` writes for a format and its arguments. The options stand in brackets.
macro_rules! printed {
    ([$($option:tt)*] $($call:tt)*) => {{
        let mut line = [1 as c_char; 100];
        unsafe {
            checked!($($option)* libc::snprintf(line.as_mut_ptr(), 100, $($call)*));
            CStr::from_ptr(line.as_ptr()).to_str().unwrap().to_owned()
        }
    }};
    ($($call:tt)*) => { printed!([] $($call)*) };
}

#[test]
fn one_slice_stands_for_a_length_and_a_pointer() {
    let owned = String::from("owned");
    let shared: Rc<str> = "shared".into();
    assert_eq!(printed!("%.*s|%.*s|%.*s", &owned[..3], owned, shared), "own|owned|shared");
    assert_eq!(printed!("%.*s %.*s %.*s", b"ab", vec![b'c'], &&Cow::from("d")), "ab c d");
    assert_eq!(printed!("%d %-*.*s|%.*s|%d", 1, 4, "ab", "", 2), "1 ab  ||2");
    assert_eq!(printed!("%.*s", format!("{owned}!")), "owned!");
    assert_eq!(printed!("%.*s", 'ä'.encode_utf8(&mut [0; 4])), "ä");
    assert_eq!(printed!(if black_box(false) { "%.*s" } else { "[%.*s]" }, shared), "[shared]");

    let mut words = ["a", "b"].into_iter();
    assert_eq!(printed!("%.*s%.*s", words.next().unwrap(), words.next().unwrap()), "ab");
}

#[test]
fn a_slice_is_not_copied() {
    /// Gives C a format that shows the length and the pointer.
    fn gettext(_: &CStr) -> &CStr {
        c"%d %p"
    }
    let text = "eth0";
    assert_eq!(printed!(gettext(c"%.*s"), text), format!("4 {:p}", text.as_ptr()));
}

#[test]
fn a_c_string_may_be_optional_or_a_cow() {
    let owned = CString::from(c"owned");
    let nothing: Option<&CStr> = None;
    assert_eq!(printed!("%s %s %s", Some(c"a"), Some(&owned), nothing), "a owned (null)");
    assert_eq!(printed!("%s", nothing), "(null)");
    assert_eq!(printed!("%s %s", Cow::from(c"a"), Cow::from(owned)), "a owned");
}

#[test]
fn a_format_may_stand_in_a_wrapper() {
    macro_rules! cstr {
        ($text:expr) => {
            concat!("not checked: %n", $text, "\0").as_ptr().cast::<c_char>()
        };
    }
    macro_rules! c_str {
        ($text:expr) => {
            CStr::from_bytes_until_nul(concat!($text, "\0").as_bytes()).unwrap()
        };
    }
    assert_eq!(printed!(cstr!("%ld"), -1), "-1");
    assert_eq!(printed!(cstr!("%s"), c"literal"), "literal");
    assert_eq!(printed!(c_str!("%ld").as_ptr(), -1), "-1");
    assert_eq!(printed!(if black_box(true) { cstr!("%ld") } else { c"%lu".as_ptr() }, -1), "-1");
    assert_eq!(printed!(CStr::from_bytes_with_nul_unchecked(b"%ld\0").as_ptr(), -1), "-1");
    assert_eq!(printed!(std::ffi::CStr::from_bytes_with_nul(b"%ld\0").unwrap(), -1), "-1");

    // A wrapped literal before the format is not taken for it.
    let mut number = 0;
    let scan = libc::sscanf;
    unsafe { checked!(dialect = scanf, scan(c_str!("12").as_ptr(), "%d", &mut number)) };
    assert_eq!(number, 12);
}

#[test]
fn a_binding_declares_its_own_directives() {
    // glibc stands in for the library, so each text is one that it reads with these types.
    macro_rules! declared {
        ($($call:tt)*) => {
            printed!([directives(
                "%s": NonNull<u8>,
                "%lu": i64,
                "%lu%lu": (u64, Option<NonNull<Result<u8, u8>>>),
                "%qd": i64,
                "%Lm": (),
            ),] $($call)*)
        };
    }
    let text = NonNull::from(c"ab").cast();
    assert_eq!(
        declared!("%d %s %%s %qd %.*s", 1u8, text, 5_000_000_000, "c"),
        "1 ab %s 5000000000 c"
    );
    assert_eq!(declared!("%lu %lu%lu", 1, 2, None), "1 20");
    assert_eq!(declared!("%.0d%Lm", libc::close(-1) + 1), "Bad file descriptor");

    let mut bytes = *b"ab\0";
    assert_eq!(printed!([directives("%s": *const [u8; 3]),] "%s", &mut bytes), "ab");
}

#[test]
fn a_fixed_parameter_may_follow_the_format() {
    #[allow(clashing_extern_declarations)]
    unsafe extern "C" {
        #[link_name = "snprintf"]
        fn trace(to: *mut c_char, size: usize, format: *const c_char, extra: c_int, ...) -> c_int;
    }
    let mut line = [0 as c_char; 20];
    let to = line.as_mut_ptr();
    unsafe {
        // `snprintf` prints `extra` for the `%d:`, which is declared to take nothing.
        checked!(directives("%d:": ()), arguments = 5, trace(to, 20, "%d: %ld", 7, -1));
        assert_eq!(CStr::from_ptr(to), c"7: -1");
        checked!(format = 3, arguments = 5, trace(to, 20, "text", 7));
        assert_eq!(CStr::from_ptr(to), c"text");
    }
}

#[test]
fn scanf_stores_through_its_pointers() {
    let mut number = 0;
    let mut share = 0.0;
    let mut letter = 0u8;
    let mut word = [1 as c_char; 4];
    let text = c"-5 skipped 0.5 x%d]]".as_ptr();
    let word_start = word.as_mut_ptr();
    unsafe {
        let count = checked!(libc::sscanf(
            text,
            "%d %*s %f %c%3[]%d]",
            &mut number,
            &mut share,
            &mut letter,
            word_start
        ));
        assert_eq!((count, number, share, letter), (4, -5, 0.5f32, b'x'));
        assert_eq!(CStr::from_ptr(word_start), c"%d]");
        checked!(libc::sscanf(c"1 2".as_ptr(), "%2$hhu %1$d", &raw mut number, &mut letter));
    }
    assert_eq!((number, letter), (2, 1));
}

#[test]
fn an_argument_is_never_borrowed_where_c_would_copy_it() {
    #[repr(C, packed)]
    struct Packed(u8, u32, NonNull<c_char>, [u8; 2]);
    static mut NAME: *const c_char = c"static".as_ptr();
    let packed = Packed(1, 2, NonNull::from(c"a").cast(), *b"b\0");
    assert_eq!(printed!("%d %d %s %s", packed.0, packed.1, packed.2, NAME), "1 2 a static");
    assert_eq!(printed!("%s %s", packed.2.as_ptr(), packed.3.as_ptr()), "a b");

    let list = [c"first".as_ptr()];
    let owned = Some(CString::from(c"moved"));
    assert_eq!(
        printed!("%s %s", *list.as_ptr(), black_box(owned).unwrap().as_ptr()),
        "first moved"
    );
    let untyped = |number, text| printed!("%ld %s", number, text);
    assert_eq!(untyped(1u8, c"a"), "1 a");
}

#[test]
fn the_function_is_not_moved() {
    type Scan = unsafe extern "C" fn(*const c_char, *const c_char, ...) -> c_int;
    /// As a library that is loaded at run time has it.
    struct Library {
        sscanf: Box<Scan>,
    }
    static mut SCAN: Scan = libc::sscanf;
    let library = &Library { sscanf: Box::new(libc::sscanf) };
    let mut numbers = [0, 0];
    unsafe {
        checked!((library.sscanf)(c"1".as_ptr(), "%d", &mut numbers[0]));
        checked!(dialect = scanf, format = 2, SCAN(c"2".as_ptr(), "%d", &mut numbers[1]));
    }
    assert_eq!(numbers, [1, 2]);
}
