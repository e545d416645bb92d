//! The public macros. Like those of `cformat`, they pass `$crate`, and each token in brackets, to
//! `expand!`.

/// C's `printf`: writes to C's `stdout`, and returns the number of bytes or -1.
///
/// # Safety
/// As for the C function. See [C's own functions](crate#cs-own-functions).
///
/// # Examples
/// ```
/// let n = unsafe { cformat_ffi::printf!(c"%s: %5.2f\n", c"ratio".as_ptr(), 0.5) };
/// assert_eq!(n, 13);
/// ```
#[macro_export]
macro_rules! printf {
    ($($call:tt)*) => { $crate::__private::expand!($crate printf $([$call])*) };
}

/// C's `fprintf`: writes to a pointer to any `FILE` type, and returns the number of bytes or -1.
///
/// # Safety
/// As for the C function. See [C's own functions](crate#cs-own-functions).
///
/// # Examples
/// ```
/// unsafe {
///     let log = libc::tmpfile();
///     assert_eq!(cformat_ffi::fprintf!(log, "%04x\n", 255), 5);
///     libc::fclose(log);
/// }
/// ```
#[macro_export]
macro_rules! fprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate fprintf $([$call])*) };
}

/// C's `dprintf`: writes to a file descriptor, and returns the number of bytes or -1.
///
/// # Safety
/// As for the C function. See [C's own functions](crate#cs-own-functions).
///
/// # Examples
/// ```
/// assert_eq!(unsafe { cformat_ffi::dprintf!(2, "%d left\n", 3) }, 7);
/// ```
#[macro_export]
macro_rules! dprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate dprintf $([$call])*) };
}

/// C's `sprintf`: writes the output and a NUL to a pointer to `i8` or `u8`, and returns the length
/// or -1.
///
/// # Safety
/// As for the C function. See [C's own functions](crate#cs-own-functions).
///
/// # Examples
/// ```
/// let mut name = *b"core\0...";
/// let name_pointer = name.as_mut_ptr();
/// unsafe { cformat_ffi::sprintf!(name_pointer, "%s.%d", name_pointer, 7) };
/// assert_eq!(&name, b"core.7\0.");
/// ```
#[macro_export]
macro_rules! sprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate sprintf $([$call])*) };
}

/// C's `snprintf`: writes at most `size - 1` bytes and a NUL, and returns the length that the whole
/// output has, or -1. With a size of 0 it only measures.
///
/// # Safety
/// As for the C function. See [C's own functions](crate#cs-own-functions).
///
/// # Examples
/// ```
/// let mut line = [0u8; 4];
/// assert_eq!(unsafe { cformat_ffi::snprintf!(line.as_mut_ptr(), line.len(), "%d", 12345) }, 5);
/// assert_eq!(&line, b"123\0");
/// ```
#[macro_export]
macro_rules! snprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate snprintf $([$call])*) };
}

/// `asprintf`: stores a new string from `malloc`, and returns its length. After a failure it stores
/// null, and returns -1.
///
/// # Safety
/// As for the C function. See [C's own functions](crate#cs-own-functions).
///
/// # Examples
/// ```
/// let mut text: *mut std::ffi::c_char = std::ptr::null_mut();
/// unsafe {
///     assert_eq!(cformat_ffi::asprintf!(&mut text, "%.1f", 2.25), 3);
///     assert_eq!(std::ffi::CStr::from_ptr(text), c"2.2");
///     libc::free(text.cast());
/// }
/// ```
#[macro_export]
macro_rules! asprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate asprintf $([$call])*) };
}

/// Calls `ngettext` or one of its variants, and stores in `$is_one` whether its count is 1. Each
/// dot stands for one argument before the count.
#[doc(hidden)]
#[macro_export]
macro_rules! __counted {
    ($is_one:ident [$($callee:tt)*] [$($done:expr,)*] [. $($dots:tt)*] ($next:expr, $($rest:tt)*)) => {
        $crate::__private::counted!($is_one [$($callee)*] [$($done,)* $next,] [$($dots)*] ($($rest)*))
    };
    ($is_one:ident [$($callee:tt)*] [$($done:expr,)*] [] ($count:expr $(, $($rest:tt)*)?)) => {
        $($callee)*($($done,)* { let count = $count; $is_one = count == 1; count } $(, $($rest)*)?)
    };
}
