//! The manual's recipe for the user's locale.

use std::ffi::CStr;

use cformat::Locale;

/// Takes the fields `decimal_point`, `thousands_sep` and `grouping` of C's `lconv`.
fn locale_from(point: &[u8], separator: &[u8], grouping: &[u8]) -> Locale {
    let char = |text| str::from_utf8(text).ok()?.parse::<char>().ok();
    let point = char(point).unwrap_or('.');
    let Some(separator) = char(separator) else { return Locale::new(point, ',', &[]) };
    // C ends the grouping with `CHAR_MAX`, and a `Locale` ends it with 0.
    let sizes = grouping.iter().map(|&size| if size < 127 { size } else { 0 });
    Locale::new(point, separator, Vec::from_iter(sizes).leak())
}

/// No other thread may call `setlocale` or `localeconv` meanwhile.
#[cfg(unix)]
pub unsafe fn current_locale() -> Locale {
    // SAFETY: `localeconv` gives C strings, which last until the locale changes.
    let [point, separator, grouping] = unsafe {
        let all = &*libc::localeconv();
        [all.decimal_point, all.thousands_sep, all.grouping].map(|text| CStr::from_ptr(text))
    };
    locale_from(point.to_bytes(), separator.to_bytes(), grouping.to_bytes())
}
