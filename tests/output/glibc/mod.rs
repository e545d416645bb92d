//! The C dialect against glibc's `snprintf`. `CFORMAT_CASES` sets the number of random cases.
#![cfg(all(target_os = "linux", target_env = "gnu"))]
#![allow(unsafe_code)]

mod compare;
#[cfg(target_pointer_width = "64")]
mod locales;
#[cfg(target_pointer_width = "64")]
mod users_locale;

use std::cell::Cell;
use std::ptr;

use crate::random::cases;
use cformat::{Locale, Options, cformat};
use compare::compare;

#[test]
fn random_directives_match() {
    compare(1, cases(200_000), &Options::new().locale(Locale::new('.', ',', &[])));
}

#[cfg(feature = "std")]
#[test]
fn the_os_error_matches() {
    use compare::{Value, snprintf};

    let set = |code| {
        // SAFETY: this is the thread's own `errno`.
        unsafe { *libc::__errno_location() = code };
    };
    set(libc::ENOENT);
    let knows_names = snprintf("%#m", &[], Value::Int(0)) == b"ENOENT";
    let knows_names = crate::oracle::is_at_hand("a glibc with `%#m`", knows_names);
    for code in -1..140 {
        let formats = "%m|[%-30.9m]|%+040m|%#m|%#12m|%#012m|%#+m|%# m|%#-+09m|%#09.5m|%#.0m";
        for format in formats.split('|').filter(|format| knows_names || !format.contains('#')) {
            set(code);
            let theirs = snprintf(format, &[], Value::Int(0));
            set(code);
            assert_eq!(
                Options::new().format_bytes(format, &[]).unwrap(),
                theirs,
                "{format} of {code}"
            );
        }
    }

    // `%m` prints the error from before the arguments were evaluated.
    let clobber = || {
        set(libc::EPERM);
        1
    };
    let expected = "1: No such file or directory";
    set(libc::ENOENT);
    assert_eq!(cformat!("%d: %m", clobber()), expected);
    let format = "%d: %m";
    set(libc::ENOENT);
    assert_eq!(cformat!(format, clobber()), expected);
    let parsed = Options::new().parse(format).unwrap();
    set(libc::ENOENT);
    assert_eq!(parsed.format(&cformat::args![1]).unwrap(), expected);
}

#[test]
fn the_count_matches() {
    let mut theirs = 0;
    let ours = Cell::new(0);
    // SAFETY: with a size of 0 nothing is written but the count.
    unsafe { libc::snprintf(ptr::null_mut(), 0, c"\xc3\xa9%700d%n!".as_ptr(), 1, &raw mut theirs) };
    assert_eq!(cformat!("é%700d%n!", 1, &ours).len(), 703);
    assert_eq!(ours.get(), theirs as usize);
}
