//! Checks calls of printf-like C functions at compile time. See [`checked!`].
//!
//! The crate needs neither `std` nor an allocator, and links no formatting code.
#![no_std]

// `checked!(syslog(level, "%s: %ld", name, n))` becomes, in outline:
//
//     syslog(level, pass_format(&c"%s: %ld"), pass_string::<1>(&name), pass_long::<2>(&n))
//
// Each `pass_` function takes a `&dyn Trait`, and the trait's message is the error for a wrong
// type. A bound would work too, but the compiler would then quote our source in the error. The
// optimizer removes the indirection. `N` is the number of the argument, counted from the format.

mod no_nul;
mod numbers;
mod parameters;
mod pointers;
mod sorting;
mod strings;
mod targets;
mod widths;

/// What the macro expands to. Not public API.
#[doc(hidden)]
pub mod __private {
    pub use cformat_macros::expand;

    pub use crate::no_nul::OwnerOfPointer;
    pub use crate::numbers::{
        pass_byte, pass_code_point, pass_double, pass_int, pass_long, pass_long_code_point,
        pass_long_long, pass_size, pass_star,
    };
    pub use crate::parameters::{Declared, END, first_variadic, parameter};
    pub use crate::pointers::{pass_object, pass_pointer};
    pub use crate::sorting::sort;
    pub use crate::strings::{
        in_place_of, pass_escaped_string, pass_format, pass_freed_string, pass_present_string,
        pass_slice, pass_string, pass_wide_string,
    };
    pub use crate::targets::{
        store_allocated, store_allocated_wide, store_char, store_chars, store_count, store_double,
        store_float, store_integer, store_pointer, store_wide_char, store_wide_chars,
    };
    pub use crate::widths::{Bits, CChar, CInt, CLong, CLongLong, CShort, CSize, CWide, Integer};
    pub use crate::{__checked_arguments as checked_arguments, __group as group};
}

/// Checks a call of a printf-like C function at compile time, as gcc's attribute `format` does,
/// and makes the call. The result is that of the function.
///
/// The format must be a literal. A plain `"..."` gets its NUL, and each argument is converted to
/// the C type that its directive reads.
///
/// | the directive reads | the argument may be |
/// |---|---|
/// | an integer | an integer of either sign that is no wider, or a `bool` |
/// | a float | an `f32` or an `f64` |
/// | `%s` | a pointer to `c_char`, a `&CStr`, a `&CString`, a `Cow<CStr>` or an `Option<&CStr>` |
/// | `%.*s` | a length and such a string, or one `&str` or `&[u8]` in place of both |
/// | `%ls` | a pointer to `wchar_t` |
/// | `%p` | any pointer or reference |
/// | `%n` | a `*mut` or `&mut` of an integer with the size that the length names |
///
/// These options may stand before the call, each with a comma after it:
///
/// | option | meaning |
/// |---|---|
/// | `dialect = lua` | The directives are those of `c`, `scanf`, `sqlite`, `lua` or `cpython`. |
/// | `format = 2` | The format is this argument, counted from 1. |
/// | `arguments = 4` | The directives take the arguments from this one on. |
/// | `directives("%V": *const Str)` | The function also has these directives. |
///
/// A well-known name, such as `sscanf`, `sqlite3_mprintf`, `luaL_error` or `PyErr_Format`, gives
/// the dialect and the format's position. For any other function the dialect is `c`, and the
/// format is the first literal. The page on `checked!` in cformat's manual has the details.
///
/// # Safety
/// As for the call without the macro: each pointer is valid for what its directive does, and the
/// function reads the directives as its dialect says.
///
/// # Examples
/// ```
/// use cformat_checked::checked;
/// use std::ffi::{CStr, c_char, c_int};
///
/// # #[cfg(unix)] {
/// unsafe extern "C" {
///     fn snprintf(to: *mut c_char, size: usize, format: *const c_char, ...) -> c_int;
/// }
///
/// let mut line = [0 as c_char; 32];
/// unsafe {
///     checked!(snprintf(line.as_mut_ptr(), line.len(), "%.*s: %ld %.1f", "eth0", 5, 0.5f32));
///     assert_eq!(CStr::from_ptr(line.as_ptr()), c"eth0: 5 0.5");
/// }
/// # }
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
    (all [$($done:tt)*] $($arg:expr),* $(,)?) => {
        $crate::__private::expand!($($done)* $([$arg] [,])*)
    };
    ($_:ident [$($done:tt)*] $next:expr $(, $($rest:tt)*)?) => {
        $crate::__private::expand!($($done)* [$next] $([,] $([$rest])*)?)
    };
}
