//! Formats the `va_list` that a C library hands to a callback, on stable Rust and with no C
//! compiler.
//!
//! ```
//! use cformat_ffi::VaList;
//! use std::ffi::{c_char, c_int};
//!
//! /// For C's `void (*)(int level, const char *format, va_list args)`.
//! unsafe extern "C" fn on_message(level: c_int, format: *const c_char, args: VaList) {
//!     // SAFETY: the library passes a format with the arguments that it names.
//!     match unsafe { cformat_ffi::format(format, args) } {
//!         Ok(text) => eprintln!("{level}: {text}"),
//!         Err(error) => eprintln!("a bad message: {error}"),
//!     }
//! }
//! ```
//!
//! The bytes are those of glibc's `vsnprintf` in the C locale, with wide characters as UTF-8.
//! [`vsnprintf`] fills a C buffer, and [`Options`] has the other destinations, the limits and `%n`.
//!
//! # The contract
//!
//! Every function that formats is `unsafe`, and asks what C's `vsnprintf` asks:
//!
//! - `format` is null, which is an error, or a string that ends in a NUL.
//! - `args` is a live `va_list` with an argument of the right type for each that the format names.
//! - The argument of a `%s` or `%ls` is null, or can be read up to its NUL or up to the precision.
//!   That of a `%n`, where it is allowed, is null, which is an error, or can be written.
//! - None of these changes during the call, or overlaps the destination.
//!
//! The whole format is checked first. If it is malformed, leaves a gap in its `n$`, gives an
//! argument two types or has a `%n` that is not allowed, no argument is read, and the arguments may
//! be anything. If a width or precision is past the limit, no pointer among them is followed.
//!
//! Nothing here panics, so nothing unwinds into C.
//!
//! # C's own functions
//!
//! With the feature `stdio`, the macros `printf!`, `fprintf!`, `dprintf!`, `sprintf!`, `snprintf!`
//! and `asprintf!` have the parameters and the results of C's functions, and the compiler checks
//! their formats. A call needs `unsafe`, and asks what its function asks: the stream is open, the
//! buffer is large enough, and each pointer is valid for what its directive does. A call never
//! panics, and fails with -1 and `errno`. The page on porting in cformat's manual has the details.
//!
//! # Any other printf-like function
//!
//! With the feature `checked`, the macro `checked!` checks a call of `syslog`, `error` or any other
//! variadic C function with a format. If you need only that macro, depend on `cformat-checked`,
//! which builds no runtime.
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `std`, the default | `%m`, and `Options::write_io` |
//! | `alloc` | `String` and `Vec<u8>` as destinations |
//! | `checked` | `checked!`. It needs neither `std` nor the crate libc. |
//! | `stdio` | `printf!` and its family, and `checked!`. Only this needs the crate libc. |
//! | `small` | the same bytes from less code |
#![no_std]
#![allow(unsafe_code, reason = "this is the crate that reads what C passes")]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod common;
#[cfg(feature = "stdio")]
mod stdio;
mod va_list;

#[cfg(feature = "stdio")]
#[path = "stdio/too_wide.rs"]
mod argument_is_too_wide_for;
#[cfg(feature = "stdio")]
#[path = "stdio/needs.rs"]
mod needs;

use core::ffi::{CStr, c_char, c_int};

#[cfg(feature = "checked")]
pub use cformat_checked::checked;
pub use cformat_runtime::{Error, ErrorKind};
pub use va_list::{Options, VaList};

/// What the macros expand to. Not public API.
#[cfg(feature = "stdio")]
#[doc(hidden)]
pub mod __private {
    pub use cformat_checked::__private::{CInt, CLong, CLongLong, CSize, OwnerOfPointer, group};
    pub use cformat_macros::expand;
    pub use cformat_runtime::macro_support::{
        Alone, Chars, Integers, Nth, Nth1, Nth2, Nth3, Nth4, Nth5, Nth6, Nth7, Nth8, Nth9, Numbers,
        OwnMessage, PlainSigned, PlainText, PlainUnsigned, Pointers, Shaped, StarCounts, c, errno,
        letter, print_constant_fields, raw_text,
    };

    pub use crate::__counted as counted;
    pub use crate::needs::{Spelled, format_value};
    pub use crate::stdio::destinations::{
        BufferOf, OtherBuffer, OtherSize, SizeOf, asprintf, dprintf, fprintf, printf, snprintf,
        sprintf,
    };
    pub use crate::stdio::gettext::print_translation;
    pub use crate::stdio::literal::{InC, Starred, print};
    pub use crate::stdio::overflow::{deliver_all, only_text};
    pub use crate::stdio::pointer::{Origin, print_pointer};
    pub use crate::stdio::type_checks::{inspect, pointer_check, width};
    pub use crate::stdio::values::{
        CValue, ForCounter, ForString, ForWideString, address_value, double_value, integer_value,
    };
}

/// C's `vsnprintf`: writes at most `size - 1` bytes and a NUL, and returns the length that the
/// whole output has. With a `size` of 0 it only measures, and `buffer` may be null.
///
/// After an error it returns -1 and leaves an empty string. It does not set `errno`.
///
/// # Safety
/// [The contract](crate#the-contract) holds, and `buffer` can be written for `size` bytes, or for
/// the output and its NUL if that is less.
#[inline]
pub unsafe fn vsnprintf(
    buffer: *mut c_char,
    size: usize,
    format: *const c_char,
    args: VaList,
) -> c_int {
    // SAFETY: the caller vouches for every parameter.
    unsafe { Options::DEFAULT.vsnprintf(buffer, size, format, args) }
}

/// Like [`vsnprintf`], but links no code for floats. A float conversion is an error.
///
/// # Safety
/// As for [`vsnprintf`].
#[inline]
pub unsafe fn vsnprintf_integers(
    buffer: *mut c_char,
    size: usize,
    format: *const c_char,
    args: VaList,
) -> c_int {
    // SAFETY: the caller vouches for every parameter.
    unsafe { Options::DEFAULT.vsnprintf_integers(buffer, size, format, args) }
}

/// The output as a `String`, with U+FFFD for what is not UTF-8.
///
/// # Safety
/// [The contract](crate#the-contract) holds.
#[cfg(feature = "alloc")]
#[inline]
pub unsafe fn format(format: *const c_char, args: VaList) -> Result<alloc::string::String, Error> {
    // SAFETY: the caller vouches for every parameter.
    unsafe { Options::DEFAULT.format(format, args) }
}

/// Lets `%s` in the macros of cformat print a raw C string. A null pointer prints as `(null)`.
///
/// It reads up to the NUL whatever the precision is, so it does not suit `%.4s` of four bytes that
/// have no NUL.
///
/// ```
/// use cformat_ffi::raw_str;
///
/// let mut line = [0; 32];
/// // SAFETY: a literal ends in a NUL, and never changes.
/// let name = unsafe { raw_str(c"eth0".as_ptr()) };
/// // SAFETY: null is allowed.
/// let nothing = unsafe { raw_str(std::ptr::null()) };
/// let len = cformat::csnprintf!(&mut line, "%-6s%s", name, nothing);
/// assert_eq!(&line[..len], b"eth0  (null)");
/// ```
///
/// # Safety
/// `text` is null, or a string that ends in a NUL and stays as it is while the result is in use.
#[inline]
#[must_use]
pub unsafe fn raw_str<'a>(text: *const c_char) -> Option<&'a CStr> {
    // SAFETY: the caller vouches that a pointer which is not null is a string.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })
}
