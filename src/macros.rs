//! The public macros, which all call the procedural macro `expand!`.
//!
//! They pass `$crate`, so that the expansion works under any name of this crate. They put each
//! token in brackets, so that a wrapper's `$x` keeps its grouping on its way through `expand!`.

/// Prints to standard output, as `print!` does: under one lock, and captured by `cargo test`.
///
/// Bytes that are not UTF-8 stay raw, and are not captured. For much output, see
/// [`buffer_stdout`](crate::buffer_stdout).
///
/// # Panics
/// If the write fails.
///
/// # Examples
/// ```
/// cformat::cprintf!("%-10s %6.2f%%\n", "load", 93.256);
/// ```
#[cfg(feature = "std")]
#[macro_export]
macro_rules! cprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate cprintf $([$call])*) };
}

/// Prints to standard error, as `eprint!` does. See [`cprintf!`].
///
/// # Panics
/// If the write fails.
///
/// # Examples
/// ```
/// cformat::ceprintf!("%s: %m\n", "open");
/// ```
#[cfg(feature = "std")]
#[macro_export]
macro_rules! ceprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate ceprintf $([$call])*) };
}

/// Formats into a new `String`.
///
/// # Examples
/// ```
/// use cformat::cformat;
///
/// assert_eq!(cformat!("%#06x %e", 255, 1234.5), "0x00ff 1.234500e+03");
/// assert_eq!(cformat!(dialect = ucode, "%d", "0x42"), "66");
///
/// let translated = "%2$s: %1$d Dateien";
/// assert_eq!(cformat!(like = "%d files in %s", translated, 3, "src"), "src: 3 Dateien");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! cformat {
    ($($call:tt)*) => { $crate::__private::expand!($crate cformat $([$call])*) };
}

/// [`cformat!`] under its C name. Unlike C's `sprintf`, it takes no buffer: for that, use
/// [`csnprintf!`](crate::csnprintf).
///
/// # Examples
/// ```
/// assert_eq!(cformat::csprintf!("%03d", 7), "007");
/// ```
#[cfg(feature = "alloc")]
#[macro_export]
macro_rules! csprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate csprintf $([$call])*) };
}

/// Formats into any destination that `write!` takes, and returns what `write!` returns there.
///
/// The destination is a `fmt::Write`, an `io::Write`, or a type with a method `write_fmt` of its
/// own. Neither `Write` trait has to be imported. An `io::Write` gets raw bytes, and the other two
/// get text.
///
/// # Errors
/// The destination's own errors. A `Write` destination also gives an error, and gets no output, if
/// a `*` in a literal is past the limit or the output of any other format is past 256 MiB. In a
/// literal, an argument that fails to format itself is an error too, and the output before it may
/// have been written.
///
/// # Examples
/// ```
/// let mut line = String::new();
/// cformat::cwrite!(line, "%5.1f|", 2.25)?;
/// assert_eq!(line, "  2.2|");
///
/// cformat::cwrite!(std::io::stdout(), "%s\n", line)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[macro_export]
macro_rules! cwrite {
    ($($call:tt)*) => { $crate::__private::expand!($crate cwrite $([$call])*) };
}

/// Formats into any `io::Write`, and returns the number of bytes. A short line is one `write`.
///
/// `Stdout` and `Stderr` stay locked for the whole call.
///
/// # Errors
/// As for [`cwrite!`].
///
/// # Examples
/// ```
/// let mut bytes = Vec::new();
/// assert_eq!(cformat::cfprintf!(bytes, "%c%02x", 200, 10)?, 3);
/// assert_eq!(bytes, b"\xc80a");
/// # Ok::<(), std::io::Error>(())
/// ```
#[cfg(feature = "std")]
#[macro_export]
macro_rules! cfprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate cfprintf $([$call])*) };
}

/// Formats into a slice of bytes or of `c_char`, cut short and ended with a NUL as in C. Returns
/// the length that the whole output has.
///
/// The cut can fall inside a character. For a `&str`, write to a [`TextBuffer`](crate::TextBuffer).
///
/// # Examples
/// ```
/// let mut buffer = [0xff; 6];
/// assert_eq!(cformat::csnprintf!(&mut buffer, "%d", 1234567), 7);
/// assert_eq!(&buffer, b"12345\0");
/// ```
#[macro_export]
macro_rules! csnprintf {
    ($($call:tt)*) => { $crate::__private::expand!($crate csnprintf $([$call])*) };
}

/// Makes a `Display` value that formats when it is used, for `println!`, `log::info!` or `panic!`.
///
/// Like `format_args!`, it borrows its arguments and ignores the width of the `{}` that it fills.
///
/// # Examples
/// ```
/// let ratio = cformat::cformat_args!("%.3g", 2.0 / 3.0);
/// assert_eq!(format!("ratio {ratio}"), "ratio 0.667");
/// ```
#[macro_export]
macro_rules! cformat_args {
    ($($call:tt)*) => { $crate::__private::expand!($crate cformat_args $([$call])*) };
}

/// Lets the compiler's own parser find where expressions end, and then calls `expand!` again. `all`
/// parses all the remaining arguments, `next` parses one, and `named` parses one `name = value`.
#[doc(hidden)]
#[macro_export]
macro_rules! __group {
    (all [$($done:tt)*] $($arg:expr),* $(,)?) => { $crate::__private::expand!($($done)* $([$arg] [,])*) };
    (next [$($done:tt)*] $next:expr $(, $($rest:tt)*)?) => {
        $crate::__private::expand!($($done)* [$next] $([,] $([$rest])*)?)
    };
    (named [$($done:tt)*] $name:tt = $next:expr $(, $($rest:tt)*)?) => {
        $crate::__private::expand!($($done)* [$name] [=] [$next] $([,] $([$rest])*)?)
    };
}

/// Expands to its tokens only without `std`. The procedural macro cannot know the features of this
/// crate.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_std {
    ($($tokens:tt)*) => {};
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_std {
    ($($tokens:tt)*) => { $($tokens)* };
}
