//! Features that a program ported from C needs.
#![deny(warnings)]

use std::cell::RefCell;
use std::ffi::{c_char, c_int};
use std::mem::ManuallyDrop;
use std::sync::{Mutex, RwLock};

use cformat::{Options, TextBuffer, args, c_str, cformat, csnprintf, cwrite, format_dyn};

#[test]
fn pri_names_stand_between_literals() {
    assert_eq!(cformat!("%" PRIu64 " bytes", u64::MAX), "18446744073709551615 bytes");
    assert_eq!(
        cformat!("%#010" PRIx32 " %" PRIX8 " %+" PRId16, -2i32, 171u8, 5i16),
        "0xfffffffe AB +5"
    );
    assert_eq!(
        cformat!("%" PRIoLEAST16 " %" PRIiFAST32 " %" PRIdMAX " %" PRIxPTR, 8, -1, i64::MIN, 255usize),
        "10 -1 -9223372036854775808 ff"
    );
    assert_eq!(cformat!(like = "%" PRIu64 " bytes", "%<PRIu64> Byte", 5u64), "5 Byte");
    macro_rules! warning {
        ($format:literal $($rest:tt)*) => { cformat!(concat!("warning: ", $format) $($rest)*) };
    }
    assert_eq!(warning!("%" PRIu8 "%%", 3), "warning: 3%");
    #[expect(non_snake_case)]
    let PRIu64 = "%d";
    assert_eq!(cformat!(PRIu64, 1), "1");
}

#[test]
fn an_array_ends_at_its_nul() {
    let signed: [i8; 5] = [104, -61, -87, 0, 63];
    assert_eq!(
        cformat!("%s|%4s|%.1s", c_str(&signed), c_str(&signed), c_str(&signed[..])),
        "hé| hé|h"
    );
    assert_eq!(
        cformat!("%s|%s|%s", c_str(b"full"), c_str(b"\0a"), c_str(&Vec::<u8>::new())),
        "full||"
    );
    let args = args![c_str(&signed)];
    assert_eq!(format_dyn("%1$s %1$5s", &args).unwrap(), "hé   hé");
}

#[test]
fn csnprintf_fills_either_sort_of_char() {
    let mut chars = [1 as c_char; 4];
    let mut signed = [1i8; 3];
    let mut list = vec![1i8; 3];
    assert_eq!(csnprintf!(&mut chars, "%d", 12345), 5);
    assert_eq!(cformat!("%s", c_str(&chars)), "123");
    assert_eq!(csnprintf!(&mut signed[1..], "%c", 200) + csnprintf!(&mut list, "a"), 2);
    assert_eq!((signed, list), ([1, -56, 0], vec![97, 0, 1]));
}

#[test]
fn a_raw_pointer_is_never_read() {
    let pointer = c"text".as_ptr();
    assert_eq!(format_dyn("%s", &args![pointer]).unwrap(), pointer.addr().to_string());
}

#[test]
fn function_pointers() {
    extern "C" fn callback(code: c_int) -> c_int {
        code
    }
    let from_c: extern "C" fn(c_int) -> c_int = callback;
    let borrows: fn(&str) -> &str = str::trim;
    assert_eq!(cformat!("%p %p", from_c, borrows), format!("{from_c:p} {borrows:p}"));
    assert_eq!(cformat!("%p %p", Some(from_c), None::<fn()>), format!("{from_c:p} (nil)"));
    assert_eq!(cformat!(const "%20p", from_c), format!("{:>20}", format!("{from_c:p}")));
}

#[test]
fn numbers_behind_guards() {
    let mutex = Mutex::new(65);
    let lock = RwLock::new(2.5);
    let cell = RefCell::new(false);
    let guard = mutex.lock().unwrap();
    assert_eq!(
        cformat!("%d %#x %c %.1f %s", guard, &guard, guard, guard, guard),
        "65 0x41 A 65.0 65"
    );
    assert_eq!(cformat!("%.2f %y", lock.read().unwrap(), cell.borrow()), "2.50 false");
    assert_eq!(cformat!("%.0e %d", lock.write().unwrap(), cell.borrow_mut()), "2e+00 0");
    assert_eq!(
        cformat!("%*d", RefCell::new(3).borrow(), RefCell::new(Box::new(1)).borrow()),
        "  1"
    );
    assert_eq!(format_dyn("%c %y", &args![guard, cell.borrow()]).unwrap(), "A false");
    // `ManuallyDrop` and `Pin` stand in for the guard types of other crates, which also deref to a
    // number.
    assert_eq!(cformat!("%x %.1f", ManuallyDrop::new(255u8), Box::pin(0.5)), "ff 0.5");
}

#[test]
fn a_text_buffer_keeps_the_characters_that_fit() {
    let whole = "aé日😀 7";
    for size in 0..whole.len() + 2 {
        let end = (0..=size).rfind(|&end| whole.is_char_boundary(end)).unwrap();
        let expected = (&whole[..end], end < whole.len());
        let mut bytes = vec![0xff; size];
        let mut text = TextBuffer::new(&mut bytes);
        cwrite!(text, "a%s", "é日😀").unwrap();
        Options::new().write(&mut text, " %d", &args![7]).unwrap();
        assert_eq!((text.as_str(), text.is_truncated()), expected);
        assert_eq!(text.into_str(), expected.0);
    }
}

#[test]
fn an_invisible_character_is_named() {
    for (format, expected) in [
        (
            "%\u{200f}s",
            r"`%\u{200f}` at byte 0: the invisible character U+200F is not a conversion",
        ),
        (
            "5 %2\u{a0}d",
            r"`%2\u{a0}` at byte 2: the invisible character U+00A0 is not a conversion",
        ),
        (
            "%\u{e0001}",
            r"`%\u{e0001}` at byte 0: the invisible character U+E0001 is not a conversion",
        ),
        ("%\x1b", r"`%\u{1b}` at byte 0: `\u{1b}` is not a conversion"),
        ("%é", "`%é` at byte 0: `é` is not a conversion"),
    ] {
        assert_eq!(format_dyn(format, &args![1]).unwrap_err().to_string(), expected);
    }
    for blank in ('\u{a0}'..='\u{3000}').filter(|char| char.is_whitespace()) {
        let message = format_dyn(&format!("%{blank}"), &[]).unwrap_err().to_string();
        assert!(message.contains(&format!("U+{:04X}", u32::from(blank))), "{message}");
    }
}
