//! A buffer stays sound when its `String` cannot grow.

use alloc::string::String;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::Buffer;
use crate::sink::{Ascii, Discard};

/// Writes to `string` around a panic in `Vec::reserve`, which is caught as a `Display` could.
fn write_around_a_panic(string: &mut String) -> Buffer<'_, Discard> {
    let mut out = Buffer::in_string(string, Discard);
    out.text("é123");
    let too_much = AssertUnwindSafe(|| out.fill(b' ', isize::MAX as usize));
    assert!(catch_unwind(too_much).is_err());
    out.text("45");
    out
}

#[test]
fn bytes_count_once_after_a_panic_in_reserve() {
    let mut string = String::with_capacity(100) + "kept";
    assert_eq!(write_around_a_panic(&mut string).commit(), Some(7));
    assert_eq!(string.len(), 11);
    assert_eq!(string, "kepté12345");
}

#[test]
fn a_call_that_ends_in_that_panic_leaves_the_string_as_it_was() {
    let mut string = String::with_capacity(100) + "kept";
    write_around_a_panic(&mut string);
    assert_eq!(string, "kept");
}
