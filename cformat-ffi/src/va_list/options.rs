//! The options of a call: its limits, and whether it takes `%n` and malformed directives.

use core::ffi::c_int;

use cformat_runtime::for_ffi;

/// The limits of a call, and whether it takes `%n` and malformed directives. After an error, no
/// destination holds any output.
///
/// ```
/// use cformat_ffi::{Options, VaList};
/// use std::ffi::c_char;
///
/// const SHORT: Options = Options::new().max_output(4096);
///
/// unsafe extern "C" fn on_message(format: *const c_char, args: VaList) {
///     // SAFETY: the library passes a format with the arguments that it names.
///     let _ = unsafe { SHORT.write_io(&mut std::io::stderr(), format, args) };
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    pub(crate) max_field: u32,
    pub(crate) max_output: usize,
    pub(crate) allow_count: bool,
    pub(crate) forgiving: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    pub(crate) const DEFAULT: &Self = &Self::new();

    /// The limits of cformat's run-time formats, and no `%n`.
    pub const fn new() -> Self {
        Self {
            max_field: for_ffi::MAX_FIELD,
            max_output: for_ffi::MAX_OUTPUT,
            allow_count: false,
            forgiving: false,
        }
    }

    /// Sets the largest width or precision: 1,048,576 by default, and at most C's `INT_MAX`.
    pub const fn max_field(self, limit: usize) -> Self {
        let max_field = if limit < c_int::MAX as usize { limit as u32 } else { c_int::MAX as u32 };
        Self { max_field, ..self }
    }

    /// Sets the longest output, in bytes: 256 MiB by default. Output that is cut off from a buffer
    /// counts too.
    pub const fn max_output(self, limit: usize) -> Self {
        Self { max_output: limit, ..self }
    }

    /// Lets `%n` store the length so far through its argument. Whoever can choose the format can
    /// then write to memory, so allow it only for formats that you trust.
    pub const fn allow_count(self, allow: bool) -> Self {
        Self { allow_count: allow, ..self }
    }

    /// Copies a malformed directive as text, and prints the rest, as glibc does. So
    /// `"disk %s is 90%\n"` gives its line, and no error.
    ///
    /// A malformed directive takes the arguments that it takes in glibc: an `int` for each `*`, and
    /// no other. `%zs` and the like, which C libraries read differently, are copied too, and skip
    /// their argument. The limits, `%n`, and `n$` that conflict or leave a gap stay errors.
    pub const fn forgiving(self, forgiving: bool) -> Self {
        Self { forgiving, ..self }
    }
}
