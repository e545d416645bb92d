//! `checked!`, and what it expands to.
//!
//! `checked!(syslog(level, "%s: %ld", name, n))` becomes, in outline:
//!
//! ```text
//! syslog(level, pass_format(c"%s: %ld"), pass_string::<1>(name), pass_long::<2>(n))
//! ```
//!
//! `arguments` has the functions that convert. `parameters` checks that the format is the last fixed parameter.
#![allow(missing_docs, reason = "only the macro is public API")]

mod arguments;
mod parameters;

pub use arguments::*;
pub use parameters::*;

/// Checks a call of any printf-like C function at compile time, as gcc's attribute `format(printf, ..)` does, and makes the
/// call. The result is that of the function.
///
/// The format is the first argument that is a string literal. If that is not the format, name the format's position, counted from 1:
/// `checked!(format = 2, log(c"net".as_ptr(), "%d", n))`. A plain `"..."` gets its NUL.
///
/// | the directive reads | the argument may be |
/// |---|---|
/// | an integer | an integer of either sign that is no wider, or a `bool` |
/// | a float | an `f32` or an `f64` |
/// | `%s` | a pointer to `i8`, `u8` or `c_void`, a `&CStr` or a `&CString` |
/// | `%ls` | a pointer to `wchar_t` |
/// | `%p` | any pointer or reference |
/// | `%n` | a `*mut` or `&mut` of an integer with the size that the length names |
///
/// # Safety
/// As for the call without the macro: each pointer is valid for what its directive does, and the function reads the
/// directives as `printf` does.
///
/// # Examples
/// ```
/// use cformat_ffi::checked;
/// use std::ffi::{CStr, c_char};
///
/// let mut line = [0 as c_char; 32];
/// unsafe {
///     checked!(libc::snprintf(line.as_mut_ptr(), line.len(), "%s: %ld %.1f", c"eth0", 5, 0.5f32));
///     assert_eq!(CStr::from_ptr(line.as_ptr()), c"eth0: 5 0.5");
/// }
/// ```
#[macro_export]
macro_rules! checked {
    ($($call:tt)*) => { $crate::__private::expand!($crate checked $([$call])*) };
}

/// Calls `expand!` again, with each token of the function's arguments in brackets.
#[doc(hidden)]
#[macro_export]
macro_rules! __checked_arguments {
    ($head:tt ($($argument:tt)*)) => {
        $crate::__private::expand!($crate checked_arguments $head $([$argument])*)
    };
}

/// Lets the compiler's own parser find where expressions end, and then calls `expand!` again.
#[doc(hidden)]
#[macro_export]
macro_rules! __group {
    (all [$($done:tt)*] $($arg:expr),* $(,)?) => { $crate::__private::expand!($($done)* $([$arg] [,])*) };
    ($_:ident [$($done:tt)*] $next:expr $(, $($rest:tt)*)?) => {
        $crate::__private::expand!($($done)* [$next] $([,] $([$rest])*)?)
    };
}
