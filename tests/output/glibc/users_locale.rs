//! The manual's recipe for the user's locale.

use std::ffi::CStr;

use cformat::Locale;

/// # Safety
/// No other thread may call `setlocale` or `localeconv` meanwhile.
#[cfg(unix)]
pub unsafe fn current_locale() -> Locale {
    // SAFETY: `localeconv` gives C strings, which last until the locale changes.
    let [point, separator, grouping] = unsafe {
        let all = &*libc::localeconv();
        [all.decimal_point, all.thousands_sep, all.grouping].map(|text| CStr::from_ptr(text))
    };
    Locale::from_c(point.to_bytes(), separator.to_bytes(), grouping.to_bytes())
}
