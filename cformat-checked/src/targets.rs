//! The pointers through which C writes: that of `%n`, and those of `scanf`.

use core::ffi::c_void;

use crate::pointers::{MutPointer, RawPointer, addresses};
use crate::strings::StringUnit;
use crate::widths::{Bits, CChar, CWide, IntegerOf};

/// What `scanf` can store an address in. A `NonNull` is left out, since the address may be null.
pub trait AddressHolder {}

impl<T> AddressHolder for *const T {}
impl<T> AddressHolder for *mut T {}
impl AddressHolder for usize {}
impl AddressHolder for isize {}

/// What a wide buffer can be declared to consist of.
pub trait WideUnit {}

impl<T: IntegerOf<CWide>> WideUnit for T {}
impl WideUnit for c_void {}

addresses! {
    store_count CountTarget<BITS> [MutPointer<Pointee: IntegerOf<Bits<BITS>>>]
        "the directive writes through a pointer to an integer, but argument {N} after the format is `{Self}`"
        "pass `&raw mut count`, where `count` has the size that the length names: a `c_int` for `%n`"
    store_integer IntegerTarget<BITS> [MutPointer<Pointee: IntegerOf<Bits<BITS>>>]
        "the directive stores an integer of the size that its length names, but argument {N} after the format is `{Self}`"
        "pass `&mut number`: a `c_int` for `%d`, an `i8` for `%hhd`, an `i16` for `%hd`, an `i64` for `%lld` or a `usize` for `%zu`"
    store_float FloatTarget<> [MutPointer<Pointee = f32>]
        "the directive stores a `float`, but argument {N} after the format is `{Self}`"
        "pass a `&mut f32`, or write `%lf` for an `f64`"
    store_double DoubleTarget<> [MutPointer<Pointee = f64>]
        "the directive stores a `double`, but argument {N} after the format is `{Self}`"
        "pass a `&mut f64`, or write `%f` for an `f32`"
    store_pointer PointerTarget<> [MutPointer<Pointee: AddressHolder>]
        "`%p` stores a pointer, but argument {N} after the format is `{Self}`"
        "pass `&mut pointer`, where `pointer` is a raw pointer or a `usize`"
    store_char CharTarget<> [MutPointer<Pointee: IntegerOf<CChar>>]
        "`%c` stores one byte, but argument {N} after the format is `{Self}`"
        "pass a `&mut u8` or a `*mut c_char`"
    store_wide_char WideCharTarget<> [MutPointer<Pointee: IntegerOf<CWide>>]
        "the directive stores a `wchar_t`, but argument {N} after the format is `{Self}`"
        "pass a `&mut wchar_t`"
    store_chars BufferTarget<> [MutPointer + RawPointer<Pointee: StringUnit>]
        "the directive fills a buffer of bytes, but argument {N} after the format is `{Self}`"
        "pass `buffer.as_mut_ptr()`, and give the directive a width that fits: `%15s` for 16 bytes"
    store_wide_chars WideBufferTarget<> [MutPointer + RawPointer<Pointee: WideUnit>]
        "the directive fills a buffer of `wchar_t`, but argument {N} after the format is `{Self}`"
        "pass `buffer.as_mut_ptr()`, and give the directive a width that fits: `%15ls` for 16 units"
    store_allocated AllocationTarget<> [MutPointer<Pointee: AddressHolder + RawPointer<Pointee: StringUnit>>]
        "the directive stores a pointer to new memory, but argument {N} after the format is `{Self}`"
        "pass `&mut text`, where `text` is a `*mut c_char`"
    store_allocated_wide WideAllocationTarget<> [MutPointer<Pointee: AddressHolder + RawPointer<Pointee: WideUnit>>]
        "the directive stores a pointer to new memory, but argument {N} after the format is `{Self}`"
        "pass `&mut text`, where `text` is a `*mut wchar_t`"
}
