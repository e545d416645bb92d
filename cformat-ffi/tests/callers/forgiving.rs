//! `Options::forgiving`. `random.rs` tests it too.

use std::ffi::{c_int, c_uint};

use cformat_ffi::{ErrorKind, Options};

use crate::cases::many;
use crate::guards::{guard_page, print};
use crate::library::{Filled, both, fill};

const FORGIVING: Options = Options::new().forgiving(true);

#[test]
fn what_is_no_directive_is_printed_as_glibc_does() {
    let formats = [
        c"disk %s is 90%\n",
        c"%y%s %J %d",
        c"%s 5%, %-5k %#.3v %d",
        c"%0$d %s",
        c"%5-d %.2.3f %s",
        c"%\xc3\xa9 %\xff %s",
        c"%2$d %! %1$s",
        c"%(name)s %<PRIu64> %s",
        c"%y%y%y%y%y%y%y%y%y%y%y%y%y%y%s%y%d",
    ];
    for format in formats {
        let [strict, Filled(len, glibc)] = relay!(both(99), format, c"sda".as_ptr(), 7);
        let ours = relay!(
            // SAFETY: the arguments fit the format.
            |format, args| unsafe { fill(99, |to| FORGIVING.vsnprintf(to, 99, format, args)) },
            format,
            c"sda".as_ptr(),
            7
        );
        assert_eq!((strict.0, ours), (-1, Filled(len, glibc)), "{format:?}");
    }
}

/// glibc fails at an unfinished directive, and prints other malformed ones in a normalised form. In
/// the expected text, `@` stands for the digit that glibc prints for the last `%d`.
#[test]
fn it_is_copied_as_written_and_takes_the_arguments_that_glibc_takes() {
    let cases = [
        (c"%d%", "1%"),
        (c"%d %-5.2l", "1 %-5.2l"),
        (c"%d %*", "1 %*"),
        (c"%+ ly %hhhd %d", "%+ ly %hhhd @"),
        (c"%*y %d", "%*y @"),
        (c"%*.*y %d", "%*.*y @"),
        (c"%.*ly %d", "%.*ly @"),
        (c"%** %d", "%** @"),
        (c"%5* %d", "%5* @"),
        (c"%*5d %d", "%*5d @"),
        (c"%*0$d %d", "%*0$d @"),
        (c"%2$y %d", "%2$y @"),
        (c"%*2$y %d", "%*2$y @"),
        (c"%*.*1$y %d", "%*.*1$y @"),
        (c"%zc %d", "%zc @"),
        (c"%*jc %d", "%*jc @"),
    ];
    for (format, expected) in cases {
        let [_, Filled(len, glibc)] = relay!(both(99), format, 1, 2, 3);
        let last = usize::try_from(len).map_or('?', |len| glibc[len - 1].into());
        let ours = relay!(print(FORGIVING), format, 1, 2, 3);
        assert_eq!(ours, Ok(expected.replace('@', &last.to_string())), "{format:?}");
    }
}

#[test]
fn a_string_of_disputed_width_is_passed_and_not_followed() {
    let printed =
        relay!(print(FORGIVING), c"%zs %.*Ls %u", guard_page(), 5, guard_page(), c_uint::MAX);
    assert_eq!(printed.unwrap(), "%zs %.*Ls 4294967295");
}

#[test]
fn stars_are_passed_in_a_list_of_any_length() {
    // SAFETY: the arguments fit the format.
    let print =
        |format, args| unsafe { fill(16_000, |to| FORGIVING.vsnprintf(to, 16_000, format, args)) };
    let Filled(len, text) = many("%*y".repeat(4998) + "%zc %d", print);
    assert_eq!(&text[3 * 4997..len as usize], b"%*y%zc 5000");
}

/// Each format starts with a `%s` whose pointer would crash the test if it were followed.
#[test]
fn the_other_errors_stay() {
    use ErrorKind::*;
    let cases = [
        (c"%s %y %n", Unsupported, "`%n` writes to memory, and needs `Options::allow_count`"),
        (c"%s %y %1048577d", Limit, "the width or precision is past the limit of 1048576"),
        (
            c"%s %*y %*d",
            Limit,
            "`%*d` at byte 7: the width or precision is past the limit of 1048576",
        ),
        (
            c"%1$s %y %1$d",
            Malformed,
            "`%1$d` at byte 8: argument 1 is taken as two different types",
        ),
        (c"%s %*1$y", Malformed, "`%*1$y` at byte 3: argument 1 is taken as two different types"),
        (
            c"%s %3$d %*y %s",
            Malformed,
            "`%s` at byte 12: argument 3 is taken as two different types",
        ),
        (
            c"%1$s %2$y %3$d",
            Malformed,
            "argument 2 has no directive, so those after it cannot be found",
        ),
    ];
    for (format, kind, message) in cases {
        let error = relay!(print(FORGIVING), format, guard_page(), 1, c_int::MAX, 1).unwrap_err();
        assert_eq!(error.kind(), kind, "{format:?}");
        assert!(error.to_string().ends_with(message), "{format:?}: {error}");
    }
}
