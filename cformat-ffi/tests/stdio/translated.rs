//! A translation takes every type of argument that its literal takes.
#![allow(unused_must_use, reason = "some integers are wider than their directives")]

use std::borrow::Cow;
use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::io;
use std::num::{NonZero, Saturating, Wrapping};
use std::ptr::{NonNull, null};
use std::rc::Rc;
use std::sync::Arc;

use cformat_ffi::snprintf;

use crate::calls::printed;

/// Translates each message by putting a `<` before it.
fn gettext(message: &str) -> CString {
    CString::new(format!("<{message}")).unwrap()
}

/// Prints each value with each format, as a literal and as its translation.
macro_rules! alike {
    ([$($format:literal)*] $values:tt) => { $(alike!($format $values);)* };
    ($format:literal [$($value:expr),* $(,)?]) => {$(
        (|| compare(printed!($format, $value), printed!(gettext($format).as_ptr(), $value), stringify!($format $value)))();
    )*};
}

fn compare(literal: Result<String, c_int>, translated: Result<String, c_int>, call: &str) {
    assert_eq!(translated, Ok(format!("<{}", literal.expect(call))), "{call}");
}

/// A type of the user's that stands for a number.
struct Celsius(f64);

impl cformat::Argument for Celsius {
    type Kind = cformat::kind::Float;

    fn to_arg(&self) -> cformat::Arg<'_> {
        self.0.into()
    }
}

#[test]
#[allow(clippy::redundant_closure_call, reason = "each call gets a stack frame of its own")]
fn numbers() {
    let cell = RefCell::new(-7i8);
    alike!(["%d" "%llx" "%.1f"] [
        -1i8, -2i16, -3i32, -4i64, -5i128, -6isize, 200u8, 2u16, u32::MAX, u64::MAX, 5u128, 6usize, 7,
        &-8, &&9u8, &mut 10, Box::new(11), Rc::new(12u64), Arc::new(13), Cow::<i32>::Owned(14),
        NonZero::new(15u8).unwrap(), Wrapping(-16), Saturating(17),
        cell.borrow(), &cell.borrow(),
    ]);
    alike!(["%d" "%#x"] [true, 'é', &'a', Box::new(false)]);
    alike!(["%c"] [65, 66u8, 'c', &'d', Box::new(69i64)]);
    alike!(["%g" "%Lf" "%a"] [0.1, 0.1f32, &2.5, Box::new(-0.0f32), Rc::new(f64::NAN), Celsius(36.6), &Celsius(1.0)]);
}

#[test]
#[allow(clippy::redundant_closure_call, reason = "each call gets a stack frame of its own")]
fn strings_and_pointers() {
    extern "C" fn callback() {}
    let owned = CString::from(c"own");
    let string = String::from("string");
    let bytes = b"ab\0c".to_vec();
    let text = c"text".as_ptr();
    let boxed = Box::new(1);
    let shared = Rc::new(2);
    alike!(["%s" "%-6.2s|"] [
        text, text.cast::<u8>(), text.cast::<i8>(), text.cast_mut(), text.cast::<c_void>(), null::<c_char>(),
        NonNull::new(text.cast_mut()).unwrap(), c"c", &owned, Some(c"some"), None::<&CStr>, "str", &string,
        b"array", &bytes, &bytes[1..],
    ]);
    let wide: [libc::wchar_t; 2] = [0xe9, 0];
    alike!(["%ls"] [wide.as_ptr(), wide.as_ptr().cast_mut()]);
    alike!(["%p"] [
        text, text.cast::<f64>(), text.cast_mut(), null::<c_void>(), NonNull::from(&*boxed), &*boxed, &boxed, shared.clone(),
        &raw const bytes, &bytes[..], callback as extern "C" fn(), Some(callback as extern "C" fn()), None::<&u8>,
    ]);
}

#[test]
fn the_argument_of_a_star() {
    let expected = Ok("<  1.50".to_owned());
    assert_eq!(printed!(gettext("%*.*f").as_ptr(), &6, Box::new(2u8), &1.5), expected);
}
